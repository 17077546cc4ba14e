//! Laying a [`Chart`] out on a canvas.

use super::canvas::{Canvas, FINE, Lettering, Point};
use crate::exhibits::{Chart, Ink, Mark};
use crate::form::text;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// How many places along a line are tried for its label.
const MOST_SPOTS: usize = 170;
const LINE_HEIGHT: f64 = 16.0;

/// The opacity for a strength in a heat map. The weakest cell still shows.
fn shade(strength: f64) -> f64 {
    0.06 + 0.94 * strength
}

/// One axis: from values to pixels.
struct Scale {
    values: RangedCoordf64,
    pixels: [f64; 2],
}

impl Scale {
    fn new([from, to]: [f64; 2], pixels: [f64; 2]) -> Self {
        Self {
            values: (from..to).into(),
            pixels,
        }
    }

    fn at(&self, value: f64) -> f64 {
        f64::from(self.values.map(
            &value,
            (
                (self.pixels[0] * FINE) as i32,
                (self.pixels[1] * FINE) as i32,
            ),
        )) / FINE
    }

    fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        self.values
            .key_points(most.max(3))
            .into_iter()
            .map(|tick| (tick, text::significant(tick, 8)))
            .collect()
    }
}

struct Plot<'a, 'p> {
    canvas: &'a mut Canvas<'p>,
    chart: &'a Chart,
    x: Scale,
    y: Scale,
    /// The boxes that labels have taken: left, top, right, bottom.
    taken: Vec<[f64; 4]>,
}

/// Draws `chart` below `top`, with the values nearest `pointer` if there is one.
pub(super) fn draw(
    canvas: &mut Canvas,
    chart: &Chart,
    (width, height): Point,
    top: f64,
    pointer: Option<Point>,
) {
    let [x_span, y_span] = chart.extent();
    let has_rows = !chart.y.categories.is_empty();
    let has_rule = chart
        .marks
        .iter()
        .any(|mark| matches!(mark, Mark::Rule { .. }));
    let y = Scale::new(
        y_span,
        [
            height - 42.0,
            top + if has_rows && !has_rule { 4.0 } else { 26.0 },
        ],
    );
    let y_ticks = if has_rows {
        (0..)
            .map(f64::from)
            .zip(chart.y.categories.iter().cloned())
            .collect()
    } else {
        y.ticks(6)
    };
    let mut widest = |labels: Vec<&str>, is_bold| {
        labels
            .iter()
            .map(|label| canvas.text_width(label, is_bold))
            .fold(0.0, f64::max)
    };
    let left = widest(
        y_ticks.iter().map(|(_, label)| label.as_str()).collect(),
        false,
    )
    .min(width / 2.0)
        + 10.0;
    let bar_labels = chart.marks.iter().filter_map(|mark| {
        if let Mark::Bar { label, .. } = mark {
            Some(label.as_str())
        } else {
            None
        }
    });
    let right = width - 12.0 - widest(bar_labels.collect(), true);

    let mut plot = Plot {
        canvas,
        chart,
        x: Scale::new(x_span, [left, right]),
        y,
        taken: Vec::new(),
    };
    plot.axes(&y_ticks, top);
    chart.marks.iter().for_each(|mark| plot.mark(mark));
    chart.marks.iter().for_each(|mark| plot.label(mark));
    if let Some(pointer) = pointer {
        plot.readout(pointer, width);
    }
}

impl Plot<'_, '_> {
    fn at(&self, (x, y): Point) -> Point {
        (self.x.at(x), self.y.at(y))
    }

    fn has_rows(&self) -> bool {
        !self.chart.y.categories.is_empty()
    }

    fn upright(&self, x: f64) -> [Point; 2] {
        self.y.pixels.map(|y| (self.x.at(x).floor() + 0.5, y))
    }

