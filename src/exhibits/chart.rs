//! What a chart holds, as plain data.

use super::{Cell, Table};
use crate::capital::Published;
use crate::simulation::statistics::Estimate;
use serde::{Deserialize, Serialize};

/// A colour by its job. The style sheet gives each a value for light and for dark.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Ink {
    Text,
    Muted,
    Grid,
    Paper,
    Standard,
    Taskforce,
    Prudential,
    General,
    Apra,
    Rise,
    Fall,
}

impl Ink {
    /// In the order of the variants. Each is both a CSS custom property and a class.
    pub const NAMES: [&str; 11] = [
        "text",
        "muted",
        "grid",
        "paper",
        "standard",
        "taskforce",
        "prudential",
        "general",
        "apra",
        "rise",
        "fall",
    ];

    /// For lines that are not bases.
    pub const SERIES: [Self; 5] = [
        Self::Taskforce,
        Self::Standard,
        Self::Prudential,
        Self::Apra,
        Self::General,
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Each basis keeps its colour wherever it appears.
    pub fn of(basis: Published) -> Self {
        match basis {
            Published::AsSolvency | Published::AsCapitalAdequacy => Self::Standard,
            Published::TaskforceSolvency | Published::TaskforceCapitalAdequacy => Self::Taskforce,
            Published::LpsSolvency | Published::LpsCapitalAdequacy => Self::Prudential,
            Published::Gps114 => Self::General,
            Published::Apra2010 => Self::Apra,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Axis {
    /// With its unit.
    pub title: String,
    /// If there are any, the axis runs downwards through them, each at its index.
    pub categories: Vec<String>,
    pub from_zero: bool,
    /// Its ticks are calendar years, which take no separator.
    pub is_calendar: bool,
}

impl Axis {
    pub fn calendar(title: impl Into<String>) -> Self {
        Self {
            is_calendar: true,
            ..Self::titled(title)
        }
    }

    pub fn titled(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    pub fn with_zero(title: impl Into<String>) -> Self {
        Self {
            from_zero: true,
            ..Self::titled(title)
        }
    }
}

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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    pub table: Table,
    /// Where each row of the table lies: along x, or down the categories if there are any.
    pub stops: Vec<f64>,
}

impl Chart {
    /// An empty chart, whose table starts with a column for x.
    pub fn new<'h>(x: Axis, y: Axis, headings: impl IntoIterator<Item = &'h str>) -> Self {
        let mut table = Table::headed(headings);
        table.headings.insert(
            0,
            if y.title.is_empty() {
                "Name".into()
            } else {
                x.title.clone()
            },
        );
        Self {
            x,
            y,
            table,
            ..Self::default()
        }
    }

    /// The chances at the edges of a fan's bands, and at its middle.
    pub const FAN: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// Given the quantiles at [`Chart::FAN`] in each year from 0.
    pub fn fan(y: Axis, ink: Ink, years: Vec<[Estimate; 5]>, decimals: usize) -> Self {
        let (mut chart, rows) = (
            Self::new(
                Axis::titled("Year"),
                y,
                ["5%", "25%", "Median", "75%", "95%"],
            ),
            || (0..).map(f64::from).zip(&years),
        );
        for [low, high] in [[0, 4], [1, 3]] {
            chart.marks.push(Mark::Band {
                ink,
                points: rows()
                    .map(|(year, row)| [year, row[low].value, row[high].value])
                    .collect(),
            });
        }
        chart.marks.push(Mark::line(
            "Median",
            ink,
            rows().map(|(year, row)| (year, row[2].value)),
        ));
        for (year, row) in rows() {
            chart.add_stop(
                year,
                [Cell::serial(year)]
                    .into_iter()
                    .chain(row.map(|figure| Cell::estimate(figure, decimals)))
                    .collect(),
            );
        }
        chart
    }

    /// The cells of a heat map, if it is one. Its table then has a row for each.
    pub fn cells(&self) -> Option<&[[f64; 3]]> {
        self.marks.iter().find_map(|mark| {
            if let Mark::Heat { cells, .. } = mark {
                Some(&cells[..])
            } else {
                None
            }
        })
    }

    /// Adds a row of the table, which is shown when the pointer is near `x`.
    pub fn add_stop(&mut self, x: f64, row: Vec<impl Into<Cell>>) {
        self.stops.push(x);
        self.table
            .rows
            .push(row.into_iter().map(Into::into).collect());
    }

    /// Adds a category with its bar. The first of its `figures` labels the bar.
    pub fn add_bar(&mut self, name: &str, span: [f64; 2], ink: Ink, figures: Vec<impl Into<Cell>>) {
        let figures: Vec<Cell> = figures.into_iter().map(Into::into).collect();
        let row = self.y.categories.len();
        self.marks.push(Mark::Bar {
            row,
            span,
            ink,
            label: figures.first().map(Cell::to_string).unwrap_or_default(),
        });
        self.y.categories.push(name.into());
        self.stops.push(row as f64);
        self.table.add_row(name, figures);
    }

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
                Mark::Level { y, .. } => ys.push(*y),
                Mark::Band { points, .. } => points
                    .iter()
                    .for_each(|&[x, low, high]| (xs.push(x), ys.extend([low, high])).0),
                Mark::Scatter { points, .. } => {
                    points.iter().for_each(|&(x, y)| (xs.push(x), ys.push(y)).0)
                }
                Mark::Heat { size, cells, .. } => {
                    let edges = |axis: usize| {
                        cells
                            .iter()
                            .flat_map(|cell| [cell[axis] - size / 2.0, cell[axis] + size / 2.0])
                            .collect::<Vec<_>>()
                    };
                    return [0, 1].map(|axis| span(&edges(axis), false));
                }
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
    let finite = || {
        values
            .iter()
            .copied()
            .filter(|value| value.is_finite())
            .chain(from_zero.then_some(0.0))
    };
    let (low, high) = (
        finite().reduce(f64::min).unwrap_or(0.0),
        finite().reduce(f64::max).unwrap_or(0.0),
    );
    if high - low > 1e-9 * low.abs().max(1.0) {
        [low, high]
    } else {
        [low, low + low.abs().max(1.0)]
    }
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
