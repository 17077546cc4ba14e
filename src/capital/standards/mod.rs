//! The life standards AS 2.03 and AS 3.03, and LPS 2.04 and LPS 3.04 which followed them.

mod parameters;

use super::Breakdown;
use super::credit::CreditLoads;
use super::scenarios::{self, Drift, Rules};
use crate::form::Problem;
use crate::fund::{Book, Fund, Position, Stress, Yield, YieldFloor};
use crate::working::Number;
use parameters::Shock;

pub(crate) use parameters::Standard;

impl Shock {
    /// A fixed change plus a share of `current`.
    fn size<N: Number>(&self, tape: N::Tape, current: N) -> N {
        N::parameter(tape, &self.fixed)
            + self
                .share
                .as_ref()
                .map_or(N::zero(), |share| N::parameter(tape, share) * current)
    }
}

impl Standard {
    pub(super) fn reserve<N: Number>(
        &self,
        book: &Book<N>,
        risks: Option<&mut Breakdown>,
    ) -> Result<N, Problem> {
        scenarios::reserve(book, &self.rules(book), risks)
    }

    pub(super) fn rules<N: Number>(&self, book: &Book<N>) -> Rules<N> {
        let (tape, market) = (book.tape, book.home());
        book.stage("Prescribed changes in yield", self.source);
        let mut dividend = self.equity.size(tape, market.level(Yield::Dividend));
        if let Some(least) = &self.least_equity {
            dividend = N::parameter(tape, least).max(dividend);
        }
        let dividend = dividend.rate("Δd", "Change in the dividend yield");
        let rental = N::parameter(tape, &self.property).rate("Δp", "Change in the rental yield");
        let nominal = self
            .nominal_rise
            .size(tape, market.nominal)
            .rate("Δy", "Rise in nominal yields");
        let mut nominal_fall = self.nominal_fall.size(tape, market.nominal);
        if let Some((_, cap)) = self
            .fall_cap
            .as_ref()
            .filter(|(applies, _)| applies.is_on())
        {
            nominal_fall =
                nominal_fall.min(N::parameter(tape, cap) * market.nominal.max(N::zero()));
        }
        let nominal_fall = nominal_fall.rate("Δy", "Fall in nominal yields");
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
            credit: self
                .credit
                .as_ref()
                .map_or(CreditLoads::none(), |credit| credit.enter(tape)),
            all_sixteen: self.all_sixteen.is_on(),
            diversify_liabilities: self.diversify_liabilities.is_on(),
        }
    }

    pub(super) fn notes(&self, fund: &Fund) -> Vec<String> {
        let mut notes = vec![
            "The mechanics are inferred from the Taskforce report’s Tables 5 and 6, not from the standard’s own text."
                .into(),
        ];
        if self
            .fall_cap
            .as_ref()
            .is_some_and(|(applies, _)| applies.is_on())
            && fund.market.nominal().0 <= 0.0
        {
            notes.push("The nominal yield is not above zero, so the cap on its fall leaves no fall at all.".into());
        }
        let is_unrated = |held: &Position| {
            self.credit.is_some()
                && held
                    .credit
                    .is_some_and(|credit| credit.rating.grade.is_none())
        };
        notes.extend(fund.note(
            &is_unrated,
            "With no rating, grade 6 is assumed for",
            " (Appendix A).",
        ));
        notes.extend(fund.note(
            &|held| !self.all_sixteen.is_on() && held.is_share_option(),
            "A rise in share prices is tested too, because of",
            " (APRA 2010, Appendix D).",
        ));
        notes
    }
}
