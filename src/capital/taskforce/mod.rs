//! The Resilience Reserve Taskforce's proposal (2005, §8.1 and §9).

mod concentration;
mod falls;
mod formula;
mod notes;
mod options;
mod parameters;
mod reversion;

use super::Breakdown;
use super::credit::CreditLoads;
use super::scenarios::{self, Rules};
use crate::form::Problem;
use crate::fund::{Book, Stress, Yield, YieldFloor};
use crate::working::Number;

pub(crate) use falls::combined_fall;
pub(crate) use parameters::{Proposal, Reform};

impl Proposal {
    pub(super) fn reserve<N: Number>(
        &self,
        book: &Book<N>,
        risks: Option<&mut Breakdown>,
    ) -> Result<N, Problem> {
        let rules = self.rules(book);
        // Without its own formula, the proposal is the old method run on the new shocks.
        if self.includes(Reform::Diversification) {
            self.by_formula(book, &rules, risks)
        } else {
            scenarios::reserve(book, &rules, risks)
        }
    }

    pub(super) fn rules<N: Number>(&self, book: &Book<N>) -> Rules<N> {
        let tape = book.tape;
        book.stage("Shocks", "Taskforce 2005, §8.1 and §9.3.2");
        let real = N::parameter(tape, &self.real_shock);
        let inflation = N::parameter(tape, &self.inflation_shock)
            + N::parameter(tape, &self.inflation_share) * book.home().level(Yield::Inflation);
        let inflation = inflation
            .rate("Δi", "Inflation shock")
            .remark("Our reading: “current” inflation is before mean reversion.");
        let nominal = (real + inflation).rate("Δy", "Nominal yield shock");
        let dividend = N::parameter(tape, &self.dividend_shock);
        let yield_floor = YieldFloor(N::parameter(tape, &self.least_yield));

        book.stage("Mean reversion", "Taskforce 2005, §9.3.1");
        Rules {
            rise: Stress {
                real,
                nominal,
                dividend,
                rental: dividend,
                ..Stress::none()
            },
            nominal_fall: nominal,
            yield_floor,
            currency: N::parameter(tape, &self.currency_shock),
            drift: self.drift(book),
            credit: if self.includes(Reform::Credit) {
                self.credit.enter(tape)
            } else {
                CreditLoads::none()
            },
            all_sixteen: false,
            diversify_liabilities: false,
        }
    }
}
