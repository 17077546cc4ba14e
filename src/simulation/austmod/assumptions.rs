//! Every choice in Grenfell's Appendix C, with his figures as the starting values.

use super::correlations::published_matrix;
use super::plan::Plan;
use super::{SECTORS, Sector};
use crate::form::{
    Choice, Group, Node, Parameter, Parameters, Place, Range, Reader, Seed, Settings, Unit,
    choices, text,
};
use crate::simulation::matrix::Matrix;
use crate::simulation::{OURS, figures, seed};

const INPUTS: &str = "Grenfell 2007, Appendix C";
const MOST_PATHS: f64 = 2e6;
/// Appendix B's method tries 126 orders for every path.
const MOST_PATHS_IN_CYCLES: f64 = 2e5;

/// Table 16.1's average tax rates, in per cent. They are net of imputation credits.
const TAX_RATES: [f64; 13] = [
    3.8, 9.2, 10.7, 14.5, 15.0, 15.0, 15.0, 15.0, 15.0, 15.0, 14.0, 15.0, 15.0,
];
/// Table 17.1's mean before fees less its mean after them, in per cent.
const FEES: [f64; 13] = [
    0.26, 0.29, 0.29, 0.82, 0.29, 0.29, 0.18, 0.18, 0.18, 0.19, 0.19, 0.0, 0.0,
];
/// §8.3, in per cent: Balanced, then Capital Stable.
const MIXES: [[f64; 11]; 2] = [
    [36.0, 25.0, 7.0, 2.0, 0.0, 0.0, 16.0, 0.0, 7.0, 5.0, 2.0],
    [15.0, 9.0, 3.0, 2.0, 0.0, 0.0, 32.0, 0.0, 12.0, 25.0, 2.0],
];
/// A13, by sector.
const REDUCTIONS: [f64; 11] = [0.0, 0.0, 0.0, 0.0, 0.3, 0.0, 0.15, 0.17, 0.17, 0.0, 0.15];

choices! {
    pub(crate) enum Portfolio {
        Balanced = ("balanced", "Balanced"),
        CapitalStable = ("capital_stable", "Capital Stable"),
        Own = ("own", "My own mix"),
    }
}

choices! {
    /// How the sectors' returns make a portfolio's.
    pub(crate) enum Weighting {
        Rates = ("rates", "Rates: rebalanced each year"),
        Forces = ("forces", "Forces: as in Grenfell’s tables"),
    }
}

choices! {
    pub(crate) enum Shapes {
        Standard = ("standard", "As in the table"),
        Rates = ("rates_only", "For L, M, C, B, D, W and X"),
        None = ("none", "None: lognormal"),
    }
}

choices! {
    pub(crate) enum Correlations {
        Rank = ("rank", "Rank, 2007"),
        Standard = ("standard", "Standard, 2007"),
        Lagged = ("lagged", "Rank, with W and X 8 years ahead"),
        Rank2004 = ("rank_2004", "Rank, 2004"),
        Standard2004 = ("standard_2004", "Standard, 2004"),
        None = ("none", "None"),
        Own = ("own", "My own rank matrix"),
    }
}

choices! {
    pub(crate) enum Autocorrelation {
        None = ("none", "None"),
        Cash = ("cash", "Cash, in a 4-year cycle"),
        Cycle = ("cycle", "Appendix B, 32-year cycle"),
        LongCycle = ("long_cycle", "Appendix B, 36-year cycle"),
    }
}

choices! {
    pub(crate) enum Phase {
        Bottom = ("bottom", "The bottom"),
        Up = ("up", "Half-way up"),
        Top = ("top", "The top"),
        Down = ("down", "Half-way down"),
        Random = ("random", "A random point"),
    }
}

