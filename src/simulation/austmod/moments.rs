//! The moments and correlations of 400,000 simulated years, to set beside their targets.

use super::generator::Generator;
use super::sector::{Moments, SECTORS, Sector};
use crate::form::Choice;
use crate::simulation::lanes::WIDTH;
use crate::simulation::matrix::Matrix;
use crate::simulation::parts::{Divided, Partial};
use crate::simulation::statistics::{self, Estimate, mean_product, ranks, standardised};

/// Each part is measured alone, and the spread of the parts gives the sampling error.
const PARTS: usize = 20;
const PATHS_IN_A_PART: usize = 500;
const YEARS: usize = 40;
/// Autocorrelations are measured up to this lag.
pub(crate) const LAGS: usize = 20;
/// The sectors whose autocorrelations are measured.
const AUTOCORRELATED: [Sector; 3] = [Sector::Shares, Sector::BondRate, Sector::Cash];
const PAIRS: usize = SECTORS * (SECTORS - 1) / 2;

pub(crate) struct Sample {
    pub generator: Generator,
    parts: Vec<Measures>,
}

/// What is measured in one part.
struct Measures {
    moments: [Moments; SECTORS],
    /// In the order of [`Matrix::pairs`].
    correlations: Vec<f64>,
    /// By lag from 1, for the sectors that are [`AUTOCORRELATED`].
    autocorrelations: [Vec<f64>; SECTORS],
}

impl Measures {
    fn into_figures(self) -> Vec<f64> {
        let mut figures: Vec<f64> = self
            .moments
            .iter()
            .flat_map(Moments::iter)
            .copied()
            .collect();
        figures.extend(self.correlations);
        figures.extend(self.autocorrelations.concat());
        figures
    }

    fn from_figures(figures: Vec<f64>) -> Self {
        let mut figures = figures.into_iter();
        let mut next = || figures.next().unwrap_or(f64::NAN);
        Self {
            moments: Sector::each(|_| Moments {
                mean: next(),
                deviation: next(),
                skewness: next(),
                kurtosis: next(),
            }),
            correlations: (0..PAIRS).map(|_| next()).collect(),
            autocorrelations: Sector::each(|sector| lags_of(sector).map(|_| next()).collect()),
        }
    }
}

/// The lags at which a sector's autocorrelation is measured, if any.
fn lags_of(sector: Sector) -> impl Iterator<Item = usize> {
    let last = if AUTOCORRELATED.contains(&sector) {
        LAGS
    } else {
        0
    };
    1..=last
}

impl Sample {
    pub fn new(generator: Generator) -> Self {
        Self {
            generator,
            parts: Vec::new(),
        }
    }

    /// How many simulated years have been absorbed.
    pub fn years(&self) -> usize {
        self.parts.len() * PATHS_IN_A_PART * YEARS
    }

    fn estimate(&self, figure: &dyn Fn(&Measures) -> f64) -> Estimate {
        let by_part: Vec<f64> = self.parts.iter().map(figure).collect();
        Estimate::of_batches(&by_part)
    }

    pub fn moments(&self, sector: Sector) -> Moments<Estimate> {
        Moments {
            mean: self.estimate(&|part| part.moments[sector].mean),
            deviation: self.estimate(&|part| part.moments[sector].deviation),
            skewness: self.estimate(&|part| part.moments[sector].skewness),
            kurtosis: self.estimate(&|part| part.moments[sector].kurtosis),
        }
    }

    /// For a cell below the diagonal of the matrix. It is by rank if the target is.
    pub fn correlation(&self, row: usize, column: usize) -> Estimate {
        self.estimate(&|part| part.correlations[Matrix::place_of_pair(row, column)])
    }

    /// The average over paths, for shares, the bond rate or cash, at a lag from 1 to [`LAGS`].
    pub fn autocorrelation(&self, sector: Sector, lag: usize) -> Estimate {
        self.estimate(&|part| part.autocorrelations[sector][lag - 1])
    }

    /// Where the straight line through the autocorrelations at `lag` and the next crosses zero.
    pub fn zero_crossing(&self, sector: Sector, lag: usize) -> f64 {
        let before = self.autocorrelation(sector, lag).value;
        let after = self.autocorrelation(sector, lag + 1).value;
        lag as f64 + before / (before - after)
    }

    /// Each sector's rates in one part, one whole path after another.
    fn draw(&self, part: usize) -> [Vec<f64>; SECTORS] {
        const BATCHES: usize = PATHS_IN_A_PART / WIDTH;

        let mut rates = Sector::each(|_| Vec::new());
        let mut years = Vec::new();
        for batch in part * BATCHES..(part + 1) * BATCHES {
            self.generator.draw(batch, YEARS, &mut years);
            for &sector in Sector::ALL {
                for lane in 0..WIDTH {
                    let path = years.iter().map(|year| year[sector].to_array()[lane]);
                    rates[sector].extend(path.map(f64::from));
                }
            }
        }
        rates
    }

