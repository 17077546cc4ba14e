//! A year's income and expenses as they turn out, on four paths at a time.

use crate::annuity::contract::Contract;
use crate::annuity::economy::Variable;
use crate::annuity::mortality::Couple;
use crate::annuity::settings::Terms;
use crate::simulation::lanes::{Lanes, all, exp};

#[derive(Clone, Copy)]
pub(super) struct Outgo {
    survivors: Survivors,
    income: Payment,
    expenses: Payment,
}

impl Outgo {
    pub fn at_start(contract: &Contract) -> Self {
        let terms = &contract.terms;
        let in_reserves = |pounds: f64| all((pounds / contract.opening_reserve()) as f32);
        let switch = |is_on: bool| all(is_on.into());
        let mean_inflation = all(terms.economy.of(Variable::Inflation).mean as f32);
        let is_indexed = terms.policy.is_indexed.is_on();
        Self {
            survivors: Survivors::at_start(terms),
            income: Payment {
                amount: in_reserves(terms.policy.yearly_income()),
                mean_rise: mean_inflation * switch(is_indexed),
                exposure: switch(is_indexed && terms.risks.market.is_on()),
                index: Lanes::ONE,
            },
            expenses: Payment {
                amount: in_reserves(terms.assumptions.yearly_expenses.value),
                mean_rise: mean_inflation,
                exposure: switch(terms.risks.expense.is_on()),
                index: Lanes::ONE,
            },
        }
    }

    /// The share in force × (income + expenses).
    #[inline(always)]
    pub fn next_year(
        &mut self,
        expected_deaths: Couple<f64>,
        mortality_shock: Lanes,
        inflation_distance: Lanes,
    ) -> Lanes {
        let in_force = self.survivors.next_year(expected_deaths, mortality_shock);
        let income = self.income.next_year(inflation_distance);
        let expenses = self.expenses.next_year(inflation_distance);
        in_force * (income + expenses)
    }
}

/// The share of each life that survives, when mortality improves faster or slower than expected.
#[derive(Clone, Copy)]
struct Survivors {
    alive: Couple<Lanes>,
    /// σ, the standard deviation of a year's error in the improvement.
    error: Lanes,
    /// The logarithm of actual over expected mortality, which both lives share.
    drift: Lanes,
}

impl Survivors {
    fn at_start(terms: &Terms) -> Self {
        let exposure = f64::from(terms.risks.longevity.is_on());
        Self {
            alive: Couple {
                first: Lanes::ONE,
                second: all(terms.policy.is_joint.is_on().into()),
            },
            error: all((exposure * terms.mortality.improvement_error.value) as f32),
            drift: Lanes::ZERO,
        }
    }

    /// The share of contracts in force, on average over the year. The drift gains σ z − σ² ÷ 2 for
    /// a standard normal `shock` z, so that mortality is as expected on average.
    #[inline(always)]
    fn next_year(&mut self, expected_deaths: Couple<f64>, shock: Lanes) -> Lanes {
        self.drift += self.error * (shock - self.error * all(0.5));
        let scale = exp(self.drift);
        let opening = self.alive.either();
        self.alive = Couple {
            first: surviving(self.alive.first, expected_deaths.first, scale),
            second: surviving(self.alive.second, expected_deaths.second, scale),
        };
        all(0.5) * (opening + self.alive.either())
    }
}

/// alive × (1 − rate × scale). A certain death stays certain, whatever the scale.
#[inline(always)]
fn surviving(alive: Lanes, expected_rate: f64, scale: Lanes) -> Lanes {
    if expected_rate < 1.0 {
        alive * (Lanes::ONE - all(expected_rate as f32) * scale).fast_max(Lanes::ZERO)
    } else {
        Lanes::ZERO
    }
}

/// A yearly amount that may rise with prices.
#[derive(Clone, Copy)]
struct Payment {
    /// At today's prices.
    amount: Lanes,
    /// Mean inflation, or 0 if the amount is level.
    mean_rise: Lanes,
    /// 1 if it follows inflation away from the mean, and 0 if not.
    exposure: Lanes,
    /// How far it has risen by the start of the year.
    index: Lanes,
}

impl Payment {
    /// The amount at the middle of the year.
    #[inline(always)]
    fn next_year(&mut self, inflation_distance: Lanes) -> Lanes {
        let rise = Lanes::ONE + self.mean_rise + self.exposure * inflation_distance;
        let midway = self.index * rise.sqrt();
        self.index *= rise;
        self.amount * midway
    }
}
