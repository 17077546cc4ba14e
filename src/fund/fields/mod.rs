//! The entries that describe a fund, with their labels and limits.

mod position;

use super::{Revaluation, Scale};
use crate::form::{Choice, Entry, Field, Node, Range};

pub(crate) use position::*;

const MARKET_RATE: Range = Range::rate(-0.1, 0.5);
/// Equity and property are priced as income ÷ yield, so their yields cannot be zero.
pub(crate) const INCOME_YIELD: Range = Range::rate(0.0, 0.5).above_least();

pub(crate) const FUND_NAME: Field = Field::new("name", "Name", Entry::Text).or("Untitled fund");
pub(crate) const FUND_CURRENCY: Field = Field::new("currency", "Currency", Entry::Text).or("AUD");
pub(crate) const SCALE: Field =
    Field::new("unit", "Amounts are in", Entry::Choice(Scale::OPTIONS)).or("one");
pub(crate) const REVALUATION: Field = Field::new(
    "revaluation",
    "Revaluation by duration",
    Entry::Choice(Revaluation::OPTIONS),
)
.or("compound");
pub(crate) const FUND: [Field; 4] = [FUND_NAME, FUND_CURRENCY, SCALE, REVALUATION];

pub(crate) const MARKET: [Field; 4] = [
    Field::new("real_yield", "Real yield", Entry::Curve(MARKET_RATE)),
    Field::new(
        "inflation",
        "Anticipated inflation",
        Entry::Curve(MARKET_RATE),
    ),
    Field::number("dividend_yield", "Dividend yield", INCOME_YIELD),
    Field::number("rental_yield", "Rental yield", INCOME_YIELD),
];

pub(crate) const FOREIGN_MARKETS: &str = "foreign_markets";
pub(crate) const FOREIGN_CURRENCY: Field = Field::new("currency", "Currency", Entry::Text);
pub(crate) const FOREIGN_SPEED: Field = Field::number(
    "reversion_speed",
    "Speed of mean reversion",
    Range::rate(0.0, 0.25),
)
.or("none");
pub(crate) const FOREIGN_MEANS: [Field; 4] = [
    Field::number("real_yield_mean", "Mean real yield", MARKET_RATE).or("none"),
    Field::number("inflation_mean", "Mean inflation", MARKET_RATE).or("none"),
    Field::number("dividend_yield_mean", "Mean dividend yield", INCOME_YIELD).or("none"),
    Field::number("rental_yield_mean", "Mean rental yield", INCOME_YIELD).or("none"),
];

pub(crate) fn foreign_market() -> Vec<Field> {
    let yields = MARKET.map(|field| field.or("home’s"));
    [FOREIGN_CURRENCY]
        .into_iter()
        .chain(yields)
        .chain([FOREIGN_SPEED])
        .chain(FOREIGN_MEANS)
        .collect()
}

/// " million AUD", to follow a figure taken straight from a document's entries.
pub(crate) fn unit_of(document: &Node) -> String {
    let scale = document
        .get(SCALE.key)
        .text()
        .filter(|scale| *scale != SCALE.default);
    let currency = document
        .get(FUND_CURRENCY.key)
        .text()
        .unwrap_or(FUND_CURRENCY.default);
    scale
        .into_iter()
        .chain([currency])
        .flat_map(|word| [" ", word])
        .collect()
}
