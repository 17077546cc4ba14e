//! Results as plain data: sentences, charts and tables, in the order they are shown.
//!
//! The page draws an [`Exhibit`], a worker can send one, and the command prints one.

pub(crate) mod annuity;
pub(crate) mod cautions;
mod cell;
mod chart;
pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod cover;
pub(crate) mod history;
pub(crate) mod lessons;
pub(crate) mod mix;
pub(crate) mod report;
pub(crate) mod reserve;
pub(crate) mod simulate;
mod table;

use crate::capital::mix::Mix;
use crate::form::{Node, Parameter, Place, Problem, Seed, as_json, text};
use crate::simulation::statistics::Estimate;
use serde::{Deserialize, Serialize};

pub(crate) use cell::Cell;
pub(crate) use chart::{Axis, Chart, Ink, Mark};
pub(crate) use table::Table;

pub(crate) type Exhibit = Vec<Block>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Block {
    Cards(Vec<Card>),
    /// The sentence that says what the figures mean.
    Verdict(String),
    /// What could change the conclusion, largest first.
    Cautions(Vec<cautions::ShownCaution>),
    Heading(String),
    Hint(String),
    Notes(Vec<String>),
    Problems(Vec<Problem>),
    /// Why these data cannot be analysed this way.
    Obstacle(String),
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
    pub figure: Cell,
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
    /// Goes to the control for an entry.
    Reveal(Place),
    /// Opens a document as a new scenario, on the page or the part that has this address.
    Open(#[serde(with = "as_json")] Node, String),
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

/// An estimate of a rate or a chance, in per cent.
fn in_per_cent(estimate: Estimate, decimals: usize) -> String {
    format!("{:.decimals$}", estimate.times(100.0))
}

/// A figure, or a dash where there is none.
fn or_dash(figure: f64, decimals: usize) -> String {
    if figure.is_finite() {
        text::fixed(figure, decimals)
    } else {
        "–".into()
    }
}

/// What every simulated exhibit says of itself.
fn provenance(count: f64, [one, many]: [&str; 2], seed: &Parameter<Seed>) -> Block {
    let count = text::count(count as usize, one, many);
    Block::Hint(format!(
        "{count}, seed {}. Each ± is one standard error of sampling.",
        seed.value.0
    ))
}

impl Block {
    /// A choice of view, and the option that holds.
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
        (
            Self::View(Switch {
                slot,
                label: label.into(),
                options,
                chosen,
            }),
            chosen,
        )
    }

    pub fn figure(title: impl Into<String>, caption: impl Into<String>, chart: Chart) -> Self {
        Self::Figure(title.into(), caption.into(), Box::new(chart))
    }

    pub fn table(title: impl Into<String>, caption: impl Into<String>, table: Table) -> Self {
        Self::Table(title.into(), caption.into(), table)
    }
}

impl Edit {
    pub fn append(list: Place, item: Node) -> Self {
        Self(list.index(u32::MAX as usize), item)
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
