//! A fund that has been read and checked, and its totals.

use super::contract::Payments;
use super::kind::Side;
use super::market::{Currency, HOME, Market};
use super::position::{Position, Terms};
use super::statutory::StatutoryFund;
use super::units::{Revaluation, Scale};
use crate::form::Place;
use crate::form::date::Date;
use std::sync::Arc;

/// A share of the assets. It lets a matched fund with no surplus cover a reserve of nothing.
const ROUNDING: f64 = 1e-12;
/// A derivative takes about as long to value as this many payments.
const PAYMENTS_IN_A_DERIVATIVE: usize = 20;

/// A fund, or a company of several statutory funds.
///
/// Only [`Fund::read`] makes one, so its entries are in range and its assets are worth something.
#[derive(Clone, Debug)]
pub(crate) struct Fund {
    pub name: String,
    /// It labels results. Every term is already in years from it.
    pub valuation_date: Option<Date>,
    pub scale: Scale,
    pub revaluation: Revaluation,
    pub market: Market,
    /// The fund's own currency, then each foreign one that a position is in.
    pub(super) currencies: Arc<[Currency]>,
    /// In the order entered: assets, then liabilities.
    pub(super) positions: Arc<[Position]>,
    /// Assets that no basis counts.
    pub(super) inadmissible: Arc<[Position]>,
    pub(super) statutory_funds: Arc<[StatutoryFund]>,
    /// The places of those statutory funds that hold any position.
    pub(super) funds_in_use: Arc<[usize]>,
}

impl Fund {
    pub fn currency(&self) -> &str {
        &self.currencies[HOME].code
    }

    pub fn is_australian(&self) -> bool {
        self.currencies[HOME].is_australian()
    }

    pub fn currencies(&self) -> &[Currency] {
        &self.currencies
    }

    /// The position that has the entry at this `place`, admissible or not.
    pub fn position_at(&self, place: &Place) -> Option<&Position> {
        let mut all = self.positions().iter().chain(self.inadmissible.iter());
        all.find(|position| place.is_within(&position.place()))
    }

    pub fn positions(&self) -> &[Position] {
        &self.positions
    }

    /// Roughly how many discountings it takes to value the fund once.
    pub fn workload(&self) -> usize {
        self.positions.iter().map(discountings).sum()
    }

    pub fn is_company(&self) -> bool {
        self.funds_in_use.len() > 1
    }

    /// Each statutory fund that holds any position, with its surplus.
    pub fn statutory_funds(&self) -> impl Iterator<Item = (&StatutoryFund, f64)> {
        self.funds_in_use
            .iter()
            .map(|&at| (&self.statutory_funds[at], self.surplus_of(at)))
    }

    fn surplus_of(&self, statutory_fund: usize) -> f64 {
        let is_its_own = |position: &&Position| position.statutory_fund == statutory_fund;
        self.positions
            .iter()
            .filter(is_its_own)
            .map(Position::signed_value)
            .sum()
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

    /// Amounts closer than this are equal but for rounding.
    pub fn rounding(&self) -> f64 {
        ROUNDING * self.total(Side::Asset)
    }

    pub fn surplus(&self) -> f64 {
        self.total(Side::Asset) - self.total(Side::Liability)
    }
}

fn discountings(position: &Position) -> usize {
    match &position.terms {
        Terms::Schedule(schedule) => match &schedule.payments {
            Payments::Listed(flows) => flows.len(),
            Payments::Coupons(coupons) => coupons.dates().count(),
        },
        Terms::Derivative(_) => PAYMENTS_IN_A_DERIVATIVE,
        Terms::Unmoved
        | Terms::Equity
        | Terms::Property { .. }
        | Terms::Duration { .. }
        | Terms::Floating { .. } => 1,
    }
}
