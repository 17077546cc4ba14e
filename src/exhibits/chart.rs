//! What a chart holds, as plain data.

use super::cell::Cell;
use super::ink::Ink;
use super::mark::{BandPoint, HeatCell, Mark, Span};
use super::table::Table;
use crate::simulation::statistics::Estimate;
use serde::{Deserialize, Serialize};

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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    /// The same figures, for the pointer, a screen reader and the command.
    pub table: Table,
    /// Where each row of the table lies: along x, or down the categories if there are any.
    pub stops: Vec<f64>,
}

impl Chart {
    /// An empty chart, whose table starts with a column for x.
    pub fn new<'h>(x: Axis, y: Axis, headings: impl IntoIterator<Item = &'h str>) -> Self {
        let first = if y.title.is_empty() { "Name" } else { &x.title };
        let mut table = Table::headed(headings);
        table.headings.insert(0, first.into());
        Self {
            x,
            y,
            table,
            ..Self::default()
        }
    }

    /// An empty chart of bars, with headings for what they are and for what they measure.
    pub fn of_bars(names: &str, measure: &str) -> Self {
        Self {
            x: Axis::with_zero(measure),
            table: Table::headed([names, measure]),
            ..Self::default()
        }
    }

    /// The chances at the edges of a fan's bands, and at its middle.
    pub const FAN: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// Given the quantiles at [`Chart::FAN`] in each year from 0.
    pub fn fan(y: Axis, ink: Ink, years: Vec<[Estimate; 5]>, decimals: usize) -> Self {
        let mut chart = Self::new(
            Axis::titled("Year"),
            y,
            ["5%", "25%", "Median", "75%", "95%"],
        );
        let mut outer_band = Vec::new();
        let mut inner_band = Vec::new();
        let mut medians = Vec::new();
        for (year, quantiles) in years.into_iter().enumerate() {
            let year = year as f64;
            let [lowest, low, median, high, highest] = quantiles;
            outer_band.push(BandPoint {
                x: year,
                low: lowest.value,
                high: highest.value,
            });
            inner_band.push(BandPoint {
                x: year,
                low: low.value,
                high: high.value,
            });
            medians.push((year, median.value));
            let mut row = vec![Cell::serial(year)];
            row.extend(quantiles.map(|quantile| Cell::estimate(quantile, decimals)));
            chart.add_stop(year, row);
        }
        chart.marks = vec![
            Mark::Band {
                ink,
                points: outer_band,
            },
            Mark::Band {
                ink,
                points: inner_band,
            },
            Mark::line("Median", ink, medians.into_iter()),
        ];
        chart
    }

    /// The cells of a heat map, if it is one. Its table then has a row for each.
    pub fn cells(&self) -> Option<&[HeatCell]> {
        for mark in &self.marks {
            if let Mark::Heat { cells, .. } = mark {
                return Some(cells);
            }
        }
        None
    }

    /// Adds a row of the table, which is shown when the pointer is near `x`.
    pub fn add_stop(&mut self, x: f64, row: Vec<impl Into<Cell>>) {
        self.stops.push(x);
        self.table
            .rows
            .push(row.into_iter().map(Into::into).collect());
    }

    /// Adds a category with its bar. The first of its `figures` labels the bar.
    pub fn add_bar(&mut self, name: &str, span: Span, ink: Ink, figures: Vec<impl Into<Cell>>) {
        let figures: Vec<Cell> = figures.into_iter().map(Into::into).collect();
        let label = figures.first().map(Cell::to_string).unwrap_or_default();
        self.add_labelled_bar(name, span, ink, label, figures);
    }

    pub fn add_labelled_bar(
        &mut self,
        name: &str,
        span: Span,
        ink: Ink,
        label: String,
        figures: Vec<Cell>,
    ) {
        let row = self.y.categories.len();
        self.marks.push(Mark::Bar {
            row,
            span,
            ink,
            label,
        });
        self.y.categories.push(name.into());
        self.stops.push(row as f64);
        self.table.add_row(name, figures);
    }
}
