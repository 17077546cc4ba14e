//! The proposed formula, which replaces scenarios with correlations (Taskforce 2005, §9.3.3).

use super::attribution::attribute;
use super::falls::{Borne, CombinedFall, Falls, SymmetricFalls, currency_loss, fall_of_each};
use super::options;
use super::parameters::{Proposal, Reform};
use super::reverted::Reverted;
use crate::capital::Breakdown;
use crate::capital::scenarios::{self, Rules};
use crate::form::Problem;
use crate::fund::Book;
use crate::working::Number;

const READING: &str = "Our reading: §8.1 prints another formula. This is the one in §9.3.3 and the \
                       report’s summary.";

impl Proposal {
    pub(in crate::capital) fn reserve<N: Number>(
        &self,
        book: &Book<N>,
        risks: Option<&mut Breakdown>,
    ) -> Result<N, Problem> {
        let rules = self.rules(book);
        if self.includes(Reform::Diversification) {
            self.by_formula(book, &rules, risks)
        } else {
            // Without its own formula, the proposal is the old method run on the new shocks.
            scenarios::reserve(book, &rules, risks)
        }
    }

    /// RR = max(0, L′ × A ÷ (A″ − R) − L).
    fn by_formula<N: Number>(
        &self,
        book: &Book<N>,
        rules: &Rules<N>,
        risks: Option<&mut Breakdown>,
    ) -> Result<N, Problem> {
        let reverted = Reverted::of(book, rules)?;
        let falls = self.falls_under_shocks(&reverted)?;
        let combined = falls.combined_with_any_options(&reverted)?;
        if let Some(risks) = risks {
            attribute(&reverted, &falls, &combined, risks);
        }
        let shortfall = combined.shortfall(&reverted)?;
        Ok(shortfall
            .at_least_zero()
            .amount("RR", "Resilience reserve")
            .remark(READING))
    }

    /// E, F, K and C.
    pub(super) fn falls_under_shocks<N: Number>(
        &self,
        reverted: &Reverted<N>,
    ) -> Result<SymmetricFalls<N>, Problem> {
        let book = reverted.book;
        book.stage("Falls in value under the shocks", "Taskforce 2005, §9.3.3");
        let by_slot = fall_of_each(reverted)?;
        let concentration_factor = self.concentration_factor(book);
        let currency = currency_loss(reverted, self.nets_share_hedges.is_on())?;
        let add_up = |borne| Falls::add_up(book, &by_slot, concentration_factor, currency, borne);
        Ok(SymmetricFalls {
            unshared: add_up(Borne::ByTheFund),
            shared: book.has_bonuses().then(|| add_up(Borne::WithBonuses)),
            by_slot,
            concentration_factor,
            correlation: N::parameter(book.tape, &self.correlation),
        })
    }
}

impl<N: Number> SymmetricFalls<N> {
    /// R. Options lose more one way than the other, so a fund with any tries each combination.
    pub fn combined_with_any_options(
        &self,
        reverted: &Reverted<N>,
    ) -> Result<CombinedFall<N>, Problem> {
        if options::are_held(reverted.book) {
            options::worst_combination(reverted, self)
        } else {
            Ok(self.combined(reverted))
        }
    }
}
