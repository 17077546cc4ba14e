//! The size of each shock (Taskforce 2005, §8.1 and §9.3.2).

use super::parameters::{Proposal, Reform};
use crate::capital::credit::CreditLoads;
use crate::capital::scenarios::Rules;
use crate::fund::{Book, Stress, Yield, YieldFloor};
use crate::working::Number;

impl Proposal {
    /// The shocks, with the mean reversion and credit loadings that they come on top of.
    pub(in crate::capital) fn rules<N: Number>(&self, book: &Book<N>) -> Rules<N> {
        let tape = book.tape;
        book.stage("Shocks", "Taskforce 2005, §8.1 and §9.3.2");
        let real = N::parameter(tape, &self.real_shock);
        let nominal = (real + self.shock_to_inflation(book)).rate("Δy", "Nominal yield shock");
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

    /// Δi = a + b × inflation.
    fn shock_to_inflation<N: Number>(&self, book: &Book<N>) -> N {
        let fixed = N::parameter(book.tape, &self.inflation_shock);
        let share = N::parameter(book.tape, &self.inflation_share);
        (fixed + share * book.home().level(Yield::Inflation))
            .rate("Δi", "Inflation shock")
            .remark("Our reading: “current” inflation is before mean reversion.")
    }
}
