//! Charts and tables that several analyses share.

use crate::exhibits::{Axis, Cell, Chart, Ink, Mark, Table};
use crate::history::dependence::CorrelationAt;
use crate::history::{Month, Summary};

/// How figures are shown.
#[derive(Clone, Copy)]
pub(super) enum Units {
    PerCent,
    /// As they are.
    Own,
}

impl Units {
    /// What a figure is multiplied by.
    pub fn scale(self) -> f64 {
        match self {
            Self::PerCent => 100.0,
            Self::Own => 1.0,
        }
    }

    /// "Level (%)"
    pub fn heading(self, name: &str) -> String {
        match self {
            Self::PerCent => format!("{name} (%)"),
            Self::Own => name.into(),
        }
    }
}

/// A chart of figures by month, built a line at a time. A month with no figure is a gap.
pub(super) struct TimeChart {
    months: Vec<Month>,
    pub chart: Chart,
}

impl TimeChart {
    pub fn new(y_title: &str, months: impl IntoIterator<Item = Month>) -> Self {
        let months: Vec<Month> = months.into_iter().collect();
        let mut chart = Chart::new(Axis::calendar("Year"), Axis::titled(y_title), []);
        chart.table.headings[0] = "Month".into();
        for month in &months {
            chart.add_stop(month.in_years(), vec![month.to_string()]);
        }
        Self { months, chart }
    }

    /// Adds a column to the chart's table without drawing it, and returns its points.
    pub fn add_column(
        &mut self,
        heading: &str,
        figure: impl Fn(Month) -> Option<f64>,
    ) -> Vec<(f64, f64)> {
        self.chart.table.headings.push(heading.into());
        let mut points = Vec::new();
        for (row, &month) in self.chart.table.rows.iter_mut().zip(&self.months) {
            let figure = figure(month).unwrap_or(f64::NAN);
            row.push(Cell::fixed(figure, 2));
            points.push((month.in_years(), figure));
        }
        points
    }

    pub fn add_line(&mut self, name: &str, ink: Ink, figure: impl Fn(Month) -> Option<f64>) {
        let points = self.add_column(name, figure);
        let line = Mark::line(name, ink, points.into_iter());
        self.chart.marks.push(line);
    }

    /// The finished chart, with one line, which needs no label.
    pub fn of_one_line(
        mut self,
        heading: &str,
        ink: Ink,
        figure: impl Fn(Month) -> Option<f64>,
    ) -> Chart {
        let points = self.add_column(heading, figure);
        let line = Mark::line("", ink, points.into_iter());
        self.chart.marks.push(line);
        self.chart
    }
}

/// The points that have no correlation are left out of the table.
pub(super) fn correlation_chart(x_title: &str, name: &str, curve: &[CorrelationAt]) -> Chart {
    let mut chart = Chart::new(
        Axis::titled(x_title),
        Axis::with_zero("Correlation"),
        [name],
    );
    let points = curve.iter().map(|point| (point.at, point.correlation));
    chart.marks.push(Mark::line(name, Ink::Taskforce, points));
    for point in curve.iter().filter(|point| point.correlation.is_finite()) {
        let row = vec![
            Cell::significant(point.at, 4),
            Cell::fixed(point.correlation, 3),
        ];
        chart.add_stop(point.at, row);
    }
    chart
}

/// An empty table, whose rows are to be [`summary_cells`].
pub(super) fn summary_table(first_heading: &str) -> Table {
    Table::headed([first_heading, "Most", "Least", "Mean", "Deviation"])
}

pub(super) fn summary_cells(summary: Summary, units: Units) -> [Cell; 4] {
    [summary.most, summary.least, summary.mean, summary.deviation]
        .map(|figure| Cell::fixed(units.scale() * figure, 2))
}
