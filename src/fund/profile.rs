//! When a position's money falls due, and what it yields.

use super::flows::Flow;
use super::pricing::Pricing;
use super::{Book, Class, Fund, Held, Payment, Position, Rate, Years, Yield};

/// A position that is valued by discounting. One known only by its duration counts as a single
/// payment at that term.
pub(crate) struct Profile<'f> {
    pub position: &'f Position,
    /// Indexed amounts are in today's money.
    pub payments: Vec<Payment>,
    /// Macaulay's: the terms, weighted by present value.
    pub duration: Years,
    /// Its yields, weighted likewise, with anticipated inflation added if it is indexed.
    pub nominal_yield: Rate,
}

impl Fund {
    /// That of one of its positions, however its payments are given.
    pub fn duration_of(&self, position: &Position) -> Option<Years> {
        let alone = self.with_positions(vec![position.clone()]);
        Some(alone.profiles().first()?.duration)
    }

    /// Of each position that has one. A derivative has none.
    pub fn profiles(&self) -> Vec<Profile<'_>> {
        let mut profiles = Vec::new();
        for book in Book::<f64>::open_each(self, ()) {
            for held in &book.held {
                let position = &self.positions[held.index];
                profiles.extend(Profile::of(position, held, &book));
            }
        }
        profiles
    }
}

impl<'f> Profile<'f> {
    fn of(position: &'f Position, held: &Held<f64>, book: &Book<f64>) -> Option<Self> {
        if position.kind.is_derivative() || position.is_bonuses() {
            return None;
        }
        let single;
        let flows = match held.pricing {
            Pricing::Flows(ref flows) => flows.flows.as_slice(),
            Pricing::Duration {
                duration,
                base_yield,
            } => {
                single = [Flow {
                    term: duration,
                    rate: base_yield,
                    today: 1.0,
                }];
                &single
            }
            Pricing::Unmoved
            | Pricing::Income { .. }
            | Pricing::Floating { .. }
            | Pricing::Contract { .. } => return None,
        };
        let worth: f64 = flows.iter().map(|flow| flow.today).sum();
        if worth == 0.0 {
            return None;
        }
        let average = |figure: &dyn Fn(&Flow<f64>) -> f64| {
            let weighted = flows.iter().map(|flow| flow.today * figure(flow));
            weighted.sum::<f64>() / worth
        };
        let duration = average(&|flow| flow.term);
        let inflation = if position.class == Class::Indexed {
            book.markets[position.currency].at(Yield::Inflation, duration)
        } else {
            0.0
        };
        let payment = |flow: &Flow<f64>| Payment {
            term: flow.term,
            amount: position.value * flow.today / worth * libm::pow(1.0 + flow.rate, flow.term),
        };
        Some(Self {
            position,
            payments: flows.iter().map(payment).collect(),
            duration: Years(duration),
            nominal_yield: Rate(average(&|flow| flow.rate) + inflation),
        })
    }
}