/// The mean and standard deviation of a sector's rates, and the skewness and excess kurtosis of its forces.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Moments {
    pub mean: f64,
    pub deviation: f64,
    pub skewness: f64,
    pub kurtosis: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Assumptions {
    pub portfolio: Parameter<Portfolio>,
    pub(super) weighting: Parameter<Weighting>,
    pub paths: Parameter,
    pub years: Parameter,
    pub seed: Parameter<Seed>,
    pub is_historical: Parameter<bool>,
    has_volatility: Parameter<bool>,
    shapes: Parameter<Shapes>,
    reduces_shapes: Parameter<bool>,
    pub correlations: Parameter<Correlations>,
    pub autocorrelation: Parameter<Autocorrelation>,
    pub(super) phase: Parameter<Phase>,
    extra_return: Parameter,
    is_taxed: Parameter<bool>,
    pays_fees: Parameter<bool>,
    fee_relief: Parameter,
    /// By sector, in the order of [`Moments`].
    pub moments: [[Parameter; 4]; SECTORS],
    /// By sector: the tax rate, imputation credits and fee.
    costs: [[Parameter; 3]; 13],
    weights: [Parameter; 11],
    /// Below the diagonal, a row at a time.
    pub own_matrix: Vec<Parameter>,
    pub plan: Plan,
}

impl Default for Assumptions {
    fn default() -> Self {
        let mut table = figures(include_str!("../data/austmod-assumptions.csv"));
        table.drain(11..13);
        let cell =
            |sector: usize, (key, heading, range): (&str, &'static str, Range), figure, source| {
                let sector = Sector::ALL[sector];
                Parameter::number(
                    &format!("{key}_{}", sector.key()),
                    sector.label(),
                    range,
                    figure,
                    source,
                )
                .in_column(heading)
            };
        let moments = |sector: usize| {
            let columns = [
                (0, ("mean", "Mean", Range::rate(-0.5, 1.0))),
                (2, ("sd", "Deviation", Range::rate(0.0, 1.0))),
                (
                    3,
                    ("skewness", "Skewness", Range::new(Unit::Factor, -5.0, 5.0)),
                ),
                (
                    4,
                    (
                        "kurtosis",
                        "Excess kurtosis",
                        Range::new(Unit::Factor, -2.0, 50.0),
                    ),
                ),
            ];
            columns.map(|(at, column)| {
                cell(
                    sector,
                    column,
                    table[sector][at],
                    "Grenfell 2007, Table 15.1",
                )
            })
        };
        let costs = |sector: usize| {
            let columns = [
                (
                    ("tax", "Tax rate", Range::SHARE),
                    text::tidy(TAX_RATES[sector] / 100.0),
                ),
                (("credit", "Credits", Range::rate(0.0, 0.1)), 0.0),
                (
                    ("fee", "Fee", Range::rate(0.0, 0.1)),
                    text::tidy(FEES[sector] / 100.0),
                ),
            ];
            columns.map(|(column, figure)| {
                cell(
                    sector,
                    column,
                    figure,
                    "Grenfell 2007, Tables 16.1 and 17.1: superannuation, net of imputation",
                )
            })
        };
        let rank = published_matrix(Correlations::Rank);
        let correlation = |(row, column): (usize, usize)| {
            let [first, second] = [column, row].map(|at| Sector::ALL[at].key());
            Parameter::number(
                &format!("rank_{first}_{second}"),
                second,
                Range::CORRELATION,
                rank.0[row][column],
                "Grenfell 2007, Table 15.3",
            )
            .in_column(first)
        };
        let switch = |key, label, is_on| Parameter::switch(key, label, is_on, INPUTS);
        Self {
            portfolio: Parameter::choice("portfolio", "Portfolio", Portfolio::Balanced, OURS),
            weighting: Parameter::choice(
                "weighting",
                "A portfolio weights",
                Weighting::Rates,
                OURS,
            ),
            paths: Parameter::number(
                "paths",
                "Paths",
                Range::whole(1.0, MOST_PATHS),
                10_000.0,
                OURS,
            ),
            years: Parameter::number("years", "Years", Range::whole(1.0, 40.0), 40.0, OURS),
            seed: seed(),
            is_historical: switch("historical", "Past returns, from a random start", false),
            has_volatility: switch("volatility", "Volatility", true),
            shapes: Parameter::choice("shapes", "Skewness and kurtosis", Shapes::Standard, INPUTS),
            reduces_shapes: switch("reduce_shapes", "Reduce skewness and kurtosis (A13)", false),
            correlations: Parameter::choice(
                "correlations",
                "Cross-correlations",
                Correlations::Rank,
                INPUTS,
            ),
            autocorrelation: Parameter::choice(
                "autocorrelation",
                "Autocorrelation",
                Autocorrelation::None,
                INPUTS,
            ),
            phase: Parameter::choice("phase", "A cycle starts at", Phase::Random, INPUTS),
            extra_return: Parameter::number(
                "extra_return",
                "Extra return on investments",
                Range::rate(-0.1, 0.1),
                0.0,
                INPUTS,
            ),
            is_taxed: switch("tax", "After tax", false),
            pays_fees: switch("fees", "After fees", false),
            fee_relief: Parameter::number(
                "fee_relief",
                "Tax relief on fees",
                Range::SHARE,
                0.15,
                "Grenfell 2007, §16.2",
            ),
            moments: std::array::from_fn(moments),
            costs: std::array::from_fn(costs),
            weights: std::array::from_fn(|sector| {
                cell(
                    sector,
                    ("weight", "Weight", Range::SHARE),
                    MIXES[0][sector] / 100.0,
                    "Grenfell 2007, §8.3",
                )
            }),
            own_matrix: Matrix::pairs(SECTORS).map(correlation).collect(),
            plan: Plan::default(),
        }
    }
}

