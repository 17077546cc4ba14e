//! The chart that most lessons draw: a few curves, each with a dot at the same x.

use crate::exhibits::{Axis, Cell, Chart, Ink, Mark};
use std::ops::RangeInclusive;

/// A curve is drawn as so many straight pieces.
const PIECES: i32 = 40;

pub(super) struct Curves {
    chart: Chart,
    dot_at: f64,
}

impl Curves {
    /// Empty axes, with x running over `span`.
    pub fn new(x_title: &str, y_title: &str, span: RangeInclusive<f64>, dot_at: f64) -> Self {
        let mut chart = Chart::new(Axis::titled(x_title), Axis::with_zero(y_title), []);
        let (from, to) = span.into_inner();
        for piece in 0..=PIECES {
            let x = from + (to - from) * f64::from(piece) / f64::from(PIECES);
            chart.add_stop(x, vec![Cell::significant(x, 4)]);
        }
        Self { chart, dot_at }
    }

    pub fn with(mut self, name: &str, ink: Ink, curve: impl Fn(f64) -> f64) -> Self {
        let chart = &mut self.chart;
        let points: Vec<(f64, f64)> = chart.stops.iter().map(|&x| (x, curve(x))).collect();
        chart.table.headings.push(name.into());
        for (row, &(_, y)) in chart.table.rows.iter_mut().zip(&points) {
            row.push(Cell::fixed(y, 2));
        }
        chart.marks.push(Mark::line(name, ink, points.into_iter()));
        let y = curve(self.dot_at);
        if y.is_finite() {
            chart.marks.push(Mark::Dot {
                at: (self.dot_at, y),
                ink,
                label: String::new(),
            });
        }
        self
    }

    pub fn chart(self) -> Chart {
        self.chart
    }
}
