use super::{Proposal, Reform, concentration};
use crate::form::Choice;
use crate::fund::{Fund, Position, Yield};

impl Proposal {
    pub(in crate::capital) fn notes(&self, fund: &Fund) -> Vec<String> {
        let mut notes = Vec::new();
        let mut note = |applies: bool, test: &dyn Fn(&Position) -> bool, before: &str, after: &str| {
            notes.extend(applies.then(|| fund.note(test, before, after)).flatten());
        };
        note(
            self.includes(Reform::Credit),
            &|position| position.credit.is_some_and(|credit| credit.rating.grade.is_none()),
            "With no rating, BB is assumed for",
            " (§9.4).",
        );
        note(
            self.includes(Reform::Diversification),
            &|position| {
                position.class.is_growth() && position.option().is_none() && concentration::segment(position).is_none()
            },
            "With no sector or country, a diversified holding is assumed for",
            ".",
        );
        let reverts = |position: &Position| {
            fund.currencies()[position.currency].market.as_ref().is_some_and(|market| market.reversion_speed.is_some())
        };
        note(
            self.includes(Reform::MeanReversion),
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
            "The worst of the 32 combinations of shocks is used, with the rest of the fund grouped as a hedge, for",
            " (§9.3.3, note 5).",
        );
        note(
            self.includes(Reform::Diversification)
                && fund.positions().iter().any(|held| held.is_foreign() && held.class.is_growth()),
            &Position::is_currency_derivative,
            "Foreign shares and property take no currency shock here, so any hedge of them by",
            " counts as an open position.",
        );
        if self.inflation_shock.value + self.inflation_share.value * fund.market.level(Yield::Inflation).0 < 0.0 {
            notes.push(
                "Inflation is so far below zero that the inflation shock is negative, and offsets the real one.".into(),
            );
        }
        let off = Reform::ALL.iter().filter(|&&reform| !self.includes(reform));
        notes.extend(off.map(|reform| match reform {
            Reform::Diversification => {
                "New diversification is off: the old factor and two scenarios take its place.".into()
            }
            _ => format!("{} is off.", reform.label()),
        }));
        notes
    }
}
