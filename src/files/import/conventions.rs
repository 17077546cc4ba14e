//! How a file writes its numbers, rates and dates.
//!
//! Each function makes one decision, and gives nothing if it has to be asked.

use super::decisions::{Decisions, Topic};
use super::words::mentions;
use crate::files::table::Source;
use crate::files::table::dates::{self, Order};
use crate::files::table::numbers::{self, Decimal, Evidence, Figure};
use crate::form::choices;
use crate::form::text::{quoted, tidy};

/// The most that a yield is likely to be as a decimal. Few markets yield less than this in per
/// cent throughout.
pub(super) const HIGHEST_YIELD: f64 = 0.25;

choices! {
    /// How a column writes rates that have no per cent sign of their own.
    pub(super) enum Rates {
        PerCent = ("percent", "Per cent: 5.25"),
        Decimals = ("decimal", "Decimals: 0.0525"),
    }
}

impl Rates {
    /// The rate as a decimal.
    pub fn read(self, figure: Figure) -> f64 {
        if figure.is_per_cent || self == Self::PerCent {
            tidy(figure.number / 100.0)
        } else {
            figure.number
        }
    }
}

pub(super) fn decimal_mark<'c>(
    cells: impl Iterator<Item = &'c str>,
    source: &Source,
    decisions: &mut Decisions,
) -> Option<Decimal> {
    let evidence = numbers::decimal_mark(cells);
    let suggests = match evidence {
        Evidence::Shows(mark) => Some(mark),
        Evidence::Immaterial => Some(Decimal::Point),
        // Where the comma is the decimal mark, spreadsheets do not also put it between cells.
        Evidence::Ambiguous(_) if source.separator == Some(b',') => Some(Decimal::Point),
        Evidence::Ambiguous(_) => None,
    };
    let note = |chosen| match (chosen, evidence) {
        (None, Evidence::Ambiguous(cell)) => format!(
            "{} could be thousands or decimals. Say which the decimal mark is.",
            quoted(cell)
        ),
        (Some(Decimal::Point), Evidence::Ambiguous(cell)) => format!(
            "In numbers such as {}, the decimal mark is taken to be a point.",
            quoted(cell)
        ),
        (Some(Decimal::Comma), _) => "The decimal mark is a comma.".into(),
        _ => String::new(),
    };
    decisions.choose(Topic::Decimal, suggests, note)
}

/// Whether a column's rates are per cent or decimals. As decimals, they seldom pass `usual_limit`.
pub(super) fn rates(
    heading: &str,
    figures: impl Iterator<Item = Figure>,
    usual_limit: f64,
    decisions: &mut Decisions,
) -> Option<Rates> {
    let unsigned = figures.filter(|figure| !figure.is_per_cent);
    let Some(highest) = unsigned.map(|figure| figure.number.abs()).reduce(f64::max) else {
        return Some(Rates::PerCent);
    };
    let suggests = likely_rates(heading, highest, usual_limit);
    let column = quoted(heading);
    let note = |chosen| match chosen {
        None => format!(
            "The highest figure under {column} is {highest}. \
             Say whether these are per cent or decimals."
        ),
        Some(Rates::PerCent) => format!("Rates under {column} are read as per cent."),
        Some(Rates::Decimals) => format!("Rates under {column} are read as decimals."),
    };
    decisions.choose(Topic::Rates(heading.into()), suggests, note)
}

fn likely_rates(heading: &str, highest: f64, usual_limit: f64) -> Option<Rates> {
    let says_per_cent = heading.contains('%') || mentions(heading, "pct|percent|cent");
    if says_per_cent {
        // A column headed per cent whose figures all look like decimals has often lost its format.
        let is_plausible = highest > usual_limit / 2.0 || highest == 0.0;
        is_plausible.then_some(Rates::PerCent)
    } else if highest <= usual_limit {
        Some(Rates::Decimals)
    } else if highest > usual_limit.max(1.0) {
        Some(Rates::PerCent)
    } else {
        None
    }
}

pub(super) fn date_order<'c>(
    cells: impl Iterator<Item = &'c str>,
    decisions: &mut Decisions,
) -> Option<Order> {
    let evidence = dates::order(cells);
    let note = |chosen| match (chosen, evidence) {
        (None, Err(cell)) => format!(
            "{} could be day-first or month-first. Say which.",
            quoted(cell)
        ),
        (Some(Order::MonthFirst), _) => "Dates are read month first.".into(),
        _ => String::new(),
    };
    decisions.choose(Topic::Dates, evidence.ok(), note)
}
