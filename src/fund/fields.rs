//! The entries that describe a fund, with their labels and limits.

use super::{Issuer, Kind, Revaluation, Scale, Sector, Side};
use crate::form::{Choice, Entry, Field, Node, Range, Unit, text};

const MARKET_RATE: Range = Range::rate(-0.1, 0.5);
/// Equity and property are priced as income ÷ yield, so their yields cannot be zero.
pub(crate) const INCOME_YIELD: Range = Range::rate(0.0, 0.5).above_least();

pub(crate) const FUND_NAME: Field = Field::new("name", "Name", Entry::Text).or("Untitled fund");
pub(crate) const FUND_CURRENCY: Field = Field::new("currency", "Currency", Entry::Text).or("AUD");
pub(crate) const SCALE: Field = Field::new("unit", "Amounts are in", Entry::Choice(Scale::OPTIONS)).or("one");
pub(crate) const REVALUATION: Field =
    Field::new("revaluation", "Revaluation by duration", Entry::Choice(Revaluation::OPTIONS)).or("compound");
pub(crate) const FUND: [Field; 4] = [FUND_NAME, FUND_CURRENCY, SCALE, REVALUATION];

pub(crate) const MARKET: [Field; 4] = [
    Field::new("real_yield", "Real yield", Entry::Curve(MARKET_RATE)),
    Field::new("inflation", "Anticipated inflation", Entry::Curve(MARKET_RATE)),
    Field::number("dividend_yield", "Dividend yield", INCOME_YIELD),
    Field::number("rental_yield", "Rental yield", INCOME_YIELD),
];

pub(crate) const FOREIGN_MARKETS: &str = "foreign_markets";
pub(crate) const FOREIGN_CURRENCY: Field = Field::new("currency", "Currency", Entry::Text);
pub(crate) const FOREIGN_SPEED: Field =
    Field::number("reversion_speed", "Speed of mean reversion", Range::rate(0.0, 0.25)).or("none");
pub(crate) const FOREIGN_MEANS: [Field; 4] = [
    Field::number("real_yield_mean", "Mean real yield", MARKET_RATE).or("none"),
    Field::number("inflation_mean", "Mean inflation", MARKET_RATE).or("none"),
    Field::number("dividend_yield_mean", "Mean dividend yield", INCOME_YIELD).or("none"),
    Field::number("rental_yield_mean", "Mean rental yield", INCOME_YIELD).or("none"),
];

pub(crate) fn foreign_market() -> Vec<Field> {
    let yields = MARKET.map(|field| field.or("home’s"));
    [FOREIGN_CURRENCY].into_iter().chain(yields).chain([FOREIGN_SPEED]).chain(FOREIGN_MEANS).collect()
}

pub(crate) const NAME: Field = Field::new("name", "Name", Entry::Text).or("Unnamed");
const ASSET_KIND: Field = Field::new("kind", "Kind", Entry::Choice(Kind::OPTIONS.split_at(Kind::FIRST_LIABILITY).0));
const LIABILITY_KIND: Field =
    Field { entry: Entry::Choice(Kind::OPTIONS.split_at(Kind::FIRST_LIABILITY).1), ..ASSET_KIND };
pub(crate) const VALUE: Field = Field::number("value", "Value", Range::AMOUNT);
pub(crate) const CURRENCY: Field = Field::new("currency", "Currency", Entry::Text).or("fund’s");
pub(crate) const DURATION: Field = Field::number("duration", "Duration", Range::TERM);
pub(crate) const OWN_YIELD: Field = Field::number("yield", "Yield", Range::rate(-0.2, 1.0)).or("market");
pub(crate) const OWN_RENT: Field = Field::number("yield", "Yield", INCOME_YIELD).or("market");
pub(crate) const RATING: Field = Field::new("rating", "Rating", Entry::Text).or("unrated");
pub(crate) const ISSUER: Field = Field::new("issuer", "Issuer", Entry::Choice(Issuer::OPTIONS)).or("other");
pub(crate) const SECURITISED: Field = Field::new("securitised", "Securitised", Entry::Flag(false));
pub(crate) const SECTOR: Field = Field::new("sector", "Sector", Entry::Choice(Sector::OPTIONS)).or("Diversified");
pub(crate) const COUNTRY: Field = Field::new("country", "Country", Entry::Text).or("not given");
pub(crate) const LISTED: Field = Field::new("listed", "Listed", Entry::Flag(true));

/// Every key that a position may have, each once.
pub(crate) static POSITION: &[Field] =
    &[NAME, ASSET_KIND, VALUE, CURRENCY, DURATION, OWN_YIELD, RATING, ISSUER, SECURITISED, SECTOR, COUNTRY, LISTED];

pub(crate) fn kind(side: Side) -> &'static Field {
    match side {
        Side::Asset => &ASSET_KIND,
        Side::Liability => &LIABILITY_KIND,
    }
}

/// The fields, beyond name and kind, that a position of this kind uses.
pub(crate) fn of_kind(kind: Kind) -> &'static [Field] {
    match kind {
        Kind::Bond | Kind::IndexedBond => &[VALUE, CURRENCY, DURATION, OWN_YIELD, RATING, ISSUER, SECURITISED],
        Kind::Cash => &[VALUE, CURRENCY, RATING, ISSUER, SECURITISED],
        Kind::Equity => &[VALUE, CURRENCY, SECTOR, COUNTRY, LISTED],
        Kind::Property => &[VALUE, CURRENCY, OWN_RENT, COUNTRY, LISTED],
        Kind::Fixed | Kind::Indexed => &[VALUE, CURRENCY, DURATION, OWN_YIELD],
        Kind::Immediate => &[VALUE, CURRENCY],
    }
}

pub(crate) fn applies(kind: Kind, key: &str) -> bool {
    matches!(key, "name" | "kind") || of_kind(kind).iter().any(|field| field.key == key)
}

/// The kind that a position's entries give, if it is a known one.
pub(crate) fn kind_of(position: &Node) -> Option<Kind> {
    position.get("kind").text().and_then(Kind::from_key)
}

/// A position's entries with every sum of money multiplied by `factor`.
pub(crate) fn with_amounts_scaled(position: &Node, factor: f64) -> Node {
    let amounts = POSITION.iter().filter(|field| field.entry.unit() == Unit::Amount);
    amounts.fold(position.clone(), |scaled, field| match position.get(field.key).number() {
        Some(amount) => scaled.with(field.key, text::tidy(amount * factor)),
        None => scaled,
    })
}

/// " million AUD", to follow a figure taken straight from a document's entries.
pub(crate) fn unit_of(document: &Node) -> String {
    let scale = document.get(SCALE.key).text().filter(|scale| *scale != SCALE.default);
    let currency = document.get(FUND_CURRENCY.key).text().unwrap_or(FUND_CURRENCY.default);
    scale.into_iter().chain([currency]).flat_map(|word| [" ", word]).collect()
}
