//! What a position is worth after yields move.

use super::held::Pricing;
use super::{Book, Class, Held, Revaluation, Side, Stress, Terms, Yield, fields};
use crate::form::{Choice, Problem, Unit, text};
use crate::working::Number;

impl<N: Number> Book<'_, N> {
    pub fn value_under(&self, held: &Held<N>, stress: &Stress<N>) -> Result<N, Problem> {
        let market = &self.markets[held.position.currency];
        Ok(match &held.pricing {
            // Calculated flows may net to nothing, so they have no price.
            Pricing::Flows(flows) if held.position.entered.is_none() => {
                held.weight
                    * flows.after(&|term| stress.rate_shift(market, held.position.class, term))
            }
            Pricing::Contract(priced) => {
                let (contract, today) = &**priced;
                let share_price = match held.position.class {
                    Class::Equity => {
                        self.income_price(held, market.level(Yield::Dividend), stress.dividend)?
                    }
                    _ => N::one(),
                };
                let after = contract.value([market, self.home()], stress, share_price, held.index);
                // A market value that differs from the model's keeps that difference.
                if held.position.entered.is_some() {
                    held.value + held.weight * (after - *today)
                } else {
                    held.weight * after
                }
            }
            _ => held.value * self.price_under(held, stress)?,
        })
    }

    /// The value under `stress` of a holding worth 1 today. A derivative has no such price, and gives 1.
    ///
    /// By Macaulay duration D it is ((1 + y) ÷ (1 + y + Δ))^D, or 1 − DΔ when linear.
    pub fn price_under(&self, held: &Held<N>, stress: &Stress<N>) -> Result<N, Problem> {
        let class = held.position.class;
        let shift_at = |term| stress.rate_shift(&self.markets[held.position.currency], class, term);
        Ok(match held.pricing {
            Pricing::Unmoved | Pricing::Contract(_) => N::one(),
            Pricing::Income { income_yield } => self.income_price(
                held,
                income_yield,
                if class == Class::Equity {
                    stress.dividend
                } else {
                    stress.rental
                },
            )?,
            Pricing::Floating { maturity } => (N::one() - maturity * stress.spread).at_least_zero(),
            Pricing::Flows(ref flows) => flows.after(&shift_at) / flows.today,
            Pricing::Duration {
                duration,
                base_yield,
            } => match shift_at(duration) {
                shift if shift.is_nil() => N::one(),
                shift if self.is_linear() => N::one() - duration * shift,
                shift => {
                    let growth = N::one() + base_yield;
                    (growth / (growth + shift)).pow(duration)
                }
            },
        })
    }

    /// Yield ÷ (yield + Δ), by Taskforce 2005, §9.3.3, note 6.
    fn income_price(&self, held: &Held<N>, income_yield: N, shift: N) -> Result<N, Problem> {
        match income_yield + shift {
            _ if shift.is_nil() => Ok(N::one()),
            moved if moved.value() <= 0.0 => {
                Err(self.yield_exhausted(held, income_yield.value(), shift.value()))
            }
            moved => Ok(income_yield / moved.positive()),
        }
    }

    pub fn is_linear(&self) -> bool {
        self.fund.revaluation == Revaluation::Linear
    }

    fn yield_exhausted(&self, held: &Held<N>, level: f64, shift: f64) -> Problem {
        let [level, fall] = [level, -shift].map(|rate| text::quantity(rate, Unit::Rate));
        let message = format!(
            "A fall of {fall} takes this yield of {level} to zero or below, where a price has no meaning. \
             Raise the yield or reduce the shock."
        );
        let which = match held.position.terms {
            Terms::Property { own_yield: Some(_) } => {
                return held.position.problem(&fields::OWN_RENT, message);
            }
            Terms::Property { .. } => Yield::Rental,
            _ => Yield::Dividend,
        };
        let foreign = self.fund.currencies[held.position.currency].market.as_ref();
        let own_market = foreign.filter(|market| market.curves[which as usize].is_some());
        Problem::new(
            own_market.map_or(which.place(), |market| market.place.key(which.key())),
            which.label(),
            message,
        )
    }
}

impl Book<'_, f64> {
    /// The assets and the liabilities after a stress, with bonuses reset. Nothing where a price loses its meaning.
    pub fn totals_under(&self, stress: &dyn Fn(&Held<f64>) -> Stress<f64>) -> Option<[f64; 2]> {
        let mut values = self
            .each(&mut |held| self.value_under(held, &stress(held)))
            .ok()?;
        self.reset_bonuses(&mut values);
        Some([Side::Asset, Side::Liability].map(|side| self.total(side, |held| values[held.slot])))
    }

    /// The assets beyond the liabilities, invested like the rest, that would just have covered a stress.
    pub fn capital_needed(&self, stress: &dyn Fn(&Held<f64>) -> Stress<f64>) -> f64 {
        match self.totals_under(stress) {
            Some([_, owed]) if owed <= 0.0 => -self.liabilities,
            Some([assets, owed]) if assets > 0.0 && owed.is_finite() => {
                owed * self.assets / assets - self.liabilities
            }
            _ => f64::INFINITY,
        }
    }
}