    /// A sector's forces or their ranks, standardised, in the years that go with the other
    /// sectors'. Where wages and prices lead, their early years go with the others' late ones.
    fn scores(&self, sector: Sector, forces: &[f64]) -> Vec<f64> {
        let lead = self.generator.lead();
        let years = if sector.is_inflation() {
            0..YEARS - lead
        } else {
            lead..YEARS
        };
        let aligned: Vec<f64> = forces
            .chunks(YEARS)
            .flat_map(|path| &path[years.clone()])
            .copied()
            .collect();
        if self.generator.assumptions.correlations.value.is_by_rank() {
            standardised(&ranks(&aligned))
        } else {
            standardised(&aligned)
        }
    }

    fn measure(&self, part: usize) -> Measures {
        let rates = self.draw(part);
        let forces: [Vec<f64>; SECTORS] =
            Sector::each(|sector| rates[sector].iter().copied().map(libm::log1p).collect());
        let scores = Sector::each(|sector| self.scores(sector, &forces[sector]));
        Measures {
            moments: Sector::each(|sector| Moments {
                mean: statistics::mean(&rates[sector]),
                deviation: statistics::deviation(&rates[sector]),
                skewness: statistics::skewness(&forces[sector]),
                kurtosis: statistics::kurtosis(&forces[sector]),
            }),
            correlations: Matrix::pairs(SECTORS)
                .map(|(row, column)| mean_product(&scores[row], &scores[column]))
                .collect(),
            autocorrelations: Sector::each(|sector| {
                lags_of(sector)
                    .map(|lag| average_autocorrelation(&forces[sector], lag))
                    .collect()
            }),
        }
    }
}

/// Each path's own autocorrelation, averaged over a part's paths.
fn average_autocorrelation(forces: &[f64], lag: usize) -> f64 {
    let by_path = forces
        .chunks(YEARS)
        .map(|path| statistics::autocorrelation(path, lag));
    by_path.sum::<f64>() / PATHS_IN_A_PART as f64
}

impl Divided for Sample {
    fn parts(&self) -> usize {
        PARTS
    }

    fn work(&mut self, part: usize) -> Partial {
        Partial::of(self.measure(part).into_figures())
    }

    fn absorb(&mut self, partial: Partial) {
        self.parts.push(Measures::from_figures(partial.figures));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::Node;

    fn sample(settings: &str) -> Sample {
        let entries = Node::record([("simulation", Node::from_json(settings).unwrap())]);
        let mut sample = Sample::new(Generator::new(&entries).ok().unwrap());
        sample.finish();
        sample
    }

    #[test]
    fn four_hundred_thousand_years_have_the_moments_and_rank_correlations_of_the_tables() {
        let sample = sample("{}");
        assert_eq!(sample.years(), 400_000);
        for &sector in Sector::ALL {
            let target = sample.generator.assumptions.moments_of(sector);
            let found = sample.moments(sector);
            assert!((found.mean.value - target.mean).abs() < 0.001, "{sector:?}");
            assert!(
                (found.deviation.value / target.deviation - 1.0).abs() < 0.01,
                "{sector:?}"
            );
            assert!(
                (found.skewness.value - target.skewness).abs() < 0.04,
                "{sector:?}"
            );
            assert!(
                (found.kurtosis.value - target.kurtosis).abs() < 0.25,
                "{sector:?}"
            );
        }
        let target = sample.generator.assumptions.target_matrix();
        for (row, column) in Matrix::pairs(SECTORS) {
            let found = sample.correlation(row, column);
            assert!(
                (found.value - target.0[row][column]).abs() < 0.01,
                "{row}, {column}: {found}"
            );
        }
    }

    #[test]
    fn appendix_bs_cycle_has_the_autocorrelations_of_an_independent_trial() {
        let sample = sample(r#"{"autocorrelation": "cycle"}"#);
        for (sector, lag, trial) in [
            (Sector::BondRate, 1, 0.96),
            (Sector::BondRate, 16, -0.89),
            (Sector::Shares, 2, -0.11),
            (Sector::Shares, 8, 0.13),
        ] {
            let found = sample.autocorrelation(sector, lag).value;
            assert!(
                (found - trial).abs() < 0.025,
                "{sector:?} at lag {lag}: {found}"
            );
        }
        // B12 reports 7.85.
        let crossing = sample.zero_crossing(Sector::BondRate, 7);
        assert!((crossing - 7.85).abs() < 0.2, "{crossing}");
    }

    #[test]
    fn the_cash_cycle_repeats_every_four_years_and_lagged_prices_lead_the_bond_rate() {
        let sample = sample(r#"{"autocorrelation": "cash", "correlations": "lagged"}"#);
        assert!(sample.autocorrelation(Sector::Cash, 4).value > 0.2);
        assert!(sample.autocorrelation(Sector::Cash, 2).value < -0.2);
        // Table 13.3: D against X eight years before.
        let lagged = sample.correlation(Sector::Prices.position(), Sector::BondRate.position());
        assert!((lagged.value - 0.69).abs() < 0.01);
    }
}
