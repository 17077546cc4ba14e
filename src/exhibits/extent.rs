//! How far a chart's axes must reach to take in its marks.

use super::chart::Chart;
use super::mark::{BandPoint, HeatCell, Mark, Span};

/// The room left above and below the marks, as a share of their height.
const MARGIN: f64 = 0.1;
/// A span narrower than this share of its values is only rounding error.
const NARROWEST: f64 = 1e-9;

/// The spans of a chart's axes. They are never empty or infinite, which plotters cannot take.
pub(crate) struct Extent {
    pub x: Span,
    pub y: Span,
}

impl Chart {
    pub fn extent(&self) -> Extent {
        let mut reach = Reach::default();
        for mark in &self.marks {
            // A heat map fills its plot to the edges.
            if let Mark::Heat { .. } = mark {
                let mut map = Reach::default();
                map.take_in(mark);
                return Extent {
                    x: span(&map.xs, false),
                    y: span(&map.ys, false),
                };
            }
            reach.take_in(mark);
        }
        let y = match self.y.categories.len() {
            0 => with_margins(span(&reach.ys, self.y.from_zero)),
            // Downwards, with half a row to spare at each end.
            rows => Span::new(rows as f64 - 0.5, -0.5),
        };
        let x = span(&reach.xs, self.x.from_zero);
        Extent { x, y }
    }
}

/// The values that the axes must take in.
#[derive(Default)]
struct Reach {
    xs: Vec<f64>,
    ys: Vec<f64>,
}

impl Reach {
    fn take_in(&mut self, mark: &Mark) {
        match mark {
            Mark::Line { points, .. } => {
                self.xs.extend(points.iter().map(|(x, _)| *x));
                self.ys.extend(points.iter().filter_map(|(_, y)| *y));
            }
            Mark::Dot { at: (x, y), .. } => self.add(*x, *y),
            Mark::Rule { x, .. } => self.xs.push(*x),
            Mark::Bar { span, .. } => self.xs.extend([span.from, span.to]),
            Mark::Ends { .. } => {}
            Mark::Level { y, .. } => self.ys.push(*y),
            Mark::Band { points, .. } => {
                for &BandPoint { x, low, high } in points {
                    self.add(x, low);
                    self.ys.push(high);
                }
            }
            Mark::Scatter { points, .. } => {
                for &(x, y) in points {
                    self.add(x, y);
                }
            }
            Mark::Heat { size, cells, .. } => {
                let half = size / 2.0;
                for &HeatCell { x, y, .. } in cells {
                    self.add(x - half, y - half);
                    self.add(x + half, y + half);
                }
            }
        }
    }

    fn add(&mut self, x: f64, y: f64) {
        self.xs.push(x);
        self.ys.push(y);
    }
}

/// An axis that starts at zero takes no margin below it.
fn with_margins(
    Span {
        from: low,
        to: high,
    }: Span,
) -> Span {
    let margin = (high - low) * MARGIN;
    let bottom = if low == 0.0 { low } else { low - margin };
    Span::new(bottom, high + margin)
}

/// From the least of the finite `values` to the greatest, widened if they are all the same.
fn span(values: &[f64], from_zero: bool) -> Span {
    let finite = values.iter().copied().filter(|value| value.is_finite());
    let mut low = finite.clone().reduce(f64::min).unwrap_or(0.0);
    let mut high = finite.reduce(f64::max).unwrap_or(0.0);
    if from_zero {
        low = low.min(0.0);
        high = high.max(0.0);
    }
    let scale = low.abs().max(1.0);
    if high - low > NARROWEST * scale {
        Span::new(low, high)
    } else {
        Span::new(low, low + scale)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_is_never_empty_or_infinite() {
        assert_eq!(span(&[], false), Span::new(0.0, 1.0));
        assert_eq!(span(&[5.0, 5.0, f64::NAN], false), Span::new(5.0, 10.0));
        assert_eq!(span(&[1e-13, f64::INFINITY], true), Span::new(0.0, 1.0));
        assert_eq!(span(&[2.0, 3.0], true), Span::new(0.0, 3.0));
    }
}
