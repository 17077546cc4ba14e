//! The sum of two sine curves that best fits a series, with older data discounted
//! (Grenfell 2007, §5).
//!
//! force(t) = a + b sin 2πft + c cos 2πft + d sin 2πgt + e cos 2πgt
//!
//! Given the frequencies f and g, the rest is least squares. The frequencies are found on a grid,
//! and then refined by a pattern search.

use super::month::{Month, QUARTER, YEAR};
use super::obstacle::Obstacle;
use super::regression::Fit;
use super::series::Series;
use crate::form::text::quoted;
use std::f64::consts::TAU;

const FEWEST_POINTS: usize = 15;
const FEWEST_YEARS: i32 = 8;
/// Older data would carry little weight, and would slow the search by their cube.
const MOST_YEARS: i32 = 120;

/// The pattern search takes so many rounds, and keeps this share of its reach after each.
const ROUNDS: i32 = 80;
const SHRINKAGE: f64 = 0.88;
/// What it tries in each round: the change in the fast frequency, and in the slow one.
const MOVES: [(f64, f64); 8] = [
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.0, 1.0),
    (0.0, -1.0),
    (1.0, -1.0),
    (-1.0, 1.0),
    (1.0, 1.0),
    (-1.0, -1.0),
];
/// The score of frequencies that cannot be fitted, which any others beat.
const NO_FIT: f64 = f64::MIN;

pub(crate) struct Cycles {
    /// In years.
    pub short_period: f64,
    pub long_period: f64,
    pub explained: Explained,
    /// The first and last dates that were fitted.
    pub first: Month,
    pub last: Month,
    fit: Fit,
}

/// The share of the variation that each curve explains, as in Table 5.1.
pub(crate) struct Explained {
    pub short_alone: f64,
    pub long_alone: f64,
    pub both: f64,
    pub both_undiscounted: f64,
}

impl Cycles {
    /// `discount` is for each quarter before the last.
    pub fn of(series: &Series, discount: f64) -> Result<Self, Obstacle> {
        let name = quoted(&series.name);
        let sample = Sample::of(series, discount).ok_or_else(|| {
            format!(
                "{name} has too few points for two cycles, which need {FEWEST_POINTS} over eight \
                 years. Load a longer series."
            )
        })?;
        let search = Search::new(&sample, series.step);
        let best = search.refined(search.best_on_grid());

        let short = sample.wave(best.fast);
        let long = sample.wave(best.slow);
        let both = [&short, &long];
        let fit = sample.fit(&both, Some(&sample.weights)).ok_or_else(|| {
            format!("{name} is constant, so it has no cycles. Choose a series that varies.")
        })?;
        let undiscounted = sample.fit(&both, None);
        Ok(Self {
            short_period: best.fast.recip(),
            long_period: best.slow.recip(),
            explained: Explained {
                short_alone: sample.score(&[&short]),
                long_alone: sample.score(&[&long]),
                both: fit.explained,
                both_undiscounted: undiscounted.map_or(f64::NAN, |fit| fit.explained),
            },
            first: sample.first,
            last: sample.last,
            fit,
        })
    }

    /// The fitted force, at a past or future date.
    pub fn at(&self, month: Month) -> f64 {
        let time = years_after(self.last, month);
        let (short_sine, short_cosine) = libm::sincos(TAU * time / self.short_period);
        let (long_sine, long_cosine) = libm::sincos(TAU * time / self.long_period);
        let row = [1.0, short_sine, short_cosine, long_sine, long_cosine];
        self.fit.at(row)
    }
}

fn years_after(origin: Month, month: Month) -> f64 {
    f64::from(month.since(origin)) / 12.0
}

/// The annual forces that are fitted, at most quarterly.
struct Sample {
    first: Month,
    last: Month,
    /// In years after the last, so none is positive.
    times: Vec<f64>,
    forces: Vec<f64>,
    weights: Vec<f64>,
    /// The column for the constant.
    ones: Vec<f64>,
}

/// The two columns that one frequency adds to a fit.
struct Wave {
    sines: Vec<f64>,
    cosines: Vec<f64>,
}

impl Sample {
    /// Nothing if the series is too short.
    fn of(series: &Series, discount: f64) -> Option<Self> {
        let end = series.months().next_back()?;
        let (months, forces): (Vec<Month>, Vec<f64>) = series
            .months()
            .filter(|&month| end.since(month) % QUARTER == 0)
            .filter(|&month| end.since(month) <= YEAR * MOST_YEARS)
            .filter_map(|month| Some((month, series.force(month)?)))
            .unzip();
        let first = *months.first()?;
        let last = *months.last()?;
        if months.len() < FEWEST_POINTS || last.since(first) < YEAR * FEWEST_YEARS {
            return None;
        }
        let times: Vec<f64> = months.iter().map(|&at| years_after(last, at)).collect();
        let weight = |time: &f64| libm::pow(1.0 - discount, -4.0 * time);
        Some(Self {
            first,
            last,
            weights: times.iter().map(weight).collect(),
            ones: vec![1.0; times.len()],
            times,
            forces,
        })
    }

