//! The words on a chart's marks, each put where it is least in the way.
//!
//! Each kind of mark lists the spots that would suit its label, best first. The small offsets in
//! those lists are in pixels, and keep a line of text just clear of its mark.

use super::canvas::{Align, Canvas, DOT_RADIUS, LINE_HEIGHT, Point, TextStyle};
use super::marks::heat_opacity;
use super::plot::{Bounds, Plot, bar_label_style};
use crate::exhibits::{Ink, Mark};

/// How many places along a line are tried for its label.
const MOST_SPOTS: usize = 170;
/// A line that ends this near the x axis has died away.
const NEAR_AXIS: f64 = 4.0;
/// Covering a label, or leaving the plot, is as bad as crossing this many stretches of line.
const COST_OF_COLLISION: usize = 100;
/// The key to a heat map is a row of swatches.
const SWATCHES: u8 = 8;
const SWATCH_WIDTH: f64 = 7.0;
const HALF_SWATCH_HEIGHT: f64 = 5.0;

pub(super) fn draw(canvas: &mut Canvas, plot: &Plot) {
    let mut labels = Labels {
        canvas,
        plot,
        taken: Vec::new(),
    };
    for mark in &plot.chart.marks {
        labels.label(mark);
    }
}

struct Labels<'a, 'p> {
    canvas: &'a mut Canvas<'p>,
    plot: &'a Plot<'a>,
    /// The boxes around the labels so far.
    taken: Vec<Bounds>,
}

impl Labels<'_, '_> {
    fn label(&mut self, mark: &Mark) {
        match mark {
            Mark::Line {
                label, ink, points, ..
            } => self.line(label, self.plot.known_points(points), *ink),
            Mark::Rule { x, label } => self.rule(label, self.plot.x.at(*x)),
            Mark::Level { y, label } => self.level(label, self.plot.y.at(*y)),
            Mark::Dot { at, ink, label } => self.dot(label, self.plot.at(*at), *ink),
            Mark::Bar {
                row, span, label, ..
            } => {
                let (x, y) = self.plot.at((span.from.max(span.to), *row as f64));
                self.canvas.text(label, (x + 6.0, y), bar_label_style());
            }
            Mark::Ends { left, right } => self.ends(left, right),
            Mark::Heat { ink, key, .. } => self.heat_key(&key.low, &key.high, *ink),
            Mark::Band { .. } | Mark::Scatter { .. } => {}
        }
    }

    fn half_width(&mut self, label: &str, style: TextStyle) -> f64 {
        self.canvas.text_width(label, style) / 2.0
    }

    /// Above or below the line, as near its end as can be.
    fn line(&mut self, label: &str, mut points: Vec<Point>, ink: Ink) {
        if label.is_empty() {
            return;
        }
        let area = self.plot.area;
        let along = points.clone();
        // Lines that die away are told apart at their peaks, not their ends.
        if points
            .last()
            .is_some_and(|(_, y)| area.bottom - y < NEAR_AXIS)
        {
            points.sort_by(|(_, first), (_, second)| second.total_cmp(first));
        }
        let style = TextStyle::bold(ink, Align::Centre);
        let half = self.half_width(label, style);
        let stride = points.len().div_ceil(MOST_SPOTS).max(1);
        let mut spots = Vec::new();
        for &(x, y) in points.iter().step_by(stride).rev() {
            let x = x.min(area.right - half).max(area.left + half);
            // A steep line runs through a label that is close above or below it.
            spots.extend([-13.0, 14.0, -22.0, 23.0].map(|offset| (x, y + offset)));
        }
        let lines = lines(self.plot);
        let is_own = |spot: &Point| {
            let own = distance_to(&along, *spot);
            lines.iter().all(|line| distance_to(line, *spot) >= own)
        };
        // A label that is nearer to another line would seem to be that one's.
        if spots.iter().any(is_own) {
            spots.retain(is_own);
        }
        self.place(label, &spots, style);
    }

    /// At the head of an upright line: over it if there are rows, and otherwise beside it.
    fn rule(&mut self, label: &str, x: f64) {
        const GAP: f64 = 5.0;
        let style = TextStyle::muted(Align::Centre).with_halo();
        let reach = self.half_width(label, style) + GAP;
        let top = self.plot.area.top;
        let spots = if self.plot.has_rows {
            [0.0, GAP - reach, reach - GAP].map(|aside| (x + aside, top - 9.0))
        } else {
            [reach, -reach, 0.0].map(|aside| (x + aside, top + 7.0))
        };
        self.place(label, &spots, style);
    }

    /// At the right end of a level line, or else the left.
    fn level(&mut self, label: &str, y: f64) {
        let style = TextStyle::muted(Align::Centre).with_halo();
        let reach = self.half_width(label, style) + 4.0;
        let left = self.plot.area.left + reach;
        let right = self.plot.area.right - reach;
        let spots = [(right, y + 11.0), (right, y - 10.0), (left, y - 10.0)];
        self.place(label, &spots, style);
    }

