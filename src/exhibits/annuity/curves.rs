//! The paper's Figures 1 to 3: a line for each mix of the business's assets.

use super::figures::share;
use crate::annuity::Outcome;
use crate::exhibits::{Axis, Block, Cell, Chart, Ink, Mark};

/// The densities are drawn over these returns, in per cent.
const LOWEST_RETURN: i32 = -5;
const HIGHEST_RETURN: i32 = 35;
const STOPS_IN_A_POINT: i32 = 4;

pub(super) fn capital(outcomes: &[&Outcome]) -> Block {
    let length = outcomes.first().map_or(0, |first| first.capital().len());
    let years: Vec<f64> = (0..length).map(|year| year as f64).collect();
    let chart = line_chart(
        outcomes,
        Axis::titled("Year"),
        Axis::with_zero("Capital (£ thousand)"),
        &years,
        |outcome, year| Cell::estimate(outcome.capital_in(year as usize).times(1e-3), 1),
    );
    let caption = "For each contract sold. \
                   Each line is the business’s share in bonds (the paper’s Figures 1 and 2).";
    Block::figure("Economic capital by year", caption, chart)
}

pub(super) fn densities(outcomes: &[&Outcome]) -> Block {
    let stops = LOWEST_RETURN * STOPS_IN_A_POINT..=HIGHEST_RETURN * STOPS_IN_A_POINT;
    let returns: Vec<f64> = stops
        .map(|stop| f64::from(stop) / f64::from(STOPS_IN_A_POINT))
        .collect();
    let chart = line_chart(
        outcomes,
        Axis::titled("Return (% a year)"),
        Axis::with_zero("Paths in each point of return (%)"),
        &returns,
        |outcome, per_cent| Cell::fixed(outcome.density(per_cent / 100.0), 2),
    );
    let caption =
        "Smoothed, and shown from −5% to 35% (Porteous and Tapadar 2008, Figures 1 and 3).";
    Block::figure("The spread of returns on capital", caption, chart)
}

/// A chart of each outcome's `figure` at each of the `stops` along x.
fn line_chart(
    outcomes: &[&Outcome],
    x_axis: Axis,
    y_axis: Axis,
    stops: &[f64],
    figure: impl Fn(&Outcome, f64) -> Cell,
) -> Chart {
    let headings: Vec<String> = outcomes
        .iter()
        .map(|outcome| format!("{} bonds", share(outcome.mix.business)))
        .collect();
    let mut chart = Chart::new(x_axis, y_axis, headings.iter().map(String::as_str));

    let mut lines = vec![Vec::new(); outcomes.len()];
    for &x in stops {
        let mut row = vec![Cell::significant(x, 4)];
        for (outcome, line) in outcomes.iter().zip(&mut lines) {
            let cell = figure(outcome, x);
            line.push((x, cell.value().unwrap_or(f64::NAN)));
            row.push(cell);
        }
        chart.add_stop(x, row);
    }
    for ((outcome, line), ink) in outcomes.iter().zip(lines).zip(Ink::SERIES) {
        let label = share(outcome.mix.business).to_string();
        chart.marks.push(Mark::line(label, ink, line.into_iter()));
    }
    chart
}
