//! The shocks and allowances of a life standard or the Taskforce's proposal, as numbers.

use crate::capital::credit::CreditLoads;
use crate::fund::{Book, HOME, Held, Stress, YieldFloor};
use crate::working::Number;
use std::collections::BTreeMap;

pub(super) const INFERRED: &str = "Our reading: the standard’s own text was not available, so this \
                                   is inferred from the report’s Tables 5 and 6.";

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
            self.markets[HOME].nominal - market.nominal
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
