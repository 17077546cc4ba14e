//! How a file writes its numbers, rates and dates.

use super::words::mentions;
use super::{Decisions, Topic};
use crate::files::table::Source;
use crate::files::table::dates::{self, Date, Order};
use crate::files::table::numbers::{self, Decimal, Evidence, Figure};
use crate::files::table::typed::shown;
use crate::form::choices;
use crate::form::text::{quoted, tidy};

choices! {
    pub(crate) enum Rates {
        PerCent = ("percent", "Per cent: 5.25"),
        Decimals = ("decimal", "Decimals: 0.0525"),
    }
}

impl Rates {
    pub fn read(self, figure: Figure) -> f64 {
        if figure.is_per_cent || self == Self::PerCent {
            tidy(figure.number / 100.0)
        } else {
            figure.number
        }
    }
}

pub(crate) fn decimal<'c>(
    cells: impl Iterator<Item = &'c str>,
    source: &Source,
    decisions: &mut Decisions,
) -> Option<Decimal> {
    let evidence = numbers::decimal_mark(cells);
    let suggests = match evidence {
        Evidence::Shows(mark) => Some(mark),
        Evidence::Immaterial => Some(Decimal::Point),
        // Where the comma is the decimal mark, spreadsheets do not also put it between cells.
        Evidence::Ambiguous(_) => (source.separator == Some(b',')).then_some(Decimal::Point),
    };
    decisions.choose(Topic::Decimal, suggests, |chosen| {
        match (chosen, evidence) {
            (None, Evidence::Ambiguous(cell)) => {
                format!(
                    "{} could be thousands or decimals. Say which the decimal mark is.",
                    quoted(cell)
                )
            }
            (Some(Decimal::Point), Evidence::Ambiguous(cell)) => {
                format!(
                    "In numbers such as {}, the decimal mark is taken to be a point.",
                    quoted(cell)
                )
            }
            (Some(Decimal::Comma), _) => "The decimal mark is a comma.".into(),
            _ => String::new(),
        }
    })
}

/// The most that a yield is likely to be as a decimal. Few markets yield less than this in per cent throughout.
pub(crate) const HIGHEST_YIELD: f64 = 0.25;

/// How to read a column's rates that carry no per cent sign of their own. As decimals they are `usually` no higher.
pub(crate) fn rates(
    heading: &str,
    figures: impl Iterator<Item = Figure>,
    usually: f64,
    decisions: &mut Decisions,
) -> Option<Rates> {
    let Some(highest) = figures
        .filter(|figure| !figure.is_per_cent)
        .map(|figure| figure.number.abs())
        .reduce(f64::max)
    else {
        return Some(Rates::PerCent);
    };
    let is_stated = heading.contains('%') || mentions(heading, "pct|percent|cent");
    let suggests = match highest {
        // A column headed per cent whose figures all look like decimals has often lost its formatting.
        _ if is_stated => (highest > usually / 2.0 || highest == 0.0).then_some(Rates::PerCent),
        _ if highest <= usually => Some(Rates::Decimals),
        _ => (highest > usually.max(1.0)).then_some(Rates::PerCent),
    };
    let column = quoted(heading);
    decisions.choose(Topic::Rates(heading.into()), suggests, |chosen| match chosen {
        None => format!("The highest figure under {column} is {highest}. Say whether these are per cent or decimals."),
        Some(Rates::PerCent) => format!("Rates under {column} are read as per cent."),
        Some(Rates::Decimals) => format!("Rates under {column} are read as decimals."),
    })
}

pub(crate) fn order<'c>(
    cells: impl Iterator<Item = &'c str>,
    decisions: &mut Decisions,
) -> Option<Order> {
    let evidence = dates::order(cells);
    decisions.choose(Topic::Dates, evidence.ok(), |chosen| {
        match (chosen, evidence) {
            (None, Err(cell)) => format!(
                "{} could be day-first or month-first. Say which.",
                quoted(cell)
            ),
            (Some(Order::MonthFirst), _) => "Dates are read month first.".into(),
            _ => String::new(),
        }
    })
}

/// Turns future dates into years from the valuation date.
#[derive(Clone, Copy)]
pub(super) struct Calendar {
    order: Order,
    today: Date,
}

impl Calendar {
    /// The valuation date is the one that a title gives "as at", or else has to be asked.
    pub fn settle<'c>(
        cells: impl Iterator<Item = &'c str>,
        source: &'c Source,
        decisions: &mut Decisions,
    ) -> Option<Self> {
        const TITLE_ROWS: usize = 12;
        let stated = source.rows().take(TITLE_ROWS).find_map(|row| {
            let title = row
                .filled()
                .map(shown)
                .collect::<Vec<_>>()
                .join(" ")
                .to_lowercase();
            let (_, date) = ["as at", "as of", "valuation date"]
                .into_iter()
                .find_map(|words| title.split_once(words))?;
            Some(date.trim_matches([' ', ':', '.', ')']).to_owned())
                .filter(|date| dates::is_date(date))
        });
        let cells: Vec<&str> = cells.collect();
        let order = order(cells.iter().copied().chain(stated.as_deref()), decisions);
        let suggests = stated
            .zip(order)
            .and_then(|(date, order)| dates::parse(&date, order, 1970))
            .map(|date| date.to_string());
        let read = |date: &str| dates::parse(date, Order::DayFirst, 1970);
        let answer = decisions.make(
            Topic::Valuation,
            Vec::new(),
            suggests.as_deref(),
            |chosen| match chosen {
                None => {
                    "The file gives dates, and terms are needed. Give the valuation date.".into()
                }
                Some(date) => format!(
                    "Terms are counted from {date}. A month or a year stands for its last day."
                ),
            },
        );
        let today = answer
            .as_deref()
            .and_then(read)
            .filter(|date| Some(date.to_string()) == answer);
        if answer.is_some() && today.is_none() {
            decisions.reopen(
                &Topic::Valuation,
                "Give the valuation date as year, month and day, such as 2005-06-30.",
            );
        }
        Some(Self {
            order: order?,
            today: today?,
        })
    }

    pub fn term(&self, cell: &str) -> Option<f64> {
        dates::parse(cell, self.order, self.today.parts()[0] - 5)
            .or_else(|| dates::of_serial(cell))
            .map(|date| self.today.years_until(date))
    }
}
