//! The fund that the course follows, as it is and with one thing changed.
//!
//! The figures here are those of [`growth_fund`], for the solutions to work with by hand.

use crate::form::{Node, Place};
use crate::fund::{Fund, Side, Yield};
use crate::papers::growth_fund;
use crate::papers::sketch::{government, position};

pub(super) const SHARES: f64 = 400.0;
pub(super) const BONDS: f64 = 850.0;
pub(super) const ASSETS: f64 = SHARES + BONDS;
pub(super) const ANNUITIES: f64 = 1000.0;
pub(super) const BOND_DURATION: f64 = 5.0;
pub(super) const ANNUITY_DURATION: f64 = 8.0;
/// These two are in per cent.
pub(super) const DIVIDEND_YIELD: f64 = 3.2;
pub(super) const NOMINAL_YIELD: f64 = 6.4;
/// The Taskforce's figures for solvency, in per cent.
pub(super) const MEAN_DIVIDEND_YIELD: f64 = 4.0;
pub(super) const DIVIDEND_SHOCK: f64 = 1.25;
pub(super) const NOMINAL_SHOCK: f64 = 1.6;
pub(super) const CORRELATION: f64 = 0.2;

/// A version of the fund.
pub(super) struct Story(pub Node);

impl Story {
    pub fn fund() -> Self {
        Self(growth_fund())
    }

    fn with(mut self, place: Place, entry: impl Into<Node>) -> Self {
        self.0.set(&place, entry.into());
        self
    }

    /// With this much of its assets in shares, and the rest in bonds.
    pub fn with_shares(self, shares: f64) -> Self {
        self.with(shares_place().key("value"), shares)
            .with(bonds_place().key("value"), ASSETS - shares)
    }

    pub fn with_bond_duration(self, years: f64) -> Self {
        self.with(bonds_place().key("duration"), years)
    }

    pub fn with_rating(self, rating: &str) -> Self {
        self.with(bonds_place().key("rating"), rating)
    }

    /// In per cent. Every value is held.
    pub fn with_dividend_yield(self, level: f64) -> Self {
        self.with(Yield::Dividend.place(), level / 100.0)
    }

    /// With nothing but its shares at risk: cash for its bonds, and a debt that does not move.
    pub fn with_only_shares_moving(self) -> Self {
        let bonds = self.0.at(&bonds_place()).get("value").number();
        let cash = government(position("Cash", "cash", bonds.unwrap_or(BONDS)));
        let owed = position("Owed", "immediate", ANNUITIES);
        self.with(bonds_place(), cash)
            .with(Side::Liability.place().index(0), owed)
    }

    /// Not a number if it cannot be read.
    pub fn surplus(&self) -> f64 {
        Fund::of(&self.0).map_or(f64::NAN, |fund| fund.surplus())
    }
}

fn shares_place() -> Place {
    Side::Asset.place().index(0)
}

fn bonds_place() -> Place {
    Side::Asset.place().index(1)
}

/// What 1 is worth at this `duration` when the nominal yield rises by so many `points`.
pub(super) fn price_after(points: f64, duration: f64) -> f64 {
    let growth = 100.0 + NOMINAL_YIELD;
    libm::pow(growth / (growth + points), duration)
}

/// The dividend yield once it has moved a quarter of the way to its mean.
pub(super) fn reverted(dividend_yield: f64) -> f64 {
    dividend_yield + (MEAN_DIVIDEND_YIELD - dividend_yield) / 4.0
}
