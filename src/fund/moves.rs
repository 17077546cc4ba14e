//! Moves in markets, as a what-if or a reverse stress names them.

use crate::form::{Choice, Field, Node, Range, Reader, choices, text};
use std::ops::{Index, IndexMut};

choices! {
    /// A market that can move. Each key is a field of a what-if's `moves`.
    pub(crate) enum Driver {
        Shares = ("shares", "Share prices"),
        Property = ("property", "Property prices"),
        RealYield = ("real_yield", "Real yields"),
        Inflation = ("inflation", "Anticipated inflation"),
        CreditSpread = ("credit_spread", "Credit spreads"),
        Currency = ("currency", "Foreign currencies"),
    }
}

/// A price cannot fall to nothing, since its yield would then have no meaning.
const PRICE_CHANGE: Range = Range::rate(-1.0, 10.0).above_least();
const YIELD_CHANGE: Range = Range::rate(-0.25, 0.25);
const DIGITS_SHOWN: i32 = 4;

impl Driver {
    /// Whether its move is a relative change in price, and not an addition to yields.
    pub fn is_price(self) -> bool {
        match self {
            Self::Shares | Self::Property | Self::Currency => true,
            Self::RealYield | Self::Inflation | Self::CreditSpread => false,
        }
    }

    pub fn field(self) -> Field {
        let range = if self.is_price() {
            PRICE_CHANGE
        } else {
            YIELD_CHANGE
        };
        Field::number(self.key(), self.label(), range).or("no move")
    }

    /// "share prices fall 30%", or "real yields rise 1.5 points".
    pub fn in_words(self, size: f64) -> String {
        let verb = match (size < 0.0, self == Self::Inflation) {
            (true, false) => "fall",
            (true, true) => "falls",
            (false, false) => "rise",
            (false, true) => "rises",
        };
        let figure = text::significant(100.0 * size.abs(), DIGITS_SHOWN);
        let unit = match (self.is_price(), figure == "1") {
            (true, _) => "%",
            (false, true) => " point",
            (false, false) => " points",
        };
        format!("{} {verb} {figure}{unit}", self.label().to_lowercase())
    }
}

/// The size of each [`Driver`]'s move. They all happen at once, at every term and in every
/// currency.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Moves([f64; Driver::ALL.len()]);

impl Moves {
    pub const KEY: &str = "moves";

    /// One market moving alone.
    pub fn of(driver: Driver, size: f64) -> Self {
        Self::default().with(driver, size)
    }

    pub fn with(mut self, driver: Driver, size: f64) -> Self {
        self[driver] = size;
        self
    }

    pub fn read(section: &Reader) -> Self {
        section.allow_only(Driver::ALL.iter().map(|driver| driver.key()));
        let mut moves = Self::default();
        for &driver in Driver::ALL {
            moves[driver] = section.optional_number(&driver.field()).unwrap_or(0.0);
        }
        moves
    }

    pub fn to_node(self) -> Node {
        let entry = |driver: Driver| (driver.key(), text::tidy(self[driver]).into());
        Node::record(self.drivers().map(entry))
    }

    /// The markets that do move.
    pub fn drivers(self) -> impl Iterator<Item = Driver> {
        let all = Driver::ALL.iter().copied();
        all.filter(move |&driver| self[driver] != 0.0)
    }

    pub fn is_none(self) -> bool {
        self == Self::default()
    }

    /// What a price of 1 becomes.
    pub(super) fn factor(self, driver: Driver) -> f64 {
        1.0 + self[driver]
    }

    /// The change in nominal yields.
    pub(super) fn nominal(self) -> f64 {
        self[Driver::RealYield] + self[Driver::Inflation]
    }
}

impl Index<Driver> for Moves {
    type Output = f64;

    fn index(&self, driver: Driver) -> &f64 {
        &self.0[driver.position()]
    }
}

impl IndexMut<Driver> for Moves {
    fn index_mut(&mut self, driver: Driver) -> &mut f64 {
        &mut self.0[driver.position()]
    }
}
