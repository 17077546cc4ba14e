//! Our returns on capital, beside those in the paper's Table 1.

use super::figures::share;
use crate::annuity::{Outcome, Survey};
use crate::exhibits::{Block, Cell, Table};
use crate::papers::annuity_returns::{Distance, Printed};

const DECIMALS: usize = 1;

pub(super) fn beside_paper(survey: &Survey) -> Block {
    let mut table = Table::headed([
        "Business, capital in bonds",
        "Median",
        "Paper’s",
        "Quartiles",
        "Paper’s",
        "Mean (deviation)",
        "Paper’s",
        "No IRR",
        "Several",
    ]);
    for outcome in &survey.cells {
        if let Some(printed) = Printed::of(outcome.mix) {
            add_row(&mut table, outcome, &printed);
        }
    }
    let title = "Return on capital, beside the paper’s Table 1";
    Block::table(title, caption(survey), table)
}

fn add_row(table: &mut Table, outcome: &Outcome, printed: &Printed) {
    let mix = outcome.mix;
    let ours = &outcome.returns;
    table.add_row(
        format!("{}, {}", share(mix.business), share(mix.capital)),
        [
            Cell::estimate(outcome.median_return().times(100.0), DECIMALS),
            Cell::fixed(printed.median, DECIMALS),
            quartiles(100.0 * ours.lower_quartile, 100.0 * ours.upper_quartile),
            quartiles(printed.lower_quartile, printed.upper_quartile),
            moments(100.0 * ours.mean, 100.0 * ours.deviation),
            moments(printed.mean, printed.deviation),
            Cell::fixed(ours.missing.into(), 0),
            Cell::fixed(ours.several.into(), 0),
        ],
    );
}

/// "9.4 to 13.4"
fn quartiles(lower: f64, upper: f64) -> Cell {
    two_figures(lower, &format!(" to {}", Cell::fixed(upper, DECIMALS)))
}

/// "12.4 (8.1)"
fn moments(mean: f64, deviation: f64) -> Cell {
    two_figures(mean, &format!(" ({})", Cell::fixed(deviation, DECIMALS)))
}

/// A cell holds one number, so the `second` is its suffix. That follows even a dash.
fn two_figures(first: f64, second: &str) -> Cell {
    if first.is_finite() {
        Cell::fixed(first, DECIMALS).followed_by(second)
    } else {
        Cell::Words(format!("{}{second}", Cell::Missing))
    }
}

fn caption(survey: &Survey) -> String {
    let medians = survey
        .in_paper()
        .map(|outcome| (outcome.mix, outcome.median_return().value));
    let Distance { average, furthest } = Distance::of(medians);
    let distance = if average.is_finite() {
        format!(
            "Our medians are {average:.1} points from the paper’s on average, \
             and {furthest:.1} at most. "
        )
    } else {
        String::new()
    };
    format!(
        "Per cent a year. {distance}The last two columns count paths. \
         A few huge returns sway the means and deviations, here and in the paper."
    )
}
