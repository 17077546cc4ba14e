use super::{Proposal, Reform, concentration};
use crate::form::Choice;
use crate::fund::{Fund, Position, Yield};

impl Proposal {
    pub(in crate::capital) fn notes(&self, fund: &Fund) -> Vec<String> {
        let mut notes = Vec::new();
        let mut note = |applies: bool, test: &dyn Fn(&Position) -> bool, before: &str, after: &str| {
            let names = applies.then(|| fund.naming(|position| position.value > 0.0 && test(position)));
            notes.extend(names.flatten().map(|names| format!("{before} {names}{after}")));
        };
        note(
            self.includes(Reform::Credit),
            &|position| position.credit.is_some_and(|credit| credit.rating.grade.is_none()),
            "With no rating, BB is assumed for",
            " (§9.4).",
        );
        note(
            self.includes(Reform::Diversification),
            &|position| position.class().is_growth() && concentration::segment(position).is_none(),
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
            &|position| position.is_foreign() && !position.class().is_growth(),
            "The report’s formula has no currency term. The currency shock on",
            " is added to the interest rate mismatch or taken from it, whichever is worse.",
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
