//! The entries of a market.

use crate::form::{Choice, Entry, Field, Place, Range};
use crate::fund::per_yield::{PerYield, Yield};
use crate::fund::units::Rate;

pub(super) const MARKET_RATE: Range = Range::rate(-0.1, 0.5);
/// Equity and property are priced as income ÷ yield, so their yields cannot be zero.
pub(super) const INCOME_YIELD: Range = Range::rate(0.0, 0.5).above_least();

pub(crate) static MARKET: PerYield<Field> = PerYield {
    real: Field::new("real_yield", "Real yield", Entry::Curve(MARKET_RATE)),
    inflation: Field::new(
        "inflation",
        "Anticipated inflation",
        Entry::Curve(MARKET_RATE),
    ),
    dividend: Field::number("dividend_yield", "Dividend yield", INCOME_YIELD),
    rental: Field::number("rental_yield", "Rental yield", INCOME_YIELD),
};

static MEANS: PerYield<Field> = PerYield {
    real: Field::number("real_yield_mean", "Mean real yield", MARKET_RATE).or("none"),
    inflation: Field::number("inflation_mean", "Mean inflation", MARKET_RATE).or("none"),
    dividend: Field::number("dividend_yield_mean", "Mean dividend yield", INCOME_YIELD).or("none"),
    rental: Field::number("rental_yield_mean", "Mean rental yield", INCOME_YIELD).or("none"),
};

pub(crate) const FOREIGN_MARKETS: &str = "foreign_markets";
pub(crate) const FOREIGN_CURRENCY: Field = Field::new("currency", "Currency", Entry::Text);
pub(crate) const FOREIGN_SPEED: Field = Field::number(
    "reversion_speed",
    "Speed of mean reversion",
    Range::rate(0.0, 0.25),
)
.or("none");

/// Every field of a foreign market.
pub(crate) fn foreign_market() -> Vec<Field> {
    let mut fields = vec![FOREIGN_CURRENCY];
    fields.extend(Yield::EACH.map(|which| which.field().or("home’s")));
    fields.push(FOREIGN_SPEED);
    fields.extend(Yield::EACH.map(|which| *which.mean_field()));
    fields
}

impl Yield {
    pub fn field(self) -> &'static Field {
        &MARKET[self]
    }

    /// The field for the mean that it reverts to.
    pub fn mean_field(self) -> &'static Field {
        &MEANS[self]
    }

    /// Whether a fund's market may have it at this level.
    pub fn admits(self, level: Rate) -> bool {
        self.field().entry.admits(level.0)
    }

    /// Where it stands in a document.
    pub fn place(self) -> Place {
        Place::of("market").key(self.key())
    }
}
