//! Grenfell's Tables 9.1 and 15.1 to 17.1, and his Appendix B.

use super::Figure;
use crate::form::{Choice, Node, Settings};
use crate::history::annual::Annual;
use crate::history::examples::table_9_1;
use crate::simulation::austmod::moments::Sample;
use crate::simulation::austmod::{
    Assumptions, Correlations, Generator, Holdings, Sector, published_matrix,
};
use crate::simulation::lanes::WIDTH;
use crate::simulation::statistics::{deviation, mean};
use crate::simulation::{Divided, figures};

/// By quarter from September, then their average, in per cent: the mean, deviation, skewness and kurtosis.
const TABLE_9_1: [[f64; 4]; 5] = [
    [8.63, 9.17, -81.0, 240.0],
    [8.56, 9.03, -91.0, 228.0],
    [8.57, 8.74, -93.0, 230.0],
    [8.74, 8.50, -76.0, 162.0],
    [8.63, 8.86, -85.0, 215.0],
];
/// The same for September and for the average, with the outlier moved.
const MODIFIED: [[f64; 4]; 2] = [[8.63, 8.70, -55.0, 143.0], [8.63, 8.75, -79.0, 191.0]];
/// Table 17.1: the mean after tax, imputation credits and fees.
const AFTER_TAX_AND_FEES: [f64; 11] = [
    9.88, 9.01, 8.42, 6.14, 5.70, 5.70, 5.37, 5.03, 5.20, 4.60, 5.43,
];
/// Tables 15.1 and 16.1: the mean, compound mean and standard deviation.
const PORTFOLIOS: [(&str, &str, [f64; 3]); 2] = [
    ("balanced", "Balanced", [8.68, 8.3, 9.4]),
    ("capital_stable", "Capital Stable", [7.05, 6.9, 4.7]),
];

