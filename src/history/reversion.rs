//! The fit of a year's change on the level at its start (Taskforce 2005, §4.3, equation 5).
//!
//! change = κ (μ − level) + residual

use super::month::{Month, YEAR};
use super::obstacle::Obstacle;
use super::series::Series;
use super::summary::Summary;
use crate::form::text::{count, quoted};
use crate::simulation::statistics::{correlation, deviation, mean};

const FEWEST_YEARS: usize = 5;
/// Levels are constant if their deviation is no more than this share of their mean.
const CONSTANT_LEVELS: f64 = 1e-12;
/// Changes are steady if their deviation is no more than this share of the levels'.
const STEADY_CHANGES: f64 = 1e-10;

/// The least-squares line through changes against levels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    /// κ: the share of the distance to the mean that is closed in a year.
    pub speed: f64,
    /// μ. Not finite if the speed is zero.
    pub mean: f64,
    pub r_squared: f64,
    /// Of the speed, as if the years were independent.
    pub t_value: f64,
}

impl Line {
    /// With r the correlation of n levels and changes:
    /// - κ = −r × deviation of changes ÷ deviation of levels
    /// - μ = mean level + mean change ÷ κ
    /// - t = −r √((n − 2) ÷ (1 − r²))
    pub(super) fn of(levels: &[f64], changes: &[f64]) -> Self {
        let is_steady = deviation(changes) <= STEADY_CHANGES * deviation(levels);
        let r = if is_steady {
            0.0
        } else {
            correlation(levels, changes)
        };
        let speed = -r * deviation(changes) / deviation(levels);
        let degrees_of_freedom = levels.len() as f64 - 2.0;
        Self {
            speed,
            mean: mean(levels) + mean(changes) / speed,
            r_squared: r * r,
            t_value: -r * (degrees_of_freedom / (1.0 - r * r).max(0.0)).sqrt(),
        }
    }
}

/// A fit over every year that starts at one of a series' dates, so that years may overlap.
pub(crate) struct Reversion {
    pub line: Line,
    /// When each year starts, its level then, and its change.
    pub starts: Vec<Month>,
    pub levels: Vec<f64>,
    pub changes: Vec<f64>,
}

/// The report's Table 3. Each part is of the years that start above the average level, or not.
pub(crate) struct Table3 {
    pub changes_from_above: Summary,
    pub changes_from_below: Summary,
    pub residuals_from_above: Summary,
    pub residuals_from_below: Summary,
}

impl Reversion {
    pub fn of(series: &Series) -> Result<Self, Obstacle> {
        let mut starts = Vec::new();
        let mut levels = Vec::new();
        let mut changes = Vec::new();
        for start in series.months() {
            if let Some(level) = series.level(start)
                && let Some(year_later) = series.level(start.plus(YEAR))
            {
                starts.push(start);
                levels.push(level);
                changes.push(year_later - level);
            }
        }
        if starts.len() < FEWEST_YEARS {
            return Err(format!(
                "{} has too few points: {} with another a year later, and {FEWEST_YEARS} are \
                 needed. Load a longer series.",
                quoted(&series.name),
                count(starts.len(), "value", "values")
            ));
        }
        if deviation(&levels) <= CONSTANT_LEVELS * mean(&levels).abs() {
            return Err(format!(
                "{} is constant, so there is no reversion to fit. Choose a series that varies.",
                quoted(&series.name)
            ));
        }
        Ok(Self {
            line: Line::of(&levels, &changes),
            starts,
            levels,
            changes,
        })
    }

    /// When the last year ends.
    pub fn end(&self) -> Month {
        self.starts[self.starts.len() - 1].plus(YEAR)
    }

    /// κ (μ − level), worked from the averages so that it holds when κ is zero.
    pub fn expected_change(&self, level: f64) -> f64 {
        mean(&self.changes) - self.line.speed * (level - mean(&self.levels))
    }

