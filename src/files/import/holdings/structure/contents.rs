//! Giving a column its role by what is in it, where its heading says nothing or misleads.

use super::columns::Columns;
use super::role::Role;
use crate::files::import::holdings::meaning::{Meaning, cic, vocabulary};
use crate::files::import::words::{is_total, mentions, year_in};
use crate::files::table::{Row, blanks, currencies, numbers};
use crate::fund::Rating;
use std::collections::BTreeSet;

/// How many rows are looked at, spread evenly through the table.
const SAMPLE_ROWS: usize = 300;
const MOST: f64 = 0.8;
const HALF: f64 = 0.5;

/// The different things that some of a column's cells say.
struct Sample<'s> {
    distinct: BTreeSet<&'s str>,
    filled: usize,
}

impl<'s> Sample<'s> {
    fn of(rows: &[&'s Row], column: usize) -> Self {
        let cells = rows.iter().map(|row| row.cell(column));
        let cells: Vec<_> = cells
            .filter(|cell| !blanks::is_blank(cell) && !blanks::is_error(cell) && !is_total(cell))
            .collect();
        Self {
            filled: cells.len(),
            distinct: cells.into_iter().collect(),
        }
    }

    /// The share of the different things that pass `test`.
    fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        let passing = self.distinct.iter().filter(|cell| test(cell)).count();
        passing as f64 / self.distinct.len().max(1) as f64
    }

    fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.distinct.iter().any(|cell| test(cell))
    }

    /// Whether it is filled, and yet nothing passes `test`.
    fn never(&self, test: impl Fn(&str) -> bool) -> bool {
        self.filled > 0 && !self.any(test)
    }

    fn is_of_words(&self) -> bool {
        self.filled > 0 && self.share(numbers::is_number) < HALF
    }

    fn share_of_kinds(&self) -> f64 {
        const MOST_KINDS: usize = 60;
        if self.distinct.len() > MOST_KINDS {
            return 0.0;
        }
        self.share(Meaning::is_phrase)
    }

    /// The role that nothing but a column of that role would fit.
    fn telling_role(&self) -> Option<Role> {
        let is_currency = |cell: &str| {
            currencies::is_known_code(cell)
                || (mentions(cell, "dollar|euro|sterling|yen|franc")
                    && currencies::named(cell).is_some())
        };
        let is_rating = |cell: &str| Rating::parse(cell, false).is_ok();
        if !self.is_of_words() {
            None
        } else if self.share(cic::is_code) >= MOST && self.any(cic::is_unmistakable) {
            Some(Role::Cic)
        } else if self.share(is_currency) >= MOST {
            Some(Role::Currency)
        } else if self.share(is_rating) >= MOST
            && self.any(|cell| cell.len() > 2 && is_rating(cell))
        {
            Some(Role::Rating)
        } else if self.share(|cell| vocabulary::side(cell).is_some() && cell.len() > 1) >= MOST {
            Some(Role::Side)
        } else if self.share_of_kinds() > HALF {
            Some(Role::Kind)
        } else if self.any(|cell| vocabulary::listing(cell).is_some()) {
            Some(Role::Detail)
        } else {
            None
        }
    }
}

/// `rows` are those under the headings.
pub(super) fn refine(columns: &mut Columns, rows: &[&Row]) {
    let step = rows.len().div_ceil(SAMPLE_ROWS).max(1);
    let with_figures = rows
        .iter()
        .step_by(step)
        .filter(|row| numbers::are_among(row));
    let rows: Vec<&Row> = with_figures.copied().collect();
    let samples: Vec<_> = (0..columns.headings.len())
        .map(|column| Sample::of(&rows, column))
        .collect();
    for (column, sample) in samples.iter().enumerate() {
        if let Some(role) = corrected_role(columns, column, sample) {
            columns.assign_behind(column, role);
        }
    }
    for (column, sample) in samples.iter().enumerate() {
        if columns.role_of(column) == Role::Ignored
            && let Some(role) = sample.telling_role()
        {
            take_up(columns, column, role);
        }
    }
    prefer_known_kinds(columns, &samples);
    if !columns.has(Role::Name) {
        find_names(columns, &samples);
    }
    if !columns.give_amounts() && (columns.has(Role::Name) || columns.has(Role::Kind)) {
        columns.likely_value = largest_figures(columns, &rows);
    }
}

