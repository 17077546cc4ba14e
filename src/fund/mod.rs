//! A fund's positions and market, and what the positions are worth when the market moves.

pub(crate) mod adjust;
mod book;
pub(crate) mod fields;
mod market;
mod money;
mod notes;
mod position;
mod rating;
mod read;
mod revalue;

use crate::form::choices;
use std::sync::Arc;

pub(crate) use book::{Book, Held};
pub(crate) use market::{Curve, ForeignMarket, Market, Rate, Years, Yield};
pub(crate) use money::Money;
pub(crate) use position::{Class, Country, Credit, Issuer, Kind, Position, Sector, Side, Terms};
pub(crate) use rating::{Grade, Rating};
pub(crate) use read::read_market;
pub(crate) use revalue::Stress;

choices! {
    /// How a position known only by its duration is revalued.
    pub(crate) enum Revaluation {
        Compound = ("compound", "Compound"),
        Linear = ("linear", "Linear, as in the papers’ examples"),
    }
}

choices! {
    /// What an amount of 1 stands for. It labels results and changes no calculation.
    pub(crate) enum Scale {
        One = ("one", "Whole currency units"),
        Thousand = ("thousand", "Thousands"),
        Million = ("million", "Millions"),
    }
}

impl Scale {
    pub fn size(self) -> f64 {
        [1.0, 1e3, 1e6][self as usize]
    }
}

/// Only [`Fund::read`] makes one, so its entries are in range and its assets are worth something.
#[derive(Clone, Debug)]
pub(crate) struct Fund {
    pub name: String,
    pub scale: Scale,
    pub revaluation: Revaluation,
    pub market: Market,
    /// The fund's own currency, then each foreign one that a position is in.
    currencies: Arc<[Currency]>,
    /// Assets, then liabilities.
    positions: Arc<[Position]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Currency {
    pub code: String,
    pub market: Option<ForeignMarket>,
}

impl Fund {
    pub fn currency(&self) -> &str {
        &self.currencies[0].code
    }

    pub fn currencies(&self) -> &[Currency] {
        &self.currencies
    }

    pub fn positions(&self) -> &[Position] {
        &self.positions
    }

    pub fn side(&self, side: Side) -> impl Iterator<Item = &Position> {
        self.positions.iter().filter(move |position| position.side() == side)
    }

    pub fn total(&self, side: Side) -> f64 {
        self.side(side).fold(0.0, |total, position| total + position.value)
    }

    pub fn surplus(&self) -> f64 {
        self.total(Side::Asset) - self.total(Side::Liability)
    }
}
