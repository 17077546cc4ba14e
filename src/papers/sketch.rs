//! Small funds written in a line, for the papers' worked examples and for the lessons.

use crate::capital::Published;
use crate::files::document::{FORMAT, Study};
use crate::form::Node;
use crate::working::Working;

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

/// Revalued linearly, as the papers do. The market is the real yield, inflation and the dividend yield.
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
        ("rental_yield", 0.08),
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
    Study::read(document)
        .ok()
        .and_then(|study| study.basis(basis).reserve(&study.fund).ok())
        .unwrap_or(f64::NAN)
}

/// A fund's working on one basis, to look figures up in.
pub(crate) struct Worked(Option<Working>);

impl Worked {
    pub fn of(document: &Node, basis: Published) -> Self {
        Self(
            Study::read(document)
                .ok()
                .and_then(|study| study.basis(basis).working(&study.fund).ok()),
        )
    }

    /// The last fund-level step with this symbol or label. Not a number if there is none.
    pub fn step(&self, name: &str) -> f64 {
        let mut steps = self.0.iter().flat_map(|working| working.steps());
        steps
            .rfind(|step| step.position.is_none() && (step.symbol == name || step.label == name))
            .map_or(f64::NAN, |step| step.value)
    }

    /// Each position's step with this label, in order.
    pub fn by_position(&self, label: &str) -> Vec<f64> {
        self.0
            .iter()
            .flat_map(|working| working.steps())
            .filter(|step| step.position.is_some() && step.label == label)
            .map(|step| step.value)
            .collect()
    }

    /// A cell of the table with this title.
    pub fn cell(&self, title: &str, row: &str, column: &str) -> f64 {
        let find = |working: &Working| {
            let outline = working.outline();
            let grid = outline
                .iter()
                .flat_map(|(stage, _)| &stage.grids)
                .find(|grid| grid.title == title)?;
            let [row, column] = [(&grid.rows, row), (&grid.columns, column)]
                .map(|(names, name)| names.iter().position(|own| *own == name));
            grid.cells.get(row? * grid.columns.len() + column?).copied()
        };
        self.0.as_ref().and_then(find).unwrap_or(f64::NAN)
    }
}
