//! What a reader of any result should know about how the fund's entries were taken.

use super::{Fund, Kind, Position, Side};
use crate::form::text;

impl Fund {
    /// "“Cash”", or "“Cash” and 2 others", for the positions that pass `test`.
    pub fn naming(&self, test: impl Fn(&Position) -> bool) -> Option<String> {
        let mut found = self.positions.iter().filter(|position| test(position));
        let first = text::quoted(&found.next()?.title());
        Some(match found.count() {
            0 => first,
            others => format!("{first} and {}", text::count(others, "other", "others")),
        })
    }

    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.total(Side::Liability) == 0.0 {
            notes.push("The fund has no liabilities, so there is nothing for a reserve to protect yet.".into());
        }
        for (is_cash, scale, other) in [(false, "Moody’s long-term", "A-1"), (true, "S&P’s short-term", "Moody’s A1")]
        {
            let is_ambiguous = |position: &Position| {
                (position.kind == Kind::Cash) == is_cash && position.credit.is_some_and(|c| c.rating.is_ambiguous)
            };
            notes.extend(self.naming(is_ambiguous).map(|names| {
                format!(
                    "A1 and A3 are read on {scale} scale for {names}. Write “{other}” and the like for the other scale."
                )
            }));
        }
        let mut unused: Vec<_> = self.positions.iter().flat_map(|position| &position.unused).map(|f| f.key).collect();
        unused.sort_unstable();
        unused.dedup();
        for key in unused {
            let names = self.naming(|position| position.unused.iter().any(|field| field.key == key));
            notes
                .extend(names.map(|names| format!("“{key}” is not used for {names}: it does not apply to that kind.")));
        }
        notes
    }
}
