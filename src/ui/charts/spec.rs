use crate::capital::Published;

/// A colour by its job. The style sheet gives each a value for light and for dark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    Text,
    Muted,
    Grid,
    Paper,
    Standard,
    Taskforce,
    Rise,
    Fall,
}

impl Ink {
    /// In the order of the variants. Each is both a CSS custom property and a class.
    pub const NAMES: [&str; 8] = ["text", "muted", "grid", "paper", "standard", "taskforce", "rise", "fall"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Each basis keeps its colour wherever it appears.
    pub fn of(basis: Published) -> Self {
        match basis {
            Published::AsSolvency | Published::AsCapitalAdequacy => Self::Standard,
            Published::TaskforceSolvency | Published::TaskforceCapitalAdequacy => Self::Taskforce,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Axis {
    /// With its unit.
    pub title: String,
    /// If there are any, the axis runs downwards through them, each at its index.
    pub categories: Vec<String>,
    pub from_zero: bool,
}

impl Axis {
    pub fn titled(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn with_zero(title: impl Into<String>) -> Self {
        Self { from_zero: true, ..Self::titled(title) }
    }
}

#[derive(Clone, Debug, PartialEq)]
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
    },
    /// An upright line across the chart.
    Rule {
        x: f64,
        label: String,
    },
    Bar {
        row: usize,
        span: [f64; 2],
        ink: Ink,
        label: String,
    },
    /// Words along the foot of the plot, at its left and right.
    Ends([&'static str; 2]),
}

/// Figures as text. The first column names each row.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    pub table: Table,
    /// Where each row of the table lies: along x, or down the categories if there are any.
    pub stops: Vec<f64>,
}

impl Chart {
    /// The spans of x and y. They are never empty or infinite, which plotters cannot take.
    pub fn extent(&self) -> [[f64; 2]; 2] {
        let (mut xs, mut ys) = (Vec::new(), Vec::new());
        for mark in &self.marks {
            match mark {
                Mark::Line { points, .. } => {
                    xs.extend(points.iter().map(|(x, _)| *x));
                    ys.extend(points.iter().filter_map(|(_, y)| *y));
                }
                Mark::Dot { at, .. } => {
                    xs.push(at.0);
                    ys.push(at.1);
                }
                Mark::Rule { x, .. } => xs.push(*x),
                Mark::Bar { span, .. } => xs.extend(span),
                Mark::Ends(_) => {}
            }
        }
        let y = match self.y.categories.len() {
            0 => {
                let [low, high] = span(&ys, self.y.from_zero);
                let margin = (high - low) * 0.1;
                [if low == 0.0 { low } else { low - margin }, high + margin]
            }
            rows => [rows as f64 - 0.5, -0.5],
        };
        [span(&xs, self.x.from_zero), y]
    }
}

fn span(values: &[f64], from_zero: bool) -> [f64; 2] {
    let finite = || values.iter().copied().filter(|value| value.is_finite()).chain(from_zero.then_some(0.0));
    let (low, high) = (finite().reduce(f64::min).unwrap_or(0.0), finite().reduce(f64::max).unwrap_or(0.0));
    if high - low > 1e-9 * low.abs().max(1.0) { [low, high] } else { [low, low + low.abs().max(1.0)] }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_is_never_empty_or_infinite() {
        assert_eq!(span(&[], false), [0.0, 1.0]);
        assert_eq!(span(&[5.0, 5.0, f64::NAN], false), [5.0, 10.0]);
        assert_eq!(span(&[1e-13, f64::INFINITY], true), [0.0, 1.0]);
        assert_eq!(span(&[2.0, 3.0], true), [0.0, 3.0]);
    }
}
