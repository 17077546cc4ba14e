//! Heat maps of capital and of return over the two mixes, with the best mix marked.

use super::figures::{amount, share};
use crate::annuity::{Goal, Mix, Outcome, Step, Survey};
use crate::exhibits::{Axis, Block, Cell, Chart, HeatCell, HeatKey, Ink, Mark};
use crate::form::text;

/// What sets one goal's map apart from the other's.
struct Style {
    title: &'static str,
    heading: &'static str,
    winner_label: &'static str,
    ink: Ink,
}

impl Style {
    fn of(goal: Goal) -> Self {
        match goal {
            Goal::LeastCapital(_) => Self {
                title: "Economic capital",
                heading: "Capital (£)",
                winner_label: "Least",
                ink: Ink::Taskforce,
            },
            Goal::BestReturn => Self {
                title: "Median return on capital",
                heading: "Median return (%)",
                winner_label: "Best",
                ink: Ink::Prudential,
            },
        }
    }
}

/// The squares of a map.
struct Grid<'s> {
    outcomes: Vec<&'s Outcome>,
    step: Step,
}

impl<'s> Grid<'s> {
    /// Until the survey is complete, only the paper's mixes are sure to leave no gaps.
    fn of(survey: &'s Survey) -> Self {
        if survey.is_complete() {
            Self {
                outcomes: survey.cells.iter().collect(),
                step: survey.contract.terms.method.step.value,
            }
        } else {
            Self {
                outcomes: survey.in_paper().collect(),
                step: Step::Quarter,
            }
        }
    }
}

pub(super) fn heat_map(survey: &Survey, goal: Goal) -> Block {
    let style = Style::of(goal);
    let grid = Grid::of(survey);
    let winner = goal.winner(&survey.cells);

    let mut chart = Chart::new(
        Axis::titled("Business in bonds (%)"),
        Axis::titled("Capital in bonds (%)"),
        ["Capital in bonds", style.heading],
    );
    // The cells of this column carry their own per cent sign.
    chart.table.headings[0] = "Business in bonds".into();
    let mut ties = Vec::new();
    for &outcome in &grid.outcomes {
        let (x, y) = point(outcome.mix);
        chart.add_stop(x, row(outcome, goal));
        if outcome.mix != winner.mix && goal.cannot_tell_apart(outcome, winner) {
            ties.push((x, y));
        }
    }
    let caption = caption(ties.len());
    chart.marks = vec![
        heat(&grid, goal, style.ink),
        Mark::Scatter {
            ink: Ink::Text,
            points: ties,
        },
        Mark::Dot {
            at: point(winner.mix),
            ink: Ink::Text,
            label: style.winner_label.into(),
        },
    ];
    Block::figure(style.title, caption, chart)
}

/// Where a mix lies on the map.
fn point(mix: Mix) -> (f64, f64) {
    (100.0 * mix.business, 100.0 * mix.capital)
}

fn row(outcome: &Outcome, goal: Goal) -> Vec<Cell> {
    let estimate = goal.of(outcome);
    let figure = match goal {
        Goal::LeastCapital(_) => Cell::estimate(estimate, 0),
        Goal::BestReturn => Cell::estimate(estimate.times(100.0), 2),
    };
    let mix = outcome.mix;
    vec![share(mix.business), share(mix.capital), figure]
}

fn heat(grid: &Grid, goal: Goal, ink: Ink) -> Mark {
    let outcomes = &grid.outcomes;
    let figures: Vec<f64> = outcomes.iter().map(|at| goal.of(at).value).collect();
    let low = figures.iter().copied().fold(f64::NAN, f64::min);
    let high = figures.iter().copied().fold(f64::NAN, f64::max);
    let mut squares = Vec::new();
    for (outcome, figure) in outcomes.iter().zip(figures) {
        let (x, y) = point(outcome.mix);
        let strength = shade(goal, (figure - low) / (high - low));
        squares.push(HeatCell { x, y, strength });
    }
    Mark::Heat {
        ink,
        size: 100.0 / grid.step.count() as f64,
        cells: squares,
        key: HeatKey {
            low: amount(goal, low).to_string(),
            high: amount(goal, high).to_string(),
        },
    }
}

/// The strength of ink for a figure that is this `fraction` of the way from the lowest to the
/// highest. The scale is bent so that shades differ most near the best.
fn shade(goal: Goal, fraction: f64) -> f64 {
    if !fraction.is_finite() {
        return 0.0;
    }
    match goal {
        Goal::LeastCapital(_) => fraction.sqrt(),
        Goal::BestReturn => fraction * fraction,
    }
}

fn caption(ties: usize) -> String {
    let others = if ties == 0 {
        "No other is within sampling error of the one marked.".into()
    } else {
        let count = text::count(ties, "other is", "others are");
        format!("{count} within sampling error of the one marked, and dotted.")
    };
    format!("Every mix is tried on the same paths. {others}")
}
