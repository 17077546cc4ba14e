//! What a reader of any result should know about how the fund's entries were taken.

use super::backing::Backing;
use super::{Fund, Kind, Position, Side, fields};
use crate::form::text;

impl Fund {
    /// "“Cash”", or "“Cash” and 2 others", for the positions that pass `test`.
    pub fn naming(&self, test: impl Fn(&Position) -> bool) -> Option<String> {
        Self::naming_among(&self.positions, &test)
    }

    fn naming_among(positions: &[Position], test: &dyn Fn(&Position) -> bool) -> Option<String> {
        let mut found = positions.iter().filter(|position| test(position));
        let first = text::quoted(&found.next()?.title());
        Some(match found.count() {
            0 => first,
            others => format!("{first} and {}", text::count(others, "other", "others")),
        })
    }

    /// A sentence about the positions that pass `test`, if any of value does.
    pub fn note(
        &self,
        test: &dyn Fn(&Position) -> bool,
        before: &str,
        after: &str,
    ) -> Option<String> {
        let names = self.naming(|position| {
            (position.value != 0.0 || position.kind.is_derivative()) && test(position)
        });
        names.map(|names| format!("{before} {names}{after}"))
    }

    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.total(Side::Liability) == 0.0 {
            notes.push(
                "The fund has no liabilities, so there is nothing for a reserve to protect yet."
                    .into(),
            );
        }
        for (is_cash, scale, other) in [
            (false, "Moody’s long-term", "A-1"),
            (true, "S&P’s short-term", "Moody’s A1"),
        ] {
            let is_ambiguous = |position: &Position| {
                (position.kind == Kind::Cash) == is_cash
                    && position.credit.is_some_and(|c| c.rating.is_ambiguous)
            };
            notes.extend(self.naming(is_ambiguous).map(|names| {
                format!(
                    "A1 and A3 are read on {scale} scale for {names}. Write “{other}” and the like for the other scale."
                )
            }));
        }
        notes.extend(self.note(
            &|position| position.credit.is_some_and(|credit| credit.rating.is_implied),
            "A national government’s AUD debt with no rating is taken to be the Commonwealth’s, and so AAA:",
            ".",
        ));
        notes.extend(
            Self::naming_among(&self.inadmissible, &|_| true).map(|names| {
                format!("Inadmissible assets are left out of the assets and the surplus: {names}.")
            }),
        );
        let all_backing = Backing::among(self.positions());
        let is_short = |linked: &Position| {
            let backing = all_backing.of(linked).iter().map(|&at| &self.positions[at]);
            let backing: f64 = backing
                .map(|held| {
                    if held.side() == Side::Asset {
                        held.value
                    } else {
                        -held.value
                    }
                })
                .sum();
            backing < linked.value * (1.0 - 1e-9)
        };
        let is_linked = |position: &Position| position.kind == Kind::Linked;
        notes.extend(self.note(
            &is_linked,
            "Linked business drops out with the assets that back it:",
            ".",
        ));
        let after = " are worth less than it. The shortfall counts as an immediate liability.";
        notes.extend(self.note(
            &|position| is_linked(position) && is_short(position),
            "The assets that back",
            after,
        ));
        let has_unused = self
            .positions
            .iter()
            .any(|position| !position.unused.is_empty());
        for field in fields::POSITION.iter().filter(|_| has_unused) {
            let names = self
                .naming(|position| position.unused.iter().any(|unused| unused.key == field.key));
            let key = field.key;
            notes.extend(
                names.map(|names| {
                    format!("“{key}” is not used for {names}: it does not apply there.")
                }),
            );
        }
        notes
    }
}
