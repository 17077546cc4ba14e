//! Modified durations, which managers give, into Macaulay durations, which the bases use.

use crate::files::import::decisions::{Decisions, Topic};
use crate::files::import::words::plain;
use crate::form::choices;
use crate::form::text::{quoted, tidy};
use crate::fund::{Class, Kind, Market, Years, Yield};

choices! {
    pub(super) enum Durations {
        Macaulay = ("macaulay", "Macaulay"),
        Modified = ("modified", "Modified"),
    }
}

impl Durations {
    /// `heading` is that of the column of durations, and is empty if there is none.
    pub fn decide(heading: &str, decisions: &mut Decisions) -> Option<Self> {
        if heading.is_empty() {
            return Some(Self::Macaulay);
        }
        // An effective duration is a sensitivity, as a modified one is.
        let is_modified = plain(heading)
            .split(' ')
            .any(|word| word.starts_with("mod") || word.starts_with("eff"));
        let suggests = if is_modified {
            Self::Modified
        } else {
            Self::Macaulay
        };
        let column = quoted(heading);
        let note = |chosen| match chosen {
            Some(Self::Modified) => format!(
                "Durations under {column} are modified. \
                 Each was multiplied by 1 + its yield to give a Macaulay duration."
            ),
            Some(Self::Macaulay) | None => {
                format!("Durations under {column} are taken as Macaulay.")
            }
        };
        decisions.choose(Topic::Durations, Some(suggests), note)
    }
}

/// Macaulay duration = modified duration × (1 + yield), which keeps the file's sensitivity.
pub(super) fn macaulay(modified: f64, its_yield: f64) -> f64 {
    tidy(modified * (1.0 + its_yield))
}

/// The yield for a row that gives none: real if it is indexed, and otherwise nominal.
pub(super) fn market_yield(market: &Market, kind: Kind, term: f64) -> f64 {
    let at_term = |which| market.curve(which).at(Years(term)).0;
    if kind.class() == Class::Indexed {
        at_term(Yield::Real)
    } else {
        at_term(Yield::Real) + at_term(Yield::Inflation)
    }
}