    fn axes(&mut self, y_ticks: &[(f64, String)], top: f64) {
        let ([left, right], [bottom, _]) = (self.x.pixels, self.y.pixels);
        for (tick, label) in y_ticks {
            let y = self.y.at(*tick).floor() + 0.5;
            if !self.has_rows() {
                self.canvas.line(&[(left, y), (right, y)], Ink::Grid, 1.0);
            }
            let ink = if self.has_rows() {
                Ink::Text
            } else {
                Ink::Muted
            };
            self.canvas.text(
                label,
                (left - 8.0, y),
                Lettering {
                    ink,
                    ..Lettering::muted("right")
                },
            );
        }
        let longest = self
            .x
            .ticks(6)
            .iter()
            .map(|(_, label)| label.chars().count())
            .max()
            .unwrap_or(1);
        for (tick, label) in self
            .x
            .ticks((((right - left) / (18.0 + 7.0 * longest as f64)) as usize).min(9))
        {
            let [foot, head] = self.upright(tick);
            let (end, ink) = if self.has_rows() {
                (head, Ink::Grid)
            } else {
                ((foot.0, foot.1 + 4.0), Ink::Muted)
            };
            self.canvas.line(&[foot, end], ink, 1.0);
            let label = if self.chart.x.is_calendar {
                label.replace(',', "")
            } else {
                label
            };
            self.canvas
                .text(&label, (foot.0, bottom + 14.0), Lettering::muted("center"));
        }
        self.canvas.line(
            &[(left, bottom + 0.5), (right, bottom + 0.5)],
            Ink::Muted,
            1.0,
        );
        self.canvas.text(
            &self.chart.x.title,
            ((left + right) / 2.0, bottom + 33.0),
            Lettering::muted("center"),
        );
        self.canvas.text(
            &self.chart.y.title,
            (1.0, top + 9.0),
            Lettering::muted("left"),
        );
    }

    fn mark(&mut self, mark: &Mark) {
        match mark {
            Mark::Line {
                ink,
                is_dashed,
                points,
                ..
            } => {
                for run in points.split(|(_, y)| y.is_none()) {
                    let run: Vec<_> = run
                        .iter()
                        .filter_map(|&(x, y)| Some(self.at((x, y?))))
                        .collect();
                    if *is_dashed {
                        self.canvas.dashed_line(&run, *ink, 2.0)
                    } else {
                        self.canvas.line(&run, *ink, 2.25)
                    }
                }
            }
            Mark::Dot { at, ink, .. } => self.canvas.dot(self.at(*at), *ink),
            Mark::Rule { x, .. } => self.canvas.dashed_line(&self.upright(*x), Ink::Muted, 1.0),
            Mark::Bar { row, span, ink, .. } => {
                let [from, to] = span.map(|end| self.x.at(end));
                let [top, bottom] = [-0.32, 0.32].map(|edge| self.y.at(*row as f64 + edge).round());
                self.canvas.rectangle(
                    (from.min(to), top),
                    (from.max(to).max(from.min(to) + 1.0), bottom),
                    *ink,
                    1.0,
                );
            }
            Mark::Ends(_) => {}
            Mark::Level { y, .. } => self.canvas.dashed_line(
                &self.x.pixels.map(|x| (x, self.y.at(*y).floor() + 0.5)),
                Ink::Text,
                1.0,
            ),
            Mark::Band { ink, points } => {
                let edges = points
                    .iter()
                    .map(|&[x, low, _]| (x, low))
                    .chain(points.iter().rev().map(|&[x, _, high]| (x, high)));
                self.canvas
                    .area(edges.map(|(x, y)| (self.x.at(x), self.y.at(y))), *ink);
            }
            Mark::Scatter { ink, points } => points
                .iter()
                .for_each(|&point| self.canvas.speck(self.at(point), *ink)),
            Mark::Heat {
                ink, size, cells, ..
            } => {
                for &[x, y, strength] in cells {
                    let corner = |side: f64| self.at((x + side * size, y - side * size));
                    let [from, to] = [-0.5, 0.5].map(corner).map(|(x, y)| (x.round(), y.round()));
                    self.canvas.rectangle(from, to, Ink::Paper, 1.0);
                    self.canvas.rectangle(from, to, *ink, shade(strength));
                }
            }
        }
    }

