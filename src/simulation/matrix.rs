//! Correlation matrices: checking, repairing and factoring them.

use super::lanes::{Lanes, all};
use super::statistics::mean;

/// How far below zero rounding may take the least eigenvalue of a valid matrix.
const EIGENVALUE_TOLERANCE: f64 = 1e-9;

/// A square matrix, as its rows.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matrix(pub Vec<Vec<f64>>);

impl Matrix {
    /// Each cell is `cell(row, column)`.
    pub fn from_fn(size: usize, cell: impl Fn(usize, usize) -> f64) -> Self {
        let row = |row| (0..size).map(|column| cell(row, column)).collect();
        Self((0..size).map(row).collect())
    }

    /// Correlations, given `cell(row, column)` for each cell below the diagonal.
    pub fn from_lower_triangle(size: usize, cell: impl Fn(usize, usize) -> f64) -> Self {
        Self::from_fn(size, |row, column| {
            if row == column {
                1.0
            } else {
                cell(row.max(column), row.min(column))
            }
        })
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |row, column| f64::from(row == column))
    }

    fn zeros(size: usize) -> Self {
        Self::from_fn(size, |_, _| 0.0)
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// With `change` made to every cell off the diagonal, and ones on it.
    pub fn map(&self, change: impl Fn(f64) -> f64) -> Self {
        Self::from_fn(self.size(), |row, column| {
            if row == column {
                1.0
            } else {
                change(self.0[row][column])
            }
        })
    }

    fn minus(&self, other: &Self) -> Self {
        Self::from_fn(self.size(), |row, column| {
            self.0[row][column] - other.0[row][column]
        })
    }

    /// Of every cell, the diagonal included.
    pub fn average(&self) -> f64 {
        mean(&self.0.concat())
    }

    /// The row and column of each cell below the diagonal, a row at a time.
    pub fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..size).flat_map(|row| (0..row).map(move |column| (row, column)))
    }

    /// Where a cell below the diagonal comes among the [`Matrix::pairs`].
    pub fn place_of_pair(row: usize, column: usize) -> usize {
        row * (row - 1) / 2 + column
    }

    pub fn least_eigenvalue(&self) -> f64 {
        Eigensystem::of(self)
            .values
            .into_iter()
            .fold(f64::INFINITY, f64::min)
    }

    /// Whether some set of variables could have these correlations. Correlations of 1 can be.
    pub fn is_valid(&self) -> bool {
        self.least_eigenvalue() > -EIGENVALUE_TOLERANCE
    }

    /// The nearest valid correlation matrix (Higham 2002).
    ///
    /// It drops the negative eigenvalues, restores the ones on the diagonal, and repeats until
    /// doing the first leaves the second undisturbed.
    pub fn repaired(&self) -> Self {
        const MOST_ROUNDS: usize = 500;
        const DIAGONAL_TOLERANCE: f64 = 1e-8;

        let mut nearest = self.clone();
        // Dykstra's correction, without which the result would be valid but not the nearest.
        let mut correction = Self::zeros(self.size());
        for _ in 0..MOST_ROUNDS {
            let corrected = nearest.minus(&correction);
            let positive = Eigensystem::of(&corrected).without_negative_values();
            correction = positive.minus(&corrected);
            nearest = positive.map(|cell| cell);
            if (0..self.size()).all(|at| (positive.0[at][at] - 1.0).abs() < DIAGONAL_TOLERANCE) {
                break;
            }
        }
        // The last trace of a negative eigenvalue goes by shrinking a hair towards the identity.
        let deficit = (-nearest.least_eigenvalue()).max(0.0) + EIGENVALUE_TOLERANCE;
        nearest.map(|cell| cell / (1.0 + deficit))
    }

    /// The lower factor L of a valid matrix, which is L × Lᵀ.
    ///
    /// A variable that is fixed by those before it has a column of zeros.
    pub fn cholesky(&self) -> Self {
        const SMALLEST_PIVOT: f64 = 1e-6;

        let mut lower = Self::zeros(self.size()).0;
        for row in 0..self.size() {
            for column in 0..=row {
                let explained = dot_product(&lower[row][..column], &lower[column][..column]);
                let rest = self.0[row][column] - explained;
                let pivot = lower[column][column];
                lower[row][column] = if row == column {
                    rest.max(0.0).sqrt()
                } else if pivot > SMALLEST_PIVOT {
                    rest / pivot
                } else {
                    0.0
                };
            }
        }
        Self(lower)
    }

    /// With each cell repeated in every lane.
    pub fn in_lanes<const N: usize>(&self) -> [[Lanes; N]; N] {
        std::array::from_fn(|row| std::array::from_fn(|column| all(self.0[row][column] as f32)))
    }

    pub fn times(&self, vector: &[f64]) -> impl Iterator<Item = f64> {
        self.0.iter().map(move |row| dot_product(row, vector))
    }
}

