//! Telling a row of headings, which may run over two rows.

use super::columns::Columns;
use super::headings::recognise;
use super::role::Role;
use crate::files::import::decisions::Decisions;
use crate::files::import::units::StatedUnit;
use crate::files::import::words::{distinct_headings, mentions, year_in};
use crate::files::table::typed::shown;
use crate::files::table::{Row, blanks, currencies, numbers};

#[derive(Clone)]
pub(crate) struct Header<'s> {
    /// One row, or two.
    pub rows: &'s [Row],
    pub columns: Columns,
}

impl<'s> Header<'s> {
    /// The headings that `rows` start with, if enough of them are known or the user has named them.
    pub(super) fn starting(rows: &'s [Row], decisions: &Decisions) -> Option<Self> {
        let alone = Self::of_words(rows)?.with_answers(decisions);
        let joined = Self::joined(rows, &alone).map(|joined| joined.with_answers(decisions));
        Some(joined.unwrap_or(alone)).filter(Self::is_known)
    }

    /// The first of `rows` as headings, known or not, if it is all words.
    pub(super) fn of_words(rows: &'s [Row]) -> Option<Self> {
        let first = rows
            .first()
            .filter(|row| is_of_words(row) && row.filled().nth(1).is_some())?;
        Some(Self {
            rows: &rows[..1],
            columns: Columns::recognise(distinct_headings(first.cells().take(first.width()))),
        })
    }

    fn with_answers(mut self, decisions: &Decisions) -> Self {
        self.columns.apply_answers(decisions);
        self
    }

    /// It names the amounts and one more role, or any three.
    fn is_known(&self) -> bool {
        let least = if self.columns.has(Role::Value) { 2 } else { 3 };
        self.columns.count_roles() >= least
    }

    /// The first two of `rows` as one, if the second completes the first.
    fn joined(rows: &'s [Row], upper: &Self) -> Option<Self> {
        let [top, bottom, ..] = rows else { return None };
        if bottom.spot.line != top.spot.line + 1 || !(is_of_words(bottom) || is_of_years(bottom)) {
            return None;
        }
        let width = top.width().max(bottom.width());
        let texts: Vec<String> = (0..width)
            .map(|column| joined_heading(top, bottom, column))
            .collect();
        let columns = Columns::recognise(distinct_headings(texts.iter().map(String::as_str)));
        let lower = Columns::recognise(distinct_headings(bottom.cells()));
        let value = columns.of(Role::Value);
        let says_more_of_values = value.is_some_and(|column| {
            let below = bottom.own_cell(column);
            texts[column] != below
                && (is_unit(below)
                    || year_in(below).is_some()
                    || recognise(below).is_some()
                    || lower.of(Role::Value).is_none() && is_qualifier(below))
        });
        let is_better =
            columns.count_roles() > upper.columns.count_roles().max(lower.count_roles());
        let is_no_worse = columns.count_roles() >= upper.columns.count_roles();
        (is_better || (says_more_of_values && is_no_worse)).then(|| Self {
            rows: &rows[..2],
            columns,
        })
    }

    pub fn first_row(&self) -> &'s Row {
        &self.rows[0]
    }
}

fn is_of_words(row: &Row) -> bool {
    !numbers::are_among(row)
}

/// Whether a row has no label, and its only numbers are two or more calendar years.
fn is_of_years(row: &Row) -> bool {
    let figures = || row.filled().filter(|cell| numbers::is_number(cell));
    let is_year = |cell: &str| shown(cell).len() == "2005".len() && year_in(&shown(cell)).is_some();
    row.own_cell(0).is_empty() && figures().count() > 1 && figures().all(is_year)
}

/// "$m", "(AUD)" or "%".
fn is_unit(cell: &str) -> bool {
    const LONGEST: usize = 20;
    let has_mark = cell.contains(['$', '%']) || currencies::marked_in(cell).is_some();
    cell.len() <= LONGEST && (has_mark || StatedUnit::in_title(cell).is_some())
}

fn is_qualifier(cell: &str) -> bool {
    mentions(cell, "local|base|clean|dirty")
}

/// The heading of one column. An upper cell may stand over several lower ones.
fn joined_heading(top: &Row, bottom: &Row, column: usize) -> String {
    let below = bottom.own_cell(column);
    let own_above = top.cell(column);
    if blanks::is_nil(below) {
        return own_above.into();
    }
    let mut to_the_left = (0..=column).rev().map(|at| top.cell(at));
    let above = to_the_left
        .find(|cell| !cell.is_empty())
        .unwrap_or_default();
    let both = format!("{above} {}", shown(below)).trim().to_owned();
    let role = |heading: &str| recognise(heading).map(|found| found.role);
    let lower_is_enough = role(below).is_some()
        && (role(&both).is_none() || own_above.is_empty() && role(&both) != role(below));
    if lower_is_enough {
        below.into()
    } else if role(&both).is_none() && role(own_above).is_some() {
        format!("{own_above} ({below})")
    } else {
        both
    }
}
