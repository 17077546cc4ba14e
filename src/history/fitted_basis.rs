//! The parameters of the Taskforce's solvency basis, fitted again to the series of yields.

use super::markets::share_of_nominal;
use super::records::Records;
use super::reversion::Reversion;
use super::series::Role;
use crate::capital::Published;
use crate::fund::{Rate, Yield};
use crate::simulation::distributions::normal_quantile;
use crate::simulation::statistics::{deviation, mean};

pub(crate) struct FittedBasis {
    /// Those that revert, to a mean that a market may have. There is at least one.
    pub yields: Vec<FittedYield>,
}

pub(crate) struct FittedYield {
    pub which: Yield,
    pub mean: f64,
    speed: f64,
    /// The standard deviation of the fit's residuals.
    surprise: f64,
}

impl FittedBasis {
    /// The basis whose parameters these replace.
    pub const PUBLISHED: Published = Published::TaskforceSolvency;

    /// If neither the real yield nor inflation has a fit, the nominal yield's is shared out.
    pub fn of(records: &Records) -> Option<Self> {
        let own_fit = |which| {
            let fit = reverting(records, Role::Yield(which))?;
            Some(FittedYield::share_of(&fit, 1.0, which))
        };
        let is_split = own_fit(Yield::Real).is_none() && own_fit(Yield::Inflation).is_none();
        let nominal = reverting(records, Role::NOMINAL).filter(|_| is_split);
        let split_fit = |which| {
            let share = share_of_nominal(which)?;
            Some(FittedYield::share_of(nominal.as_ref()?, share, which))
        };
        let yields: Vec<FittedYield> = Yield::EACH
            .into_iter()
            .filter_map(|which| own_fit(which).or_else(|| split_fit(which)))
            .filter(|fitted| fitted.which.admits(Rate(fitted.mean)))
            .collect();
        (!yields.is_empty()).then_some(Self { yields })
    }

    /// κ. The basis has one speed for all yields, so it is the average of theirs.
    pub fn speed(&self) -> f64 {
        let speeds: Vec<f64> = self.yields.iter().map(|fitted| fitted.speed).collect();
        mean(&speeds)
    }
}

impl FittedYield {
    /// A yield that is always `share` of the fitted series.
    fn share_of(fit: &Reversion, share: f64, which: Yield) -> Self {
        Self {
            which,
            mean: share * fit.line.mean,
            speed: fit.line.speed,
            surprise: share * deviation(&fit.residuals()),
        }
    }

    /// 1.645 × the deviation of the residuals, which leaves 5% of normal residuals beyond it.
    pub fn shock(&self) -> f64 {
        normal_quantile(FittedBasis::PUBLISHED.target().0) * self.surprise
    }
}

/// The fit of the series that has this role, if it moves towards its mean without overshooting.
fn reverting(records: &Records, role: Role) -> Option<Reversion> {
    let fit = Reversion::of(records.with_role(role)?).ok()?;
    (fit.line.speed > 0.0 && fit.line.speed <= 1.0).then_some(fit)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::testing::{assert_near, yearly_nominal, yearly_yield};

    /// Of the four years that start at 3%, three end there and one at 5%; and the other way about
    /// for those that start at 5%. So the speed is 0.5 and the mean 4%. Six residuals are ±0.5
    /// points and two are ±1.5, whose deviation is √(6 ÷ 7) points.
    const LEVELS: [f64; 9] = [0.03, 0.03, 0.03, 0.03, 0.05, 0.05, 0.05, 0.05, 0.03];
    const SHOCK: f64 = 1.644_854 * 0.009_258_2;

    #[test]
    fn each_yield_has_its_own_mean_and_shock_and_the_speed_is_their_average() {
        // This closes a quarter of its distance from 8% each year.
        let rents = [0, 1, 2, 3, 4, 5].map(|year| 0.08 + 0.02 * 0.75_f64.powi(year));
        let records = Records(vec![
            yearly_yield(Yield::Dividend, &LEVELS),
            yearly_yield(Yield::Rental, &rents),
        ]);
        let basis = FittedBasis::of(&records).unwrap();
        assert_near(basis.yields[0].mean, 0.04, 1e-12);
        assert_near(basis.yields[0].shock(), SHOCK, 1e-7);
        assert_near(basis.yields[1].mean, 0.08, 1e-12);
        assert_near(basis.speed(), (0.5 + 0.25) / 2.0, 1e-12);
    }

    #[test]
    fn a_nominal_yield_alone_is_split_as_the_taskforces_means_are() {
        let basis = FittedBasis::of(&Records(vec![yearly_nominal(&LEVELS)])).unwrap();
        let [real, inflation] = &basis.yields[..] else {
            panic!("two yields should be fitted");
        };
        assert_near(real.mean, 0.02125, 1e-12);
        assert_near(inflation.mean, 0.01875, 1e-12);
        assert_near(real.shock(), SHOCK * 3.4 / 6.4, 1e-7);
        assert_near(basis.speed(), 0.5, 1e-12);
    }

    #[test]
    fn a_yield_that_runs_away_gives_no_basis() {
        let doubling = [0.001, 0.002, 0.004, 0.008, 0.016, 0.032];
        assert!(FittedBasis::of(&Records(vec![yearly_nominal(&doubling)])).is_none());
    }
}