impl Parameters for Assumptions {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let has_own_mix = self.portfolio.value == Portfolio::Own;
        let has_own_matrix = self.correlations.value == Correlations::Own;
        vec![
            Group::titled("The run")
                .with(&mut self.portfolio)
                .with(&mut self.weighting)
                .with(&mut self.years)
                .with(&mut self.paths)
                .with(&mut self.seed)
                .with(&mut self.is_taxed)
                .with(&mut self.pays_fees),
            Group::titled("My own mix")
                .with_each(&mut self.weights)
                .in_use_if(has_own_mix),
            self.plan.group(),
            Group::titled("The model")
                .with(&mut self.shapes)
                .with(&mut self.correlations)
                .with(&mut self.autocorrelation)
                .with(&mut self.phase)
                .with(&mut self.extra_return)
                .with(&mut self.has_volatility)
                .with(&mut self.reduces_shapes)
                .with(&mut self.is_historical)
                .with(&mut self.fee_relief),
            Group::titled("My own rank correlations")
                .with_each(&mut self.own_matrix)
                .in_use_if(has_own_matrix),
            Group::titled("The sectors").with_each(self.moments.iter_mut().flatten()),
            Group::titled("Tax, imputation credits and fees")
                .with_each(self.costs.iter_mut().flatten()),
        ]
    }
}

impl Settings for Assumptions {
    const KEY: &'static str = "simulation";
    const NOUN: &'static str = "Austmod";

    fn check(&mut self, section: &Reader) {
        let total: f64 = self.weights().iter().sum();
        if (total - 1.0).abs() > 1e-9 {
            let last_changed = self
                .weights
                .iter()
                .rfind(|weight| weight.is_changed())
                .unwrap_or(&self.weights[0]);
            last_changed.report(
                section,
                &format!(
                    "The weights add up to {}. Make them 100%.",
                    text::quantity(total, Unit::Rate)
                ),
            );
        }
        for (sector, [.., kurtosis]) in Sector::ALL.iter().zip(&self.moments) {
            let moments = self.moments_of(*sector);
            let least = moments.skewness * moments.skewness - 2.0;
            if moments.kurtosis <= least {
                kurtosis.report(
                    section,
                    &format!(
                        "No distribution with this skewness has an excess kurtosis of {} or less. Raise it.",
                        text::significant(least, 3)
                    ),
                );
            }
        }
        if self.autocorrelation.value >= Autocorrelation::Cycle
            && self.paths.value > MOST_PATHS_IN_CYCLES
        {
            self.paths.report(
                section,
                "Appendix B’s cycles are slow, and are limited to 200,000 paths. Enter fewer.",
            );
        }
    }
}

