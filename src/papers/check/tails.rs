//! The four simulations in the Taskforce report's Appendix 3, each of which adds two risks.

use super::figure::Figure;
use crate::form::{Choice, Node, Settings};
use crate::papers::appendix_3::{self, CHANCES, Printed};
use crate::simulation::Divided;
use crate::simulation::distributions::normal_quantile;
use crate::simulation::statistics::Estimate;
use crate::simulation::tails::{Draws, Experiment, Tails, ValuesAtRisk, by_formula};

const SOURCE: &str = "Taskforce 2005, Appendix 3";
const OUR_DRAWS: f64 = 400_000.0;
const PAPERS_DRAWS: f64 = 100_000.0;

// Each printed table has a column at each of the `CHANCES`.
const AT_99: usize = 1;
const COLUMN_NAMES: [&str; 3] = ["90%", "99%", "99.95%"];

/// A row of each printed table.
#[derive(Clone, Copy)]
enum Row {
    First,
    Second,
    Combined,
    ByFormula,
}

impl Row {
    const ALL: [Self; 4] = [Self::First, Self::Second, Self::Combined, Self::ByFormula];

    fn name(self) -> &'static str {
        match self {
            Self::First => "risk 1",
            Self::Second => "risk 2",
            Self::Combined => "combined",
            Self::ByFormula => "by the formula",
        }
    }

    fn printed(self, table: &Printed, column: usize) -> f64 {
        match self {
            Self::First => table.first[column],
            Self::Second => table.second[column],
            Self::Combined => table.combined[column],
            Self::ByFormula => table.by_formula[column],
        }
    }

    fn simulated(self, values: &ValuesAtRisk) -> Estimate {
        match self {
            Self::First => values.first,
            Self::Second => values.second,
            Self::Combined => values.combined,
            Self::ByFormula => values.by_formula,
        }
    }
}

pub(super) fn simulations() -> Vec<Figure> {
    let mut figures = Vec::new();
    for &experiment in Experiment::ALL {
        let Some(printed) = appendix_3::printed(experiment) else {
            continue;
        };
        let findings = simulate(experiment).findings(&CHANCES);
        for row in Row::ALL {
            for (column, values) in findings.values_at_risk.iter().enumerate() {
                let ours = row.simulated(values);
                figures.push(value_at_risk(experiment, &printed, row, column, ours));
            }
        }
        if let Some(printed) = printed_correlation(experiment) {
            let name = format!("Simulation {}, correlation", experiment.key());
            let figure = Figure::new(SOURCE, name, (printed, 2), findings.correlation.value);
            figures.push(figure.plus(sampling_allowance(findings.correlation)));
        }
        if experiment == Experiment::InTheTail {
            figures.extend(with_tail_correlation(&printed));
        }
    }
    figures
}

fn simulate(experiment: Experiment) -> Draws {
    let section = Node::record([
        ("experiment", experiment.key().into()),
        ("draws", OUR_DRAWS.into()),
    ]);
    let (settings, _) = Tails::with_problems(&Node::record([(Tails::KEY, section)]));
    let mut draws = Draws::new(settings);
    draws.finish();
    draws
}

/// Three standard errors of the gap between our draws and the appendix's.
fn sampling_allowance(ours: Estimate) -> f64 {
    3.0 * (1.0 + OUR_DRAWS / PAPERS_DRAWS).sqrt() * ours.error
}

fn name(experiment: Experiment, what: &str, column: usize) -> String {
    format!(
        "Simulation {}, {what} at {}",
        experiment.key(),
        COLUMN_NAMES[column]
    )
}

fn value_at_risk(
    experiment: Experiment,
    printed: &Printed,
    row: Row,
    column: usize,
    ours: Estimate,
) -> Figure {
    const SWAPPED: &str =
        "The two combined rows are swapped at 99%. Ours is the other row’s figure.";
    const INEXACT: &str = "The printed figure is further from the exact value than sampling would \
                           leave it. Ours is the exact value.";
    let name = name(experiment, row.name(), column);
    let figure = Figure::new(SOURCE, name, (row.printed(printed, column), 1), ours.value)
        .plus(sampling_allowance(ours));
    match (experiment, row, column) {
        (Experiment::Skewed, Row::Combined, AT_99) => {
            figure.or_should_be(printed.by_formula[column], SWAPPED)
        }
        (Experiment::Skewed, Row::ByFormula, AT_99) => {
            figure.or_should_be(printed.combined[column], SWAPPED)
        }
        _ => match exact(experiment, row, CHANCES[column]) {
            Some(exact) => figure.or_should_be(exact, INEXACT),
            None => figure,
        },
    }
}

/// A value at risk in closed form: risk 1's, which is lognormal or standard normal, and the first
/// simulation's sum of two independent normals.
fn exact(experiment: Experiment, row: Row, chance: f64) -> Option<f64> {
    let normal = normal_quantile(chance);
    match (experiment, row) {
        (Experiment::Skewed, Row::First) => Some(libm::exp(normal) - libm::exp(0.5)),
        (_, Row::First) => Some(normal),
        (Experiment::Independent, Row::Combined | Row::ByFormula) => {
            Some(std::f64::consts::SQRT_2 * normal)
        }
        _ => None,
    }
}

fn printed_correlation(experiment: Experiment) -> Option<f64> {
    match experiment {
        Experiment::Dependent => Some(0.70),
        Experiment::InTheTail => Some(0.12),
        Experiment::Independent | Experiment::Skewed | Experiment::Own => None,
    }
}

/// The fourth simulation's extra row, where the formula is given a higher correlation.
fn with_tail_correlation(printed: &Printed) -> Vec<Figure> {
    const CORRELATION: f64 = 0.7;
    const ADJUSTED: [f64; 3] = [2.3, 4.7, 7.2];
    // It is worked from the two printed risks, each of which is rounded.
    const ROUNDING: f64 = 0.1;
    let mut figures = Vec::new();
    for (column, adjusted) in ADJUSTED.into_iter().enumerate() {
        let name = name(Experiment::InTheTail, "with a correlation of 0.7", column);
        let computed = by_formula(printed.first[column], printed.second[column], CORRELATION);
        figures.push(Figure::new(SOURCE, name, (adjusted, 1), computed).plus(ROUNDING));
    }
    figures
}
