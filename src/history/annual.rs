//! Annual forces, sorted by the quarter that each year ends in (Grenfell 2007, §2).
//!
//! Years that end in the same quarter do not overlap. A statistic is the average of its four results (§2.13).

use super::Month;
use super::Obstacle;
use super::series::Series;
use crate::form::text::{quoted, series};
use crate::simulation::statistics::{self, Sorted, correlation, deviation, mean, ranks};

pub(crate) const FEWEST: usize = 5;

/// The years that end in one month of the calendar, oldest first.
#[derive(Clone)]
pub(crate) struct Quarter {
    pub ends: Vec<Month>,
    /// By series.
    pub forces: Vec<Vec<f64>>,
}

/// The earliest-ending quarter comes first.
#[derive(Clone)]
pub(crate) struct Annual(pub Vec<Quarter>);

impl Annual {
    /// The years that all these series have, each taken so many months earlier.
    pub fn lagged(all: &[(&Series, i32)]) -> Result<Self, Obstacle> {
        let row = |month: Month| {
            all.iter()
                .map(|(series, lag)| series.force(month.plus(-lag)))
                .collect::<Option<Vec<f64>>>()
        };
        let (first, lag) = all[0];
        let last = first
            .months()
            .map(|month| month.plus(lag))
            .rfind(|&month| row(month).is_some());
        let quarter = |end: Month| {
            let ends = (0..=(end.0 - lag - first.start.0).max(0) / 12)
                .rev()
                .map(|back| end.plus(-12 * back));
            let (ends, rows): (Vec<_>, Vec<_>) =
                ends.filter_map(|month| Some((month, row(month)?))).unzip();
            (ends.len() >= FEWEST).then(|| Quarter {
                ends,
                forces: (0..all.len())
                    .map(|at| rows.iter().map(|row| row[at]).collect())
                    .collect(),
            })
        };
        let quarters: Vec<_> = last
            .into_iter()
            .flat_map(|last| [-9, -6, -3, 0].map(|back| quarter(last.plus(back))))
            .flatten()
            .collect();
        if quarters.is_empty() {
            let names = series(all.iter().map(|(series, _)| quoted(&series.name)), "and");
            return Err(format!(
                "There are too few points: fewer than {FEWEST} whole years of {names}. Load longer series, or widen the dates."
            ));
        }
        match (0..all.len()).find(|&at| {
            quarters
                .iter()
                .any(|quarter| deviation(&quarter.forces[at]) < 1e-12)
        }) {
            Some(at) => Err(format!(
                "{} is constant from year to year, so it has no shape to measure. Choose a series that varies.",
                quoted(&all[at].0.name)
            )),
            None => Ok(Self(quarters)),
        }
    }

    pub fn of(all: &[&Series]) -> Result<Self, Obstacle> {
        Self::lagged(&all.iter().map(|&series| (series, 0)).collect::<Vec<_>>())
    }

    /// The fewest years that any quarter has.
    pub fn years(&self) -> usize {
        self.0
            .iter()
            .map(|quarter| quarter.ends.len())
            .min()
            .unwrap_or(0)
    }

    /// So many years, ending `back` years before the last.
    pub fn period(&self, years: usize, back: usize) -> Self {
        let part = |quarter: &Quarter| {
            let span = quarter.ends.len() - back - years..quarter.ends.len() - back;
            Quarter {
                ends: quarter.ends[span.clone()].to_vec(),
                forces: quarter
                    .forces
                    .iter()
                    .map(|forces| forces[span.clone()].to_vec())
                    .collect(),
            }
        };
        Self(self.0.iter().map(part).collect())
    }

    pub fn end(&self) -> Month {
        self.0
            .iter()
            .filter_map(|quarter| quarter.ends.last().copied())
            .max()
            .unwrap_or(Month(0))
    }

    pub fn average(&self, statistic: impl Fn(&[Vec<f64>]) -> f64) -> f64 {
        mean(
            &self
                .0
                .iter()
                .map(|quarter| statistic(&quarter.forces))
                .collect::<Vec<_>>(),
        )
    }

    /// The mean, standard deviation, skewness and kurtosis of the first series, for each quarter.
    pub fn moments(&self) -> Vec<[f64; 4]> {
        self.0
            .iter()
            .map(|quarter| {
                [mean, deviation, statistics::skewness, statistics::kurtosis]
                    .map(|moment| moment(&quarter.forces[0]))
            })
            .collect()
    }

    pub fn average_moments(&self) -> [f64; 4] {
        let quarters = self.moments();
        [0, 1, 2, 3].map(|moment| {
            mean(
                &quarters
                    .iter()
                    .map(|quarter| quarter[moment])
                    .collect::<Vec<_>>(),
            )
        })
    }

    /// Of the first two series.
    pub fn correlation(&self) -> f64 {
        self.average(|forces| correlation(&forces[0], &forces[1]))
    }

    pub fn rank_correlation(&self) -> f64 {
        self.average(|forces| correlation(&ranks(&forces[0]), &ranks(&forces[1])))
    }

    /// One series' forces from every quarter together.
    pub fn pooled(&self, series: usize) -> Vec<f64> {
        self.0
            .iter()
            .flat_map(|quarter| &quarter.forces[series])
            .copied()
            .collect()
    }

    /// Taskforce 2005, equation 3, on all quarters together, since a tail needs every point.
    pub fn quantile_correlation(&self, chance: f64) -> f64 {
        let [x, y] = [0, 1].map(|series| statistics::standardised(&self.pooled(series)));
        let sum = x.iter().zip(&y).map(|(x, y)| x + y).collect();
        statistics::quantile_correlation([x, y, sum].map(|risk| Sorted::of(risk).quantile(chance)))
    }

    /// The quarter and the year of the first series' force that is furthest from its mean.
    pub fn outlier(&self) -> (usize, usize) {
        let means: Vec<f64> = self
            .0
            .iter()
            .map(|quarter| mean(&quarter.forces[0]))
            .collect();
        let distance = |&(quarter, year): &(usize, usize)| {
            (self.0[quarter].forces[0][year] - means[quarter]).abs()
        };
        let all = self
            .0
            .iter()
            .enumerate()
            .flat_map(|(at, quarter)| (0..quarter.ends.len()).map(move |year| (at, year)));
        all.max_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or_default()
    }

    /// In standard deviations of its own quarter.
    pub fn outlier_distance(&self) -> f64 {
        let (quarter, year) = self.outlier();
        statistics::standardised(&self.0[quarter].forces[0])[year].abs()
    }

    /// With the outlier moved towards the mean, and the year before it the other way, so that the mean stays (§9.4).
    pub fn softened(&self, shift: f64) -> Self {
        let ((quarter, year), mut softened) = (self.outlier(), self.clone());
        let forces = &mut softened.0[quarter].forces[0];
        let shift = shift.copysign(mean(forces) - forces[year]);
        forces[year] += shift;
        forces[year.checked_sub(1).unwrap_or(1)] -= shift;
        softened
    }

    pub fn without_outlier(&self) -> Self {
        let ((quarter, year), mut rest) = (self.outlier(), self.clone());
        rest.0[quarter].ends.remove(year);
        rest.0[quarter]
            .forces
            .iter_mut()
            .for_each(|forces| _ = forces.remove(year));
        rest
    }
}
