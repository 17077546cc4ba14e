//! The figures that Grenfell (2007) prints, in the paper's order.

use super::options::Correlations;
use super::sector::{Moments, SECTORS, Sector};
use crate::form::Choice;
use crate::simulation::inputs::figures;
use crate::simulation::matrix::Matrix;

/// A sector's weight in each of the two portfolios, in per cent.
pub(super) struct Weights {
    pub balanced: f64,
    pub capital_stable: f64,
}

/// §8.3.
pub(super) fn weights(sector: Sector) -> Weights {
    use Sector::*;
    let row = |balanced, capital_stable| Weights {
        balanced,
        capital_stable,
    };
    match sector {
        Shares => row(36.0, 15.0),
        International => row(25.0, 9.0),
        Trusts => row(7.0, 3.0),
        Property => row(2.0, 2.0),
        FixedInterest => row(16.0, 32.0),
        InternationalBonds => row(7.0, 12.0),
        Cash => row(5.0, 25.0),
        Indexed => row(2.0, 2.0),
        Loans | Mortgages | Semis | Bills | BondRate | Wages | Prices => row(0.0, 0.0),
    }
}

/// A sector's rank correlations with the wages and the prices of eight years before.
struct Lagged {
    with_wages: f64,
    with_prices: f64,
}

/// Table 13.3. Wages and prices lead together, so there is no lag between those two.
fn lagged_correlations(sector: Sector) -> Lagged {
    use Sector::*;
    let row = |with_wages, with_prices| Lagged {
        with_wages,
        with_prices,
    };
    match sector {
        Shares => row(0.06, -0.01),
        International => row(0.18, 0.15),
        Trusts => row(0.0, -0.04),
        Property => row(0.3, 0.15),
        Loans => row(0.73, 0.62),
        Mortgages => row(0.76, 0.64),
        FixedInterest => row(0.41, 0.41),
        Semis => row(0.7, 0.59),
        InternationalBonds => row(0.41, 0.41),
        Cash => row(0.61, 0.45),
        Indexed => row(0.36, 0.26),
        Bills => row(0.64, 0.49),
        BondRate => row(0.76, 0.69),
        Wages => row(1.0, 0.8),
        Prices => row(0.8, 1.0),
    }
}

/// One sector's row of Table 15.1.
pub(crate) struct Returns {
    pub moments: Moments,
    pub compound_mean: f64,
}

/// Table 15.1, by sector.
pub(crate) fn returns() -> [Returns; SECTORS] {
    /// The two portfolios come between the investments and the indicators.
    const PORTFOLIO_ROWS: std::ops::Range<usize> = 11..13;

    let mut rows = figures(include_str!("../data/austmod-assumptions.csv"));
    rows.drain(PORTFOLIO_ROWS);
    Sector::each(|sector| {
        let [mean, compound_mean, deviation, skewness, kurtosis] = rows[sector.position()][..]
        else {
            unreachable!("Table 15.1 has five columns of figures")
        };
        Returns {
            moments: Moments {
                mean,
                deviation,
                skewness,
                kurtosis,
            },
            compound_mean,
        }
    })
}

/// Table 15.2, by lag from 1. It has only shares and the bond rate, so for any other it is empty.
pub(crate) fn autocorrelations(sector: Sector) -> Vec<f64> {
    const COLUMNS: [Sector; 2] = [Sector::Shares, Sector::BondRate];

    let Some(column) = COLUMNS.iter().position(|&printed| printed == sector) else {
        return Vec::new();
    };
    let rows = figures(include_str!("../data/autocorrelations.csv"));
    rows.iter().map(|row| row[column]).collect()
}

/// Tables 13.3 and 15.3; and for 2004, Taskforce 2005, Appendix 4.
///
/// The user's own matrix starts as the rank correlations of 2007.
#[inline]
pub(crate) fn published_matrix(which: Correlations) -> Matrix {
    let read = |csv| Matrix(figures(csv));
    match which {
        Correlations::Rank | Correlations::Own => rank_matrix(),
        Correlations::Standard => read(include_str!("../data/correlations-2007-standard.csv")),
        Correlations::Lagged => lagged_matrix(),
        Correlations::Rank2004 => read(include_str!("../data/correlations-2004-rank.csv")),
        Correlations::Standard2004 => read(include_str!("../data/correlations-2004-standard.csv")),
        Correlations::None => Matrix::identity(SECTORS),
    }
}

/// Table 15.3's rank correlations.
pub(super) fn rank_matrix() -> Matrix {
    Matrix(figures(include_str!("../data/correlations-2007-rank.csv")))
}

/// The rank correlations, with Table 13.3's in place of those of wages and prices.
fn lagged_matrix() -> Matrix {
    let unlagged = rank_matrix();
    Matrix::from_lower_triangle(SECTORS, |row, column| {
        let lagged = lagged_correlations(Sector::ALL[column]);
        if Sector::ALL[row] == Sector::Wages {
            lagged.with_wages
        } else if Sector::ALL[row] == Sector::Prices {
            lagged.with_prices
        } else {
            unlagged.0[row][column]
        }
    })
}

/// In per cent.
pub(super) struct TaxAndFee {
    /// Table 16.1's average rate, which is net of imputation credits.
    pub tax: f64,
    /// Table 17.1's mean before fees less its mean after them.
    pub fee: f64,
}

/// Tables 16.1 and 17.1. Wages and prices bear neither.
pub(super) fn tax_and_fee(sector: Sector) -> Option<TaxAndFee> {
    use Sector::*;
    let row = |tax, fee| Some(TaxAndFee { tax, fee });
    match sector {
        Shares => row(3.8, 0.26),
        International => row(9.2, 0.29),
        Trusts => row(10.7, 0.29),
        Property => row(14.5, 0.82),
        Loans | Mortgages => row(15.0, 0.29),
        FixedInterest | Semis | InternationalBonds => row(15.0, 0.18),
        Cash => row(15.0, 0.19),
        Indexed => row(14.0, 0.19),
        Bills | BondRate => row(15.0, 0.0),
        Wages | Prices => None,
    }
}

/// What A13 takes off both the skewness and the kurtosis.
pub(super) fn shape_reduction(sector: Sector) -> f64 {
    use Sector::*;
    match sector {
        Loans => 0.3,
        Semis | InternationalBonds => 0.17,
        FixedInterest | Indexed => 0.15,
        Shares | International | Trusts | Property | Mortgages | Cash | Bills | BondRate
        | Wages | Prices => 0.0,
    }
}
