//! Annual forces, sorted by the quarter that each year ends in (Grenfell 2007, §2).
//!
//! Years that end in the same quarter do not overlap. A statistic is worked for each of the four
//! quarters, and the results are averaged (§2.13).

use super::month::{Month, QUARTER, YEAR};
use super::obstacle::Obstacle;
use super::series::Series;
use crate::form::text::{self, quoted};
use crate::simulation::statistics::{deviation, kurtosis, mean, skewness};

pub(super) const FEWEST_YEARS: usize = 5;
/// Forces with a smaller standard deviation than this are constant but for rounding.
const LEAST_DEVIATION: f64 = 1e-12;

/// A series, taken so many months earlier.
#[derive(Clone, Copy)]
pub(super) struct Lagged<'s> {
    pub series: &'s Series,
    pub months: i32,
}

impl<'s> Lagged<'s> {
    pub fn by(months: i32, series: &'s Series) -> Self {
        Self { series, months }
    }

    fn force(&self, end: Month) -> Option<f64> {
        self.series.force(end.plus(-self.months))
    }
}

/// Each series' force for the year to `end`, if they all have one.
fn forces_for_year(all: &[Lagged], end: Month) -> Option<Vec<f64>> {
    all.iter().map(|lagged| lagged.force(end)).collect()
}

/// The moments of annual forces, corrected for bias as Excel's are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ForceMoments {
    pub mean: f64,
    pub deviation: f64,
    pub skewness: f64,
    /// In excess of a normal distribution's.
    pub kurtosis: f64,
}

impl ForceMoments {
    /// Whether the skewness and the kurtosis are both small.
    pub fn is_near_normal(&self) -> bool {
        const SMALL: f64 = 0.6;
        self.skewness.abs().max(self.kurtosis.abs()) <= SMALL
    }
}

/// The years that end in one month of the calendar, oldest first.
#[derive(Clone)]
pub(crate) struct Quarter {
    pub ends: Vec<Month>,
    /// For each series, its force in each of those years.
    forces: Vec<Vec<f64>>,
}

impl Quarter {
    /// The year to `last_end`, and each earlier one that all the series have. Nothing if too few.
    fn ending(last_end: Month, all: &[Lagged]) -> Option<Self> {
        let earliest = all[0].series.start.plus(all[0].months);
        let most_years_back = last_end.since(earliest).max(0) / YEAR;
        let mut quarter = Self {
            ends: Vec::new(),
            forces: vec![Vec::new(); all.len()],
        };
        for years_back in (0..=most_years_back).rev() {
            let end = last_end.plus(-YEAR * years_back);
            let Some(forces) = forces_for_year(all, end) else {
                continue;
            };
            quarter.ends.push(end);
            for (column, force) in quarter.forces.iter_mut().zip(forces) {
                column.push(force);
            }
        }
        (quarter.ends.len() >= FEWEST_YEARS).then_some(quarter)
    }

    /// The forces of the first series.
    pub fn first(&self) -> &[f64] {
        &self.forces[0]
    }

    pub(super) fn first_mut(&mut self) -> &mut [f64] {
        &mut self.forces[0]
    }

    /// The forces of the second series, which there must be.
    pub fn second(&self) -> &[f64] {
        &self.forces[1]
    }

    /// Of the first series.
    pub fn moments(&self) -> ForceMoments {
        ForceMoments {
            mean: mean(self.first()),
            deviation: deviation(self.first()),
            skewness: skewness(self.first()),
            kurtosis: kurtosis(self.first()),
        }
    }

    pub(super) fn remove_year(&mut self, year: usize) {
        self.ends.remove(year);
        for forces in &mut self.forces {
            forces.remove(year);
        }
    }

    fn period(&self, years: usize, years_back: usize) -> Self {
        let end = self.ends.len() - years_back;
        let start = end - years;
        let cut = |forces: &Vec<f64>| forces[start..end].to_vec();
        Self {
            ends: self.ends[start..end].to_vec(),
            forces: self.forces.iter().map(cut).collect(),
        }
    }
}

/// The annual forces of one or more series, over the years that they all have.
#[derive(Clone)]
pub(crate) struct Annual {
    /// One to four of them, the earliest-ending first.
    pub quarters: Vec<Quarter>,
}

