//! The Taskforce report's Tables 5 and 6, its example of reversion, and its Appendices 3 and 4.

use super::{Figure, to_a_tenth};
use crate::capital::Published;
use crate::form::{Choice, Node, Settings};
use crate::papers::appendix_3::{CHANCES, PRINTED};
use crate::papers::sketch::Worked;
use crate::papers::table_6::{LONG, PORTFOLIOS, Portfolio, SHORT};
use crate::simulation::Divided;
use crate::simulation::austmod::{Correlations, published_matrix};
use crate::simulation::distributions::normal_quantile;
use crate::simulation::tails::{Draws, Experiment, Tails, by_formula};

/// The share in equities, then the factor with long bonds and with short.
const FACTORS: [(f64, [f64; 2], &str); 4] = [
    (99.0, [1.00, 1.00], "Taskforce 2005, Table 5"),
    (50.0, [0.77, 0.95], "Taskforce 2005, Table 5"),
    (1.0, [0.98, 0.86], "Taskforce 2005, Table 5"),
    (30.0, [0.71, 0.89], "Taskforce 2005, Table 6, panel 1"),
];

pub(super) fn reserves() -> Vec<Figure> {
    let mut figures = Vec::new();
    for (equities, printed, source) in FACTORS {
        for (asset_term, printed) in [LONG, SHORT].into_iter().zip(printed) {
            let worked = Worked::of(
                &Portfolio {
                    equities,
                    asset_term,
                    ..PORTFOLIOS[0]
                }
                .document(),
                Published::AsSolvency,
            );
            figures.push(Figure::new(
                source,
                format!("Diversification factor, {equities}% equities, term {asset_term}"),
                (printed, 2),
                worked.step("DF"),
            ));
        }
    }
    for portfolio in &PORTFOLIOS {
        let (reserve, decimals) = (
            Worked::of(&portfolio.document(), Published::AsSolvency).step("RR"),
            usize::from(portfolio.equities < 99.0),
        );
        let figure = Figure::new(
            "Taskforce 2005, Table 6, panel 1",
            portfolio.name(),
            (portfolio.printed[0], decimals),
            reserve,
        );
        figures.push(match portfolio.printed[0] {
            47.0 => figure.or_worked_as(to_a_tenth(reserve), "The report rounds twice: to 46.5, and then up to 47."),
            11.2 => figure.or_unexplained(
                "The mechanics that give the other eleven cells give 11.7% here. It may be a misprint.",
            ),
            _ => figure,
        });
    }
    figures.extend(PORTFOLIOS.iter().map(|portfolio| {
        Figure::new(
            "Taskforce 2005, Table 6, panel 2",
            portfolio.name(),
            (portfolio.printed[1], 1),
            portfolio.first_order_root(),
        )
        .or_unexplained("The report does not show how it rounded its parts.")
    }));
    let april_2005 = Worked::of(
        &crate::papers::opening_example(),
        Published::TaskforceSolvency,
    );
    // The rule printed above the example, in per cent: a constant, less a quarter of the yield.
    for (symbol, name, printed, by_the_rule) in [
        ("δr", "real yield", (0.2625, 4), 0.85 - 0.25 * 2.95),
        ("δi", "inflation", (0.175, 3), 0.75 - 0.25 * 2.75),
        ("δd", "dividend yield", (0.09, 2), 1.0 - 0.25 * 3.7),
    ] {
        let figure = Figure::new(
            "Taskforce 2005, §9.3.1",
            format!("Reversion of the {name} (%)"),
            printed,
            100.0 * april_2005.step(symbol),
        );
        figures.push(figure.or_should_be(
            by_the_rule,
            "The example contradicts the rule printed above it. Ours is the rule’s value.",
        ));
    }
    for (matrix, name, printed) in [
        (Correlations::Rank2004, "rank", 0.456444),
        (Correlations::Standard2004, "standard", 0.445956),
    ] {
        figures.push(Figure::new(
            "Taskforce 2005, Appendix 4",
            format!("Average {name} correlation"),
            (printed, 6),
            published_matrix(matrix).average(),
        ));
    }
    figures
}

/// A value at risk in closed form: risk 1's, which is lognormal or standard normal, and the first simulation's sum
/// of two independent normals.
fn exact(experiment: Experiment, row: usize, chance: f64) -> Option<f64> {
    let normal = normal_quantile(chance);
    match row {
        0 if experiment == Experiment::Skewed => Some(libm::exp(normal) - libm::exp(0.5)),
        0 => Some(normal),
        2 | 3 if experiment == Experiment::ALL[0] => Some(std::f64::consts::SQRT_2 * normal),
        _ => None,
    }
}

pub(super) fn tails() -> Vec<Figure> {
    const SOURCE: &str = "Taskforce 2005, Appendix 3";
    const DRAWS: f64 = 400_000.0;
    const SWAPPED: &str =
        "The two combined rows are swapped at 99%. Ours is the other row’s figure.";
    const INEXACT: &str = "The printed figure is further from the exact value than sampling would leave it. Ours is the exact value.";
    // Three standard errors of the gap between our draws and the appendix's 100,000.
    let (errors, mut figures) = (3.0 * (1.0 + DRAWS / 100_000.0).sqrt(), Vec::new());
    for (experiment, printed) in Experiment::ALL.iter().zip(PRINTED) {
        let settings = Node::record([
            ("experiment", experiment.key().into()),
            ("draws", DRAWS.into()),
        ]);
        let mut draws = Draws::new(Tails::with_problems(&Node::record([(Tails::KEY, settings)])).0);
        draws.finish();
        let (correlation, rows) = draws.measure(&CHANCES);
        let name = |what: &str, at: usize| {
            format!(
                "Simulation {}, {what} at {}",
                experiment.key(),
                ["90%", "99%", "99.95%"][at]
            )
        };
        for (row, what) in ["risk 1", "risk 2", "combined", "by the formula"]
            .into_iter()
            .enumerate()
        {
            figures.extend((0..CHANCES.len()).map(|at| {
                let figure = Figure::new(
                    SOURCE,
                    name(what, at),
                    (printed[row][at], 1),
                    rows[at][row].value,
                )
                .plus(errors * rows[at][row].error);
                if *experiment == Experiment::Skewed && at == 1 && row >= 2 {
                    let other_row = if row == 2 { 3 } else { 2 };
                    return figure.or_should_be(printed[other_row][at], SWAPPED);
                }
                match exact(*experiment, row, CHANCES[at]) {
                    Some(exact) => figure.or_should_be(exact, INEXACT),
                    None => figure,
                }
            }));
        }
        let ordinary = [None, None, Some(0.70), Some(0.12)][experiment.position()];
        figures.extend(ordinary.map(|printed| {
            Figure::new(
                SOURCE,
                format!("Simulation {}, correlation", experiment.key()),
                (printed, 2),
                correlation.value,
            )
            .plus(errors * correlation.error)
        }));
        for (at, adjusted) in [2.3, 4.7, 7.2]
            .into_iter()
            .enumerate()
            .filter(|_| *experiment == Experiment::InTheTail)
        {
            // Worked from the two printed risks, each of which is rounded.
            figures.push(
                Figure::new(
                    SOURCE,
                    name("with a correlation of 0.7", at),
                    (adjusted, 1),
                    by_formula(printed[0][at], printed[1][at], 0.7),
                )
                .plus(0.1),
            );
        }
    }
    figures
}
