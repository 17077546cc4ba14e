//! Weighted least squares, and the backdating that rests on it.

use super::Obstacle;
use super::series::{Measure, Series};
use crate::form::text::quoted;

pub(crate) struct Fit {
    pub coefficients: Vec<f64>,
    /// The share of the weighted squares about the mean that it explains: R².
    pub explained: f64,
}

impl Fit {
    /// A constant is a column of ones. Nothing if `y` is constant, or one column is made of the others.
    pub fn of(columns: &[&[f64]], y: &[f64], weights: Option<&[f64]>) -> Option<Self> {
        let product = |a: &[f64], b: &[f64]| -> f64 {
            let products = a.iter().zip(b).map(|(a, b)| a * b);
            weights.map_or_else(
                || products.clone().sum(),
                |weights| {
                    products
                        .clone()
                        .zip(weights)
                        .map(|(product, weight)| product * weight)
                        .sum()
                },
            )
        };
        let all: Vec<&[f64]> = columns.iter().copied().chain([y]).collect();
        let mut sums = vec![vec![0.0; all.len()]; all.len()];
        for (row, column) in
            (0..all.len()).flat_map(|row| (0..=row).map(move |column| (row, column)))
        {
            sums[row][column] = product(all[row], all[column]);
            sums[column][row] = sums[row][column];
        }
        let squares: Vec<f64> = (0..all.len()).map(|at| sums[at][at]).collect();
        // Gauss and Jordan's elimination leaves the coefficients in the last column, above the squares unexplained.
        for pivot in 0..columns.len() {
            let lead = Some(sums[pivot][pivot]).filter(|lead| *lead > 1e-11 * squares[pivot])?;
            let scaled: Vec<f64> = sums[pivot].iter().map(|sum| sum / lead).collect();
            for row in &mut sums {
                let factor = row[pivot];
                row.iter_mut()
                    .zip(&scaled)
                    .for_each(|(sum, scaled)| *sum -= factor * scaled);
            }
            sums[pivot] = scaled;
        }
        let ones = vec![1.0; y.len()];
        let (last, total) = (columns.len(), product(y, &ones));
        let about_mean = Some(squares[last] - total * total / product(&ones, &ones))
            .filter(|spread| *spread > 1e-12 * squares[last])?;
        Some(Self {
            coefficients: sums[..last].iter().map(|row| row[last]).collect(),
            explained: 1.0 - sums[last][last].max(0.0) / about_mean,
        })
    }

    pub fn at(&self, row: impl IntoIterator<Item = f64>) -> f64 {
        self.coefficients
            .iter()
            .zip(row)
            .map(|(coefficient, value)| coefficient * value)
            .sum()
    }
}

/// A short series' annual forces as a weighted sum of longer ones', with no constant (Grenfell 2007, §4.6 and §4.7).
pub(crate) struct Backdating {
    pub fit: Fit,
    /// Fitted forces at every date that the guides have, and the series' own where it has them.
    pub fitted: Series,
    pub joined: Series,
}

impl Backdating {
    pub fn of(short: &Series, guides: &[&Series]) -> Result<Self, Obstacle> {
        let guide = guides
            .iter()
            .max_by_key(|guide| guide.step)
            .ok_or("Backdating needs a second, longer series. Load one.")?;
        let step = guide.step.max(short.step) as usize;
        let row = |month| {
            guides
                .iter()
                .map(|guide| guide.force(month))
                .collect::<Option<Vec<f64>>>()
        };
        let shared: Vec<_> = short
            .months()
            .filter_map(|month| Some((month, short.force(month)?, row(month)?)))
            .collect();
        if shared.len() * step < 60 {
            return Err(
                "These series share fewer than five years. Choose others, or load longer ones."
                    .into(),
            );
        }
        let columns: Vec<Vec<f64>> = (0..guides.len())
            .map(|at| shared.iter().map(|(.., row)| row[at]).collect())
            .collect();
        let forces: Vec<f64> = shared.iter().map(|(_, force, _)| *force).collect();
        let fit = Fit::of(
            &columns.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            &forces,
            None,
        )
        .ok_or_else(|| {
            format!(
                "{} is constant, or its guides move as one. Choose others.",
                quoted(&short.name)
            )
        })?;
        let months: Vec<_> = guide
            .months()
            .filter(|month| (month.0 - shared[0].0.0) % step as i32 == 0)
            .skip_while(|&month| row(month).is_none())
            .collect();
        let series = |name: &str, force: &dyn Fn(_) -> Option<f64>| {
            let values = months
                .iter()
                .map(|&month| force(month).map_or(f64::NAN, |force| (force * 1e6).round() / 1e6))
                .collect();
            Series {
                name: format!("{}, {name}", short.name),
                measure: Measure::Force,
                role: short.role.filter(|role| !role.is_yield()),
                start: months[0],
                step: step as i32,
                values,
            }
        };
        let guess = |month| Some(fit.at(row(month)?));
        Ok(Self {
            fitted: series("fitted", &guess),
            joined: series("backdated", &|month| {
                short.force(month).or_else(|| guess(month))
            }),
            fit,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::table_9_1;

    #[test]
    fn anscombes_first_set_has_its_published_line() {
        let x = [10.0, 8.0, 13.0, 9.0, 11.0, 14.0, 6.0, 4.0, 12.0, 7.0, 5.0];
        let y = [
            8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68,
        ];
        let fit = Fit::of(&[&[1.0; 11], &x], &y, None).unwrap();
        assert!(
            (fit.coefficients[0] - 3.0001).abs() < 1e-4
                && (fit.coefficients[1] - 0.5001).abs() < 1e-4
                && (fit.explained - 0.6665).abs() < 1e-4
        );
        assert!(
            Fit::of(&[&x, &x], &y, None).is_none() && Fit::of(&[&x], &[0.1; 11], None).is_none()
        );
    }

    #[test]
    fn a_series_that_is_a_multiple_of_its_guide_is_backdated_exactly() {
        let guide = table_9_1();
        let short = Series {
            start: guide.start.plus(300),
            values: guide.values[100..]
                .iter()
                .map(|force| 0.75 * force)
                .collect(),
            ..guide.clone()
        };
        let Backdating { fit, joined, .. } = Backdating::of(&short, &[&guide]).unwrap();
        assert!(
            (fit.coefficients[0] - 0.75).abs() < 1e-12
                && joined.start == guide.start
                && joined.values[0] == -0.00975
        );
    }
}