impl Annual {
    pub fn of(all: &[&Series]) -> Result<Self, Obstacle> {
        let unlagged: Vec<Lagged> = all.iter().map(|series| Lagged::by(0, series)).collect();
        Self::lagged(&unlagged)
    }

    pub(super) fn lagged(all: &[Lagged]) -> Result<Self, Obstacle> {
        let quarters = shared_quarters(all);
        if quarters.is_empty() {
            let names = all.iter().map(|lagged| quoted(&lagged.series.name));
            return Err(format!(
                "There are too few points: fewer than {FEWEST_YEARS} whole years of {}. Load \
                 longer series, or widen the dates.",
                text::series(names, "and")
            ));
        }
        for (at, lagged) in all.iter().enumerate() {
            let is_constant = |quarter: &Quarter| deviation(&quarter.forces[at]) < LEAST_DEVIATION;
            if quarters.iter().any(is_constant) {
                return Err(format!(
                    "{} is constant from year to year, so it has no shape to measure. Choose a \
                     series that varies.",
                    quoted(&lagged.series.name)
                ));
            }
        }
        Ok(Self { quarters })
    }

    /// The fewest years that any quarter has.
    pub fn years(&self) -> usize {
        let counts = self.quarters.iter().map(|quarter| quarter.ends.len());
        counts.min().unwrap_or(0)
    }

    /// When the latest year ends.
    pub fn end(&self) -> Month {
        let ends = self.quarters.iter().filter_map(|each| each.ends.last());
        ends.max().copied().unwrap_or(Month(0))
    }

    /// So many `years`, ending `years_back` before the last.
    pub fn period(&self, years: usize, years_back: usize) -> Self {
        let cut = |quarter: &Quarter| quarter.period(years, years_back);
        Self {
            quarters: self.quarters.iter().map(cut).collect(),
        }
    }

    /// The mean of a statistic's results for each quarter (§2.13).
    pub fn average(&self, statistic: impl Fn(&Quarter) -> f64) -> f64 {
        let results: Vec<f64> = self.quarters.iter().map(statistic).collect();
        mean(&results)
    }

    /// The first series' moments, averaged over the quarters.
    pub fn force_moments(&self) -> ForceMoments {
        ForceMoments {
            mean: self.average(|quarter| mean(quarter.first())),
            deviation: self.average(|quarter| deviation(quarter.first())),
            skewness: self.average(|quarter| skewness(quarter.first())),
            kurtosis: self.average(|quarter| kurtosis(quarter.first())),
        }
    }

    /// One series' forces from every quarter together. `series` is [`Quarter::first`] or
    /// [`Quarter::second`].
    pub fn pooled(&self, series: fn(&Quarter) -> &[f64]) -> Vec<f64> {
        self.quarters.iter().flat_map(series).copied().collect()
    }
}

/// The quarters that have enough years, counted back from the last year that all the series have.
fn shared_quarters(all: &[Lagged]) -> Vec<Quarter> {
    let mut ends = all[0].series.months().map(|end| end.plus(all[0].months));
    let Some(last_end) = ends.rfind(|&end| forces_for_year(all, end).is_some()) else {
        return Vec::new();
    };
    (0..YEAR / QUARTER)
        .rev()
        .filter_map(|quarters_back| Quarter::ending(last_end.plus(-QUARTER * quarters_back), all))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::table_9_1;
    use crate::history::testing::{assert_near, yearly_forces};

    #[test]
    fn septembers_moments_are_those_of_table_9_1() {
        let annual = Annual::of(&[&table_9_1()]).unwrap();
        let september = annual.quarters[0].moments();
        assert_near(september.mean, 0.0863, 0.0002);
        assert_near(september.deviation, 0.0917, 0.0002);
        assert_near(september.skewness, -0.81, 0.03);
        assert_near(september.kurtosis, 2.40, 0.03);
        assert!(!september.is_near_normal());
    }

    #[test]
    fn a_binomial_sample_is_near_normal() {
        // The heads in four tosses: no skewness, and a kurtosis of −0.5 before correction.
        let heads = [0, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4].map(f64::from);
        let annual = Annual::of(&[&yearly_forces(&heads)]).unwrap();
        assert!(annual.force_moments().is_near_normal());
    }
}
