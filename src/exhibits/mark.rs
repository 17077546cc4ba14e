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
        span: [f64; 2],
        ink: Ink,
        label: String,
    },
    /// Words along the foot of the plot, at its left and right.
    Ends([String; 2]),
    /// A level line across the chart.
    Level {
        y: f64,
        label: String,
    },
    /// A faint area. Each point is x, then its lower and upper edges.
    Band {
        ink: Ink,
        points: Vec<[f64; 3]>,
    },
    Scatter {
        ink: Ink,
        points: Vec<(f64, f64)>,
    },
    /// Squares of one size. Each is x, y and a strength from 0 to 1, whose ends the key names.
    Heat {
        ink: Ink,
        size: f64,
        cells: Vec<[f64; 3]>,
        key: [String; 2],
    },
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
