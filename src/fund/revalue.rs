//! What a position is worth after yields move.

use super::derivative::Contract;
use super::pricing::Pricing;
use super::{Book, Class, Held, Revaluation, Side, Stress, Terms, Yield, fields};
use crate::form::{Choice, Problem, Unit, text};
use crate::working::Number;

impl<N: Number> Book<'_, N> {
    pub fn value_under(&self, held: &Held<N>, stress: &Stress<N>) -> Result<N, Problem> {
        let market = &self.markets[held.position.currency];
        match &held.pricing {
            // Calculated flows may net to nothing, so they have no price.
            Pricing::Flows(flows) if held.position.entered.is_none() => {
                let shift = |term| stress.rate_shift(market, held.position.class, term);
                Ok(held.weight * flows.after(&shift))
            }
            Pricing::Contract {
                contract,
                model_value,
            } => self.contract_under(held, contract, *model_value, stress),
            Pricing::Unmoved
            | Pricing::Income { .. }
            | Pricing::Duration { .. }
            | Pricing::Floating { .. }
            | Pricing::Flows(_) => Ok(held.value * self.price_under(held, stress)?),
        }
    }

    fn contract_under(
        &self,
        held: &Held<N>,
        contract: &Contract<N>,
        model_value: N,
        stress: &Stress<N>,
    ) -> Result<N, Problem> {
        let markets = self.markets_of(held);
        let share_price = if held.position.class == Class::Equity {
            self.income_price(held, markets.own.level(Yield::Dividend), stress.dividend)?
        } else {
            N::one()
        };
        let after = contract.value(markets, stress, share_price);
        // A market value that differs from the model's keeps that difference.
        Ok(match held.position.entered {
            Some(_) => held.value + held.weight * (after - model_value),
            None => held.weight * after,
        })
    }

    /// The value under `stress` of a holding worth 1 today. A contract has no price, and gives 1.
    pub fn price_under(&self, held: &Held<N>, stress: &Stress<N>) -> Result<N, Problem> {
        let class = held.position.class;
        let market = &self.markets[held.position.currency];
        let shift_at = |term| stress.rate_shift(market, class, term);
        Ok(match held.pricing {
            Pricing::Unmoved | Pricing::Contract { .. } => N::one(),
            Pricing::Income { income_yield } => {
                let shift = if class == Class::Equity {
                    stress.dividend
                } else {
                    stress.rental
                };
                self.income_price(held, income_yield, shift)?
            }
            Pricing::Floating { maturity } => (N::one() - maturity * stress.spread).at_least_zero(),
            Pricing::Flows(ref flows) => flows.after(&shift_at) / flows.today,
            Pricing::Duration {
                duration,
                base_yield,
            } => self.duration_price(duration, base_yield, shift_at(duration)),
        })
    }

    /// ((1 + y) ÷ (1 + y + Δ))^D for a Macaulay duration D, or 1 − DΔ when linear.
    fn duration_price(&self, duration: N, base_yield: N, shift: N) -> N {
        if shift.is_nil() {
            return N::one();
        }
        if self.is_linear() {
            return N::one() - duration * shift;
        }
        let growth = N::one() + base_yield;
        (growth / (growth + shift)).pow(duration)
    }

    /// Yield ÷ (yield + Δ), by Taskforce 2005, §9.3.3, note 6.
    fn income_price(&self, held: &Held<N>, income_yield: N, shift: N) -> Result<N, Problem> {
        if shift.is_nil() {
            return Ok(N::one());
        }
        let moved = income_yield + shift;
        if moved.value() <= 0.0 {
            return Err(self.yield_exhausted(held, income_yield.value(), shift.value()));
        }
        Ok(income_yield / moved.positive())
    }

    pub fn is_linear(&self) -> bool {
        self.fund.revaluation == Revaluation::Linear
    }

    fn yield_exhausted(&self, held: &Held<N>, level: f64, shift: f64) -> Problem {
        let level = text::quantity(level, Unit::Rate);
        let fall = text::quantity(-shift, Unit::Rate);
        let message = format!(
            "A fall of {fall} takes this yield of {level} to zero or below, where a price has no \
             meaning. Raise the yield or reduce the shock."
        );
        if let Terms::Property { own_yield: Some(_) } = held.position.terms {
            return held.position.problem(&fields::OWN_RENT, message);
        }
        let which = if held.position.class == Class::Property {
            Yield::Rental
        } else {
            Yield::Dividend
        };
        let place = match &self.fund.currencies[held.position.currency].market {
            Some(foreign) if foreign.curves[which].is_some() => foreign.place.key(which.key()),
            _ => which.place(),
        };
        Problem::new(place, which.label(), message)
    }
}

/// The two sides of a balance sheet.
pub(crate) struct Totals {
    pub assets: f64,
    pub liabilities: f64,
}

impl Book<'_, f64> {
    /// After a stress, with bonuses reset. Nothing where a price loses its meaning.
    pub fn totals_under(&self, stress: &dyn Fn(&Held<f64>) -> Stress<f64>) -> Option<Totals> {
        let mut values = self
            .each(&mut |held| self.value_under(held, &stress(held)))
            .ok()?;
        self.reset_bonuses(&mut values);
        Some(Totals {
            assets: self.total(Side::Asset, |held| values[held.slot]),
            liabilities: self.total(Side::Liability, |held| values[held.slot]),
        })
    }

    /// The extra assets, invested like the rest, that would just have covered a stress.
    pub fn capital_needed(&self, stress: &dyn Fn(&Held<f64>) -> Stress<f64>) -> f64 {
        let Some(after) = self.totals_under(stress) else {
            return f64::INFINITY;
        };
        if after.liabilities <= 0.0 {
            -self.liabilities
        } else if after.assets > 0.0 && after.liabilities.is_finite() {
            after.liabilities * self.assets / after.assets - self.liabilities
        } else {
            f64::INFINITY
        }
    }
}
