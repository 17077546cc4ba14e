//! The capital and the returns of one mix, and how they are packed to pass between workers.

use super::capital::Curve;
use super::contract::Contract;
use super::histogram::Histogram;
use super::mix::Mix;
use super::paths::Runs;
use super::returns::Returns;
use crate::simulation::Partial;
use crate::simulation::statistics::{Estimate, deviation, mean};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Outcome {
    pub mix: Mix,
    pub(super) runs: Runs<Run>,
    pub returns: Statistics,
    /// Only the paper's mixes are drawn, so only theirs has any bins.
    pub(super) histogram: Histogram,
}

/// The figures that are found in every run, so that they have a sampling error.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Run {
    pub median_return: f64,
    /// In pounds for each contract sold, at the start of each year and the end of the last.
    pub capital: Vec<f64>,
}

/// Of the returns on all the paths. A figure is not a number if too few paths have a return.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Statistics {
    pub mean: f64,
    pub deviation: f64,
    pub lower_quartile: f64,
    pub upper_quartile: f64,
    /// Paths with a rate of return.
    pub counted: u32,
    /// Paths with none, which the figures leave out.
    pub missing: u32,
    /// Paths with more than one, which count at the highest.
    pub several: u32,
}

impl Outcome {
    pub(super) fn new(
        mix: Mix,
        contract: &Contract,
        curves: &Runs<Curve>,
        returns: &Runs<Returns>,
    ) -> Self {
        let in_pounds = |&capital: &f32| f64::from(capital) * contract.opening_reserve();
        let runs = returns.zip_with(curves, |returns, curve| Run {
            median_return: returns.quantile(0.5),
            capital: curve.iter().map(in_pounds).collect(),
        });
        let all = &returns.all;
        let rates: Vec<f64> = all.rates.iter().copied().map(f64::from).collect();
        let statistics = Statistics {
            mean: mean(&rates),
            deviation: if rates.len() > 1 {
                deviation(&rates)
            } else {
                f64::NAN
            },
            lower_quartile: all.quantile(0.25),
            upper_quartile: all.quantile(0.75),
            counted: rates.len() as u32,
            missing: all.missing as u32,
            several: all.several as u32,
        };
        let histogram = if mix.is_in_paper() {
            Histogram::of(&rates)
        } else {
            Histogram::default()
        };
        Self {
            mix,
            runs,
            returns: statistics,
            histogram,
        }
    }

    /// In pounds for each contract sold, at the start of each year and the end of the last.
    pub fn capital(&self) -> &[f64] {
        &self.runs.all.capital
    }

    /// One year of [`Self::capital`], with its sampling error.
    pub fn capital_in(&self, year: usize) -> Estimate {
        self.runs.map(|run| run.capital[year]).estimate()
    }

    pub fn median_return(&self) -> Estimate {
        self.runs.map(|run| run.median_return).estimate()
    }

    /// The smoothed density of returns at `rate`, for one of the paper's mixes.
    pub fn density(&self, rate: f64) -> f64 {
        let returns = &self.returns;
        let interquartile_range = returns.upper_quartile - returns.lower_quartile;
        self.histogram
            .density(rate, returns.counted.into(), interquartile_range)
    }

    /// Adds its numbers to a worker's result, in the order that [`Self::unpack`] reads them.
    pub(super) fn pack(&self, partial: &mut Partial) {
        let returns = &self.returns;
        partial.figures.extend([
            returns.mean,
            returns.deviation,
            returns.lower_quartile,
            returns.upper_quartile,
        ]);
        for run in self.runs.iter() {
            partial.figures.push(run.median_return);
            partial.figures.extend(&run.capital);
        }
        partial
            .counts
            .extend([returns.counted, returns.missing, returns.several]);
        partial.counts.extend(&self.histogram.counts);
    }

    /// From just the numbers that [`Self::pack`] added, for a contract of so many `years`.
    pub(super) fn unpack(mix: Mix, years: usize, figures: &[f64], counts: &[u32]) -> Option<Self> {
        let (&statistics, runs) = figures.split_first_chunk()?;
        let [mean, deviation, lower_quartile, upper_quartile] = statistics;
        let (&[counted, missing, several], bins) = counts.split_first_chunk()?;
        let curve_length = years + 1;
        let mut runs = runs.chunks(1 + curve_length).map(|run| Run {
            median_return: run[0],
            capital: run[1..].to_vec(),
        });
        Some(Self {
            mix,
            runs: Runs {
                all: runs.next()?,
                groups: runs.collect(),
            },
            returns: Statistics {
                mean,
                deviation,
                lower_quartile,
                upper_quartile,
                counted,
                missing,
                several,
            },
            histogram: Histogram {
                counts: bins.to_vec(),
            },
        })
    }
}
