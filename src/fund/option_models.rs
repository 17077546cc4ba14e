//! The value of a European option.
//!
//! The papers ask for revaluation under each stress (Taskforce 2005, §7.4; APRA 2010, §5.1) and
//! leave the model open. These are the textbook ones: Black's for shares and currencies, and
//! Bachelier's for interest rates, which still works when they are negative.

use super::contract::Right;
use crate::form::Unit;
use crate::working::Number;
use std::f64::consts::TAU;

pub(super) struct Payoff<N> {
    pub right: Right,
    pub strike: N,
    /// Volatility × √expiry.
    pub deviation: N,
    /// The position that its steps belong to.
    pub index: usize,
}

/// What an exchange at a future date is worth today, for each unit.
pub(super) struct Exchange<N> {
    /// The value of the underlying that is received.
    pub received: N,
    /// The value of 1 that is paid.
    pub discount: N,
}

impl<N: Number> Payoff<N> {
    /// Black (1976): a call is S × Φ(d₁) − K × v × Φ(d₁ − s).
    pub fn by_black(&self, exchange: Exchange<N>) -> N {
        let Exchange { received, discount } = exchange;
        let paid = self.strike * discount;
        let above = (received / paid).ln() / self.deviation + self.deviation / 2.0.into();
        let above = above
            .factor("d₁", "Distance into the money")
            .of(self.index)
            .cite("Black 1976");
        let below = above - self.deviation;
        match self.right {
            Right::Call => received * above.normal() - paid * below.normal(),
            Right::Put => paid * (-below).normal() - received * (-above).normal(),
        }
    }

    /// Bachelier (1900), on the forward swap rate: a × s × (d × Φ(d) + φ(d)).
    ///
    /// It takes the discount factors at expiry, and at each of the swap's yearly payments.
    pub fn by_bachelier(&self, at_expiry: N, at_payments: &[N]) -> N {
        let annuity = N::sum(at_payments.iter().copied());
        let annuity = annuity.step("a", "Annuity", Unit::Years).of(self.index);
        let at_maturity = at_payments.last().copied().unwrap_or(at_expiry);
        let forward = (at_expiry - at_maturity) / annuity;
        let forward = forward.rate("f", "Forward swap rate").of(self.index);
        let gap = match self.right {
            Right::Call => forward - self.strike,
            Right::Put => self.strike - forward,
        };
        let distance = (gap / self.deviation).factor("d", "Distance into the money");
        let distance = distance.of(self.index).cite("Bachelier 1900");
        let density = (-(distance.squared() / 2.0.into())).exp() / TAU.sqrt().into();
        annuity * self.deviation * (distance * distance.normal() + density)
    }
}
