//! What an import gives back: a document, and an account of how the file was read.

use super::preview::Preview;
use super::reconciliation::Reconciliation;
use super::topic::Topic;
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

/// A topic's options, as pairs of key and label.
pub(super) type Options = Vec<(String, String)>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Decision {
    pub topic: Topic,
    /// Empty if the answer is typed rather than chosen.
    pub options: Options,
    /// The option taken; for a question, the one suggested, if there is one.
    pub key: Option<String>,
    pub standing: Standing,
    /// What was assumed, or why it has to be asked.
    pub note: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Standing {
    /// The file showed it.
    Assumed,
    Asked,
    /// It was asked, and the user takes every suggestion.
    Accepted,
    Answered,
}

impl Decision {
    pub fn is_question(&self) -> bool {
        self.standing == Standing::Asked
    }

    /// The option taken or suggested, in words.
    pub fn label(&self) -> Option<&str> {
        let key = self.key.as_ref()?;
        let offered = self.options.iter().find(|(offered, _)| offered == key);
        Some(offered.map_or(key, |(_, label)| label))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Import {
    pub content: Content,
    /// What the file holds, and no more. Absent while a question is open.
    #[serde(with = "crate::form::as_json")]
    pub document: Node,
    /// Whether the file or the user gave the document's currency.
    pub has_own_currency: bool,
    /// What was read, in a sentence.
    pub summary: String,
    /// For holdings and cash flows. While a question is open, it follows the suggested answers.
    pub reconciliation: Option<Reconciliation>,
    pub decisions: Vec<Decision>,
    /// The topics that the user answered, and that never came up.
    pub idle_answers: Vec<Topic>,
    /// What was assumed, beyond the decisions.
    pub notes: Vec<String>,
    /// Each row or run of rows that was left out, with the reason.
    pub skipped: Vec<String>,
    /// Entries to mend. They are in the document as they were written.
    pub faults: Vec<String>,
    pub preview: Preview,
}

impl Import {
    fn standing(&self, standing: Standing) -> impl Iterator<Item = &Decision> {
        self.decisions
            .iter()
            .filter(move |made| made.standing == standing)
    }

    /// The decisions that the user has to make.
    pub fn questions(&self) -> impl Iterator<Item = &Decision> {
        self.standing(Standing::Asked)
    }

    pub fn has_questions(&self) -> bool {
        self.questions().next().is_some()
    }

    /// The questions whose suggested answers were taken.
    pub fn accepted(&self) -> impl Iterator<Item = &Decision> {
        self.standing(Standing::Accepted)
    }

    /// The other decisions that are worth a word.
    pub fn assumptions(&self) -> impl Iterator<Item = &Decision> {
        let is_settled =
            |made: &&Decision| matches!(made.standing, Standing::Assumed | Standing::Answered);
        let settled = self.decisions.iter().filter(is_settled);
        settled.filter(|made| !made.note.is_empty())
    }
}
