//! Small funds written in a line, for the papers' worked examples and for the lessons.

use crate::capital::Published;
use crate::files::document::{FORMAT, Study};
use crate::form::Node;
use crate::working::{Step, Working};

/// The mean that the Taskforce's draft standard implies, so that property does not revert.
const RENTAL_YIELD: f64 = 0.08;

pub(crate) fn position(name: &str, kind: &str, value: f64) -> Node {
    Node::record([
        ("name", name.into()),
        ("kind", kind.into()),
        ("value", value.into()),
    ])
}

/// One that no basis loads for credit.
pub(crate) fn government(position: Node) -> Node {
    position
        .with("rating", "AAA")
        .with("issuer", "national_government")
}

/// Revalued linearly, as the papers do. The market is the real yield, inflation and the dividend
/// yield.
pub(crate) fn fund(
    name: &str,
    [real, inflation, dividend]: [f64; 3],
    assets: impl IntoIterator<Item = Node>,
    liabilities: impl IntoIterator<Item = Node>,
) -> Node {
    let market = [
        ("real_yield", real),
        ("inflation", inflation),
        ("dividend_yield", dividend),
        ("rental_yield", RENTAL_YIELD),
    ];
    Node::record([
        ("format", FORMAT.into()),
        ("name", name.into()),
        ("currency", "AUD".into()),
        ("revaluation", "linear".into()),
        (
            "market",
            Node::record(market.map(|(key, rate)| (key, rate.into()))),
        ),
        ("assets", Node::list(assets)),
        ("liabilities", Node::list(liabilities)),
    ])
}

/// Not a number if there is none.
pub(crate) fn reserve(document: &Node, basis: Published) -> f64 {
    let Ok(study) = Study::read(document) else {
        return f64::NAN;
    };
    study.basis(basis).reserve(&study.fund).unwrap_or(f64::NAN)
}

/// A fund's working on one basis, to look figures up in as a reader would. A figure that is not
/// there is not a number, which fails whatever check it is for.
pub(crate) struct Worked(Working);

impl Worked {
    pub fn of(document: &Node, basis: Published) -> Self {
        let study = Study::read(document).ok();
        let working = study.and_then(|study| study.basis(basis).working(&study.fund).ok());
        Self(working.unwrap_or_default())
    }

    /// The last fund-level step with this symbol or label.
    pub fn step(&self, name: &str) -> f64 {
        let is_wanted =
            |step: &&Step| step.position.is_none() && (step.symbol == name || step.label == name);
        let found = self.0.steps().iter().rfind(is_wanted);
        found.map_or(f64::NAN, |step| step.value)
    }

    /// Each position's step with this label, in order.
    pub fn by_position(&self, label: &str) -> Vec<f64> {
        let is_wanted = |step: &&Step| step.position.is_some() && step.label == label;
        let found = self.0.steps().iter().filter(is_wanted);
        found.map(|step| step.value).collect()
    }

    /// A cell of the table with this title.
    pub fn cell(&self, title: &str, row: &str, column: &str) -> f64 {
        let outline = self.0.outline();
        let mut grids = outline.iter().flat_map(|(stage, _)| &stage.grids);
        let grid = grids.find(|grid| grid.title == title);
        grid.and_then(|grid| grid.cell(row, column))
            .unwrap_or(f64::NAN)
    }
}
