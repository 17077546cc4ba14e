//! The readings that bear on a fund's result under the proposal.

use super::{Proposal, Reform, concentration};
use crate::form::{Choice, text};
use crate::fund::{Fund, Position, Yield};

impl Proposal {
    pub(in crate::capital) fn notes(&self, fund: &Fund) -> Vec<String> {
        let mut notes = Vec::new();
        let mut note =
            |applies: bool, test: &dyn Fn(&Position) -> bool, before: &str, after: &str| {
                notes.extend(applies.then(|| fund.note(test, before, after)).flatten());
            };
        note(
            self.includes(Reform::Credit),
            &|position| {
                position
                    .credit
                    .is_some_and(|credit| credit.rating.grade.is_none())
            },
            "With no rating, BB is assumed for",
            " (§9.4).",
        );
        note(
            self.includes(Reform::Diversification),
            &|position| {
                position.class.is_growth()
                    && position.option().is_none()
                    && concentration::segment(position).is_none()
            },
            "With no sector or country, a diversified holding is assumed for",
            ".",
        );
        let reverts = |position: &Position| {
            fund.currencies()[position.currency]
                .market
                .as_ref()
                .is_some_and(|market| market.reversion_speed.is_some())
        };
        note(
            self.includes(Reform::MeanReversion) && !self.means_apply_abroad.is_on(),
            &|position| position.is_foreign() && !reverts(position),
            "No mean reversion is applied to the foreign",
            ". Add a foreign market with a mean to allow it.",
        );
        note(
            self.includes(Reform::Diversification),
            &|position| position.is_foreign() && !position.class.is_growth(),
            "The report’s formula has no currency term. The currency shock on",
            " is added to the interest rate mismatch or taken from it, whichever is worse.",
        );
        note(
            self.includes(Reform::Diversification),
            &|position| position.option().is_some(),
            "Options are revalued with what they hedge, in the combination of shocks that asks most:",
            " (§9.3.3, note 5).",
        );
        note(
            self.includes(Reform::Diversification)
                && fund
                    .positions()
                    .iter()
                    .any(|held| held.is_foreign() && held.class.is_growth()),
            &Position::is_currency_derivative,
            "Foreign shares and property take no currency shock here. Any hedge of them by",
            if self.nets_share_hedges.is_on() {
                " is netted against them."
            } else {
                " counts as an open position."
            },
        );
        notes.extend(self.note_on_means(fund));
        if self.inflation_shock.value
            + self.inflation_share.value * fund.market.level(Yield::Inflation).0
            < 0.0
        {
            notes.push(
                "Inflation is so far below zero that the inflation shock is negative, and offsets the real one.".into(),
            );
        }
        let off = Reform::ALL.iter().filter(|&&reform| !self.includes(reform));
        notes.extend(off.map(|reform| {
            match reform {
                Reform::Diversification => {
                    "New diversification is off: the old factor and two scenarios take its place."
                        .into()
                }
                _ => format!("{} is off.", reform.label()),
            }
        }));
        notes
    }

    fn note_on_means(&self, fund: &Fund) -> Option<String> {
        if fund.is_australian() || !self.includes(Reform::MeanReversion) {
            return None;
        }
        let means = Yield::EACH.into_iter().zip(self.home_means(fund));
        let unmoved: Vec<_> = means
            .filter(|(_, mean)| mean.is_none())
            .map(|(which, _)| which.label().to_lowercase())
            .collect();
        (!unmoved.is_empty()).then(|| {
            format!(
                "The report’s means are Australian, so this {} fund has no reversion of the {} (§9.3.1, note 3). \
                 To allow it, give your own means among this basis’s parameters, with a speed of at most 25%.",
                fund.currency(),
                text::series(unmoved, "or"),
            )
        })
    }
}