fn settings(fields: impl IntoIterator<Item = (&'static str, Node)>) -> Node {
    Node::record([(Assumptions::KEY, Node::record(fields))])
}

fn moments(figures: &mut Vec<Figure>, name: &str, printed: [f64; 4], computed: [f64; 4]) {
    for (at, moment) in ["Mean", "Deviation", "Skewness", "Kurtosis"]
        .into_iter()
        .enumerate()
    {
        // The forces are printed to a tenth of a point, which can move a mean by 0.015 and a kurtosis by 3 points.
        let (decimals, allowance) = if at < 2 { (2, 0.015) } else { (0, 2.5) };
        figures.push(
            Figure::new(
                "Grenfell 2007, Table 9.1",
                format!("{moment}, {name} (%)"),
                (printed[at], decimals),
                100.0 * computed[at],
            )
            .plus(allowance),
        );
    }
}

pub(super) fn statistics() -> Vec<Figure> {
    let mut found = Vec::new();
    if let Ok(annual) = Annual::of(&[&table_9_1()]) {
        let names = ["September", "December", "March", "June", "average"];
        for ((name, printed), computed) in names.into_iter().zip(TABLE_9_1).zip(
            annual
                .moments()
                .into_iter()
                .chain([annual.average_moments()]),
        ) {
            moments(&mut found, name, printed, computed);
        }
        let softened = annual.softened(0.04);
        moments(
            &mut found,
            "September, modified",
            MODIFIED[0],
            softened.moments()[0],
        );
        moments(
            &mut found,
            "average, modified",
            MODIFIED[1],
            softened.average_moments(),
        );
        found.push(
            Figure::new(
                "Grenfell 2007, §9.2",
                "Deviations from the mean to the outlier",
                (3.394, 3),
                annual.outlier_distance(),
            )
            .plus(0.01),
        );
    }
    for (matrix, name, printed) in [
        (Correlations::Rank, "rank", 0.422044),
        (Correlations::Standard, "standard", 0.426133),
    ] {
        found.push(Figure::new(
            "Grenfell 2007, Table 15.3",
            format!("Average {name} correlation"),
            (printed, 6),
            published_matrix(matrix).average(),
        ));
    }
    let mut table = figures(include_str!(
        "../../simulation/data/austmod-assumptions.csv"
    ));
    table.drain(11..13);
    let (gross, net) = (
        Assumptions::default(),
        Assumptions::with_problems(&settings([("tax", true.into()), ("fees", true.into())])).0,
    );
    for (&sector, row) in Sector::ALL.iter().zip(table) {
        let (compound, decimals) = (
            gross
                .margin(sector)
                .map_or(f64::NAN, |margin| libm::expm1(margin.mean_force())),
            if sector.is_investment() { 1 } else { 2 },
        );
        // The deviation that it rests on is rounded too.
        found.push(
            Figure::new(
                "Grenfell 2007, Table 15.1",
                format!("Compound mean, {} (%)", sector.label()),
                ((1e4 * row[1]).round() / 100.0, decimals),
                100.0 * compound,
            )
            .plus(0.01),
        );
    }
    for (&sector, printed) in Sector::ALL.iter().zip(AFTER_TAX_AND_FEES) {
        let [kept, added] = net.net_of_costs(sector);
        let figure = Figure::new(
            "Grenfell 2007, Table 17.1",
            format!("Mean after tax and fees, {} (%)", sector.label()),
            (printed, 2),
            100.0 * (kept * net.moments_of(sector).mean + added),
        );
        // The tax rate and the fee are each rounded.
        found.push(figure.plus(0.01));
    }
    found
}

/// Every simulated year's return on a portfolio, weighted as Grenfell weights it.
fn portfolio_returns(key: &str) -> Option<Vec<f64>> {
    let generator = Generator::new(&settings([
        ("portfolio", key.into()),
        ("weighting", "forces".into()),
    ]))
    .ok()?;
    let assumptions = &generator.assumptions;
    let holdings = Holdings::new(assumptions);
    let mut returns = Vec::new();
    let mut years = Vec::new();
    for batch in 0..assumptions.paths.value as usize / WIDTH {
        generator.draw(batch, assumptions.years.value as usize, &mut years);
        returns.extend(
            years
                .iter()
                .flat_map(|year| holdings.earned(year).to_array())
                .map(f64::from),
        );
    }
    Some(returns)
}

pub(super) fn simulations() -> Vec<Figure> {
    const PORTFOLIO: &str = "Weighting the sectors’ forces gives the portfolios’ means, but not this. The paper’s own \
                             sectors take 40 discrete steps, and it does not say how large its run was.";
    let mut found = Vec::new();
    for (key, name, printed) in PORTFOLIOS {
        let Some(returns) = portfolio_returns(key) else {
            continue;
        };
        let compound = libm::expm1(mean(
            &returns
                .iter()
                .map(|&rate| libm::log1p(rate))
                .collect::<Vec<_>>(),
        ));
        let sampling = 300.0 * deviation(&returns) / (returns.len() as f64).sqrt();
        for (at, (what, computed)) in [
            ("Mean", mean(&returns)),
            ("Compound mean", compound),
            ("Deviation", deviation(&returns)),
        ]
        .into_iter()
        .enumerate()
        {
            let (source, decimals) = if at == 0 {
                ("Grenfell 2007, Table 16.1", 2)
            } else {
                ("Grenfell 2007, Table 15.1", 1)
            };
            found.push(
                Figure::new(
                    source,
                    format!("{what}, {name} (%)"),
                    (printed[at], decimals),
                    100.0 * computed,
                )
                .plus(sampling)
                .or_unexplained(PORTFOLIO),
            );
        }
    }
    if let Ok(generator) = Generator::new(&settings([("autocorrelation", "cycle".into())])) {
        let mut sample = Sample::new(generator);
        for part in 0..4 {
            let partial = sample.work(part);
            sample.absorb(partial);
        }
        let [before, after] = [7, 8].map(|lag| sample.autocorrelation(1, lag).value);
        let figure = Figure::new(
            "Grenfell 2007, B12",
            "Lag at which the bond rate’s autocorrelation is zero",
            (7.85, 2),
            7.0 + before / (before - after),
        );
        found.push(figure.or_unexplained(
            "The paper gives “about” this, from a run whose size and starting phase it does not state.",
        ));
    }
    found
}
