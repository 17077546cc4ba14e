//! How a file writes its numbers, rates and dates.
//!
//! Each function makes one decision. Where it has to ask, it gives the answer that it suggests.

use super::decisions::{Decisions, Evidence};
use super::topic::Topic;
use super::words::mentions;
use crate::files::table::Source;
use crate::files::table::dates::{self, Order};
use crate::files::table::numbers::{self, Decimal, Figure, Marks};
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
        BasisPoints = ("bp", "Basis points: 525"),
    }
}

impl Rates {
    /// The rate as a decimal.
    pub fn read(self, figure: Figure) -> f64 {
        let way = if figure.is_per_cent {
            Self::PerCent
        } else {
            self
        };
        match way {
            Self::PerCent => tidy(figure.number / 100.0),
            Self::BasisPoints => tidy(figure.number / 10_000.0),
            Self::Decimals => figure.number,
        }
    }
}

pub(super) fn decimal_mark<'c>(
    cells: impl Iterator<Item = &'c str>,
    source: &Source,
    decisions: &mut Decisions,
) -> Decimal {
    let marks = numbers::decimal_mark(cells);
    let evidence = match (marks, source.separator) {
        (Marks::Show(mark), _) => Evidence::Shows(mark),
        // Where the comma is the decimal mark, spreadsheets do not also put it between cells.
        (Marks::Immaterial, _) | (Marks::Ambiguous(_), Some(b',')) => {
            Evidence::Shows(Decimal::Point)
        }
        (Marks::Ambiguous(_), Some(b';')) => Evidence::Suggests(Decimal::Comma),
        (Marks::Ambiguous(_), _) => Evidence::Suggests(Decimal::Point),
    };
    let note = |chosen| match (chosen, marks) {
        (None, Marks::Ambiguous(cell)) => {
            format!("{} could be thousands or decimals.", quoted(cell))
        }
        (Some(Decimal::Point), Marks::Ambiguous(cell)) => format!(
            "In numbers such as {}, the decimal mark is taken to be a point.",
            quoted(cell)
        ),
        (Some(Decimal::Comma), _) => "The decimal mark is a comma.".into(),
        _ => String::new(),
    };
    let chosen = decisions.choose(Topic::Decimal, evidence, note);
    chosen.unwrap_or(Decimal::Point)
}

/// Whether a column's rates are per cent or decimals. As decimals, they seldom pass `usual_limit`.
pub(super) fn rates(
    heading: &str,
    figures: impl Iterator<Item = Figure>,
    usual_limit: f64,
    decisions: &mut Decisions,
) -> Rates {
    let Some(highest) = highest_without_sign(figures) else {
        return Rates::PerCent;
    };
    let evidence = likely_rates(heading, highest, usual_limit);
    decide_rates(heading, highest, evidence, decisions)
}

/// As [`rates`], for a curve. Near zero, per cent can look like decimals, so its signs count too,
/// and whether a title says per cent.
pub(super) fn yields(
    heading: &str,
    figures: &[Figure],
    is_titled_per_cent: bool,
    decisions: &mut Decisions,
) -> Rates {
    const LOWEST_YIELD: f64 = -0.05;
    let Some(highest) = highest_without_sign(figures.iter().copied()) else {
        return Rates::PerCent;
    };
    let is_too_low = figures.iter().any(|figure| figure.number < LOWEST_YIELD);
    let evidence = match likely_rates(heading, highest, HIGHEST_YIELD) {
        Evidence::Shows(Rates::Decimals) | Evidence::Suggests(Rates::Decimals) if is_too_low => {
            Evidence::Suggests(Rates::PerCent)
        }
        Evidence::Shows(Rates::Decimals) if is_titled_per_cent => {
            likely_rates("%", highest, HIGHEST_YIELD)
        }
        by_heading => by_heading,
    };
    decide_rates(heading, highest, evidence, decisions)
}

fn decide_rates(
    heading: &str,
    highest: f64,
    evidence: Evidence<Rates>,
    decisions: &mut Decisions,
) -> Rates {
    let column = quoted(heading);
    let highest = tidy(highest);
    let note = |chosen| match chosen {
        None => format!(
            "The highest figure under {column} is {highest}, so they could be per cent or decimals."
        ),
        Some(Rates::PerCent) => format!("Rates under {column} are read as per cent."),
        Some(Rates::Decimals) => format!("Rates under {column} are read as decimals."),
        Some(Rates::BasisPoints) => format!("Rates under {column} are read as basis points."),
    };
    let chosen = decisions.choose(Topic::Rates(heading.into()), evidence, note);
    chosen.unwrap_or(Rates::PerCent)
}

/// The largest of those that have no per cent sign of their own.
fn highest_without_sign(figures: impl Iterator<Item = Figure>) -> Option<f64> {
    let unsigned = figures.filter(|figure| !figure.is_per_cent);
    unsigned.map(|figure| figure.number.abs()).reduce(f64::max)
}

pub(super) fn says_basis_points(heading: &str) -> bool {
    // BP is also a company, whose shares a series may follow.
    mentions(heading, "bps|basis points") || heading.contains("bp)")
}

fn likely_rates(heading: &str, highest: f64, usual_limit: f64) -> Evidence<Rates> {
    let says_per_cent = heading.contains('%') || mentions(heading, "pct|percent|cent");
    if says_basis_points(heading) {
        Evidence::Shows(Rates::BasisPoints)
    } else if says_per_cent && (highest > usual_limit / 2.0 || highest == 0.0) {
        Evidence::Shows(Rates::PerCent)
    } else if says_per_cent {
        // A column headed per cent whose figures all look like decimals has often lost its format.
        Evidence::Suggests(Rates::Decimals)
    } else if highest <= usual_limit {
        Evidence::Shows(Rates::Decimals)
    } else if highest > usual_limit.max(1.0) {
        Evidence::Shows(Rates::PerCent)
    } else {
        Evidence::Suggests(Rates::PerCent)
    }
}

pub(super) fn date_order<'c>(
    cells: impl Iterator<Item = &'c str>,
    decisions: &mut Decisions,
) -> Order {
    let shown = dates::order(cells);
    let evidence = shown.map_or(Evidence::Suggests(Order::DayFirst), Evidence::Shows);
    let note = |chosen| match (chosen, shown) {
        (None, Err(cell)) => format!("{} could be day-first or month-first.", quoted(cell)),
        (Some(Order::MonthFirst), _) => "Dates are read month first.".into(),
        _ => String::new(),
    };
    let chosen = decisions.choose(Topic::Dates, evidence, note);
    chosen.unwrap_or(Order::DayFirst)
}
