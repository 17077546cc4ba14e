//! The life standards AS 2.03 and AS 3.03.

mod parameters;

use super::credit::CreditLoads;
use super::scenarios::{self, Drift, Rules};
use crate::form::Problem;
use crate::fund::{Book, Fund, Stress, Yield};
use crate::working::Number;
use parameters::Shock;

pub(crate) use parameters::Standard;

impl Shock {
    /// A fixed change plus a share of `current`.
    fn size<N: Number>(&self, tape: N::Tape, current: N) -> N {
        N::parameter(tape, &self.fixed)
            + self.share.as_ref().map_or(N::zero(), |share| N::parameter(tape, share) * current)
    }
}

impl Standard {
    pub(super) fn reserve<N: Number>(&self, book: &Book<N>) -> Result<N, Problem> {
        let (tape, market) = (book.tape, book.home());
        N::stage(tape, "Prescribed changes in yield", self.source);
        let mut dividend = self.equity.size(tape, market.level(Yield::Dividend));
        if let Some(least) = &self.least_equity {
            dividend = N::parameter(tape, least).max(dividend);
        }
        let dividend = dividend.rate("Δd", "Change in the dividend yield");
        let rental = N::parameter(tape, &self.property).rate("Δp", "Change in the rental yield");
        let nominal = self.nominal_rise.size(tape, market.nominal).rate("Δy", "Rise in nominal yields");
        let mut nominal_fall = self.nominal_fall.size(tape, market.nominal);
        if let Some((_, cap)) = self.fall_cap.as_ref().filter(|(applies, _)| applies.is_on()) {
            nominal_fall = nominal_fall.min(N::parameter(tape, cap) * market.nominal.max(N::zero()));
        }
        let nominal_fall = nominal_fall.rate("Δy", "Fall in nominal yields");
        let real = N::parameter(tape, &self.indexed).rate("Δr", "Change in real yields");
        let rules = Rules {
            rise: Stress { real, nominal, dividend, rental, ..Stress::none() },
            nominal_fall,
            currency: N::parameter(tape, &self.currency),
            drift: Drift::none(book),
            credit: CreditLoads::none(),
            all_sixteen: self.all_sixteen.is_on(),
            diversify_liabilities: self.diversify_liabilities.is_on(),
        };
        scenarios::reserve(book, &rules)
    }

    pub(super) fn notes(&self, fund: &Fund) -> Vec<String> {
        let mut notes = vec![
            "The mechanics are inferred from the Taskforce report’s Tables 5 and 6, not from the standard’s own text."
                .into(),
        ];
        if self.fall_cap.as_ref().is_some_and(|(applies, _)| applies.is_on()) && fund.market.nominal().0 <= 0.0 {
            notes.push("The nominal yield is not above zero, so the cap on its fall leaves no fall at all.".into());
        }
        notes
    }
}