    fn label(&mut self, mark: &Mark) {
        let ([left, right], [bottom, top]) = (self.x.pixels, self.y.pixels);
        match mark {
            Mark::Line {
                label, ink, points, ..
            } => {
                let mut known: Vec<_> = points
                    .iter()
                    .filter_map(|&(x, y)| Some(self.at((x, y?))))
                    .collect();
                // Lines that die away are told apart at their peaks, not their ends.
                if known.last().is_some_and(|(_, y)| bottom - y < 4.0) {
                    known.sort_by(|a, b| b.1.total_cmp(&a.1));
                }
                let known: Vec<_> = known
                    .iter()
                    .copied()
                    .step_by(known.len().div_ceil(MOST_SPOTS).max(1))
                    .collect();
                let half = self.canvas.text_width(label, true) / 2.0;
                let beside = |&(x, y): &Point| {
                    [-13.0, 14.0].map(|rise| (x.min(right - half).max(left + half), y + rise))
                };
                let spots: Vec<_> = known.iter().rev().flat_map(beside).collect();
                self.place(label, &spots, Lettering::bold(*ink, "center"));
            }
            Mark::Rule { x, label } => {
                let half = self.canvas.text_width(label, false) / 2.0 + 5.0;
                let asides = if self.has_rows() {
                    [0.0, 5.0 - half, half - 5.0]
                } else {
                    [half, -half, 0.0]
                };
                let spots = asides.map(|aside| {
                    (
                        self.x.at(*x) + aside,
                        if self.has_rows() {
                            top - 9.0
                        } else {
                            top + 7.0
                        },
                    )
                });
                self.place(
                    label,
                    &spots,
                    Lettering {
                        has_halo: true,
                        ..Lettering::muted("center")
                    },
                );
            }
            Mark::Bar {
                row, span, label, ..
            } => {
                let (x, y) = self.at((span[0].max(span[1]), *row as f64));
                self.canvas
                    .text(label, (x + 6.0, y), Lettering::bold(Ink::Text, "left"));
            }
            Mark::Ends([start, end]) => {
                for (words, edge, inward) in [(start, left, 1.0), (end, right, -1.0)] {
                    let x = edge + inward * (self.canvas.text_width(words, false) / 2.0 + 4.0);
                    self.place(
                        words,
                        &[(x, bottom - 11.0), (x, top + 7.0), (x, top + 25.0)],
                        Lettering::muted("center"),
                    );
                }
            }
            Mark::Dot { at, ink, label } if !label.is_empty() => {
                let ((x, y), half) = (
                    self.at(*at),
                    self.canvas.text_width(label, true) / 2.0 + 9.0,
                );
                self.place(
                    label,
                    &[(x + half, y), (x - half, y), (x, y - 15.0), (x, y + 16.0)],
                    Lettering::bold(*ink, "center"),
                );
            }
            Mark::Level { y, label } => {
                let (y, half) = (
                    self.y.at(*y),
                    self.canvas.text_width(label, false) / 2.0 + 4.0,
                );
                let spots = [
                    (right - half, y + 11.0),
                    (right - half, y - 10.0),
                    (left + half, y - 10.0),
                ];
                self.place(
                    label,
                    &spots,
                    Lettering {
                        has_halo: true,
                        ..Lettering::muted("center")
                    },
                );
            }
            Mark::Heat {
                ink,
                key: [low, high],
                ..
            } => {
                const STEPS: u8 = 8;
                let (start, y) = (
                    right - self.canvas.text_width(high, false) - 4.0 - 7.0 * f64::from(STEPS),
                    top - 17.0,
                );
                for step in (0..STEPS).map(f64::from) {
                    let x = (start + 7.0 * step).round();
                    self.canvas.rectangle(
                        (x, y - 5.0),
                        (x + 7.0, y + 5.0),
                        *ink,
                        shade(step / f64::from(STEPS - 1)),
                    );
                }
                self.canvas
                    .text(low, (start - 4.0, y), Lettering::muted("right"));
                self.canvas
                    .text(high, (right, y), Lettering::muted("right"));
            }
            Mark::Dot { .. } | Mark::Band { .. } | Mark::Scatter { .. } => {}
        }
    }

