//! Results as plain data: sentences, charts and tables, in the order they are shown.
//!
//! The page draws an [`Exhibit`], a worker can send one, and the command prints one.

pub(crate) mod compare;
pub(crate) mod mix;
pub(crate) mod report;

use super::charts::{Chart, Ink, Table};
use crate::capital::mix::Mix;
use crate::form::{Node, Place, Problem, as_json};
use serde::{Deserialize, Serialize};

pub(crate) type Exhibit = Vec<Block>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Block {
    Cards(Vec<Card>),
    /// The sentence that says what the figures mean.
    Verdict(String),
    Heading(String),
    Hint(String),
    Notes(Vec<String>),
    Problems(Vec<Problem>),
    /// With its title and caption.
    Figure(String, String, Box<Chart>),
    /// With its title and caption.
    Table(String, String, Table),
    Offers(Vec<Offer>),
    /// A choice of view, which changes what is shown and not what was worked out.
    View(Switch),
    /// Blocks behind a heading.
    Folded(String, Vec<Block>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Card {
    pub label: String,
    pub figure: String,
    pub unit: String,
    pub detail: String,
    pub ink: Ink,
}

/// Something that the user can have done with one tap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Offer {
    pub label: String,
    pub deed: Deed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Deed {
    Mix(Mix),
    /// Sets entries, then says what was done. An index past the end of a list appends.
    Edit(Vec<Edit>, String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Edit(pub Place, #[serde(with = "as_json")] pub Node);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Switch {
    /// Its place in the [`View`].
    pub slot: usize,
    pub label: String,
    pub options: Vec<String>,
    pub chosen: usize,
}

/// The option chosen for each of an exhibit's switches.
pub(crate) type View = [usize; 6];

impl Block {
    pub fn figure(title: impl Into<String>, caption: impl Into<String>, chart: Chart) -> Self {
        Self::Figure(title.into(), caption.into(), Box::new(chart))
    }

    pub fn table(title: impl Into<String>, caption: impl Into<String>, table: Table) -> Self {
        Self::Table(title.into(), caption.into(), table)
    }
}

impl Card {
    pub fn new(
        label: impl Into<String>,
        figure: String,
        unit: impl Into<String>,
        detail: impl Into<String>,
        ink: Ink,
    ) -> Self {
        Self { label: label.into(), figure, unit: unit.into(), detail: detail.into(), ink }
    }
}
