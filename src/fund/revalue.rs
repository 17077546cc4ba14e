//! What a position is worth after yields move.

use super::book::Pricing;
use super::{Book, Class, Held, Revaluation, Terms, Yield, fields};
use crate::form::{Choice, Problem, Unit, text};
use crate::working::Number;

/// Changes in yield. Several stresses add up and apply once, from today's values.
#[derive(Clone, Copy)]
pub(crate) struct Stress<N> {
    pub real: N,
    pub nominal: N,
    pub dividend: N,
    pub rental: N,
    /// Added to the real or nominal change, for credit.
    pub spread: N,
}

impl<N: Number> Stress<N> {
    pub fn none() -> Self {
        Self { real: N::zero(), nominal: N::zero(), dividend: N::zero(), rental: N::zero(), spread: N::zero() }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            real: self.real + other.real,
            nominal: self.nominal + other.nominal,
            dividend: self.dividend + other.dividend,
            rental: self.rental + other.rental,
            spread: self.spread + other.spread,
        }
    }

    /// The same change made to each of the four yields' shifts.
    pub fn map(self, change: impl Fn(N) -> N) -> Self {
        let [real, nominal, dividend, rental] = [self.real, self.nominal, self.dividend, self.rental].map(change);
        Self { real, nominal, dividend, rental, ..self }
    }

    pub fn with_spread(self, spread: N) -> Self {
        Self { spread, ..self }
    }

    fn shift(&self, class: Class) -> N {
        match class {
            Class::Equity => self.dividend,
            Class::Property => self.rental,
            Class::Nominal => self.nominal + self.spread,
            Class::Indexed => self.real + self.spread,
            Class::Unmoved => N::zero(),
        }
    }
}

impl<N: Number> Book<'_, N> {
    pub fn value_under(&self, held: &Held<N>, stress: &Stress<N>) -> Result<N, Problem> {
        Ok(held.value * self.price_under(held, stress)?)
    }

    /// The value under `stress` of a holding worth 1 today.
    ///
    /// Equity and property: yield ÷ (yield + Δ), by Taskforce 2005, §9.3.3, note 6. By Macaulay duration D:
    /// ((1 + y) ÷ (1 + y + Δ))^D, or 1 − DΔ when linear.
    pub fn price_under(&self, held: &Held<N>, stress: &Stress<N>) -> Result<N, Problem> {
        let shift = stress.shift(held.position.class());
        if shift.is_nil() {
            return Ok(N::one());
        }
        match held.pricing {
            Pricing::Unmoved => Ok(N::one()),
            Pricing::Income { income_yield } => {
                let moved = income_yield + shift;
                if moved.value() <= 0.0 {
                    return Err(self.yield_exhausted(held, income_yield.value(), shift.value()));
                }
                Ok(income_yield / moved)
            }
            Pricing::Duration { duration, .. } if self.is_linear() => Ok(N::one() - duration * shift),
            Pricing::Duration { duration, base_yield } => {
                let growth = N::one() + base_yield;
                Ok((growth / (growth + shift)).pow(duration))
            }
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
            Terms::Property { own_yield: Some(_) } => return held.position.problem(&fields::OWN_RENT, message),
            Terms::Property { .. } => Yield::Rental,
            _ => Yield::Dividend,
        };
        let foreign = self.fund.currencies[held.position.currency].market.as_ref();
        let own_market = foreign.filter(|market| market.curves[which as usize].is_some());
        Problem::new(own_market.map_or(which.place(), |market| market.place.key(which.key())), which.label(), message)
    }
}
