//! Weighted least squares, by the normal equations.

/// A column is made of the others if less than this share of its squares is its own.
const LEAST_OWN_SHARE: f64 = 1e-11;
/// A sample is constant if less than this share of its squares is about its mean.
const LEAST_VARYING_SHARE: f64 = 1e-12;

/// The sum of columns that is nearest to a sample.
pub(super) struct Fit {
    /// One for each column.
    pub coefficients: Vec<f64>,
    /// The share of the weighted squares about the mean that it explains: R².
    pub explained: f64,
}

impl Fit {
    /// A constant is a column of ones. Nothing if `y` is constant, or one column is made of the
    /// others.
    pub fn of(columns: &[&[f64]], y: &[f64], weights: Option<&[f64]>) -> Option<Self> {
        let all: Vec<&[f64]> = columns.iter().copied().chain([y]).collect();
        let mut sums = cross_products(&all, weights);
        let last = columns.len();
        let squares = sums[last][last];
        eliminate(&mut sums)?;

        let ones = vec![1.0; y.len()];
        let total = product(y, &ones, weights);
        let about_mean = squares - total * total / product(&ones, &ones, weights);
        let varies = about_mean > LEAST_VARYING_SHARE * squares;
        let unexplained = sums[last][last].max(0.0);
        varies.then(|| Self {
            coefficients: sums[..last].iter().map(|row| row[last]).collect(),
            explained: 1.0 - unexplained / about_mean,
        })
    }

    /// The fitted value, given one from each column.
    pub fn at(&self, row: impl IntoIterator<Item = f64>) -> f64 {
        self.coefficients
            .iter()
            .zip(row)
            .map(|(coefficient, value)| coefficient * value)
            .sum()
    }
}

/// Σ a × b × weight
fn product(a: &[f64], b: &[f64], weights: Option<&[f64]>) -> f64 {
    let products = a.iter().zip(b).map(|(a, b)| a * b);
    match weights {
        None => products.sum(),
        Some(weights) => products
            .zip(weights)
            .map(|(product, weight)| product * weight)
            .sum(),
    }
}

/// The [`product`] of each column with each.
fn cross_products(columns: &[&[f64]], weights: Option<&[f64]>) -> Vec<Vec<f64>> {
    let mut sums = vec![vec![0.0; columns.len()]; columns.len()];
    for (row, a) in columns.iter().enumerate() {
        for (column, b) in columns[..=row].iter().enumerate() {
            let sum = product(a, b, weights);
            sums[row][column] = sum;
            sums[column][row] = sum;
        }
    }
    sums
}

/// Gauss and Jordan's elimination, on every row but the last. It leaves the coefficients in the
/// last column, above the squares that are unexplained. Nothing if a column is made of the others.
fn eliminate(sums: &mut [Vec<f64>]) -> Option<()> {
    let squares: Vec<f64> = (0..sums.len() - 1).map(|at| sums[at][at]).collect();
    for (pivot, square) in squares.into_iter().enumerate() {
        let lead = sums[pivot][pivot];
        let is_independent = lead > LEAST_OWN_SHARE * square;
        if !is_independent {
            return None;
        }
        let scaled: Vec<f64> = sums[pivot].iter().map(|sum| sum / lead).collect();
        for row in sums.iter_mut() {
            let factor = row[pivot];
            for (sum, scaled) in row.iter_mut().zip(&scaled) {
                *sum -= factor * scaled;
            }
        }
        sums[pivot] = scaled;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::testing::assert_near;

    #[test]
    fn anscombes_first_set_has_its_published_line() {
        let x = [10.0, 8.0, 13.0, 9.0, 11.0, 14.0, 6.0, 4.0, 12.0, 7.0, 5.0];
        let y = [
            8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68,
        ];
        let fit = Fit::of(&[&[1.0; 11], &x], &y, None).unwrap();
        assert_near(fit.coefficients[0], 3.0001, 1e-4);
        assert_near(fit.coefficients[1], 0.5001, 1e-4);
        assert_near(fit.explained, 0.6665, 1e-4);
        assert!(Fit::of(&[&x, &x], &y, None).is_none());
        assert!(Fit::of(&[&x], &[0.1; 11], None).is_none());
    }
}
