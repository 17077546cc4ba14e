//! One combination of shocks, with the groups that have options revalued in it.

use super::combination::{Combination, Way};
use super::groups::{Group, growth_loss, rates_loss};
use crate::capital::shortfall::met_in_cash;
use crate::capital::taskforce::falls::{Borne, Falls};
use crate::fund::Book;
use crate::working::Number;

pub(super) const OWED: &str = "Our reading: a guarantee’s loss adds to the liabilities, and is not \
                               taken from the assets.";

pub(super) struct Revalued<'a, N> {
    pub combination: Combination<N>,
    pub growth: Option<Group<'a, N>>,
    /// It is shared with the combination in which dividends go the other way.
    pub rates: Option<&'a Group<'a, N>>,
}

impl<N: Number> Revalued<'_, N> {
    /// E, M and C. Only a loss counts: a group that gains has no fall.
    pub fn falls(&self, symmetric: &Falls<N>, concentration_factor: N, borne: Borne) -> Falls<N> {
        let Combination { rates, dividends } = self.combination;
        let named = |loss: N, symbol, label| {
            loss.amount(symbol, label)
                .under(&self.combination.name())
                .under(borne.case())
        };
        let growth = growth_loss(
            self.growth.as_ref(),
            dividends,
            symmetric,
            concentration_factor,
            borne,
        );
        let mismatch = rates_loss(self.rates, &rates, symmetric, borne);
        let mismatch = named(mismatch.at_least_zero(), "loss", "Loss on interest rates");
        Falls {
            growth: named(
                dividends.of(growth.at_least_zero()),
                "E",
                "Fall in equity and property",
            ),
            mismatch: named(rates.as_fall(mismatch), "M", "Interest rate mismatch"),
            currency: symmetric.currency,
        }
    }

    /// G, the part of the `combined` fall that adds to the liabilities.
    pub fn owed(&self, combined: N) -> N {
        let on_shares = self
            .growth
            .as_ref()
            .map_or(N::zero(), Group::unhedged_guarantee_loss);
        let on_rates = self.rates.map_or(N::zero(), Group::unhedged_guarantee_loss);
        let owed = on_shares + on_rates;
        if owed.is_nil() {
            return owed;
        }
        let owed = owed.min(combined).amount("G", "Part of R that is owed");
        owed.under(&self.combination.name()).remark(OWED)
    }

    /// X, the part of the assets' `loss` on shares that is met in cash. Nil unless shares rise.
    pub fn in_cash(&self, book: &Book<N>, loss: N) -> N {
        if self.growth.is_none() || self.combination.dividends == Way::Up {
            return N::zero();
        }
        met_in_cash(book, loss).under(&self.combination.name())
    }
}
