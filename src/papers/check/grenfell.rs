//! Grenfell's Tables 9.1 and 15.1 to 17.1, and his Appendix B.

use super::Figure;
use crate::form::{Choice, Node, Settings};
use crate::history::annual::{Annual, ForceMoments};
use crate::history::examples::table_9_1;
use crate::simulation::Divided;
use crate::simulation::austmod::moments::Sample;
use crate::simulation::austmod::{
    Assumptions, Correlations, Generator, Holdings, Moments, Sector, published_matrix, tables,
};
use crate::simulation::lanes::WIDTH;
use crate::simulation::statistics::{deviation, mean};

const TABLE_15_1: &str = "Grenfell 2007, Table 15.1";
const TABLE_16_1: &str = "Grenfell 2007, Table 16.1";

/// One column of Table 9.1, in per cent.
struct Column {
    name: &'static str,
    printed: Moments,
}

const fn column(
    name: &'static str,
    mean: f64,
    deviation: f64,
    skewness: f64,
    kurtosis: f64,
) -> Column {
    Column {
        name,
        printed: Moments {
            mean,
            deviation,
            skewness,
            kurtosis,
        },
    }
}

/// For years that end in each quarter.
const QUARTERS: [Column; 4] = [
    column("September", 8.63, 9.17, -81.0, 240.0),
    column("December", 8.56, 9.03, -91.0, 228.0),
    column("March", 8.57, 8.74, -93.0, 230.0),
    column("June", 8.74, 8.50, -76.0, 162.0),
];
const AVERAGE: Column = column("average", 8.63, 8.86, -85.0, 215.0);
/// The modified columns have the outlier moved by this much.
const OUTLIER_MOVED_BY: f64 = 0.04;
const MODIFIED_SEPTEMBER: Column = column("September, modified", 8.63, 8.70, -55.0, 143.0);
const MODIFIED_AVERAGE: Column = column("average, modified", 8.63, 8.75, -79.0, 191.0);

/// Table 17.1: the mean after tax, imputation credits and fees, in per cent.
const AFTER_TAX_AND_FEES: [(Sector, f64); 11] = [
    (Sector::Shares, 9.88),
    (Sector::International, 9.01),
    (Sector::Trusts, 8.42),
    (Sector::Property, 6.14),
    (Sector::Loans, 5.70),
    (Sector::Mortgages, 5.70),
    (Sector::FixedInterest, 5.37),
    (Sector::Semis, 5.03),
    (Sector::InternationalBonds, 5.20),
    (Sector::Cash, 4.60),
    (Sector::Indexed, 5.43),
];

/// A portfolio's returns in Tables 15.1 and 16.1, in per cent.
struct Portfolio {
    key: &'static str,
    name: &'static str,
    mean: f64,
    compound_mean: f64,
    deviation: f64,
}

const PORTFOLIOS: [Portfolio; 2] = [
    Portfolio {
        key: "balanced",
        name: "Balanced",
        mean: 8.68,
        compound_mean: 8.3,
        deviation: 9.4,
    },
    Portfolio {
        key: "capital_stable",
        name: "Capital Stable",
        mean: 7.05,
        compound_mean: 6.9,
        deviation: 4.7,
    },
];

