//! The fit of a year's change on the level at its start (Taskforce 2005, §4.3, equation 5).

use super::Month;
use super::Obstacle;
use super::series::Series;
use crate::form::text::{count, quoted};
use crate::random::Stream;
use crate::simulation::statistics::{Sorted, correlation, deviation, mean};

const FEWEST: usize = 5;
pub(crate) const WALKS: usize = 1000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    /// κ: the share of the distance to the mean that is closed in a year.
    pub speed: f64,
    /// Not finite if the speed is zero.
    pub mean: f64,
    pub r_squared: f64,
    /// Of the speed, as if the years were independent.
    pub t_value: f64,
}

impl Line {
    fn of(levels: &[f64], changes: &[f64]) -> Self {
        let is_steady = deviation(changes) <= 1e-10 * deviation(levels);
        let r = if is_steady {
            0.0
        } else {
            correlation(levels, changes)
        };
        let speed = -r * deviation(changes) / deviation(levels);
        let t_value = -r * ((levels.len() as f64 - 2.0) / (1.0 - r * r).max(0.0)).sqrt();
        Self {
            speed,
            mean: mean(levels) + mean(changes) / speed,
            r_squared: r * r,
            t_value,
        }
    }
}

pub(crate) struct Reversion {
    pub line: Line,
    /// When each year starts, its level then, and its change.
    pub months: Vec<Month>,
    pub levels: Vec<f64>,
    pub changes: Vec<f64>,
}

impl Reversion {
    pub fn of(series: &Series) -> Result<Self, Obstacle> {
        let years: Vec<_> = series
            .months()
            .filter_map(|month| Some((month, series.level(month)?, series.level(month.plus(12))?)))
            .collect();
        let (levels, changes): (Vec<f64>, Vec<f64>) = years
            .iter()
            .map(|(_, start, end)| (*start, end - start))
            .unzip();
        if years.len() < FEWEST {
            let found = count(years.len(), "value", "values");
            return Err(format!(
                "{} has too few points: {found} with another a year later, and {FEWEST} are needed. Load a longer series.",
                quoted(&series.name)
            ));
        }
        if deviation(&levels) <= 1e-12 * mean(&levels).abs() {
            return Err(format!(
                "{} is constant, so there is no reversion to fit. Choose a series that varies.",
                quoted(&series.name)
            ));
        }
        Ok(Self {
            line: Line::of(&levels, &changes),
            months: years.iter().map(|(month, ..)| *month).collect(),
            levels,
            changes,
        })
    }

    /// Each year's change, less what the fit expected.
    pub fn residuals(&self) -> Vec<f64> {
        let [level, change] = [&self.levels, &self.changes].map(|figures| mean(figures));
        self.levels
            .iter()
            .zip(&self.changes)
            .map(|(start, moved)| moved - change + self.line.speed * (start - level))
            .collect()
    }

    /// The same fit on years that do not overlap, if there are enough of them.
    pub fn without_overlap(&self) -> Option<Line> {
        let apart =
            (0..self.months.len()).filter(|&at| (self.months[at].0 - self.months[0].0) % 12 == 0);
        let (levels, changes): (Vec<f64>, Vec<f64>) =
            apart.map(|at| (self.levels[at], self.changes[at])).unzip();
        (levels.len() >= FEWEST && deviation(&levels) > 0.0).then(|| Line::of(&levels, &changes))
    }

    /// The speeds, R² and t values that random walks seem to have over the same dates.
    pub fn of_random_walks(&self, seed: u64) -> [Sorted; 3] {
        let offsets: Vec<usize> = self
            .months
            .iter()
            .map(|month| (month.0 - self.months[0].0) as usize)
            .collect();
        let fit = |walk: usize| {
            let mut random = Stream::new(seed, walk as u64);
            let steps = (0..offsets[offsets.len() - 1] + 13).map(|_| random.normal());
            let walk: Vec<f64> = steps
                .scan(0.0, |level, step| {
                    Some(std::mem::replace(level, *level + step))
                })
                .collect();
            let (levels, changes): (Vec<f64>, Vec<f64>) = offsets
                .iter()
                .map(|&at| (walk[at], walk[at + 12] - walk[at]))
                .unzip();
            let line = Line::of(&levels, &changes);
            [line.speed, line.r_squared, line.t_value]
        };
        let fits: Vec<_> = (0..WALKS).map(fit).collect();
        [0, 1, 2].map(|figure| Sorted::of(fits.iter().map(|fit| fit[figure]).collect()))
    }

    /// The columns of the report's Table 3: changes, then residuals, each when the level is above its average and when not.
    pub fn table_3(&self) -> [Vec<f64>; 4] {
        let (average, residuals) = (mean(&self.levels), self.residuals());
        let column = |figures: &[f64], is_above| {
            figures
                .iter()
                .zip(&self.levels)
                .filter(|(_, level)| (**level > average) == is_above)
                .map(|(figure, _)| *figure)
                .collect()
        };
        [
            column(&self.changes, true),
            column(&self.changes, false),
            column(&residuals, true),
            column(&residuals, false),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::{reverting, table_9_1};
    use crate::history::series::Measure;
    use proptest::prelude::*;

    fn monthly(values: Vec<f64>) -> Series {
        Series {
            measure: Measure::Yield,
            step: 1,
            values,
            ..table_9_1()
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(12))]

        #[test]
        fn the_speed_and_mean_of_a_simulated_series_are_recovered(speed in 0.2..0.8_f64, mean in 0.02..0.08_f64, seed in 0_u64..1000) {
            let line = Reversion::of(&monthly(reverting(&mut Stream::new(seed, 0), 120_000, [speed, mean, 0.005]))).unwrap().line;
            // Four standard errors over 10,000 years. A stationary series has an R² of half its speed.
            prop_assert!((line.speed - speed).abs() < 0.04 && (line.mean - mean).abs() < 0.001 && (line.r_squared - speed / 2.0).abs() < 0.02);
        }
    }

    #[test]
    fn random_walks_have_the_dickey_fuller_distribution() {
        let annual = Series {
            step: 12,
            ..monthly(reverting(&mut Stream::new(1, 0), 101, [0.5, 0.04, 0.01]))
        };
        // Fuller 1976, Table 8.5.2: with a constant and 100 points, 5% of t values are beyond 2.89.
        assert!(
            (Reversion::of(&annual).unwrap().of_random_walks(1)[2].quantile(0.95) - 2.89).abs()
                < 0.15
        );
    }

    #[test]
    fn a_short_or_constant_series_is_refused() {
        assert!(
            Reversion::of(&monthly((0..14).map(f64::from).collect()))
                .err()
                .unwrap()
                .contains("too few points: 2 values")
        );
        assert!(
            Reversion::of(&monthly(vec![0.05; 100]))
                .err()
                .unwrap()
                .contains("is constant")
        );
    }
}
