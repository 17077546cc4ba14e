//! The cross-correlations, as those of a Gaussian copula.

use super::{Assumptions, Correlations, SECTORS, Sector};
use crate::simulation::figures;
use crate::simulation::matrix::Matrix;
use std::f64::consts::PI;

/// Table 13.3: each sector's rank correlation with wages and with prices eight years before.
#[rustfmt::skip]
const LAGGED: [[f64; 2]; 14] = [
    [0.06, -0.01], [0.18, 0.15], [0.0, -0.04], [0.3, 0.15], [0.73, 0.62], [0.76, 0.64], [0.41, 0.41],
    [0.7, 0.59], [0.41, 0.41], [0.61, 0.45], [0.36, 0.26], [0.64, 0.49], [0.76, 0.69], [1.0, 0.8],
];

/// Grenfell 2007, Tables 13.3 and 15.3; and Taskforce 2005, Appendix 4.
#[inline]
pub(crate) fn published_matrix(which: Correlations) -> Matrix {
    Matrix(figures(match which {
        Correlations::Standard => include_str!("../data/correlations-2007-standard.csv"),
        Correlations::Rank2004 => include_str!("../data/correlations-2004-rank.csv"),
        Correlations::Standard2004 => include_str!("../data/correlations-2004-standard.csv"),
        _ => include_str!("../data/correlations-2007-rank.csv"),
    }))
}

/// A matrix that no variables could have, and the nearest that some could.
#[derive(Clone, Debug)]
pub(crate) struct Repair {
    pub least_eigenvalue: f64,
    pub before: Matrix,
    pub after: Matrix,
}

impl Correlations {
    pub fn is_by_rank(self) -> bool {
        !matches!(self, Self::Standard | Self::Standard2004)
    }
}

impl Assumptions {
    /// The correlations asked for.
    pub fn target_matrix(&self) -> Matrix {
        let symmetric = |cell: &dyn Fn(usize, usize) -> f64| {
            Matrix::from_fn(SECTORS, |row, column| {
                if row == column {
                    1.0
                } else {
                    cell(row.max(column), row.min(column))
                }
            })
        };
        let (chosen, wages) = (self.correlations.value, Sector::Wages as usize);
        let published = published_matrix(chosen);
        match chosen {
            Correlations::None => Matrix::identity(SECTORS),
            Correlations::Own => {
                symmetric(&|row, column| self.own_matrix[row * (row - 1) / 2 + column].value)
            }
            Correlations::Lagged => symmetric(&|row, column| {
                if row >= wages {
                    LAGGED[column][row - wages]
                } else {
                    published.0[row][column]
                }
            }),
            _ => published,
        }
    }

    /// The correlations of the normal draws, and the repair that they needed, if any.
    pub fn copula(&self) -> (Matrix, Option<Repair>) {
        let (target, is_by_rank) = (self.target_matrix(), self.correlations.value.is_by_rank());
        let normal = target.map(|cell| if is_by_rank { of_rank(cell) } else { cell });
        if normal.is_valid() {
            return (normal, None);
        }
        let repaired = normal.repaired();
        let after = repaired.map(|cell| {
            if is_by_rank {
                6.0 / PI * libm::asin(cell / 2.0)
            } else {
                cell
            }
        });
        (
            repaired,
            Some(Repair {
                least_eigenvalue: normal.least_eigenvalue(),
                before: target,
                after,
            }),
        )
    }
}

impl Repair {
    /// The repaired rank correlations to four places, in the order of [`Matrix::pairs`]. They are shrunk by just
    /// enough to stay valid when rounded.
    pub fn to_enter(&self) -> Vec<f64> {
        let rounded = |step: u32| {
            self.after
                .map(|cell| (cell * (1.0 - 1e-4 * f64::from(step)) * 1e4).round() / 1e4)
        };
        let valid = (0..10_000)
            .map(rounded)
            .find(|ranks| ranks.map(of_rank).is_valid())
            .unwrap_or(Matrix::identity(SECTORS));
        Matrix::pairs(SECTORS)
            .map(|(row, column)| valid.0[row][column])
            .collect()
    }
}

/// The correlation of two normal variables that have this rank correlation.
fn of_rank(rank: f64) -> f64 {
    2.0 * libm::sin(PI * rank / 6.0)
}