    /// To the right, to the left, above or below.
    fn dot(&mut self, label: &str, (x, y): Point, ink: Ink) {
        if label.is_empty() {
            return;
        }
        let style = TextStyle::bold(ink, Align::Centre);
        let reach = self.half_width(label, style) + 9.0;
        let spots = [(x + reach, y), (x - reach, y), (x, y - 15.0), (x, y + 16.0)];
        self.place(label, &spots, style);
    }

    /// In the bottom corners, or else the top ones.
    fn ends(&mut self, start: &str, end: &str) {
        let style = TextStyle::muted(Align::Centre);
        let Bounds {
            left,
            top,
            right,
            bottom,
        } = self.plot.area;
        let spots = |x| [bottom - 11.0, top + 7.0, top + 25.0, bottom - 29.0].map(|y| (x, y));
        let reach = self.half_width(start, style) + 4.0;
        self.place(start, &spots(left + reach), style);
        let reach = self.half_width(end, style) + 4.0;
        self.place(end, &spots(right - reach), style);
    }

    /// Above the top right corner, between the words for its weakest and strongest.
    fn heat_key(&mut self, low: &str, high: &str, ink: Ink) {
        const GAP: f64 = 4.0;
        let style = TextStyle::muted(Align::Right);
        let right = self.plot.area.right;
        let y = self.plot.area.top - 17.0;
        let end = right - self.canvas.text_width(high, style) - GAP;
        let start = end - SWATCH_WIDTH * f64::from(SWATCHES);
        for swatch in (0..SWATCHES).map(f64::from) {
            let x = (start + SWATCH_WIDTH * swatch).round();
            let from = (x, y - HALF_SWATCH_HEIGHT);
            let to = (x + SWATCH_WIDTH, y + HALF_SWATCH_HEIGHT);
            let strength = swatch / f64::from(SWATCHES - 1);
            self.canvas.rectangle(from, to, ink, heat_opacity(strength));
        }
        self.canvas.text(low, (start - GAP, y), style);
        self.canvas.text(high, (right, y), style);
    }

    /// Writes `label` centred on the first of `spots` that is clear, or else on the least crowded.
    fn place(&mut self, label: &str, spots: &[Point], style: TextStyle) {
        if label.is_empty() {
            return;
        }
        let strokes = strokes(self.plot);
        let half = self.half_width(label, style);
        let bounds = |&(x, y): &Point| Bounds {
            left: x - half,
            top: y - LINE_HEIGHT / 2.0,
            right: x + half,
            bottom: y + LINE_HEIGHT / 2.0,
        };
        let cost = |spot: &&Point| self.cost(bounds(spot), &strokes);
        let clear = spots.iter().find(|spot| cost(spot) == 0);
        if let Some(spot) = clear.or_else(|| spots.iter().min_by_key(cost)) {
            self.taken.push(bounds(spot));
            self.canvas.text(label, *spot, style);
        }
    }

    /// How much a label here would be in the way. It may stand above the plot.
    fn cost(&self, label: Bounds, strokes: &[Bounds]) -> usize {
        let overlaps =
            |others: &[Bounds]| others.iter().filter(|other| label.overlaps(other)).count();
        let area = self.plot.area;
        let is_outside = label.left < area.left - 1.0
            || label.right > area.right + 1.0
            || label.bottom > area.bottom;
        COST_OF_COLLISION * (overlaps(&self.taken) + usize::from(is_outside)) + overlaps(strokes)
    }
}

/// Where each line's points fall.
fn lines(plot: &Plot) -> Vec<Vec<Point>> {
    let points_of = |mark: &Mark| match mark {
        Mark::Line { points, .. } => Some(plot.known_points(points)),
        _ => None,
    };
    plot.chart.marks.iter().filter_map(points_of).collect()
}

/// Straight up or down to a `line` that runs rightwards; infinite if it does not pass there.
fn distance_to(line: &[Point], (x, y): Point) -> f64 {
    let after = line.partition_point(|&(own, _)| own < x).max(1);
    match line.get(after - 1..=after) {
        Some(&[(x0, y0), (x1, y1)]) if x0 <= x && x0 < x1 => {
            (y0 + (y1 - y0) * (x - x0) / (x1 - x0) - y).abs()
        }
        _ => f64::INFINITY,
    }
}

/// The box around every dot, and each stretch of every line.
fn strokes(plot: &Plot) -> Vec<Bounds> {
    let mut strokes = Vec::new();
    for mark in &plot.chart.marks {
        if let Mark::Dot { at, .. } = mark {
            let (x, y) = plot.at(*at);
            let reach = DOT_RADIUS;
            strokes.push(Bounds::between(
                (x - reach, y - reach),
                (x + reach, y + reach),
            ));
        }
        let Mark::Line { points, .. } = mark else {
            continue;
        };
        for stretch in points.windows(2) {
            if let [(x0, Some(y0)), (x1, Some(y1))] = *stretch {
                strokes.push(Bounds::between(plot.at((x0, y0)), plot.at((x1, y1))));
            }
        }
    }
    strokes
}
