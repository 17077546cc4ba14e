//! A short series' annual forces as a weighted sum of longer ones', with no constant
//! (Grenfell 2007, §4.6 and §4.7). The longer series are its guides.

use super::month::{Month, YEAR};
use super::obstacle::Obstacle;
use super::regression::Fit;
use super::series::{Measure, Series};
use crate::form::text::quoted;

const FEWEST_SHARED_MONTHS: usize = 60;

pub(crate) struct Backdating {
    /// One for each guide.
    pub weights: Vec<f64>,
    /// R². With no constant, it can be negative.
    pub explained: f64,
    /// The fitted forces, at every date that the guides have.
    pub fitted: Series,
    /// The short series' own forces where it has them, and the fitted ones elsewhere.
    pub joined: Series,
    /// The whole years that `joined` has and the short series lacks.
    pub years_added: usize,
}

impl Backdating {
    pub fn of(short: &Series, guides: &[&Series]) -> Result<Self, Obstacle> {
        let coarsest = guides
            .iter()
            .max_by_key(|guide| guide.step)
            .ok_or("Backdating needs a second, longer series. Load one.")?;
        let step = coarsest.step.max(short.step);
        let shared = SharedYears::of(short, guides);
        if shared.ends.len() * (step as usize) < FEWEST_SHARED_MONTHS {
            return Err(
                "These series share fewer than five years. Choose others, or load longer ones."
                    .into(),
            );
        }
        let fit = shared.fit().ok_or_else(|| {
            let name = quoted(&short.name);
            format!("{name} is constant, or its guides move as one. Choose others.")
        })?;

        let months: Vec<Month> = coarsest
            .months()
            .filter(|month| month.since(shared.ends[0]) % step == 0)
            .skip_while(|&month| forces_of(guides, month).is_none())
            .collect();
        let series_of = |suffix: &str, force: &dyn Fn(Month) -> Option<f64>| Series {
            name: format!("{}, {suffix}", short.name),
            measure: Measure::Force,
            role: short.role.filter(|role| !role.is_yield()),
            start: months[0],
            step,
            values: months.iter().map(|&month| stored(force(month))).collect(),
        };
        let estimate = |month| Some(fit.at(forces_of(guides, month)?));
        let own_or_estimate = |month| short.force(month).or_else(|| estimate(month));
        let fitted = series_of("fitted", &estimate);
        let joined = series_of("backdated", &own_or_estimate);
        Ok(Self {
            years_added: years_added(short, &joined),
            weights: fit.coefficients,
            explained: fit.explained,
            fitted,
            joined,
        })
    }
}

/// Puts first the guide that alone explains most of `short`, and last any that cannot be used.
pub(crate) fn sort_best_first(guides: &mut [&Series], short: &Series) {
    guides.sort_by_cached_key(|guide| match Backdating::of(short, &[guide]) {
        // Fits that agree to six places keep their order.
        Ok(found) => (-1e6 * found.explained) as i64,
        Err(_) => i64::MAX,
    });
}

/// The years that the short series and all its guides have.
struct SharedYears {
    ends: Vec<Month>,
    short: Vec<f64>,
    /// For each guide, its force in each year.
    guides: Vec<Vec<f64>>,
}

impl SharedYears {
    fn of(short: &Series, guides: &[&Series]) -> Self {
        let mut shared = Self {
            ends: Vec::new(),
            short: Vec::new(),
            guides: vec![Vec::new(); guides.len()],
        };
        for end in short.months() {
            if let Some(own) = short.force(end)
                && let Some(theirs) = forces_of(guides, end)
            {
                shared.ends.push(end);
                shared.short.push(own);
                for (column, force) in shared.guides.iter_mut().zip(theirs) {
                    column.push(force);
                }
            }
        }
        shared
    }

    fn fit(&self) -> Option<Fit> {
        let columns: Vec<&[f64]> = self.guides.iter().map(Vec::as_slice).collect();
        Fit::of(&columns, &self.short, None)
    }
}

/// Each guide's force for the year to `end`, if they all have one.
fn forces_of(guides: &[&Series], end: Month) -> Option<Vec<f64>> {
    guides.iter().map(|guide| guide.force(end)).collect()
}

/// A force as it is kept in a series: to six places, or as a gap.
fn stored(force: Option<f64>) -> f64 {
    force.map_or(f64::NAN, |force| (force * 1e6).round() / 1e6)
}

fn years_added(short: &Series, joined: &Series) -> usize {
    let is_added = |&month: &Month| joined.at(month).is_some() && short.force(month).is_none();
    let dates = joined.months().filter(is_added).count() as i32;
    (dates * joined.step / YEAR) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::table_9_1;
    use crate::history::testing::assert_near;

    #[test]
    fn a_series_that_is_a_multiple_of_its_guide_is_backdated_exactly() {
        let guide = table_9_1();
        let after_25_years = &guide.values[100..];
        let short = Series {
            start: guide.start.plus(25 * YEAR),
            values: after_25_years.iter().map(|force| 0.75 * force).collect(),
            ..guide.clone()
        };
        let found = Backdating::of(&short, &[&guide]).unwrap();
        assert_near(found.weights[0], 0.75, 1e-12);
        assert_eq!(found.joined.start, guide.start);
        assert_eq!(found.joined.values[0], -0.00975);
        assert_eq!(found.years_added, 25);
    }
}
