//! Where a chart's values fall on the canvas.

use super::canvas::{Align, Canvas, Point, TextStyle, UNITS_PER_PIXEL};
use crate::exhibits::{Chart, Ink, Mark, Span};
use crate::form::text;
use crate::ui::browser::Size;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// Room for the x axis's ticks and title.
const MARGIN_BELOW: f64 = 42.0;
/// Room for the y axis's title, or a rule's label.
const MARGIN_ABOVE: f64 = 26.0;
const BARE_MARGIN_ABOVE: f64 = 4.0;
/// These are beyond the room that the labels take.
const MARGIN_LEFT: f64 = 10.0;
const MARGIN_RIGHT: f64 = 12.0;
const FEWEST_TICKS: usize = 3;
pub(super) const USUAL_TICKS: usize = 6;
const TICK_DIGITS: i32 = 8;

/// A rectangle on the canvas.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Bounds {
    pub fn between((x0, y0): Point, (x1, y1): Point) -> Self {
        Self {
            left: x0.min(x1),
            top: y0.min(y1),
            right: x0.max(x1),
            bottom: y0.max(y1),
        }
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}

pub(super) struct Tick {
    pub value: f64,
    pub label: String,
}

/// One axis: from values to pixels.
pub(super) struct Scale {
    values: RangedCoordf64,
    /// Where the first and last values fall, in plotters' units.
    ends: (i32, i32),
}

impl Scale {
    fn new(span: Span, start: f64, end: f64) -> Self {
        let in_units = |pixels: f64| (pixels * UNITS_PER_PIXEL) as i32;
        Self {
            values: (span.from..span.to).into(),
            ends: (in_units(start), in_units(end)),
        }
    }

    pub fn at(&self, value: f64) -> f64 {
        f64::from(self.values.map(&value, self.ends)) / UNITS_PER_PIXEL
    }

    /// The middle of the pixel that `value` falls in, where a thin line is sharp.
    pub fn sharp_at(&self, value: f64) -> f64 {
        self.at(value).floor() + 0.5
    }

    pub fn ticks(&self, most: usize) -> Vec<Tick> {
        let tick = |value| Tick {
            value,
            label: text::significant(value, TICK_DIGITS),
        };
        let values = self.values.key_points(most.max(FEWEST_TICKS));
        values.into_iter().map(tick).collect()
    }
}

pub(super) struct Plot<'a> {
    pub chart: &'a Chart,
    /// The area within the axes.
    pub area: Bounds,
    pub x: Scale,
    pub y: Scale,
    pub y_ticks: Vec<Tick>,
    /// Its y axis is a list of categories, as in a bar chart.
    pub has_rows: bool,
}

impl<'a> Plot<'a> {
    /// Fits `chart` into a canvas of this `size`, below `ceiling`.
    pub fn lay_out(chart: &'a Chart, canvas: &mut Canvas, size: Size, ceiling: f64) -> Self {
        let extent = chart.extent();
        let has_rows = !chart.y.categories.is_empty();
        let has_rule = chart
            .marks
            .iter()
            .any(|mark| matches!(mark, Mark::Rule { .. }));
        let top = ceiling
            + if has_rows && !has_rule {
                BARE_MARGIN_ABOVE
            } else {
                MARGIN_ABOVE
            };
        let bottom = size.height - MARGIN_BELOW;
        let y = Scale::new(extent.y, bottom, top);
        let y_ticks = if has_rows {
            row_ticks(chart)
        } else {
            y.ticks(USUAL_TICKS)
        };

        let tick_labels: Vec<_> = y_ticks.iter().map(|tick| tick.label.as_str()).collect();
        let tick_width = canvas.widest(&tick_labels, TextStyle::muted(Align::Right));
        let left = tick_width.min(size.width / 2.0) + MARGIN_LEFT;
        let bar_labels: Vec<_> = chart.marks.iter().filter_map(bar_label).collect();
        let right = size.width - MARGIN_RIGHT - canvas.widest(&bar_labels, bar_label_style());
        Self {
            chart,
            area: Bounds {
                left,
                top,
                right,
                bottom,
            },
            x: Scale::new(extent.x, left, right),
            y,
            y_ticks,
            has_rows,
        }
    }

    /// Where a pair of values falls.
    pub fn at(&self, (x, y): Point) -> Point {
        (self.x.at(x), self.y.at(y))
    }

    /// Where a line's points fall, less those that have no value.
    pub fn known_points(&self, points: &[(f64, Option<f64>)]) -> Vec<Point> {
        points
            .iter()
            .filter_map(|&(x, y)| Some(self.at((x, y?))))
            .collect()
    }

    /// A line up the plot at the value `x`.
    pub fn upright(&self, x: f64) -> [Point; 2] {
        let x = self.x.sharp_at(x);
        [(x, self.area.bottom), (x, self.area.top)]
    }

    /// A line across the plot at the value `y`.
    pub fn level(&self, y: f64) -> [Point; 2] {
        let y = self.y.sharp_at(y);
        [(self.area.left, y), (self.area.right, y)]
    }
}

fn row_ticks(chart: &Chart) -> Vec<Tick> {
    let tick = |(row, label): (usize, &String)| Tick {
        value: row as f64,
        label: label.clone(),
    };
    chart.y.categories.iter().enumerate().map(tick).collect()
}

fn bar_label(mark: &Mark) -> Option<&str> {
    match mark {
        Mark::Bar { label, .. } => Some(label),
        _ => None,
    }
}

pub(super) fn bar_label_style() -> TextStyle {
    TextStyle::bold(Ink::Text, Align::Left)
}
