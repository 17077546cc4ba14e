//! The things that are drawn on a chart, in the units of its axes.

use super::ink::Ink;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Mark {
    /// Broken wherever a point has no value.
    Line {
        label: String,
        ink: Ink,
        is_dashed: bool,
        points: Vec<(f64, Option<f64>)>,
    },
    Dot {
        at: (f64, f64),
        ink: Ink,
        label: String,
    },
    /// An upright line across the chart.
    Rule {
        x: f64,
        label: String,
    },
    /// Across the category at index `row`, from one x to another.
    Bar {
        row: usize,
        span: Span,
        ink: Ink,
        label: String,
    },
    /// Words along the foot of the plot, at its left and right.
    Ends {
        left: String,
        right: String,
    },
    /// A level line across the chart.
    Level {
        y: f64,
        label: String,
    },
    /// A faint area between two edges.
    Band {
        ink: Ink,
        points: Vec<BandPoint>,
    },
    Scatter {
        ink: Ink,
        points: Vec<(f64, f64)>,
    },
    /// Squares of one size, each shaded by its strength.
    Heat {
        ink: Ink,
        size: f64,
        cells: Vec<HeatCell>,
        key: HeatKey,
    },
}

/// A stretch of an axis. It may run either way.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Span {
    pub from: f64,
    pub to: f64,
}

/// A band's lower and upper edges at one x.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct BandPoint {
    pub x: f64,
    pub low: f64,
    pub high: f64,
}

/// A square of a heat map, centred on x and y.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct HeatCell {
    pub x: f64,
    pub y: f64,
    /// From 0 to 1.
    pub strength: f64,
}

/// What a heat map's strengths of 0 and 1 stand for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct HeatKey {
    pub low: String,
    pub high: String,
}

impl Span {
    pub fn new(from: f64, to: f64) -> Self {
        Self { from, to }
    }
}

impl Mark {
    /// A solid line, broken wherever y is not finite.
    pub fn line(
        label: impl Into<String>,
        ink: Ink,
        points: impl Iterator<Item = (f64, f64)>,
    ) -> Self {
        let points = points
            .map(|(x, y)| (x, y.is_finite().then_some(y)))
            .collect();
        Self::Line {
            label: label.into(),
            ink,
            is_dashed: false,
            points,
        }
    }

    pub fn dashed(mut self) -> Self {
        if let Self::Line { is_dashed, .. } = &mut self {
            *is_dashed = true;
        }
        self
    }
}