impl Assumptions {
    /// Before tax, fees and any extra return.
    pub fn moments_of(&self, sector: Sector) -> Moments {
        use Sector::*;
        let [mean, deviation, skewness, kurtosis] = self.moments[sector as usize]
            .each_ref()
            .map(|cell| cell.value);
        let is_shaped = match self.shapes.value {
            Shapes::Standard => true,
            Shapes::Rates => matches!(
                sector,
                Loans | Mortgages | Cash | Bills | BondRate | Wages | Prices
            ),
            Shapes::None => false,
        };
        let reduction = REDUCTIONS
            .get(sector as usize)
            .filter(|_| self.reduces_shapes.is_on())
            .unwrap_or(&0.0);
        let [skewness, kurtosis] =
            [skewness, kurtosis].map(|moment| if is_shaped { moment - reduction } else { 0.0 });
        Moments {
            mean,
            deviation: if self.has_volatility.is_on() {
                deviation
            } else {
                0.0
            },
            skewness,
            kurtosis,
        }
    }

    /// By sector that can be invested in.
    pub fn weights(&self) -> [f64; 11] {
        MIXES
            .get(self.portfolio.value as usize)
            .map_or(self.weights.each_ref().map(|weight| weight.value), |mix| {
                mix.map(|weight| weight / 100.0)
            })
    }

    /// What a sector's rate is multiplied by, then what is added, for tax, credits, fees and the extra return.
    pub fn net_of_costs(&self, sector: Sector) -> [f64; 2] {
        let [tax, credit, fee] = self
            .costs
            .get(sector as usize)
            .map_or([0.0; 3], |costs| costs.each_ref().map(|cost| cost.value));
        let if_taxed = |figure: f64| if self.is_taxed.is_on() { figure } else { 0.0 };
        let kept = 1.0 - if_taxed(tax);
        let extra = if sector.is_investment() {
            self.extra_return.value
        } else {
            0.0
        };
        // A sector's average tax rate is net of credits and concessions, which a fee does not change.
        let net_fee = if self.pays_fees.is_on() {
            fee * (1.0 - if_taxed(self.fee_relief.value))
        } else {
            0.0
        };
        [kept, kept * extra - net_fee + if_taxed(credit)]
    }
}

impl Assumptions {
    /// The entries that switch to past returns, with the mix and the plan cut down to the sectors that `have` them.
    /// Nothing if none of those can be invested in.
    pub fn limited_to(&self, have: &dyn Fn(Sector) -> bool) -> Option<Vec<(Place, Node)>> {
        let mut edits = vec![(self.is_historical.place.clone(), true.into())];
        let kept = |weights: [f64; 11]| -> Vec<f64> {
            Sector::ALL
                .iter()
                .zip(weights)
                .map(|(&sector, weight)| if have(sector) { weight } else { 0.0 })
                .collect()
        };
        if kept(self.weights()) != self.weights() {
            let shares = [self.weights(), [1.0; 11]]
                .map(kept)
                .into_iter()
                .find(|shares| shares.iter().sum::<f64>() > 0.0)?;
            // Rounding each running total, not each weight, keeps the sum at 100%.
            let running = |count: usize| {
                (1e3 * shares[..count].iter().sum::<f64>() / shares.iter().sum::<f64>()).round()
            };
            edits.extend(self.weights.iter().enumerate().map(|(at, cell)| {
                (
                    cell.place.clone(),
                    ((running(at + 1) - running(at)) / 1e3).into(),
                )
            }));
            edits.push((self.portfolio.place.clone(), Portfolio::Own.key().into()));
        }
        edits.extend(self.plan.limited_to(have));
        Some(edits)
    }
}