    /// Writes `label` centred on the first of `spots` that is inside the plot and clear of lines and labels.
    fn place(&mut self, label: &str, spots: &[Point], lettering: Lettering) {
        if label.is_empty() {
            return;
        }
        let strokes: Vec<_> = self.strokes().collect();
        let half = self.canvas.text_width(label, lettering.is_bold) / 2.0;
        let bounds = |&(x, y): &Point| {
            [
                x - half,
                y - LINE_HEIGHT / 2.0,
                x + half,
                y + LINE_HEIGHT / 2.0,
            ]
        };
        let clashes = |spot: &&Point| {
            let [left, top, right, bottom] = bounds(spot);
            let overlaps = |other: &[f64; 4]| {
                left < other[2] && other[0] < right && top < other[3] && other[1] < bottom
            };
            let is_outside = left < self.x.pixels[0] - 1.0
                || right > self.x.pixels[1] + 1.0
                || bottom > self.y.pixels[0];
            let labels = self.taken.iter().filter(|other| overlaps(other)).count();
            100 * (labels + usize::from(is_outside))
                + strokes.iter().filter(|stroke| overlaps(stroke)).count()
        };
        let best = spots
            .iter()
            .find(|spot| clashes(spot) == 0)
            .or_else(|| spots.iter().min_by_key(clashes));
        if let Some(&spot) = best {
            self.taken.push(bounds(&spot));
            self.canvas.text(label, spot, lettering);
        }
    }

    /// The box around each stretch of every line.
    fn strokes(&self) -> impl Iterator<Item = [f64; 4]> {
        let lines = self.chart.marks.iter().filter_map(|mark| {
            if let Mark::Line { points, .. } = mark {
                Some(points)
            } else {
                None
            }
        });
        lines
            .flat_map(|points| points.windows(2))
            .filter_map(|pair| {
                let [(x0, y0), (x1, y1)] = [
                    self.at((pair[0].0, pair[0].1?)),
                    self.at((pair[1].0, pair[1].1?)),
                ];
                Some([x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)])
            })
    }

    /// The row of the chart's table that is nearest the pointer, in a box beside it.
    fn readout(&mut self, pointer: Point, width: f64) {
        let distance = |row: usize| match (
            self.chart.cells().and_then(|cells| cells.get(row)),
            self.chart.stops[row],
        ) {
            (Some(&[x, y, _]), _) => {
                (self.x.at(x) - pointer.0).abs() + (self.y.at(y) - pointer.1).abs()
            }
            (_, stop) if self.has_rows() => (self.y.at(stop) - pointer.1).abs(),
            (_, stop) => (self.x.at(stop) - pointer.0).abs(),
        };
        let Some(nearest) =
            (0..self.chart.stops.len()).min_by(|a, b| distance(*a).total_cmp(&distance(*b)))
        else {
            return;
        };
        let (stop, row) = (self.chart.stops[nearest], &self.chart.table.rows[nearest]);
        let row: Vec<_> = row.iter().map(ToString::to_string).collect();
        let cells = self
            .chart
            .table
            .headings
            .iter()
            .zip(row)
            .filter(|(_, cell)| !cell.is_empty());
        let lines: Vec<_> = cells
            .map(|(heading, cell)| format!("{heading}: {cell}"))
            .collect();
        let box_width = lines
            .iter()
            .map(|line| self.canvas.text_width(line, false))
            .fold(0.0, f64::max)
            + 16.0;
        let box_height = lines.len() as f64 * LINE_HEIGHT + 10.0;
        let x = if self.has_rows() {
            pointer.0
        } else {
            self.x.at(stop)
        };
        if !self.has_rows() && self.chart.cells().is_none() {
            self.canvas.line(&self.upright(stop), Ink::Text, 1.0);
        }
        let left = if x > width / 2.0 {
            x - 10.0 - box_width
        } else {
            x + 10.0
        }
        .min(width - box_width)
        .max(0.0);
        let is_clear_above = pointer.1 - box_height - 24.0 > 0.0;
        let top = if is_clear_above {
            pointer.1 - box_height - 24.0
        } else {
            pointer.1 + 24.0
        };
        self.canvas.rectangle(
            (left, top),
            (left + box_width, top + box_height),
            Ink::Text,
            0.92,
        );
        for (at, line) in lines.iter().enumerate() {
            let spot = (left + 8.0, top + 5.0 + (at as f64 + 0.5) * LINE_HEIGHT);
            self.canvas.text(
                line,
                spot,
                Lettering {
                    ink: Ink::Paper,
                    ..Lettering::muted("left")
                },
            );
        }
    }
}
