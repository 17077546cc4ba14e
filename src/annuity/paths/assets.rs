//! A year's return on equities and on bonds, on four paths at a time. Both are our assumptions.
//!
//! Variables come as distances from their means. An exposure of 0 switches a risk off, with no
//! branch in the loop.

use crate::annuity::economy::Variable;
use crate::annuity::settings::Terms;
use crate::simulation::lanes::{CmpLt, Lanes, all, exp, ln};

/// However heavy a year's credit losses, this much of a bond is left.
const LEAST_KEPT: f32 = 0.01;

fn lanes(figure: f64) -> Lanes {
    all(figure as f32)
}

/// Turns a variable's distance from its mean into its level.
#[derive(Clone, Copy)]
struct Level {
    mean: Lanes,
    exposure: Lanes,
}

impl Level {
    fn of(variable: Variable, terms: &Terms) -> Self {
        Self {
            mean: lanes(terms.economy.of(variable).mean),
            exposure: lanes(terms.risks.market.is_on().into()),
        }
    }

    #[inline(always)]
    fn at(&self, distance: Lanes) -> Lanes {
        self.mean + self.exposure * distance
    }
}

#[derive(Clone, Copy)]
pub(super) struct Equities {
    dividend_growth: Level,
    dividend_yield: Level,
    floor: Lanes,
    latest_yield: Lanes,
    /// A bit for each path on which the yield has met its floor.
    pub floored: u32,
}

impl Equities {
    pub fn at_start(terms: &Terms) -> Self {
        let dividend_yield = Level::of(Variable::DividendYield, terms);
        let floor = lanes(terms.assumptions.dividend_floor.value);
        Self {
            dividend_growth: Level::of(Variable::DividendGrowth, terms),
            dividend_yield,
            floor,
            latest_yield: dividend_yield.mean.fast_max(floor),
            floored: 0,
        }
    }

    /// What 1 grows to: (1 + dividend growth) × old yield ÷ new yield × (1 + new yield).
    #[inline(always)]
    pub fn next_year(&mut self, growth_distance: Lanes, yield_distance: Lanes) -> Lanes {
        let unfloored = self.dividend_yield.at(yield_distance);
        self.floored |= unfloored.cmp_lt(self.floor).move_mask() as u32;

        let old_yield = self.latest_yield;
        let new_yield = unfloored.fast_max(self.floor);
        self.latest_yield = new_yield;
        let growth = self.dividend_growth.at(growth_distance);
        (Lanes::ONE + growth) * old_yield / new_yield * (Lanes::ONE + new_yield)
    }
}

/// A year's credit losses, which are lognormal.
#[derive(Clone, Copy)]
struct CreditLoss {
    mean: Lanes,
    /// s, the standard deviation of the logarithm.
    log_deviation: Lanes,
    half_log_variance: Lanes,
}

impl CreditLoss {
    /// s² = ln(1 + deviation² ÷ mean²).
    fn new(terms: &Terms) -> Self {
        let mean = terms.assumptions.credit_loss.value;
        let deviation = terms.assumptions.credit_loss_deviation.value;
        let exposure = f64::from(terms.risks.credit.is_on());
        let log_variance = if mean > 0.0 {
            exposure * libm::log1p(deviation * deviation / (mean * mean))
        } else {
            0.0
        };
        Self {
            mean: lanes(mean),
            log_deviation: lanes(log_variance.sqrt()),
            half_log_variance: lanes(log_variance / 2.0),
        }
    }

    /// mean × exp(s z − s² ÷ 2), for a standard normal `shock` z.
    #[inline(always)]
    fn given(&self, shock: Lanes) -> Lanes {
        self.mean * exp(self.log_deviation * shock - self.half_log_variance)
    }
}

/// Corporate bonds of a constant duration.
#[derive(Clone, Copy)]
pub(super) struct Bonds {
    bond_yield: Level,
    duration: Lanes,
    credit_loss: CreditLoss,
    latest_yield: Lanes,
}

impl Bonds {
    pub fn at_start(terms: &Terms) -> Self {
        let bond_yield = Level::of(Variable::LongCorporate, terms);
        Self {
            bond_yield,
            duration: lanes(terms.assumptions.bond_duration.value),
            credit_loss: CreditLoss::new(terms),
            latest_yield: bond_yield.mean,
        }
    }

    /// What 1 grows to: (1 + old yield − loss) × ((1 + old yield) ÷ (1 + new yield))^duration.
    #[inline(always)]
    pub fn next_year(&mut self, yield_distance: Lanes, credit_shock: Lanes) -> Lanes {
        let old_yield = self.latest_yield;
        let new_yield = self.bond_yield.at(yield_distance);
        self.latest_yield = new_yield;

        let loss = self.credit_loss.given(credit_shock);
        let kept = (Lanes::ONE + old_yield - loss).fast_max(all(LEAST_KEPT));
        let repricing = (Lanes::ONE + old_yield) / (Lanes::ONE + new_yield);
        kept * exp(self.duration * ln(repricing))
    }
}
