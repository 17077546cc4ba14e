//! The cross-correlations, as those of a Gaussian copula.

use super::assumptions::Assumptions;
use super::options::Correlations;
use super::sector::SECTORS;
use super::tables::published_matrix;
use crate::simulation::matrix::Matrix;
use std::f64::consts::PI;

/// Correlations are entered and shown to four places.
const STEPS_IN_ONE: f64 = 1e4;
const LAST_PLACE: f64 = 1e-4;

/// The correlations of the normal draws behind the sectors' rates.
pub(crate) struct Copula {
    pub correlations: Matrix,
    /// What had to be done to make them valid.
    pub repair: Option<Repair>,
}

/// A matrix that no variables could have, and the nearest that some could.
#[derive(Clone, Debug)]
pub(crate) struct Repair {
    pub least_eigenvalue: f64,
    before: Matrix,
    after: Matrix,
}

/// One correlation that a repair moves.
pub(crate) struct Change {
    pub row: usize,
    pub column: usize,
    pub before: f64,
    pub after: f64,
}

/// The correlation of two normal variables that have this rank correlation: 2 sin(πρ ÷ 6).
fn normal_of_rank(rank: f64) -> f64 {
    2.0 * libm::sin(PI * rank / 6.0)
}

fn rank_of_normal(correlation: f64) -> f64 {
    6.0 / PI * libm::asin(correlation / 2.0)
}

impl Assumptions {
    /// The correlations asked for.
    pub fn target_matrix(&self) -> Matrix {
        if self.correlations.value != Correlations::Own {
            return published_matrix(self.correlations.value);
        }
        Matrix::from_lower_triangle(SECTORS, |row, column| {
            self.own_matrix[Matrix::place_of_pair(row, column)].value
        })
    }

    pub(super) fn copula(&self) -> Copula {
        let target = self.target_matrix();
        let is_by_rank = self.correlations.value.is_by_rank();
        let normal = target.map(|cell| {
            if is_by_rank {
                normal_of_rank(cell)
            } else {
                cell
            }
        });
        if normal.is_valid() {
            return Copula {
                correlations: normal,
                repair: None,
            };
        }
        let repaired = normal.repaired();
        let repair = Repair {
            least_eigenvalue: normal.least_eigenvalue(),
            before: target,
            after: repaired.map(|cell| {
                if is_by_rank {
                    rank_of_normal(cell)
                } else {
                    cell
                }
            }),
        };
        Copula {
            correlations: repaired,
            repair: Some(repair),
        }
    }
}

impl Change {
    pub fn amount(&self) -> f64 {
        self.after - self.before
    }
}

impl Repair {
    /// The changes that show in four places, the largest first.
    pub fn changes(&self) -> Vec<Change> {
        let change = |(row, column): (usize, usize)| Change {
            row,
            column,
            before: self.before.0[row][column],
            after: self.after.0[row][column],
        };
        let mut changes: Vec<Change> = Matrix::pairs(self.before.size())
            .map(change)
            .filter(|change| change.amount().abs() >= LAST_PLACE / 2.0)
            .collect();
        changes.sort_by(|a, b| b.amount().abs().total_cmp(&a.amount().abs()));
        changes
    }

    /// The repaired rank correlations to four places, in the order of [`Matrix::pairs`]. They are
    /// shrunk by just enough to stay valid when rounded.
    pub fn to_enter(&self) -> Vec<f64> {
        let shrunk_and_rounded = |steps: u32| {
            let kept = 1.0 - LAST_PLACE * f64::from(steps);
            self.after
                .map(|cell| (cell * kept * STEPS_IN_ONE).round() / STEPS_IN_ONE)
        };
        let valid = (0..STEPS_IN_ONE as u32)
            .map(shrunk_and_rounded)
            .find(|ranks| ranks.map(normal_of_rank).is_valid())
            .unwrap_or(Matrix::identity(SECTORS));
        Matrix::pairs(SECTORS)
            .map(|(row, column)| valid.0[row][column])
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repair_lists_the_changes_that_show_with_the_largest_first() {
        let matrix = |cells: [f64; 3]| {
            Matrix::from_lower_triangle(3, |row, column| cells[Matrix::place_of_pair(row, column)])
        };
        let repair = Repair {
            least_eigenvalue: -0.1,
            before: matrix([0.5, 0.5, 0.5]),
            after: matrix([0.625, 0.500_04, 0.25]),
        };
        let amounts: Vec<f64> = repair.changes().iter().map(Change::amount).collect();
        assert_eq!(amounts, [-0.25, 0.125]);
    }
}
