//! The changes in yield that a life standard prescribes, and the reserve that follows from them.

use super::parameters::{Shock, Standard};
use crate::capital::Breakdown;
use crate::capital::credit::CreditLoads;
use crate::capital::scenarios::{self, Drift, Rules};
use crate::form::Problem;
use crate::fund::{Book, Stress, Yield, YieldFloor};
use crate::working::Number;

impl Shock {
    /// a + b × `current`, where only some shocks have a share b.
    fn size<N: Number>(&self, tape: N::Tape, current: N) -> N {
        let fixed = N::parameter(tape, &self.fixed);
        let in_proportion = match &self.share {
            Some(share) => N::parameter(tape, share) * current,
            None => N::zero(),
        };
        fixed + in_proportion
    }
}

impl Standard {
    pub(in crate::capital) fn reserve<N: Number>(
        &self,
        book: &Book<N>,
        risks: Option<&mut Breakdown>,
    ) -> Result<N, Problem> {
        scenarios::reserve(book, &self.rules(book), risks)
    }

    /// The shocks in the fund's market (Taskforce 2005, Table 1; APRA 2010, Appendix D).
    pub(in crate::capital) fn rules<N: Number>(&self, book: &Book<N>) -> Rules<N> {
        let tape = book.tape;
        book.stage("Prescribed changes in yield", self.source);
        let dividend = self.dividend_change(book);
        let rental = N::parameter(tape, &self.property).rate("Δp", "Change in the rental yield");
        let nominal = self.rise_in_nominal_yields(book);
        let nominal_fall = self.fall_in_nominal_yields(book);
        let real = N::parameter(tape, &self.indexed).rate("Δr", "Change in real yields");
        Rules {
            rise: Stress {
                real,
                nominal,
                dividend,
                rental,
                ..Stress::none()
            },
            nominal_fall,
            yield_floor: YieldFloor(N::parameter(tape, &self.least_yield)),
            currency: N::parameter(tape, &self.currency),
            drift: Drift::none(book),
            credit: match &self.credit {
                Some(table) => table.enter(tape),
                None => CreditLoads::none(),
            },
            all_sixteen: self.all_sixteen.is_on(),
            diversify_liabilities: self.diversify_liabilities.is_on(),
        }
    }

    /// Δd = a + b × d, and at least m where the standard sets a least change.
    fn dividend_change<N: Number>(&self, book: &Book<N>) -> N {
        let dividend_yield = book.home().level(Yield::Dividend);
        let mut change = self.equity.size(book.tape, dividend_yield);
        if let Some(least) = &self.least_equity {
            change = N::parameter(book.tape, least).max(change);
        }
        change.rate("Δd", "Change in the dividend yield")
    }

    /// Δy = a + b × y.
    fn rise_in_nominal_yields<N: Number>(&self, book: &Book<N>) -> N {
        let rise = self.nominal_rise.size(book.tape, book.home().nominal);
        rise.rate("Δy", "Rise in nominal yields")
    }

    /// Δy = a + b × y, and at most c × max(y, 0) where the fall is capped.
    fn fall_in_nominal_yields<N: Number>(&self, book: &Book<N>) -> N {
        let nominal_yield = book.home().nominal;
        let mut fall = self.nominal_fall.size(book.tape, nominal_yield);
        if let Some(cap) = self.cap_in_use() {
            fall = fall.min(N::parameter(book.tape, cap) * nominal_yield.max(N::zero()));
        }
        fall.rate("Δy", "Fall in nominal yields")
    }
}