/// Another role, if the column's contents do not bear its heading out.
fn corrected_role(columns: &Columns, column: usize, sample: &Sample) -> Option<Role> {
    let is_issuer_type =
        |cell: &str| vocabulary::issuer(cell).is_some() || Meaning::of(cell).is_securitised;
    Some(match columns.role_of(column) {
        // Most files mean the borrower's name by "Issuer", not its type.
        Role::Issuer
            if !mentions(&columns.headings[column], "type") && !sample.any(is_issuer_type) =>
        {
            Role::Name
        }
        Role::Side if sample.never(|cell| vocabulary::side(cell).is_some()) => {
            if sample.any(|cell| vocabulary::direction(cell).is_some()) {
                Role::Direction
            } else {
                Role::Ignored
            }
        }
        // "Holding" may be a count of shares.
        Role::Name
            if sample.filled > 0
                && !sample.is_of_words()
                && columns.all_of(Role::Name).len() > 1 =>
        {
            if columns.has(Role::Units) {
                Role::Ignored
            } else {
                Role::Units
            }
        }
        Role::Value
            if sample.never(|cell| cell.contains(|c: char| c.is_ascii_digit()))
                && !columns.has(Role::Name) =>
        {
            Role::Name
        }
        Role::Currency if sample.filled > 0 && !sample.is_of_words() => Role::Ignored,
        Role::Units | Role::Price | Role::Weight if sample.is_of_words() => Role::Ignored,
        _ => return None,
    })
}

fn take_up(columns: &mut Columns, column: usize, role: Role) {
    if role.may_repeat() || !columns.has(role) {
        columns.assign(column, role);
    } else if role == Role::Kind {
        columns.assign(column, Role::Detail);
    }
}

/// A column headed "Type" may be about something else, while another holds the kinds.
fn prefer_known_kinds(columns: &mut Columns, samples: &[Sample]) {
    let headed = columns.of(Role::Kind);
    if headed.is_some_and(|column| samples[column].any(Meaning::is_phrase)) {
        return;
    }
    let others = [Role::Detail, Role::Sector]
        .into_iter()
        .flat_map(|role| columns.all_of(role));
    let better = others
        .copied()
        .find(|&column| samples[column].share_of_kinds() > HALF);
    if let Some(better) = better {
        columns.assign(better, Role::Kind);
    }
}

/// The names are in the column of words that varies most.
fn find_names(columns: &mut Columns, samples: &[Sample]) {
    let is_candidate = |&column: &usize| {
        columns.role_of(column) == Role::Ignored
            && samples[column].is_of_words()
            && columns.role_misspelt_in(column).is_none()
    };
    let candidates = (0..samples.len()).rev().filter(is_candidate);
    let most_varied = candidates.max_by_key(|&column| samples[column].distinct.len());
    if let Some(column) = most_varied.or(columns.of(Role::Identifier)) {
        columns.assign(column, Role::Name);
    }
}

fn largest_figures(columns: &Columns, rows: &[&Row]) -> Option<usize> {
    let size = |column: usize| -> f64 {
        let figures = rows
            .iter()
            .filter_map(|row| numbers::parse_by_either_mark(row.cell(column)));
        figures
            .filter(|figure| !figure.is_per_cent)
            .map(|figure| figure.number.abs())
            .sum()
    };
    let unused =
        (0..columns.headings.len()).filter(|&column| columns.role_of(column) == Role::Ignored);
    let sizes: Vec<_> = unused
        .map(|column| (column, size(column)))
        .filter(|&(_, size)| size > 0.0)
        .collect();
    let &(largest, _) = sizes.iter().max_by(|(_, a), (_, b)| a.total_cmp(b))?;
    // Of the same figures at several dates, the latest are wanted.
    let without_digits = |column: usize| columns.headings[column].replace(char::is_numeric, "");
    let year = |column: &usize| year_in(&columns.headings[*column]);
    let later = sizes.iter().map(|&(column, _)| column).filter(|column| {
        year(column) > year(&largest) && without_digits(*column) == without_digits(largest)
    });
    Some(later.max_by_key(year).unwrap_or(largest))
}
