//! Telling positions from the totals and notes among them.

use super::blocks::Block;
use super::role::Role;
use super::vocabulary;
use crate::files::import::context::Skipped;
use crate::files::import::words;
use crate::files::refusal;
use crate::files::table::Row;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::form::Problem;
use crate::form::text::{quoted, significant};
use std::collections::BTreeMap;

/// A total may be out by this share, as each row above it was rounded.
const ROUNDING: f64 = 1e-4;

/// The rows that are positions. The others go to `skipped`, with the reason.
pub(super) fn positions_in<'s>(
    block: &Block<'s>,
    decimal: Decimal,
    skipped: &mut Skipped,
) -> Result<Vec<&'s Row>, Problem> {
    let mut positions = Vec::new();
    let mut sums = Sums::default();
    // A long list has few categories, so each is looked up once.
    let mut known_categories = BTreeMap::new();
    for &row in &block.rows {
        let category = block.columns.cell(row, Role::Kind);
        let value_cell = block.columns.cell(row, Role::Value);
        let line = Line {
            block,
            row,
            name: block.columns.cell(row, Role::Name),
            category,
            has_known_kind: *known_categories
                .entry(category)
                .or_insert_with(|| vocabulary::kind(category).is_some()),
            value_cell,
            value: numbers::parse(value_cell, decimal).map(|figure| figure.number),
        };
        let is_sum =
            !positions.is_empty() && line.value.is_some_and(|value| sums.match_with(value));
        if line.is_total(is_sum) {
            skipped.add(row, line.describe_total(is_sum, sums.all));
            sums.since_subtotal = 0.0;
        } else if let Some(reason) = line.reason_to_skip() {
            skipped.add(row, reason);
        } else if row.overruns(block.header) {
            return Err(refusal(format!(
                "{:#} has more cells than there are headings. \
                 Put quotes around any name or number with a comma in it.",
                row.spot
            )));
        } else {
            sums.add(line.value.unwrap_or(0.0));
            positions.push(row);
        }
    }
    Ok(positions)
}

/// The value of the positions read so far.
#[derive(Default)]
struct Sums {
    all: f64,
    since_subtotal: f64,
}

impl Sums {
    fn add(&mut self, value: f64) {
        self.all += value;
        self.since_subtotal += value;
    }

    fn match_with(&self, value: f64) -> bool {
        let agrees = |sum: f64| (value - sum).abs() <= ROUNDING * sum.abs();
        agrees(self.all) || agrees(self.since_subtotal)
    }
}

/// The cells of a row that show whether it is a position.
struct Line<'a> {
    block: &'a Block<'a>,
    row: &'a Row,
    name: &'a str,
    category: &'a str,
    has_known_kind: bool,
    value_cell: &'a str,
    value: Option<f64>,
}

impl Line<'_> {
    /// `is_sum` if its value is that of the rows above. The less a row looks like a total, the
    /// more plainly it must say that it is one, since a company may be called Total too.
    fn is_total(&self, is_sum: bool) -> bool {
        if self.value.is_none() {
            false
        } else if is_sum {
            self.mentions_a_total() || (self.name.is_empty() && self.category.is_empty())
        } else if self.block.columns.has(Role::Kind) && !self.has_known_kind {
            self.mentions_a_total()
        } else {
            self.is_named_total()
        }
    }

    fn mentions_a_total(&self) -> bool {
        let first_cell = self.row.filled().next().unwrap_or_default();
        [self.name, self.category, first_cell]
            .into_iter()
            .any(words::is_total)
    }

    fn is_named_total(&self) -> bool {
        // The last letter rules out most names without the cost of tidying them.
        self.name.ends_with(['l', 'L', ':'])
            && words::lists(
                "total|subtotal|sub total|grand total",
                &words::plain(self.name),
            )
    }

    fn describe_total(&self, is_sum: bool, read_above: f64) -> String {
        let total = shown(self.value_cell);
        if is_sum {
            format!("A total of {total}, which agrees with the rows above.")
        } else {
            let read_above = significant(read_above, 9);
            format!("A total of {total}, which is not the {read_above} read above it.")
        }
    }

    /// Why a row that is not a total is not a position either.
    fn reason_to_skip(&self) -> Option<String> {
        let is_note = self.value.is_none()
            && !self.has_known_kind
            && (self.value_cell.is_empty() || self.row.filled().count() <= 2);
        if is_note {
            return Some(format!("Not a position: {}", self.row.opening()));
        }
        let has_no_amount = numbers::is_blank(self.value_cell)
            && numbers::is_blank(self.block.columns.cell(self.row, Role::Notional));
        if !has_no_amount {
            return None;
        }
        let subject = match self.name {
            "" => self.row.opening(),
            name => quoted(name),
        };
        Some(format!("{subject} has no value."))
    }
}
