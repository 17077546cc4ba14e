//! What an import gives back: a document, and an account of how the file was read.

use super::decisions::Decision;
use crate::form::{Node, choices};
use serde::{Deserialize, Serialize};

choices! {
    /// What a file holds.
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
    /// The decisions that the user has to make.
    pub fn questions(&self) -> impl Iterator<Item = &Decision> {
        self.decisions.iter().filter(|made| made.is_question())
    }

    pub fn has_questions(&self) -> bool {
        self.questions().next().is_some()
    }

    /// The decisions that were made and are worth a word.
    pub fn assumptions(&self) -> impl Iterator<Item = &Decision> {
        self.decisions
            .iter()
            .filter(|made| !made.is_question() && !made.note.is_empty())
    }
}
