//! Our reading of a prescribed fall that would take a dividend or rental yield to zero.
//!
//! A price is income ÷ yield, so it has no meaning there. The fall stops at a share of today's
//! yield instead.

use super::{Book, Class, Held, Stress, Yield};
use crate::form::{Parameter, Range};
use crate::working::Number;

/// The least that a yield may fall to, as a share of today's.
#[derive(Clone, Copy)]
pub(crate) struct YieldFloor<N>(pub N);

impl YieldFloor<f64> {
    /// A tenth, so that no price rises more than tenfold.
    pub fn parameter() -> Parameter {
        let label = "A dividend or rental yield keeps this share of itself";
        let source = "Our reading: a price has no meaning at a yield of zero";
        Parameter::number(
            "least_yield_share",
            label,
            Range::rate(0.01, 1.0),
            0.1,
            source,
        )
        .written("m")
    }
}

impl<N: Number> YieldFloor<N> {
    /// `stress`, with any fall in the position's own yield cut short.
    pub fn limit(self, book: &Book<N>, held: &Held<N>, stress: Stress<N>) -> Stress<N> {
        match held.position.class {
            Class::Equity => Stress {
                dividend: stress.dividend.max(self.lowest_change(book, held)),
                ..stress
            },
            Class::Property => Stress {
                rental: stress.rental.max(self.lowest_change(book, held)),
                ..stress
            },
            Class::Nominal | Class::Indexed | Class::Unmoved => stress,
        }
    }

    fn lowest_change(self, book: &Book<N>, held: &Held<N>) -> N {
        let market = &book.markets[held.position.currency];
        let today = if held.position.class == Class::Property {
            held.own_rental_yield()
                .unwrap_or(market.level(Yield::Rental))
        } else {
            market.level(Yield::Dividend)
        };
        (self.0 - N::one()) * today
    }
}