    fn wave(&self, frequency: f64) -> Wave {
        let (sines, cosines) = self
            .times
            .iter()
            .map(|time| libm::sincos(TAU * frequency * time))
            .unzip();
        Wave { sines, cosines }
    }

    fn fit(&self, waves: &[&Wave], weights: Option<&[f64]>) -> Option<Fit> {
        let mut columns: Vec<&[f64]> = Vec::with_capacity(1 + 2 * waves.len());
        columns.push(&self.ones);
        for wave in waves {
            columns.push(&wave.sines);
            columns.push(&wave.cosines);
        }
        Fit::of(&columns, &self.forces, weights)
    }

    /// The share of the discounted variation that these waves explain.
    fn score(&self, waves: &[&Wave]) -> f64 {
        let fit = self.fit(waves, Some(&self.weights));
        fit.map_or(NO_FIT, |fit| fit.explained)
    }
}

/// Two frequencies, in cycles a year, and how well they fit.
#[derive(Clone, Copy)]
struct Candidate {
    fast: f64,
    slow: f64,
    score: f64,
}

/// The frequencies that are tried, in cycles a year.
struct Search<'s> {
    sample: &'s Sample,
    lowest: f64,
    highest: f64,
    /// Of the grid. The two frequencies stay two of these apart, since cycles that are closer
    /// than the data can tell apart would only cancel.
    spacing: f64,
}

impl<'s> Search<'s> {
    /// From a cycle of one and a half times the data's length, to the shortest that a series
    /// with this `step` can show.
    fn new(sample: &'s Sample, step: i32) -> Self {
        let length = years_after(sample.first, sample.last);
        Self {
            sample,
            lowest: 1.0 / (1.5 * length),
            highest: if step == YEAR { 0.45 } else { 0.55 },
            spacing: 0.25 / length,
        }
    }

    fn best_on_grid(&self) -> Candidate {
        let grid: Vec<f64> = (0..)
            .map(|at| self.lowest + self.spacing * f64::from(at))
            .take_while(|&frequency| frequency <= self.highest)
            .collect();
        let waves: Vec<Wave> = grid.iter().map(|&at| self.sample.wave(at)).collect();
        let mut best = Candidate {
            fast: self.highest,
            slow: self.lowest,
            score: NO_FIT,
        };
        for fast in 0..grid.len() {
            for slow in 0..fast.saturating_sub(1) {
                let score = self.sample.score(&[&waves[fast], &waves[slow]]);
                if score >= best.score {
                    best = Candidate {
                        fast: grid[fast],
                        slow: grid[slow],
                        score,
                    };
                }
            }
        }
        best
    }

    /// Takes each of the [`MOVES`] that improves the fit, in ever smaller steps.
    fn refined(&self, mut best: Candidate) -> Candidate {
        for round in 0..ROUNDS {
            let reach = self.spacing * libm::pow(SHRINKAGE, f64::from(round));
            for (fast_move, slow_move) in MOVES {
                let fast = best.fast + fast_move * reach;
                let slow = best.slow + slow_move * reach;
                if !self.allows(fast, slow) {
                    continue;
                }
                let waves = [&self.sample.wave(fast), &self.sample.wave(slow)];
                let score = self.sample.score(&waves);
                if score > best.score {
                    best = Candidate { fast, slow, score };
                }
            }
        }
        best
    }

    fn allows(&self, fast: f64, slow: f64) -> bool {
        slow >= self.lowest && fast <= self.highest && fast - slow >= 2.0 * self.spacing
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::table_9_1;
    use crate::random::Stream;
    use proptest::prelude::*;

    /// Fifty years of quarterly forces.
    fn two_noisy_sines(short: f64, long: f64, phase: f64) -> Series {
        let mut random = Stream::new(1, 0);
        let mut values = Vec::new();
        for quarter in 0..200 {
            let years = f64::from(quarter) / 4.0;
            let short_wave = 0.01 * (TAU * years / short + phase).sin();
            let long_wave = 0.03 * (TAU * years / long).cos();
            values.push(0.07 + short_wave + long_wave + 0.002 * random.normal());
        }
        Series {
            values,
            ..table_9_1()
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(6))]

        #[test]
        fn the_periods_of_two_noisy_sines_are_recovered(
            short in 3.0..12.0_f64,
            long in 22.0..45.0_f64,
            phase in 0.0..6.0_f64,
        ) {
            let found = Cycles::of(&two_noisy_sines(short, long, phase), 0.005).unwrap();
            prop_assert!((found.short_period / short - 1.0).abs() < 0.02, "{}", found.short_period);
            prop_assert!((found.long_period / long - 1.0).abs() < 0.02, "{}", found.long_period);
            prop_assert!(found.explained.both > 0.98);
        }
    }
}