/// A document with only these of Austmod's settings.
fn settings(fields: impl IntoIterator<Item = (&'static str, Node)>) -> Node {
    Node::record([(Assumptions::KEY, Node::record(fields))])
}

/// The figures that need no simulation.
pub(super) fn statistics() -> Vec<Figure> {
    let mut figures = fixed_interest_history();
    figures.push(average_correlation(Correlations::Rank, "rank", 0.422044));
    figures.push(average_correlation(
        Correlations::Standard,
        "standard",
        0.426133,
    ));
    figures.extend(compound_means());
    figures.extend(means_after_tax_and_fees());
    figures
}

/// Table 9.1 and §9.2.
fn fixed_interest_history() -> Vec<Figure> {
    let Ok(annual) = Annual::of(&[&table_9_1()]) else {
        return Vec::new();
    };
    let mut figures = Vec::new();
    for (column, quarter) in QUARTERS.iter().zip(&annual.quarters) {
        figures.extend(column.beside(quarter.moments()));
    }
    figures.extend(AVERAGE.beside(annual.force_moments()));

    let modified = annual.softened(OUTLIER_MOVED_BY);
    figures.extend(MODIFIED_SEPTEMBER.beside(modified.quarters[0].moments()));
    figures.extend(MODIFIED_AVERAGE.beside(modified.force_moments()));

    let outlier = Figure::new(
        "Grenfell 2007, §9.2",
        "Deviations from the mean to the outlier",
        (3.394, 3),
        annual.outlier_distance(),
    );
    figures.push(outlier.plus(0.01));
    figures
}

impl Column {
    fn beside(&self, computed: ForceMoments) -> [Figure; 4] {
        // The forces are printed to a tenth of a point, which can move the moments by this much.
        const RATE_ALLOWANCE: f64 = 0.015;
        const SHAPE_ALLOWANCE: f64 = 2.5;

        let ForceMoments {
            mean,
            deviation,
            skewness,
            kurtosis,
        } = computed;
        let figure = |moment: &str, printed: f64, decimals: usize, computed: f64| {
            let name = format!("{moment}, {} (%)", self.name);
            Figure::new(
                "Grenfell 2007, Table 9.1",
                name,
                (printed, decimals),
                100.0 * computed,
            )
        };
        [
            figure("Mean", self.printed.mean, 2, mean).plus(RATE_ALLOWANCE),
            figure("Deviation", self.printed.deviation, 2, deviation).plus(RATE_ALLOWANCE),
            figure("Skewness", self.printed.skewness, 0, skewness).plus(SHAPE_ALLOWANCE),
            figure("Kurtosis", self.printed.kurtosis, 0, kurtosis).plus(SHAPE_ALLOWANCE),
        ]
    }
}

fn average_correlation(matrix: Correlations, name: &str, printed: f64) -> Figure {
    Figure::new(
        "Grenfell 2007, Table 15.3",
        format!("Average {name} correlation"),
        (printed, 6),
        published_matrix(matrix).average(),
    )
}

fn compound_means() -> Vec<Figure> {
    let assumptions = Assumptions::default();
    let table = tables::returns();
    let compound_mean = |&sector: &Sector| {
        let printed = (1e4 * table[sector].compound_mean).round() / 100.0;
        let decimals = if sector.is_investment() { 1 } else { 2 };
        let computed = assumptions
            .margin(sector)
            .map_or(f64::NAN, |margin| margin.compound_mean());
        let name = format!("Compound mean, {} (%)", sector.label());
        // The deviation that it rests on is rounded too.
        Figure::new(TABLE_15_1, name, (printed, decimals), 100.0 * computed).plus(0.01)
    };
    Sector::ALL.iter().map(compound_mean).collect()
}

fn means_after_tax_and_fees() -> Vec<Figure> {
    let entries = settings([("tax", true.into()), ("fees", true.into())]);
    let (assumptions, _) = Assumptions::with_problems(&entries);
    let net_mean = |&(sector, printed): &(Sector, f64)| {
        let gross = assumptions.moments_of(sector).mean;
        let net = assumptions.costs.netting(sector).net(gross);
        let name = format!("Mean after tax and fees, {} (%)", sector.label());
        // The tax rate and the fee are each rounded.
        Figure::new("Grenfell 2007, Table 17.1", name, (printed, 2), 100.0 * net).plus(0.01)
    };
    AFTER_TAX_AND_FEES.iter().map(net_mean).collect()
}

/// The figures that come from running Austmod.
pub(super) fn simulations() -> Vec<Figure> {
    let mut figures = Vec::new();
    for portfolio in &PORTFOLIOS {
        if let Some(returns) = portfolio.simulated_returns() {
            figures.extend(portfolio.beside(&returns));
        }
    }
    if let Ok(generator) = Generator::new(&settings([("autocorrelation", "cycle".into())])) {
        figures.push(lag_of_no_autocorrelation(generator));
    }
    figures
}

impl Portfolio {
    /// Every simulated year's return, weighted as Grenfell weights it.
    fn simulated_returns(&self) -> Option<Vec<f64>> {
        let entries = settings([
            ("portfolio", self.key.into()),
            ("weighting", "forces".into()),
        ]);
        let generator = Generator::new(&entries).ok()?;
        let assumptions = &generator.assumptions;
        let holdings = Holdings::new(assumptions);
        let mut returns = Vec::new();
        let mut years = Vec::new();
        for batch in 0..assumptions.paths.value / WIDTH {
            generator.draw(batch, assumptions.years.value, &mut years);
            for year in &years {
                returns.extend(holdings.earned(year).to_array().map(f64::from));
            }
        }
        Some(returns)
    }

    fn beside(&self, returns: &[f64]) -> [Figure; 3] {
        const REMARK: &str = "Weighting the sectors’ forces gives the portfolios’ means, but not \
                              this. The paper’s own sectors take 40 discrete steps, and it does \
                              not say how large its run was.";

        let forces: Vec<f64> = returns.iter().copied().map(libm::log1p).collect();
        let compound_mean = libm::expm1(mean(&forces));
        // Three standard errors of the mean, in per cent.
        let sampling = 300.0 * deviation(returns) / (returns.len() as f64).sqrt();
        let figure = |source, what: &str, printed: f64, decimals: usize, computed: f64| {
            let name = format!("{what}, {} (%)", self.name);
            Figure::new(source, name, (printed, decimals), 100.0 * computed)
                .plus(sampling)
                .or_unexplained(REMARK)
        };
        [
            figure(TABLE_16_1, "Mean", self.mean, 2, mean(returns)),
            figure(
                TABLE_15_1,
                "Compound mean",
                self.compound_mean,
                1,
                compound_mean,
            ),
            figure(
                TABLE_15_1,
                "Deviation",
                self.deviation,
                1,
                deviation(returns),
            ),
        ]
    }
}

/// B12, from a `generator` of Appendix B's cycle.
fn lag_of_no_autocorrelation(generator: Generator) -> Figure {
    /// Cycles are slow, so only some of the sample is drawn.
    const PARTS: usize = 4;
    const LAST_POSITIVE_LAG: usize = 7;

    let mut sample = Sample::new(generator);
    for part in 0..PARTS {
        let partial = sample.work(part);
        sample.absorb(partial);
    }
    Figure::new(
        "Grenfell 2007, B12",
        "Lag at which the bond rate’s autocorrelation is zero",
        (7.85, 2),
        sample.zero_crossing(Sector::BondRate, LAST_POSITIVE_LAG),
    )
    .or_unexplained(
        "The paper gives “about” this, from a run whose size and starting phase it does not \
         state.",
    )
}
