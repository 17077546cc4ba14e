//! The annual force that is furthest from its mean, and the data without it (Grenfell 2007, §9).

use super::annual::Annual;
use super::month::Month;
use crate::simulation::statistics::{mean, standardised};

/// The first series' force that is furthest from the mean of its own quarter.
#[derive(Clone, Copy)]
pub(crate) struct Outlier {
    /// When its year ends.
    pub end: Month,
    pub force: f64,
    /// Its quarter's place in the [`Annual`], and its year's place in that quarter.
    quarter: usize,
    year: usize,
}

impl Annual {
    /// Of two that are equally far, the one in the later quarter or year.
    pub fn outlier(&self) -> Outlier {
        let at = |quarter: usize, year: usize| Outlier {
            end: self.quarters[quarter].ends[year],
            force: self.quarters[quarter].first()[year],
            quarter,
            year,
        };
        let mut outlier = at(0, 0);
        let mut furthest = 0.0;
        for (quarter, years) in self.quarters.iter().enumerate() {
            let mean = mean(years.first());
            for (year, force) in years.first().iter().enumerate() {
                let distance = (force - mean).abs();
                if distance.total_cmp(&furthest).is_ge() {
                    outlier = at(quarter, year);
                    furthest = distance;
                }
            }
        }
        outlier
    }

    /// |force − mean| ÷ standard deviation, within the outlier's own quarter (§9.2).
    pub fn outlier_distance(&self) -> f64 {
        let Outlier { quarter, year, .. } = self.outlier();
        standardised(self.quarters[quarter].first())[year].abs()
    }

    /// With the outlier moved towards the mean by `shift`. The year before it moves the other way,
    /// so that the mean stays (§9.4). For an outlier in the first year, the year after does.
    pub fn softened(&self, shift: f64) -> Self {
        let Outlier { quarter, year, .. } = self.outlier();
        let neighbour = year.checked_sub(1).unwrap_or(1);
        let mut softened = self.clone();
        let forces = softened.quarters[quarter].first_mut();
        let shift = shift.copysign(mean(forces) - forces[year]);
        forces[year] += shift;
        forces[neighbour] -= shift;
        softened
    }

    pub fn without_outlier(&self) -> Self {
        let Outlier { quarter, year, .. } = self.outlier();
        let mut rest = self.clone();
        rest.quarters[quarter].remove_year(year);
        rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::testing::{start, yearly_forces};

    #[test]
    fn an_outlier_is_found_softened_and_left_out() {
        let annual = Annual::of(&[&yearly_forces(&[1.0, 2.0, -9.0, 2.0, 1.0])]).unwrap();
        assert_eq!(annual.outlier().end, start().plus(24));
        let softened = annual.softened(4.0);
        assert_eq!(softened.quarters[0].first(), [1.0, -2.0, -5.0, 2.0, 1.0]);
        let rest = annual.without_outlier();
        assert_eq!(rest.quarters[0].first(), [1.0, 2.0, 2.0, 1.0]);
    }
}
