//! Heat maps over the two mixes, and which mix does best.

use super::{pounds, share};
use crate::annuity::{Cell, Survey};
use crate::exhibits::{Axis, Chart, Ink, Mark};
use crate::exhibits::{Block, in_per_cent};
use crate::form::text;
use crate::simulation::statistics::Estimate;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// At one of [`Goal::TIMES`].
    Capital(usize),
    Return,
}

impl Goal {
    pub const TIMES: [&str; 3] = ["At the start", "At its peak", "In year 20"];

    fn figure(self) -> impl Fn(f64, &[f64]) -> f64 {
        move |median, capital| match self {
            Self::Capital(0) => capital[0],
            Self::Capital(1) => capital.iter().copied().fold(0.0, f64::max),
            Self::Capital(_) => capital.get(20).copied().unwrap_or(0.0),
            Self::Return => median,
        }
    }

    pub fn of(self, cell: &Cell) -> Estimate {
        cell.measure(self.figure())
    }

    /// The first of the best, so that a tie goes to bonds.
    pub fn winner(self, survey: &Survey) -> &Cell {
        let cost =
            |cell: &Cell| self.of(cell).value * if self == Self::Return { -1.0 } else { 1.0 };
        survey
            .cells
            .iter()
            .filter(|cell| cost(cell).is_finite())
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .unwrap_or(&survey.cells[0])
    }

    /// Whether two mixes are within two standard errors of each other, or there are too few paths to tell.
    fn cannot_tell(self, first: &Cell, second: &Cell) -> bool {
        let Estimate { value, error } = first.excess_over(second, self.figure());
        value.is_finite() && (error.is_nan() || value.abs() <= 2.0 * error)
    }

    pub fn amount(self, figure: f64) -> String {
        match self {
            _ if !figure.is_finite() => "none".into(),
            Self::Return => text::percent(figure, 1),
            Self::Capital(_) => pounds(figure),
        }
    }

    pub fn against_bonds(self, winner: &Cell, bonds: &Cell) -> String {
        let gap = winner.excess_over(bonds, self.figure()).value.abs();
        let doubt = if self.cannot_tell(winner, bonds) {
            ", though that is within sampling error"
        } else {
            ""
        };
        match (self, winner.mix == bonds.mix || !gap.is_finite()) {
            (Self::Return, true) => "No mix returns more.".into(),
            (Self::Return, false) => format!(
                "The best mix for return adds {:.1} points{doubt}.",
                100.0 * gap
            ),
            (_, true) => "No mix needs less.".into(),
            (_, false) => format!("With some equities it needs {} less{doubt}.", pounds(gap)),
        }
    }

    pub fn map(self, survey: &Survey) -> Block {
        let (title, label, ink) = if self == Self::Return {
            ("Median return on capital", "Best", Ink::Prudential)
        } else {
            ("Economic capital", "Least", Ink::Taskforce)
        };
        let is_whole = survey.cells.len() == survey.mixes.len();
        let (cells, size) = if is_whole {
            (
                &survey.cells[..],
                100.0 / survey.contract.terms.steps() as f64,
            )
        } else {
            (&survey.cells[..survey.cells.len().min(25)], 25.0)
        };
        let (winner, at) = (self.winner(survey), |cell: &Cell| {
            (100.0 * cell.mix.business, 100.0 * cell.mix.capital)
        });
        let figures: Vec<f64> = cells.iter().map(|cell| self.of(cell).value).collect();
        let [low, high] =
            [f64::min, f64::max].map(|end| figures.iter().copied().fold(f64::NAN, end));
        let strength = |figure: f64| {
            Some((figure - low) / (high - low))
                .filter(|share| share.is_finite())
                .map_or(0.0, |share| {
                    if self == Self::Return {
                        share * share
                    } else {
                        share.sqrt()
                    }
                })
        };
        let ties: Vec<_> = cells
            .iter()
            .filter(|cell| cell.mix != winner.mix && self.cannot_tell(cell, winner))
            .map(at)
            .collect();
        let caption = match ties.len() {
            0 => {
                "Every mix is tried on the same paths. No other is within sampling error of the one marked.".to_owned()
            }
            count => format!(
                "Every mix is tried on the same paths. {} within sampling error of the one marked, and dotted.",
                text::count(count, "other is", "others are")
            ),
        };
        let heading = if self == Self::Return {
            "Median return (%)"
        } else {
            "Capital (£)"
        };
        let mut chart = Chart::new(
            Axis::titled("Business in bonds (%)"),
            Axis::titled("Capital in bonds (%)"),
            ["Capital in bonds", heading],
        );
        chart.table.headings[0] = "Business in bonds".into();
        for cell in cells {
            let figure = if self == Self::Return {
                in_per_cent(self.of(cell), 2)
            } else {
                format!("{:.0}", self.of(cell))
            };
            chart.add_stop(
                at(cell).0,
                vec![share(cell.mix.business), share(cell.mix.capital), figure],
            );
        }
        let squares = cells
            .iter()
            .zip(figures)
            .map(|(cell, figure)| [at(cell).0, at(cell).1, strength(figure)])
            .collect();
        chart.marks = vec![
            Mark::Heat {
                ink,
                size,
                cells: squares,
                key: [low, high].map(|end| self.amount(end)),
            },
            Mark::Scatter {
                ink: Ink::Text,
                points: ties,
            },
            Mark::Dot {
                at: at(winner),
                ink: Ink::Text,
                label: label.into(),
            },
        ];
        Block::figure(title, caption, chart)
    }
}
