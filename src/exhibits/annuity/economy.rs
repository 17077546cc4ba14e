//! Any of the 21 variables through time, and all of them beside the paper's Tables 2 and 3.

use crate::annuity::Monthly;
use crate::annuity::economy::Variable;
use crate::exhibits::{Axis, Block, Cell, Chart, Exhibit, Ink, Mark, Table, View, provenance};
use crate::form::Choice;
use crate::simulation::statistics::Estimate;

/// The place of the switch in the [`View`].
const VARIABLE_SLOT: usize = 0;

pub(crate) fn variables(sample: &Monthly, view: View) -> Exhibit {
    let names = Variable::all().map(Variable::label);
    let (switch, chosen) = Block::switch(view, VARIABLE_SLOT, "Variable", names);
    let verdict = "Each variable is pulled back towards its mean month by month. \
                   The annuity needs four: numbers 1, 2, 3 and 8.";
    let seed = &sample.terms.method.seed;
    vec![
        Block::Verdict(verdict.into()),
        provenance(sample.paths() as f64, ["path", "paths"], seed),
        switch,
        fan(sample, Variable::ALL[chosen]),
        Block::Heading("Beside the paper".into()),
        moments(sample),
        correlations(sample),
    ]
}

/// The variable's spread in each year, with the first path drawn through it.
fn fan(sample: &Monthly, variable: Variable) -> Block {
    let start = Estimate {
        value: 100.0 * sample.terms.economy.of(variable).mean,
        error: 0.0,
    };
    let mut quantiles = vec![[start; Chart::FAN.len()]];
    let mut first_path = vec![(0.0, start.value)];
    for year in 1..=Monthly::YEARS {
        let spread = sample.spread(variable, year);
        quantiles.push(Chart::FAN.map(|chance| spread.estimate(chance).times(100.0)));
        if let Some(level) = sample.levels(variable, year).next() {
            first_path.push((year as f64, 100.0 * level));
        }
    }
    let axis = Axis::titled("Per cent a year");
    let mut chart = Chart::fan(axis, Ink::Taskforce, quantiles, 2);
    let line = Mark::line("One path", Ink::Standard, first_path.into_iter());
    chart.marks.push(line);
    let caption = "The bands hold half the paths, and nine in ten. All start at the mean.";
    Block::figure(variable.label(), caption, chart)
}

fn moments(sample: &Monthly) -> Block {
    let mut table = Table::headed(["Variable", "Mean", "Target", "Deviation", "Target"]);
    for variable in Variable::all() {
        let target = sample.terms.economy.of(variable);
        table.add_row(
            variable.label(),
            [
                Cell::estimate(sample.mean(variable).times(100.0), 2),
                Cell::fixed(100.0 * target.mean, 2),
                Cell::estimate(sample.deviation(variable).times(100.0), 2),
                Cell::fixed(100.0 * target.deviation, 2),
            ],
        );
    }
    let caption = "Per cent, from year 11 on (Porteous and Tapadar 2008, Table 2).";
    Block::table("Moments", caption, table)
}

fn correlations(sample: &Monthly) -> Block {
    let mut table = Table::headed(["Variables", "Simulated", "Target"]);
    for (at, link) in sample.terms.economy.links.iter().enumerate() {
        table.add_row(
            link.correlation.label,
            [
                Cell::estimate(sample.correlation(at), 3),
                Cell::fixed(link.correlation.value, 3),
            ],
        );
    }
    let caption = "Along each edge of the graph (Table 3).";
    Block::table("Correlations of the monthly errors", caption, table)
}
