//! The shocks and allowances of a life standard or of the Taskforce's proposal, as inputs of a calculation.

use crate::capital::credit::CreditLoads;
use crate::fund::{Book, Held, Stress, YieldFloor};
use crate::working::Number;
use std::collections::BTreeMap;

pub(in crate::capital) struct Rules<N> {
    /// The prescribed rise in each yield.
    pub rise: Stress<N>,
    /// The nominal yield is the only one whose fall can differ from its rise.
    pub nominal_fall: N,
    pub yield_floor: YieldFloor<N>,
    pub currency: N,
    pub drift: Drift<N>,
    pub credit: CreditLoads<N>,
    pub all_sixteen: bool,
    pub diversify_liabilities: bool,
}

/// An expected move in yields, which every shock comes on top of.
pub(in crate::capital) struct Drift<N> {
    /// For each of the fund's currencies.
    pub markets: Vec<Stress<N>>,
    /// For each property with a yield of its own, by position.
    pub own_rentals: BTreeMap<usize, N>,
}

impl<N: Number> Drift<N> {
    pub fn none(book: &Book<N>) -> Self {
        Self {
            markets: vec![Stress::none(); book.markets.len()],
            own_rentals: BTreeMap::new(),
        }
    }

    pub fn of(&self, held: &Held<N>) -> Stress<N> {
        let market = self.markets[held.position.currency];
        let rental = self
            .own_rentals
            .get(&held.index)
            .copied()
            .unwrap_or(market.rental);
        let home_gap = if held.position.is_currency_derivative() {
            self.markets[0].nominal - market.nominal
        } else {
            N::zero()
        };
        Stress {
            rental,
            home_gap,
            ..market
        }
    }
}
