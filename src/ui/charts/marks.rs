//! The shapes of a chart's marks, without their words.

use super::canvas::{Canvas, Point};
use super::plot::Plot;
use crate::exhibits::{HeatCell, Ink, Mark, Span};

const SOLID_WIDTH: f64 = 2.25;
const DASHED_WIDTH: f64 = 2.0;
const RULE_WIDTH: f64 = 1.0;
/// As a share of its row.
const HALF_BAR_HEIGHT: f64 = 0.32;
/// So that a bar of nothing still shows.
const LEAST_BAR_WIDTH: f64 = 1.0;

pub(super) fn draw(canvas: &mut Canvas, plot: &Plot, mark: &Mark) {
    match mark {
        Mark::Line {
            ink,
            is_dashed,
            points,
            ..
        } => {
            for unbroken in points.split(|(_, y)| y.is_none()) {
                let unbroken = plot.known_points(unbroken);
                if *is_dashed {
                    canvas.dashed_line(&unbroken, *ink, DASHED_WIDTH);
                } else {
                    canvas.line(&unbroken, *ink, SOLID_WIDTH);
                }
            }
        }
        Mark::Dot { at, ink, .. } => canvas.dot(plot.at(*at), *ink),
        Mark::Rule { x, .. } => canvas.dashed_line(&plot.upright(*x), Ink::Muted, RULE_WIDTH),
        Mark::Level { y, .. } => canvas.dashed_line(&plot.level(*y), Ink::Text, RULE_WIDTH),
        Mark::Bar { row, span, ink, .. } => bar(canvas, plot, *row as f64, *span, *ink),
        Mark::Band { ink, points } => {
            let lower_edge = points.iter().map(|point| (point.x, point.low));
            let upper_edge = points.iter().map(|point| (point.x, point.high));
            let outline = lower_edge.chain(upper_edge.rev());
            canvas.area(outline.map(|point| plot.at(point)), *ink);
        }
        Mark::Scatter { ink, points } => {
            for &point in points {
                canvas.speck(plot.at(point), *ink);
            }
        }
        Mark::Heat {
            ink, size, cells, ..
        } => {
            for &HeatCell { x, y, strength } in cells {
                let half = size / 2.0;
                let from = on_pixel(plot.at((x - half, y + half)));
                let to = on_pixel(plot.at((x + half, y - half)));
                // Paper first, so that the grid does not show through.
                canvas.rectangle(from, to, Ink::Paper, 1.0);
                canvas.rectangle(from, to, *ink, heat_opacity(strength));
            }
        }
        Mark::Ends { .. } => {}
    }
}

fn bar(canvas: &mut Canvas, plot: &Plot, row: f64, span: Span, ink: Ink) {
    let from = plot.x.at(span.from);
    let to = plot.x.at(span.to);
    let left = from.min(to);
    let right = from.max(to).max(left + LEAST_BAR_WIDTH);
    let top = plot.y.at(row - HALF_BAR_HEIGHT).round();
    let bottom = plot.y.at(row + HALF_BAR_HEIGHT).round();
    canvas.rectangle((left, top), (right, bottom), ink, 1.0);
}

fn on_pixel((x, y): Point) -> Point {
    (x.round(), y.round())
}

/// For a strength from 0 to 1. The weakest cell still shows.
pub(super) fn heat_opacity(strength: f64) -> f64 {
    0.06 + 0.94 * strength
}
