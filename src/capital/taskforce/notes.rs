//! The readings that bear on a fund's result under the proposal.

use super::concentration;
use super::parameters::{Proposal, Reform};
use crate::form::{Choice, text};
use crate::fund::{Fund, Position, Yield};

const NEGATIVE_SHOCK: &str = "Inflation is so far below zero that the inflation shock is negative, \
                              and offsets the real one.";
const OLD_METHOD: &str = "New diversification is off: the old factor and two scenarios take its \
                          place.";

impl Proposal {
    pub(in crate::capital) fn notes(&self, fund: &Fund) -> Vec<String> {
        // Each bears on the result only while its reform is on.
        let by_reform = [
            (Reform::Credit, on_unrated(fund)),
            (Reform::Diversification, on_unknown_segments(fund)),
            (Reform::MeanReversion, self.on_foreign_reversion(fund)),
            (Reform::Diversification, on_currency(fund)),
            (Reform::Diversification, on_options(fund)),
            (Reform::Diversification, self.on_share_hedges(fund)),
            (Reform::MeanReversion, self.on_missing_means(fund)),
        ];
        let in_force = by_reform
            .into_iter()
            .filter(|(reform, _)| self.includes(*reform));
        let mut notes: Vec<_> = in_force.filter_map(|(_, note)| note).collect();

        let inflation = fund.market.level(Yield::Inflation).0;
        if self.inflation_shock.value + self.inflation_share.value * inflation < 0.0 {
            notes.push(NEGATIVE_SHOCK.into());
        }
        for &reform in Reform::ALL {
            if !self.includes(reform) {
                notes.push(on_being_off(reform));
            }
        }
        notes
    }

    fn on_foreign_reversion(&self, fund: &Fund) -> Option<String> {
        if self.means_apply_abroad.is_on() {
            return None;
        }
        let reverts = |position: &Position| {
            let market = fund.currencies()[position.currency].market.as_ref();
            market.is_some_and(|market| market.reversion_speed.is_some())
        };
        fund.note(
            &|position| position.is_foreign() && !reverts(position),
            "No mean reversion is applied to the foreign",
            ". Add a foreign market with a mean to allow it.",
        )
    }

    fn on_share_hedges(&self, fund: &Fund) -> Option<String> {
        let is_foreign_growth = |held: &Position| held.is_foreign() && held.class.is_growth();
        if !fund.positions().iter().any(is_foreign_growth) {
            return None;
        }
        fund.note(
            &Position::may_hedge_currency,
            "Foreign shares and property take no currency shock here. Any hedge of them by",
            if self.nets_share_hedges.is_on() {
                " is netted against them."
            } else {
                " counts as an open position."
            },
        )
    }

    fn on_missing_means(&self, fund: &Fund) -> Option<String> {
        let unmoved = Yield::EACH
            .into_iter()
            .filter(|&which| self.home_mean(fund, which).is_none());
        let unmoved: Vec<_> = unmoved.map(|which| which.label().to_lowercase()).collect();
        if unmoved.is_empty() {
            return None;
        }
        Some(format!(
            "The report’s means are Australian, so this {} fund has no reversion of the {} \
             (§9.3.1, note 3). To allow it, give your own means among this basis’s parameters, \
             with a speed of at most 25%.",
            fund.currency(),
            text::series(unmoved, "or"),
        ))
    }
}

fn on_unrated(fund: &Fund) -> Option<String> {
    fund.note(
        &|position| {
            position
                .credit
                .is_some_and(|credit| credit.rating.grade.is_none())
        },
        "With no rating, BB is assumed for",
        " (§9.4).",
    )
}

fn on_unknown_segments(fund: &Fund) -> Option<String> {
    fund.note(
        &|held| concentration::is_counted(held) && concentration::segment(held).is_none(),
        "With no sector or country, a diversified holding is assumed for",
        ".",
    )
}

fn on_currency(fund: &Fund) -> Option<String> {
    fund.note(
        &|position| {
            position.is_foreign() && !position.class.is_growth() && !position.is_funding_leg()
        },
        "The report’s formula has no currency term. The currency shock on",
        " is added to the interest rate mismatch or taken from it, whichever is worse.",
    )
}

fn on_options(fund: &Fund) -> Option<String> {
    fund.note(
        &|position| position.option().is_some(),
        "Options are revalued with what they hedge, in the combination of shocks that asks most:",
        " (§9.3.3, note 5).",
    )
}

fn on_being_off(reform: Reform) -> String {
    match reform {
        Reform::Diversification => OLD_METHOD.into(),
        Reform::MeanReversion | Reform::Credit => format!("{} is off.", reform.label()),
    }
}
