//! The terms of positions that are valued from their payments: schedules and derivatives.

use super::units::{Rate, Years};
use crate::form::choices;

/// Payments to be discounted on the curve.
#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    pub payments: Payments,
    /// Over the curve. It is solved so that the payments are worth the position's value.
    pub spread: Rate,
}

#[derive(Clone, Debug)]
pub(crate) enum Payments {
    Listed(Vec<Payment>),
    /// For a face value of 1.
    Coupons(Coupons),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Payment<N = f64> {
    /// In years from today.
    pub term: N,
    pub amount: N,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Coupons {
    pub rate: Rate,
    pub maturity: Years,
    pub per_year: f64,
}

impl Coupons {
    /// The terms of the coupons still to come, counted back from maturity, earliest first.
    pub fn dates(&self) -> impl Iterator<Item = f64> + use<> {
        let Self {
            maturity, per_year, ..
        } = *self;
        // A maturity of whole periods must not gain a coupon by rounding.
        const ROUNDING: f64 = 1e-9;
        let count = (maturity.0 * per_year - ROUNDING).ceil().max(1.0) as usize;
        (0..count)
            .rev()
            .map(move |back| maturity.0 - back as f64 / per_year)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Derivative {
    /// In the fund's currency, at today's prices.
    pub notional: f64,
    /// Sold, written, or paying the fixed rate.
    pub is_short: bool,
    pub deal: Deal,
}

#[derive(Clone, Debug)]
pub(crate) enum Deal {
    Swap(Coupons),
    /// With no contract rate, it is struck at today's forward rate.
    Forward {
        maturity: Years,
        strike: Option<Rate>,
    },
    Option(OptionTerms),
}

impl Deal {
    pub fn underlying(&self) -> Underlying {
        match self {
            Self::Swap(_) => Underlying::Rates,
            Self::Forward { .. } => Underlying::Currency,
            Self::Option(option) => option.underlying,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct OptionTerms {
    pub underlying: Underlying,
    pub right: Right,
    pub expiry: Years,
    /// A share of today's price; for an option on interest rates, the swap's fixed rate.
    pub strike: Rate,
    pub volatility: Rate,
    /// The length of the swap under an option on interest rates.
    pub tenor: Years,
}

choices! {
    pub(crate) enum Underlying {
        Rates = ("interest_rate", "Interest rates"),
        Equity = ("equity", "Share index"),
        Currency = ("currency", "Its currency"),
    }
}

choices! {
    pub(crate) enum Right {
        Call = ("call", "Call"),
        Put = ("put", "Put"),
    }
}

choices! {
    /// The first two are for options and forwards, and the others for swaps.
    pub(crate) enum Direction {
        Bought = ("bought", "Bought"),
        Sold = ("sold", "Sold"),
        ReceiveFixed = ("receive_fixed", "Receive fixed"),
        PayFixed = ("pay_fixed", "Pay fixed"),
    }
}

impl Direction {
    pub(super) fn is_short(self) -> bool {
        match self {
            Self::Bought | Self::ReceiveFixed => false,
            Self::Sold | Self::PayFixed => true,
        }
    }
}
