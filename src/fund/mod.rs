//! A fund's positions and market, and what the positions are worth when the market moves.

pub(crate) mod adjust;
mod backing;
mod book;
mod contract;
mod currency;
mod derivative;
pub(crate) mod fields;
mod flows;
mod held;
mod kind;
mod market;
mod money;
mod notes;
mod position;
mod rating;
mod read;
mod revalue;
pub(crate) mod reverse;
pub(crate) mod statutory;
mod stress;
mod variations;
mod yield_floor;
mod yields;

use crate::form::choices;
use std::sync::Arc;

pub(crate) use book::Book;
pub(crate) use contract::{
    Coupons, Deal, Derivative, Direction, OptionTerms, Payments, Right, Schedule, Underlying,
};
pub(crate) use currency::{Exposure, Footing};
pub(crate) use held::Held;
pub(crate) use kind::{Class, Kind, Side, Timing};
pub(crate) use market::{Curve, ForeignMarket, Market, Rate, Years, Yield};
pub(crate) use money::Money;
pub(crate) use position::{Counterparty, Country, Credit, Issuer, Part, Position, Sector, Terms};
pub(crate) use rating::{Grade, Rating};
pub(crate) use read::read_market;
pub(crate) use statutory::StatutoryFund;
pub(crate) use stress::{Stress, Twist};
pub(crate) use yield_floor::YieldFloor;
pub(crate) use yields::Yields;

const AUSTRALIAN_DOLLAR: &str = "AUD";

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

/// A fund, or a company of several statutory funds.
///
/// Only [`Fund::read`] makes one, so its entries are in range and its assets are worth something.
#[derive(Clone, Debug)]
pub(crate) struct Fund {
    pub name: String,
    pub scale: Scale,
    pub revaluation: Revaluation,
    pub market: Market,
    /// The fund's own currency, then each foreign one that a position is in.
    currencies: Arc<[Currency]>,
    /// In the order entered: assets, then liabilities.
    positions: Arc<[Position]>,
    /// Assets that no basis counts.
    inadmissible: Arc<[Position]>,
    statutory_funds: Arc<[StatutoryFund]>,
    /// Those of them that hold any position.
    funds_in_use: Arc<[usize]>,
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

    pub fn is_australian(&self) -> bool {
        self.currency() == AUSTRALIAN_DOLLAR
    }

    pub fn currencies(&self) -> &[Currency] {
        &self.currencies
    }

    pub fn positions(&self) -> &[Position] {
        &self.positions
    }

    /// Roughly how many discountings it takes to value the fund once.
    pub fn workload(&self) -> usize {
        let payments = |position: &Position| match &position.terms {
            Terms::Schedule(schedule) => match &schedule.payments {
                Payments::Listed(flows) => flows.len(),
                Payments::Coupons(coupons) => coupons.dates().count(),
            },
            Terms::Derivative(_) => 20,
            _ => 1,
        };
        self.positions.iter().map(payments).sum()
    }

    pub fn is_company(&self) -> bool {
        self.funds_in_use.len() > 1
    }

    /// Each statutory fund that holds any position, with its surplus.
    pub fn statutory_funds(&self) -> impl Iterator<Item = (&StatutoryFund, f64)> {
        self.funds_in_use.iter().map(|&at| {
            let signed = |position: &Position| {
                if position.side() == Side::Asset {
                    position.value
                } else {
                    -position.value
                }
            };
            let positions = self
                .positions
                .iter()
                .filter(|position| position.statutory_fund == at);
            (&self.statutory_funds[at], positions.map(signed).sum())
        })
    }

    pub fn side(&self, side: Side) -> impl Iterator<Item = &Position> {
        self.positions
            .iter()
            .filter(move |position| position.side() == side)
    }

    pub fn total(&self, side: Side) -> f64 {
        self.side(side)
            .fold(0.0, |total, position| total + position.value)
    }

    pub fn surplus(&self) -> f64 {
        self.total(Side::Asset) - self.total(Side::Liability)
    }
}
