//! Any of the 21 variables through time, and all of them beside the paper's Tables 2 and 3.

use crate::annuity::Monthly;
use crate::annuity::economy::TABLE_2;
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Exhibit, View, in_per_cent, provenance};
use crate::form::text;
use crate::simulation::statistics::Estimate;

pub(crate) fn variables(sample: &Monthly, view: View) -> Exhibit {
    let economy = &sample.terms.economy;
    let (switch, variable) = Block::switch(view, 0, "Variable", TABLE_2.map(|(name, _)| name));
    let start = Estimate {
        value: 100.0 * economy.of(variable)[0],
        error: 0.0,
    };
    let later = (1..=Monthly::YEARS)
        .map(|year| sample.spread(variable, year))
        .map(|spread| Chart::FAN.map(|chance| spread.estimate(chance).times(100.0)));
    let mut fan = Chart::fan(
        Axis::titled("Per cent a year"),
        Ink::Taskforce,
        [[start; 5]].into_iter().chain(later).collect(),
        2,
    );
    let first = (1..=Monthly::YEARS)
        .filter_map(|year| Some((year as f64, 100.0 * sample.levels(variable, year).next()?)));
    fan.marks.push(Mark::line(
        "One path",
        Ink::Standard,
        [(0.0, start.value)].into_iter().chain(first),
    ));

    let mut moments = Table::headed(["Variable", "Mean", "Target", "Deviation", "Target"]);
    for (at, (name, _)) in TABLE_2.iter().enumerate() {
        let ([mean, deviation], [target_mean, _, target_deviation]) =
            (sample.moments(at), economy.of(at));
        moments.add_row(
            *name,
            [
                in_per_cent(mean, 2),
                text::fixed(100.0 * target_mean, 2),
                in_per_cent(deviation, 2),
                text::fixed(100.0 * target_deviation, 2),
            ],
        );
    }
    let mut correlations = Table::headed(["Variables", "Simulated", "Target"]);
    for (at, edge) in economy.edges.iter().enumerate() {
        correlations.add_row(
            edge.label,
            [
                format!("{:.3}", sample.correlation(at)),
                text::fixed(edge.value, 3),
            ],
        );
    }
    vec![
        Block::Verdict("Each variable is pulled back towards its mean month by month. The annuity needs four: numbers 1, 2, 3 and 8.".into()),
        provenance(sample.paths() as f64, ["path", "paths"], &sample.terms.seed),
        switch,
        Block::figure(TABLE_2[variable].0, "The bands hold half the paths, and nine in ten. All start at the mean.", fan),
        Block::Heading("Beside the paper".into()),
        Block::table("Moments", "Per cent, from year 11 on (Porteous and Tapadar 2008, Table 2).", moments),
        Block::table("Correlations of the monthly errors", "Along each edge of the graph (Table 3).", correlations),
    ]
}
