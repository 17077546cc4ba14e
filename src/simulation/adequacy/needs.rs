//! The capital that each simulated year needed, and what that says of a reserve.

use crate::simulation::statistics::{Estimate, Sorted};

/// A need that exceeds a reserve by less than this share of the assets is only rounding.
const ROUNDING: f64 = 1e-10;
/// A chance more standard errors than this below its target is not put down to sampling.
const SIGNIFICANT_ERRORS: f64 = 2.0;

/// For one statutory fund, the capital that would just have sufficed in each year.
pub(crate) struct Needs {
    amounts: Sorted,
    rounding: f64,
}

/// How one reserve fares against the chance of sufficing that its basis claims.
#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    pub reserve: f64,
    pub target: f64,
    /// The share of years in which it suffices.
    pub chance: Estimate,
    /// The average further capital needed in the years when it fails.
    pub expected_shortfall: Estimate,
    /// The capital that would suffice as often as the target says. It is never negative.
    pub capital_for_target: Estimate,
}

impl Verdict {
    /// Whether it suffices less often than its target, by more than sampling error.
    pub fn falls_short(&self) -> bool {
        self.chance.value + SIGNIFICANT_ERRORS * self.chance.error < self.target
    }

    pub fn chance_of_failing(&self) -> f64 {
        1.0 - self.chance.value
    }

    pub fn failures_allowed(&self) -> f64 {
        1.0 - self.target
    }
}

/// A point on the curve of what more capital buys.
pub(crate) struct CurvePoint {
    pub capital: f64,
    pub chance_of_failing: Estimate,
}

impl Needs {
    /// The `assets` give the scale of any rounding.
    pub(super) fn new(amounts: Vec<f64>, assets: f64) -> Self {
        Self {
            amounts: Sorted::of(amounts),
            rounding: ROUNDING * assets,
        }
    }

    /// How many years were simulated.
    pub fn years(&self) -> f64 {
        self.amounts.0.len() as f64
    }

    pub fn verdict(&self, reserve: f64, target: f64) -> Verdict {
        let failures = self.amounts.above(reserve + self.rounding);
        let shortfalls: Vec<f64> = failures.iter().map(|need| need - reserve).collect();
        let quantile = self.amounts.estimate(target);
        Verdict {
            reserve,
            target,
            chance: Estimate::proportion(self.years() - failures.len() as f64, self.years()),
            expected_shortfall: Estimate::of_batches(&shortfalls),
            capital_for_target: Estimate {
                value: quantile.value.max(0.0),
                ..quantile
            },
        }
    }

    /// The chance of failing at even steps of capital. They run from none to a little beyond the
    /// largest of the `reserves`, or the 99.5% need if that is larger.
    pub fn failure_curve(&self, reserves: impl Iterator<Item = f64>) -> Vec<CurvePoint> {
        const STEPS: u32 = 80;
        const HIGHEST_TARGET: f64 = 0.995;
        const REACH: f64 = 1.05;

        let largest = reserves
            .chain([self.amounts.quantile(HIGHEST_TARGET)])
            .filter(|amount| amount.is_finite())
            .fold(0.0, f64::max);
        let rounding = 1e-9 * largest;
        let point = |step: u32| {
            let capital = REACH * largest * f64::from(step) / f64::from(STEPS);
            let failures = self.amounts.above(capital + rounding).len();
            CurvePoint {
                capital,
                chance_of_failing: Estimate::proportion(failures as f64, self.years()),
            }
        };
        (0..=STEPS).map(point).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A hundred years, which need 1, 2, … 100.
    fn one_to_a_hundred() -> Needs {
        Needs::new((1..=100).rev().map(f64::from).collect(), 1000.0)
    }

    #[test]
    fn a_verdict_is_that_of_a_hand_calculation() {
        let verdict = one_to_a_hundred().verdict(90.0, 0.95);
        assert_eq!(verdict.chance.value, 0.9);
        // √(0.9 × 0.1 ÷ 100)
        assert!((verdict.chance.error - 0.03).abs() < 1e-12);
        assert!((verdict.chance_of_failing() - 0.1).abs() < 1e-12);
        assert!((verdict.failures_allowed() - 0.05).abs() < 1e-12);
        // The ten failures are short by 1 to 10.
        assert_eq!(verdict.expected_shortfall.value, 5.5);
        // 1 + 0.95 × 99
        assert!((verdict.capital_for_target.value - 95.05).abs() < 1e-12);
    }

    #[test]
    fn a_reserve_falls_short_only_by_more_than_two_standard_errors() {
        // 90% + 2 × 3% is 96%.
        assert!(!one_to_a_hundred().verdict(90.0, 0.959).falls_short());
        assert!(one_to_a_hundred().verdict(90.0, 0.961).falls_short());
    }

    #[test]
    fn a_fund_that_always_gains_needs_no_capital() {
        let verdict = Needs::new(vec![-3.0, -2.0, -1.0], 100.0).verdict(0.0, 0.95);
        assert_eq!(verdict.chance.value, 1.0);
        assert_eq!(verdict.capital_for_target.value, 0.0);
    }

    #[test]
    fn the_failure_curve_runs_from_no_capital_to_beyond_the_largest_reserve() {
        let curve = one_to_a_hundred().failure_curve([160.0, f64::INFINITY].into_iter());
        assert_eq!(curve[0].chance_of_failing.value, 1.0);
        // Each step is 1.05 × 160 ÷ 80, so the twentieth is at 42.
        assert!((curve[20].capital - 42.0).abs() < 1e-12);
        assert_eq!(curve[20].chance_of_failing.value, 0.58);
        assert_eq!(curve[80].chance_of_failing.value, 0.0);
    }
}