    /// Each year's change, less what the fit expected.
    pub fn residuals(&self) -> Vec<f64> {
        let mean_level = mean(&self.levels);
        let mean_change = mean(&self.changes);
        self.levels
            .iter()
            .zip(&self.changes)
            .map(|(level, change)| change - mean_change + self.line.speed * (level - mean_level))
            .collect()
    }

    /// The same fit on years that do not overlap, if there are enough of them.
    pub fn without_overlap(&self) -> Option<Line> {
        let mut levels = Vec::new();
        let mut changes = Vec::new();
        for (at, start) in self.starts.iter().enumerate() {
            if start.since(self.starts[0]) % YEAR == 0 {
                levels.push(self.levels[at]);
                changes.push(self.changes[at]);
            }
        }
        let can_be_fitted = levels.len() >= FEWEST_YEARS && deviation(&levels) > 0.0;
        can_be_fitted.then(|| Line::of(&levels, &changes))
    }

    pub fn table_3(&self) -> Table3 {
        let average = mean(&self.levels);
        let is_above = |level: f64| level > average;
        let is_below = |level: f64| !is_above(level);
        let residuals = self.residuals();
        Table3 {
            changes_from_above: self.summary_where(is_above, &self.changes),
            changes_from_below: self.summary_where(is_below, &self.changes),
            residuals_from_above: self.summary_where(is_above, &residuals),
            residuals_from_below: self.summary_where(is_below, &residuals),
        }
    }

    /// Of those yearly `figures` whose year starts at a level that `is_wanted`.
    fn summary_where(&self, is_wanted: impl Fn(f64) -> bool, figures: &[f64]) -> Summary {
        let wanted: Vec<f64> = figures
            .iter()
            .zip(&self.levels)
            .filter(|&(_, &level)| is_wanted(level))
            .map(|(&figure, _)| figure)
            .collect();
        Summary::of(&wanted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::Reverting;
    use crate::history::testing::{assert_near, monthly_yield, yearly_nominal};
    use crate::random::Stream;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(12))]

        #[test]
        fn the_speed_and_mean_of_a_simulated_series_are_recovered(
            speed in 0.2..0.8_f64,
            mean in 0.02..0.08_f64,
            seed in 0_u64..1000,
        ) {
            let process = Reverting { speed, mean, deviation: 0.005 };
            let levels = process.draw(&mut Stream::new(seed, 0), 120_000);
            let line = Reversion::of(&monthly_yield(&levels)).unwrap().line;
            // Four standard errors over 10,000 years.
            prop_assert!((line.speed - speed).abs() < 0.04);
            prop_assert!((line.mean - mean).abs() < 0.001);
            // A stationary series has an R² of half its speed.
            prop_assert!((line.r_squared - speed / 2.0).abs() < 0.02);
        }
    }

    #[test]
    fn a_series_that_halves_its_distance_from_the_mean_leaves_no_residual() {
        let fit = Reversion::of(&yearly_nominal(&[36.0, 20.0, 12.0, 8.0, 6.0, 5.0])).unwrap();
        assert_near(fit.expected_change(10.0), 0.5 * (4.0 - 10.0), 1e-12);
        // The average level is 16.4, so two years start above it and three below.
        let table = fit.table_3();
        assert_near(table.changes_from_above.mean, -12.0, 1e-12);
        assert_near(table.changes_from_below.mean, -7.0 / 3.0, 1e-12);
        assert_near(table.residuals_from_above.most, 0.0, 1e-12);
        assert_near(table.residuals_from_below.least, 0.0, 1e-12);
    }

    #[test]
    fn a_short_or_constant_series_is_refused() {
        let obstacle = |levels: &[f64]| Reversion::of(&monthly_yield(levels)).err().unwrap();
        let fourteen_months: Vec<f64> = (0..14).map(f64::from).collect();
        assert!(obstacle(&fourteen_months).contains("too few points: 2 values"));
        assert!(obstacle(&[0.05; 100]).contains("is constant"));
    }
}
