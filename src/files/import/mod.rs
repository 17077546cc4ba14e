//! Other people's tables, as they arrived, into a fund document.
//!
//! Nothing is guessed silently. Whatever the file leaves open is a [`Decision`], which is either made with
//! a note saying so, or left as a question for the user.

mod decisions;
mod merge;

#[cfg(feature = "sheets")]
pub(crate) mod conventions;
#[cfg(feature = "sheets")]
pub(crate) mod dated;
#[cfg(feature = "sheets")]
mod holdings;
#[cfg(feature = "sheets")]
mod life_table;
#[cfg(feature = "sheets")]
mod read;
#[cfg(feature = "sheets")]
mod schedules;
#[cfg(feature = "sheets")]
pub(crate) mod series;
#[cfg(feature = "sheets")]
pub(crate) mod words;

use crate::form::{Node, choices};
use serde::{Deserialize, Serialize};

pub(crate) use decisions::{Answers, Decision, Decisions, Topic, owned};
pub(crate) use merge::Merge;
#[cfg(feature = "sheets")]
pub(crate) use read::{import, open_source};

choices! {
    #[derive(Default, Serialize, Deserialize)]
    pub(crate) enum Content {
        #[default]
        Holdings = ("holdings", "Holdings"),
        CashFlows = ("cash-flows", "Cash flows"),
        Curve = ("curve", "Yield curves"),
        Series = ("series", "Dated series"),
        LifeTable = ("life-table", "A life table"),
        Workbook = ("workbook", "A Resilience workbook"),
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Import {
    pub content: Content,
    /// What the file holds, and no more. Absent while a question is open.
    #[serde(with = "crate::form::as_json")]
    pub document: Node,
    /// The counts and totals, to reconcile with the file.
    pub summary: String,
    pub decisions: Vec<Decision>,
    /// What was assumed, beyond the decisions.
    pub notes: Vec<String>,
    /// Each row that was left out, with the reason.
    pub skipped: Vec<String>,
    /// Entries to mend. They are in the document as they were written.
    pub faults: Vec<String>,
}

impl Import {
    pub fn questions(&self) -> impl Iterator<Item = &Decision> {
        self.decisions
            .iter()
            .filter(|decision| decision.chosen.is_none())
    }

    /// The decisions that were made and are worth a word.
    pub fn assumptions(&self) -> impl Iterator<Item = &Decision> {
        self.decisions
            .iter()
            .filter(|decision| decision.chosen.is_some() && !decision.note.is_empty())
    }
}
