//! A year on the Taskforce's view: each yield reverts to its mean, then takes a surprise of the
//! size in the report's Table 3.

use super::settings::Adequacy;
use super::year::{AdverseMoves, GrowthAssets, RevertingYield, Year};
use crate::capital::{Basis, Method, Published};
use crate::fund::{Fund, Yield};
use crate::simulation::distributions::unit_student_quantile;
use crate::simulation::matrix::Matrix;
use crate::simulation::tails::by_formula;
use crate::working::Number;

pub(super) struct TaskforceView {
    real: RevertingYield,
    inflation: RevertingYield,
    dividend: RevertingYield,
    rental: RevertingYield,
    real_deviation: f64,
    inflation_deviation: f64,
    dividend_deviation: f64,
    real_inflation_correlation: f64,
    equity_bond_correlation: f64,
    has_fat_tails: bool,
}

/// One of the fund's yields, reverting as it does on the Taskforce's solvency basis.
fn reverting(which: Yield, fund: &Fund, bases: &[Basis]) -> RevertingYield {
    let today = fund.market.level(which).0;
    let is_solvency =
        |basis: &&Basis| basis.published == Published::TaskforceSolvency && !basis.is_copy();
    let method = bases.iter().find(is_solvency).map(|basis| &basis.method);
    let Some(Method::Taskforce(proposal)) = method else {
        return RevertingYield {
            today,
            mean: None,
            speed: 0.0,
        };
    };
    let reversion = proposal.home_reversion::<f64>(fund, ());
    RevertingYield {
        today,
        mean: reversion.means[which],
        speed: reversion.speed,
    }
}

impl TaskforceView {
    pub fn new(settings: &Adequacy, fund: &Fund, bases: &[Basis]) -> Self {
        Self {
            real: reverting(Yield::Real, fund, bases),
            inflation: reverting(Yield::Inflation, fund, bases),
            dividend: reverting(Yield::Dividend, fund, bases),
            rental: reverting(Yield::Rental, fund, bases),
            real_deviation: settings.real_deviation.value,
            inflation_deviation: settings.inflation_deviation.value,
            dividend_deviation: settings.dividend_deviation.value,
            real_inflation_correlation: settings.real_inflation_correlation.value,
            equity_bond_correlation: settings.equity_bond_correlation.value,
            has_fat_tails: settings.fat_tails.is_on(),
        }
    }

    /// Of the draws for the real yield, inflation and the dividend yield, in that order.
    pub fn correlations(&self) -> Matrix {
        let between = self.real_inflation_correlation;
        let with_shares = self.equity_bond_correlation;
        Matrix(vec![
            vec![1.0, between, with_shares],
            vec![between, 1.0, with_shares],
            vec![with_shares, with_shares, 1.0],
        ])
    }

    /// From a standard normal draw for each surprise.
    pub fn year(&self, real_draw: f64, inflation_draw: f64, dividend_draw: f64) -> Year {
        let real =
            self.real.drift_from(self.real.today) + self.surprise(self.real_deviation, real_draw);
        let inflation = self.inflation.drift_from(self.inflation.today)
            + self.surprise(self.inflation_deviation, inflation_draw);
        Year {
            real,
            nominal: real + inflation,
            growth_assets: GrowthAssets::Yields {
                dividend: self.dividend,
                rental: self.rental,
                surprise: self.surprise(self.dividend_deviation, dividend_draw),
            },
        }
    }

    /// Student's t if tails are fat, and otherwise normal. Either has this standard `deviation`.
    fn surprise(&self, deviation: f64, draw: f64) -> f64 {
        if self.has_fat_tails {
            deviation * unit_student_quantile(draw.normal())
        } else {
            deviation * draw
        }
    }

    /// When each yield's draw is `z` standard deviations high.
    pub fn adverse_moves(&self, z: f64) -> AdverseMoves {
        let bad = self.year(z, z, z);
        let usual = self.year(0.0, 0.0, 0.0);
        AdverseMoves {
            shares: bad.growth_assets.share_index() - 1.0,
            property: bad.growth_assets.property_index() - 1.0,
            nominal: usual.nominal + self.nominal_diversification() * (bad.nominal - usual.nominal),
            real: bad.real,
        }
    }

    /// The nominal yield's surprise, as a share of the real and inflation surprises added in full.
    /// It is exact for normal surprises, and for any that move as one.
    fn nominal_diversification(&self) -> f64 {
        let real = self.real_deviation;
        let inflation = self.inflation_deviation;
        let nominal = by_formula(real, inflation, self.real_inflation_correlation);
        if nominal > 0.0 {
            nominal / (real + inflation)
        } else {
            0.0
        }
    }
}
