//! The sum of two sine curves that best fits a series, with older data discounted (Grenfell 2007, §5).

use super::Month;
use super::Obstacle;
use super::regression::Fit;
use super::series::Series;
use crate::form::text::quoted;
use std::f64::consts::TAU;

const FEWEST: usize = 15;
/// Older data would carry little weight, and would slow the search by their cube.
const MOST_YEARS: i32 = 120;

pub(crate) struct Cycles {
    /// In years, the shorter first.
    pub periods: [f64; 2],
    /// The share explained by the short cycle alone, the long alone, both, and both with no discount.
    pub explained: [f64; 4],
    /// Annual forces, at most quarterly.
    pub points: Vec<(Month, f64)>,
    fit: Fit,
}

/// Years after the last point.
fn time(month: Month, points: &[(Month, f64)]) -> f64 {
    f64::from(month.0 - points[points.len() - 1].0.0) / 12.0
}

impl Cycles {
    /// `discount` is for each quarter before the last.
    pub fn of(series: &Series, discount: f64) -> Result<Self, Obstacle> {
        let last = series.months().next_back().unwrap_or(series.start);
        let wanted = series
            .months()
            .filter(|month| (last.0 - month.0) % 3 == 0 && last.0 - month.0 <= 12 * MOST_YEARS);
        let points: Vec<_> = wanted
            .filter_map(|month| Some((month, series.force(month)?)))
            .collect();
        if points.len() < FEWEST || time(points[0].0, &points) > -8.0 {
            return Err(format!(
                "{} has too few points for two cycles, which need {FEWEST} over eight years. Load a longer series.",
                quoted(&series.name)
            ));
        }
        let (times, forces): (Vec<f64>, Vec<f64>) = points
            .iter()
            .map(|&(month, force)| (time(month, &points), force))
            .unzip();
        let (ones, weights) = (
            vec![1.0; times.len()],
            times
                .iter()
                .map(|time| libm::pow(1.0 - discount, -4.0 * time))
                .collect::<Vec<_>>(),
        );
        let wave = |frequency: f64| -> [Vec<f64>; 2] {
            times
                .iter()
                .map(|time| libm::sincos(TAU * frequency * time))
                .collect::<(Vec<_>, Vec<_>)>()
                .into()
        };
        let fit = |waves: &[&[Vec<f64>; 2]], weights: Option<&[f64]>| {
            let columns = waves.iter().flat_map(|wave| wave.iter().map(Vec::as_slice));
            Fit::of(
                &[&ones[..]].into_iter().chain(columns).collect::<Vec<_>>(),
                &forces,
                weights,
            )
        };
        let score = |waves: &[&[Vec<f64>; 2]]| {
            fit(waves, Some(&weights)).map_or(f64::MIN, |fit| fit.explained)
        };

        // From one and a half times the data's length, down to the shortest cycle that its step can show.
        let (step, lowest, highest) = (
            -0.25 / times[0],
            -1.0 / (1.5 * times[0]),
            if series.step == 12 { 0.45 } else { 0.55 },
        );
        let grid: Vec<f64> = (0..)
            .map(|at| lowest + step * f64::from(at))
            .take_while(|frequency| *frequency <= highest)
            .collect();
        let waves: Vec<_> = grid.iter().map(|&frequency| wave(frequency)).collect();
        let pairs = (0..grid.len())
            .flat_map(|fast| (0..fast.saturating_sub(1)).map(move |slow| (fast, slow)));
        let scored = pairs.map(|(fast, slow)| {
            (
                score(&[&waves[fast], &waves[slow]]),
                [grid[fast], grid[slow]],
            )
        });
        let mut best = scored
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or((f64::MIN, [highest, lowest]));
        // A pattern search from the best pair. Cycles closer than the data can tell apart would only cancel.
        for reach in (0..80).map(|round| step * libm::pow(0.88, f64::from(round))) {
            for [up, across] in [
                [1.0, 0.0],
                [-1.0, 0.0],
                [0.0, 1.0],
                [0.0, -1.0],
                [1.0, -1.0],
                [-1.0, 1.0],
                [1.0, 1.0],
                [-1.0, -1.0],
            ] {
                let [fast, slow] = [best.1[0] + up * reach, best.1[1] + across * reach];
                let is_allowed = slow >= lowest && fast <= highest && fast - slow >= 2.0 * step;
                let explained = if is_allowed {
                    score(&[&wave(fast), &wave(slow)])
                } else {
                    f64::MIN
                };
                best = if explained > best.0 {
                    (explained, [fast, slow])
                } else {
                    best
                };
            }
        }
        let [short, long] = best.1.map(wave);
        let both = fit(&[&short, &long], Some(&weights)).ok_or_else(|| {
            format!(
                "{} is constant, so it has no cycles. Choose a series that varies.",
                quoted(&series.name)
            )
        })?;
        let undiscounted = fit(&[&short, &long], None).map_or(f64::NAN, |fit| fit.explained);
        Ok(Self {
            periods: best.1.map(f64::recip),
            explained: [
                score(&[&short]),
                score(&[&long]),
                both.explained,
                undiscounted,
            ],
            fit: both,
            points,
        })
    }

    pub fn at(&self, month: Month) -> f64 {
        let waves = self
            .periods
            .map(|period| <[f64; 2]>::from(libm::sincos(TAU * time(month, &self.points) / period)));
        self.fit
            .at([1.0].into_iter().chain(waves.into_iter().flatten()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::table_9_1;
    use crate::random::Stream;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(6))]

        #[test]
        fn the_periods_of_two_noisy_sines_are_recovered(short in 3.0..12.0_f64, long in 22.0..45.0_f64, phase in 0.0..6.0_f64) {
            let mut random = Stream::new(1, 0);
            let force = |years: f64| 0.07 + 0.01 * (TAU * years / short + phase).sin() + 0.03 * (TAU * years / long).cos() + 0.002 * random.normal();
            let values = (0..200).map(|quarter| f64::from(quarter) / 4.0).map(force).collect();
            let Cycles { periods, explained, .. } = Cycles::of(&Series { values, ..table_9_1() }, 0.005).unwrap();
            prop_assert!((periods[0] / short - 1.0).abs() < 0.02 && (periods[1] / long - 1.0).abs() < 0.02 && explained[2] > 0.98, "{periods:?}");
        }
    }
}
