//! The row of a chart's table that is nearest the pointer, in a box beside it.

use super::canvas::{Align, Canvas, LINE_HEIGHT, Point, TextStyle};
use super::plot::Plot;
use crate::exhibits::{Ink, Table};

const PADDING_X: f64 = 8.0;
const PADDING_Y: f64 = 5.0;
/// From the pointer to the box. The upright gap leaves room for a finger.
const GAP_X: f64 = 10.0;
const GAP_Y: f64 = 24.0;
const OPACITY: f64 = 0.92;

pub(super) fn draw(canvas: &mut Canvas, plot: &Plot, pointer: Point, canvas_width: f64) {
    let Some(row) = nearest_row(plot, pointer) else {
        return;
    };
    let (pointer_x, pointer_y) = pointer;
    let stop = plot.chart.stops[row];
    if !plot.has_rows && plot.chart.cells().is_none() {
        canvas.line(&plot.upright(stop), Ink::Text, 1.0);
    }

    let lines = lines_of(&plot.chart.table, row);
    let lines: Vec<_> = lines.iter().map(String::as_str).collect();
    let style = TextStyle::plain(Ink::Paper, Align::Left);
    let width = canvas.widest(&lines, style) + 2.0 * PADDING_X;
    let height = lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING_Y;

    // On the side that has more room, and above the pointer if it fits there.
    let x = if plot.has_rows {
        pointer_x
    } else {
        plot.x.at(stop)
    };
    let left = if x > canvas_width / 2.0 {
        x - GAP_X - width
    } else {
        x + GAP_X
    };
    let left = left.min(canvas_width - width).max(0.0);
    let above = pointer_y - height - GAP_Y;
    let top = if above > 0.0 {
        above
    } else {
        pointer_y + GAP_Y
    };

    canvas.rectangle(
        (left, top),
        (left + width, top + height),
        Ink::Text,
        OPACITY,
    );
    for (at, line) in lines.iter().enumerate() {
        let y = top + PADDING_Y + (at as f64 + 0.5) * LINE_HEIGHT;
        canvas.text(line, (left + PADDING_X, y), style);
    }
}

fn nearest_row(plot: &Plot, (pointer_x, pointer_y): Point) -> Option<usize> {
    let chart = plot.chart;
    let across = |x| (plot.x.at(x) - pointer_x).abs();
    let down = |y| (plot.y.at(y) - pointer_y).abs();
    let heat_cells = chart.cells().unwrap_or_default();
    let distance = |row: usize| match heat_cells.get(row) {
        Some(cell) => across(cell.x) + down(cell.y),
        None if plot.has_rows => down(chart.stops[row]),
        None => across(chart.stops[row]),
    };
    (0..chart.stops.len()).min_by(|a, b| distance(*a).total_cmp(&distance(*b)))
}

/// "Heading: figure" for each cell of the row that is not empty.
fn lines_of(table: &Table, row: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for (heading, cell) in table.headings.iter().zip(&table.rows[row]) {
        let cell = cell.to_string();
        if !cell.is_empty() {
            lines.push(format!("{heading}: {cell}"));
        }
    }
    lines
}