fn dot_product(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// The eigenvalues of a symmetric matrix, each with its eigenvector.
struct Eigensystem {
    values: Vec<f64>,
    vectors: Vec<Vec<f64>>,
}

impl Eigensystem {
    /// Jacobi's method: rotate each cell off the diagonal to zero in turn, until all stay there.
    fn of(matrix: &Matrix) -> Self {
        const MOST_SWEEPS: usize = 50;
        const NEGLIGIBLE: f64 = 1e-14;

        let size = matrix.size();
        let mut cells = matrix.0.clone();
        let mut vectors = Matrix::identity(size).0;
        for _ in 0..MOST_SWEEPS {
            if Matrix::pairs(size).all(|(p, q)| cells[p][q].abs() < NEGLIGIBLE) {
                break;
            }
            for (p, q) in Matrix::pairs(size) {
                let rotation = Rotation::to_clear(&cells, p, q);
                rotation.turn_columns(&mut cells);
                rotation.turn_rows(&mut cells);
                rotation.turn_rows(&mut vectors);
            }
        }
        let values = (0..size).map(|at| cells[at][at]).collect();
        Self { values, vectors }
    }

    /// The matrix put together again, with zero for each negative eigenvalue.
    fn without_negative_values(&self) -> Matrix {
        Matrix::from_fn(self.values.len(), |row, column| {
            self.values
                .iter()
                .zip(&self.vectors)
                .map(|(value, vector)| value.max(0.0) * vector[row] * vector[column])
                .sum()
        })
    }
}

/// A rotation in the plane of variables `p` and `q`.
struct Rotation {
    p: usize,
    q: usize,
    sine: f64,
    cosine: f64,
}

impl Rotation {
    /// The rotation that leaves zero in row `p`, column `q`.
    fn to_clear(cells: &[Vec<f64>], p: usize, q: usize) -> Self {
        // The tiny term keeps 0 ÷ 0 away when the two cells on the diagonal are equal.
        let gap = cells[q][q] - cells[p][p] + 1e-300;
        let (sine, cosine) = libm::sincos(0.5 * libm::atan(2.0 * cells[p][q] / gap));
        Self { p, q, sine, cosine }
    }

    /// Turns the point (`x`, `y`).
    fn turn(&self, x: f64, y: f64) -> (f64, f64) {
        (
            self.cosine * x - self.sine * y,
            self.sine * x + self.cosine * y,
        )
    }

    fn turn_columns(&self, cells: &mut [Vec<f64>]) {
        for row in cells {
            (row[self.p], row[self.q]) = self.turn(row[self.p], row[self.q]);
        }
    }

    fn turn_rows(&self, cells: &mut [Vec<f64>]) {
        // Row `q` comes before row `p`, because the cell to be cleared is below the diagonal.
        let (before_p, from_p) = cells.split_at_mut(self.p);
        for (x, y) in from_p[0].iter_mut().zip(&mut before_p[self.q]) {
            (*x, *y) = self.turn(*x, *y);
        }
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
        assert!(repaired.is_valid());
        assert!((repaired.0[0][1] - 0.7607).abs() < 1e-4);
        assert!((repaired.0[0][2] - 0.1573).abs() < 1e-4);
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
