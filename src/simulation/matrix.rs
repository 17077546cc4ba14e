//! Correlation matrices: checking, repairing and factoring them.

use super::lanes::{Lanes, all};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matrix(pub Vec<Vec<f64>>);

impl Matrix {
    pub fn from_fn(size: usize, cell: impl Fn(usize, usize) -> f64) -> Self {
        Self(
            (0..size)
                .map(|row| (0..size).map(|column| cell(row, column)).collect())
                .collect(),
        )
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |row, column| f64::from(row == column))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// With `change` made to every cell off the diagonal.
    pub fn map(&self, change: impl Fn(f64) -> f64) -> Self {
        Self::from_fn(self.size(), |row, column| {
            if row == column {
                1.0
            } else {
                change(self.0[row][column])
            }
        })
    }

    /// Of every cell, the diagonal included.
    pub fn average(&self) -> f64 {
        super::statistics::mean(&self.0.concat())
    }

    /// Each row and column below the diagonal.
    pub fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..size).flat_map(|row| (0..row).map(move |column| (row, column)))
    }

    /// The eigenvalues, and the eigenvectors as rows, by Jacobi's rotations.
    fn eigen(&self) -> (Vec<f64>, Self) {
        let (size, mut a, mut vectors) = (self.size(), self.0.clone(), Self::identity(self.size()));
        for _ in 0..50 {
            if Self::pairs(size).all(|(p, q)| a[p][q].abs() < 1e-14) {
                break;
            }
            for (p, q) in Self::pairs(size) {
                let (sine, cosine) =
                    libm::sincos(0.5 * libm::atan(2.0 * a[p][q] / (a[q][q] - a[p][p] + 1e-300)));
                let turn = |x: f64, y: f64| (cosine * x - sine * y, sine * x + cosine * y);
                for row in &mut a {
                    (row[p], row[q]) = turn(row[p], row[q]);
                }
                for rows in [&mut a, &mut vectors.0] {
                    (0..size)
                        .for_each(|at| (rows[p][at], rows[q][at]) = turn(rows[p][at], rows[q][at]));
                }
            }
        }
        ((0..size).map(|at| a[at][at]).collect(), vectors)
    }

    pub fn least_eigenvalue(&self) -> f64 {
        self.eigen().0.into_iter().fold(f64::INFINITY, f64::min)
    }

    /// Whether some set of variables could have these correlations. Correlations of 1 can be.
    pub fn is_valid(&self) -> bool {
        self.least_eigenvalue() > -1e-9
    }

    /// The nearest valid correlation matrix, by alternating projections (Higham 2002).
    pub fn repaired(&self) -> Self {
        let size = self.size();
        let (mut nearest, mut correction) = (self.clone(), Self::from_fn(size, |_, _| 0.0));
        for _ in 0..500 {
            let shifted = Self::from_fn(size, |row, column| {
                nearest.0[row][column] - correction.0[row][column]
            });
            let (values, vectors) = shifted.eigen();
            let cell = |row: usize, column: usize| {
                values
                    .iter()
                    .zip(&vectors.0)
                    .map(|(value, v)| value.max(0.0) * v[row] * v[column])
                    .sum()
            };
            let positive = Self::from_fn(size, cell);
            correction = Self::from_fn(size, |row, column| {
                positive.0[row][column] - shifted.0[row][column]
            });
            nearest = positive.map(|cell| cell);
            if (0..size).all(|at| (positive.0[at][at] - 1.0).abs() < 1e-8) {
                break;
            }
        }
        // The last trace of a negative eigenvalue goes by shrinking a hair towards the identity.
        let deficit = (-nearest.least_eigenvalue()).max(0.0) + 1e-9;
        nearest.map(|cell| cell / (1.0 + deficit))
    }

    /// The lower factor of a valid matrix. A variable that is fixed by those before it has a column of zeros.
    pub fn cholesky(&self) -> Self {
        let mut lower = Self::from_fn(self.size(), |_, _| 0.0);
        for (row, column) in
            (0..self.size()).flat_map(|row| (0..=row).map(move |column| (row, column)))
        {
            let rest = self.0[row][column]
                - (0..column)
                    .map(|at| lower.0[row][at] * lower.0[column][at])
                    .sum::<f64>();
            let pivot = lower.0[column][column];
            lower.0[row][column] = if row == column {
                rest.max(0.0).sqrt()
            } else if pivot > 1e-6 {
                rest / pivot
            } else {
                0.0
            };
        }
        lower
    }

    pub fn in_lanes<const N: usize>(&self) -> [[Lanes; N]; N] {
        std::array::from_fn(|row| std::array::from_fn(|column| all(self.0[row][column] as f32)))
    }

    pub fn times(&self, vector: &[f64]) -> impl Iterator<Item = f64> {
        self.0.iter().map(move |row| {
            row.iter()
                .zip(vector)
                .map(|(cell, value)| cell * value)
                .sum()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_repair_is_that_of_highams_example() {
        let invalid = Matrix(vec![
            vec![1.0, 1.0, 0.0],
            vec![1.0, 1.0, 1.0],
            vec![0.0, 1.0, 1.0],
        ]);
        assert!((invalid.least_eigenvalue() - (1.0 - 2_f64.sqrt())).abs() < 1e-12);
        let repaired = invalid.repaired();
        assert!(
            repaired.is_valid()
                && (repaired.0[0][1] - 0.7607).abs() < 1e-4
                && (repaired.0[0][2] - 0.1573).abs() < 1e-4
        );
    }

    #[test]
    fn a_correlation_of_one_can_be_factored() {
        let twins = Matrix(vec![
            vec![1.0, 1.0, 0.6],
            vec![1.0, 1.0, 0.6],
            vec![0.6, 0.6, 1.0],
        ]);
        assert!(twins.is_valid());
        assert_eq!(
            twins.cholesky().0,
            [[1.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.6, 0.0, 0.8]]
        );
    }
}
