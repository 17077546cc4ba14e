//! The blocks that an exhibit is made of.

use super::cautions::ShownCaution;
use super::cell::Cell;
use super::chart::Chart;
use super::ink::Ink;
use super::offer::Offer;
use super::table::Table;
use crate::capital::cautions::digest::Digest;
use crate::form::Problem;
use serde::{Deserialize, Serialize};

pub(crate) type Exhibit = Vec<Block>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Block {
    Cards(Vec<Card>),
    /// The sentence that says what the figures mean.
    Verdict(String),
    /// What could change the conclusion, largest first.
    Cautions(Vec<ShownCaution>),
    /// Starts a part of the report.
    Title(String),
    Heading(String),
    /// Prose, which may be the user's own. Its line breaks are kept.
    Paragraph(String),
    Hint(String),
    Notes(Vec<String>),
    Problems(Vec<Problem>),
    /// Why these data cannot be analysed this way.
    Obstacle(String),
    Figure {
        title: String,
        caption: String,
        chart: Box<Chart>,
    },
    Table {
        title: String,
        caption: String,
        table: Table,
    },
    Offers(Vec<Offer>),
    /// A choice of view, which changes what is shown and not what was worked out.
    View(Switch),
    /// Blocks behind a heading.
    Folded {
        title: String,
        blocks: Vec<Block>,
    },
}

/// A headline figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Card {
    pub label: String,
    pub figure: Cell,
    pub unit: String,
    /// A line under the figure.
    pub detail: String,
    pub ink: Ink,
}

/// A row of options, of which one is chosen.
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
    pub fn cautions(digests: Vec<Digest>) -> Self {
        Self::Cautions(digests.into_iter().map(ShownCaution::of).collect())
    }

    /// A choice of view, and the option that holds: the first, if the view names none of them.
    pub fn switch<T: ToString>(
        view: View,
        slot: usize,
        label: &str,
        options: impl IntoIterator<Item = T>,
    ) -> (Self, usize) {
        let options: Vec<String> = options
            .into_iter()
            .map(|option| option.to_string())
            .collect();
        let chosen = if view[slot] < options.len() {
            view[slot]
        } else {
            0
        };
        let switch = Switch {
            slot,
            label: label.into(),
            options,
            chosen,
        };
        (Self::View(switch), chosen)
    }

    pub fn figure(title: impl Into<String>, caption: impl Into<String>, chart: Chart) -> Self {
        Self::Figure {
            title: title.into(),
            caption: caption.into(),
            chart: Box::new(chart),
        }
    }

    pub fn table(title: impl Into<String>, caption: impl Into<String>, table: Table) -> Self {
        Self::Table {
            title: title.into(),
            caption: caption.into(),
            table,
        }
    }
}

impl Card {
    pub fn new(
        label: impl Into<String>,
        figure: impl Into<Cell>,
        unit: impl Into<String>,
        detail: impl Into<String>,
        ink: Ink,
    ) -> Self {
        Self {
            label: label.into(),
            figure: figure.into(),
            unit: unit.into(),
            detail: detail.into(),
            ink,
        }
    }
}
