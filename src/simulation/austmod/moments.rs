//! The moments and correlations of 400,000 simulated years, to set beside their targets.

use super::{Generator, SECTORS, Sector};
use crate::simulation::lanes::WIDTH;
use crate::simulation::matrix::Matrix;
use crate::simulation::statistics::{
    self, Estimate, autocorrelation, mean_product, ranks, standardised,
};
use crate::simulation::{Divided, Partial};

pub(crate) use super::cycle::published_autocorrelations;

/// Each part is measured alone, and the spread of the parts gives the sampling error.
const PARTS: usize = 20;
const PATHS_IN_A_PART: usize = 500;
const YEARS: usize = 40;
pub(crate) const LAGS: usize = 20;
pub(crate) const AUTOCORRELATED: [Sector; 3] = [Sector::Shares, Sector::BondRate, Sector::Cash];
const PAIRS: usize = SECTORS * (SECTORS - 1) / 2;

pub(crate) struct Sample {
    pub generator: Generator,
    parts: Vec<Vec<f64>>,
}

impl Sample {
    pub fn new(generator: Generator) -> Self {
        Self {
            generator,
            parts: Vec::new(),
        }
    }

    pub fn years(&self) -> usize {
        self.parts.len() * PATHS_IN_A_PART * YEARS
    }

    fn figure(&self, at: usize) -> Estimate {
        Estimate::of_batches(&self.parts.iter().map(|part| part[at]).collect::<Vec<_>>())
    }

    /// In the order of [`super::Moments`].
    pub fn moments(&self, sector: Sector) -> [Estimate; 4] {
        [0, 1, 2, 3].map(|moment| self.figure(4 * sector as usize + moment))
    }

    /// In the order of [`Matrix::pairs`], by rank if the target is.
    pub fn correlations(&self) -> impl Iterator<Item = Estimate> {
        (0..PAIRS).map(|pair| self.figure(4 * SECTORS + pair))
    }

    /// The average over paths, for one of [`AUTOCORRELATED`].
    pub fn autocorrelation(&self, which: usize, lag: usize) -> Estimate {
        self.figure(4 * SECTORS + PAIRS + which * LAGS + lag - 1)
    }
}

impl Divided for Sample {
    fn parts(&self) -> usize {
        PARTS
    }

    fn work(&mut self, part: usize) -> Partial {
        let (mut rates, mut years) = (vec![Vec::new(); SECTORS], Vec::new());
        for batch in
            (0..PATHS_IN_A_PART / WIDTH).map(|batch| batch + part * PATHS_IN_A_PART / WIDTH)
        {
            self.generator.draw(batch, YEARS, &mut years);
            for (sector, rates) in rates.iter_mut().enumerate() {
                (0..WIDTH).for_each(|lane| {
                    rates.extend(
                        years
                            .iter()
                            .map(|year| f64::from(year[sector].to_array()[lane])),
                    )
                });
            }
        }
        let forces: Vec<Vec<f64>> = rates
            .iter()
            .map(|rates| rates.iter().map(|&rate| libm::log1p(rate)).collect())
            .collect();
        let mut figures = Vec::new();
        for (rates, forces) in rates.iter().zip(&forces) {
            figures.extend([
                statistics::mean(rates),
                statistics::deviation(rates),
                statistics::skewness(forces),
                statistics::kurtosis(forces),
            ]);
        }
        let (lead, is_by_rank) = (
            self.generator.lead(),
            self.generator.assumptions.correlations.value.is_by_rank(),
        );
        let score = |(sector, forces): (usize, &Vec<f64>)| {
            let first = if sector >= Sector::Wages as usize {
                0
            } else {
                lead
            };
            let aligned: Vec<f64> = forces
                .chunks(YEARS)
                .flat_map(|path| &path[first..first + YEARS - lead])
                .copied()
                .collect();
            standardised(&if is_by_rank { ranks(&aligned) } else { aligned })
        };
        let scores: Vec<_> = forces.iter().enumerate().map(score).collect();
        figures.extend(
            Matrix::pairs(SECTORS).map(|(row, column)| mean_product(&scores[row], &scores[column])),
        );
        for (sector, lag) in AUTOCORRELATED
            .into_iter()
            .flat_map(|sector| (1..=LAGS).map(move |lag| (sector, lag)))
        {
            figures.push(
                forces[sector as usize]
                    .chunks(YEARS)
                    .map(|path| autocorrelation(path, lag))
                    .sum::<f64>()
                    / PATHS_IN_A_PART as f64,
            );
        }
        Partial::of(figures)
    }

    fn absorb(&mut self, partial: Partial) {
        self.parts.push(partial.figures);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::{Choice, Node};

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
            let (target, [mean, deviation, skewness, kurtosis]) = (
                sample.generator.assumptions.moments_of(sector),
                sample.moments(sector),
            );
            assert!(
                (mean.value - target.mean).abs() < 0.001
                    && (deviation.value / target.deviation - 1.0).abs() < 0.01,
                "{sector:?}"
            );
            assert!(
                (skewness.value - target.skewness).abs() < 0.04
                    && (kurtosis.value - target.kurtosis).abs() < 0.25,
                "{sector:?}"
            );
        }
        let target = sample.generator.assumptions.target_matrix();
        for ((row, column), simulated) in Matrix::pairs(SECTORS).zip(sample.correlations()) {
            assert!(
                (simulated.value - target.0[row][column]).abs() < 0.01,
                "{row}, {column}: {simulated}"
            );
        }
    }

    #[test]
    fn appendix_bs_cycle_has_the_autocorrelations_of_an_independent_trial() {
        let sample = sample(r#"{"autocorrelation": "cycle"}"#);
        let at = |which, lag| sample.autocorrelation(which, lag).value;
        for (which, lag, trial) in [(1, 1, 0.96), (1, 16, -0.89), (0, 2, -0.11), (0, 8, 0.13)] {
            assert!(
                (at(which, lag) - trial).abs() < 0.025,
                "{which} at lag {lag}: {}",
                at(which, lag)
            );
        }
        // B12 reports 7.85.
        let crossing = 7.0 + at(1, 7) / (at(1, 7) - at(1, 8));
        assert!((crossing - 7.85).abs() < 0.2, "{crossing}");
    }

    #[test]
    fn the_cash_cycle_repeats_every_four_years_and_lagged_prices_lead_the_bond_rate() {
        let sample = sample(r#"{"autocorrelation": "cash", "correlations": "lagged"}"#);
        assert!(
            sample.autocorrelation(2, 4).value > 0.2 && sample.autocorrelation(2, 2).value < -0.2
        );
        // Table 13.3: D against X eight years before.
        let pair = Matrix::pairs(SECTORS)
            .position(|pair| pair == (Sector::Prices as usize, Sector::BondRate as usize))
            .unwrap();
        assert!((sample.correlations().nth(pair).unwrap().value - 0.69).abs() < 0.01);
    }
}
