//! A chart's ticks, grid lines and axis titles.

use super::canvas::{Align, Canvas, TextStyle};
use super::plot::{Bounds, Plot, Tick, USUAL_TICKS};
use crate::exhibits::Ink;

const LINE_WIDTH: f64 = 1.0;
const TICK_LENGTH: f64 = 4.0;
const MOST_X_TICKS: usize = 9;
/// A label on the x axis is allowed this for each character, and this gap from the next.
const CHARACTER_WIDTH: f64 = 7.0;
const X_LABEL_GAP: f64 = 18.0;
/// From the plot's edge to the text outside it.
const Y_LABEL_OFFSET: f64 = 8.0;
const X_LABEL_OFFSET: f64 = 14.0;
const X_TITLE_OFFSET: f64 = 33.0;
/// From the ceiling.
const Y_TITLE_OFFSET: f64 = 9.0;

pub(super) fn draw(canvas: &mut Canvas, plot: &Plot, ceiling: f64) {
    for tick in &plot.y_ticks {
        y_tick(canvas, plot, tick);
    }
    for tick in x_ticks(plot) {
        x_tick(canvas, plot, tick);
    }
    let Bounds {
        left,
        right,
        bottom,
        ..
    } = plot.area;
    let baseline = [(left, bottom + 0.5), (right, bottom + 0.5)];
    canvas.line(&baseline, Ink::Muted, LINE_WIDTH);

    let below = ((left + right) / 2.0, bottom + X_TITLE_OFFSET);
    canvas.text(&plot.chart.x.title, below, TextStyle::muted(Align::Centre));
    let above = (1.0, ceiling + Y_TITLE_OFFSET);
    canvas.text(&plot.chart.y.title, above, TextStyle::muted(Align::Left));
}

/// A value has a grid line. A row has just its name, in a stronger ink.
fn y_tick(canvas: &mut Canvas, plot: &Plot, tick: &Tick) {
    if !plot.has_rows {
        canvas.line(&plot.level(tick.value), Ink::Grid, LINE_WIDTH);
    }
    let ink = if plot.has_rows { Ink::Text } else { Ink::Muted };
    let at = (plot.area.left - Y_LABEL_OFFSET, plot.y.sharp_at(tick.value));
    canvas.text(&tick.label, at, TextStyle::plain(ink, Align::Right));
}

/// As many as there is room to label.
fn x_ticks(plot: &Plot) -> Vec<Tick> {
    let usual = plot.x.ticks(USUAL_TICKS);
    let longest = usual.iter().map(|tick| tick.label.chars().count()).max();
    let spacing = X_LABEL_GAP + CHARACTER_WIDTH * longest.unwrap_or(1) as f64;
    let room = ((plot.area.right - plot.area.left) / spacing) as usize;
    plot.x.ticks(room.min(MOST_X_TICKS))
}

fn x_tick(canvas: &mut Canvas, plot: &Plot, tick: Tick) {
    let x = plot.x.sharp_at(tick.value);
    let bottom = plot.area.bottom;
    if plot.has_rows {
        canvas.line(&plot.upright(tick.value), Ink::Grid, LINE_WIDTH);
    } else {
        let stub = [(x, bottom), (x, bottom + TICK_LENGTH)];
        canvas.line(&stub, Ink::Muted, LINE_WIDTH);
    }
    let label = if plot.chart.x.is_calendar {
        tick.label.replace(',', "")
    } else {
        tick.label
    };
    let at = (x, bottom + X_LABEL_OFFSET);
    canvas.text(&label, at, TextStyle::muted(Align::Centre));
}
