//! Swaps, forwards and options, valued on the market's curves.
//!
//! The papers ask for revaluation under each stress (Taskforce 2005, §7.4; APRA 2010, §5.1) and leave the model
//! open. These are the textbook ones: Black's for shares and currencies, and Bachelier's for interest rates,
//! which still works when they are negative.

use super::flows::Flows;
use super::held::Clerk;
use super::{
    Class, Deal, Derivative, OptionTerms, Right, Stress, Underlying, Yield, Yields, fields,
};
use crate::form::Unit;
use crate::working::Number;
use std::f64::consts::TAU;

pub(super) struct Contract<N> {
    /// Negative when short.
    notional: N,
    model: Model<N>,
}

enum Model<N> {
    /// The fixed leg, with the notional repaid. The floating leg is then worth par.
    Swap(Flows<N>),
    Forward {
        maturity: N,
        strike: N,
    },
    Option {
        terms: OptionTerms,
        expiry: N,
        strike: N,
        volatility: N,
    },
}

/// The value of 1 due at `term`, after `stress` and a further parallel `gap`.
fn discount<N: Number>(market: &Yields<N>, term: N, stress: &Stress<N>, gap: N) -> N {
    let rate = market.discount_rate(Class::Nominal, term)
        + stress.rate_shift(market, Class::Nominal, term)
        + gap;
    (N::one() + rate).pow(-term)
}

/// The values today of receiving 1 of the foreign currency at `term`, and of paying 1 of the home currency.
fn currency_legs<N: Number>(
    [foreign, home]: [&Yields<N>; 2],
    term: N,
    stress: &Stress<N>,
    index: usize,
) -> [N; 2] {
    let received = (N::one() + stress.currency) * discount(foreign, term, stress, N::zero());
    let paid = discount(home, term, stress, stress.home_gap);
    [
        received.factor("S", "Value of the foreign leg").of(index),
        paid.factor("v", "Discount factor").of(index),
    ]
}

impl<N: Number> Contract<N> {
    pub fn enter(clerk: &Clerk<N>, derivative: &Derivative) -> Self {
        let notional = clerk.input("N", &fields::NOTIONAL, derivative.notional);
        let model = match &derivative.deal {
            Deal::Swap(coupons) => Model::Swap(Flows::of_coupons(
                clerk,
                coupons,
                &fields::FIXED_RATE,
                N::zero(),
            )),
            Deal::Forward { maturity, strike } => {
                let maturity = clerk.input("T", &fields::MATURITY, maturity.0);
                let strike = strike
                    .map(|strike| clerk.input("K", &fields::STRIKE, strike.0))
                    .unwrap_or_else(|| {
                        let [received, paid] =
                            currency_legs(clerk.markets, maturity, &Stress::none(), clerk.index);
                        (received / paid)
                            .rate("K", "Fair forward rate")
                            .of(clerk.index)
                    });
                Model::Forward { maturity, strike }
            }
            Deal::Option(terms) => Model::Option {
                terms: *terms,
                expiry: clerk.input("T", &fields::EXPIRY, terms.expiry.0),
                strike: clerk.input("K", &fields::STRIKE, terms.strike.0),
                volatility: clerk.input("σ", &fields::VOLATILITY, terms.volatility.0),
            },
        };
        Self {
            notional: if derivative.is_short {
                -notional
            } else {
                notional
            },
            model,
        }
    }

    /// Its value under `stress`, in which a share worth 1 today is worth `share_price`.
    pub fn value(
        &self,
        markets: [&Yields<N>; 2],
        stress: &Stress<N>,
        share_price: N,
        index: usize,
    ) -> N {
        let market = markets[0];
        let per_unit = match self.model {
            Model::Swap(ref fixed) => {
                fixed.after(&|term| stress.rate_shift(market, Class::Nominal, term)) - N::one()
            }
            Model::Forward { maturity, strike } => {
                let [received, paid] = currency_legs(markets, maturity, stress, index);
                received - strike * paid
            }
            Model::Option {
                terms,
                expiry,
                strike,
                volatility,
            } => {
                let deviation = volatility * (N::one() + stress.volatility) * expiry.sqrt();
                let option = Payoff {
                    right: terms.right,
                    strike,
                    deviation: deviation.factor("s", "Volatility to expiry").of(index),
                    index,
                };
                let at = |term| {
                    discount(market, term, stress, N::zero())
                        .factor("v", "Discount factor")
                        .of(index)
                };
                match terms.underlying {
                    Underlying::Currency => {
                        option.lognormal(currency_legs(markets, expiry, stress, index))
                    }
                    Underlying::Equity => {
                        let dividend_yield = market.level(Yield::Dividend) + stress.dividend;
                        let shares = share_price * (N::one() + dividend_yield).pow(-expiry);
                        option.lognormal([
                            shares
                                .factor("S", "Price without dividends to expiry")
                                .of(index),
                            at(expiry),
                        ])
                    }
                    Underlying::Rates => {
                        let years = (0..=terms.tenor.0 as usize)
                            .map(|year| at(expiry + N::from(year as f64)));
                        option.on_swap(&years.collect::<Vec<_>>())
                    }
                }
            }
        };
        self.notional * per_unit
    }
}

struct Payoff<N> {
    right: Right,
    strike: N,
    /// Volatility × √expiry.
    deviation: N,
    index: usize,
}

impl<N: Number> Payoff<N> {
    /// Black (1976), given the present value of the underlying at expiry and the discount factor.
    fn lognormal(&self, [underlying, discount]: [N; 2]) -> N {
        let paid = self.strike * discount;
        let above = (underlying / paid).ln() / self.deviation + self.deviation / 2.0.into();
        let above = above
            .factor("d₁", "Distance into the money")
            .of(self.index)
            .cite("Black 1976");
        let below = above - self.deviation;
        match self.right {
            Right::Call => underlying * above.normal() - paid * below.normal(),
            Right::Put => paid * (-below).normal() - underlying * (-above).normal(),
        }
    }

    /// Bachelier's model of the forward swap rate, given the discount factors at expiry and each year after.
    fn on_swap(&self, discounts: &[N]) -> N {
        let annuity = N::sum(discounts[1..].iter().copied())
            .step("a", "Annuity", Unit::Years)
            .of(self.index);
        let forward = (discounts[0] - discounts[discounts.len() - 1]) / annuity;
        let forward = forward.rate("f", "Forward swap rate").of(self.index);
        let gap = if self.right == Right::Call {
            forward - self.strike
        } else {
            self.strike - forward
        };
        let distance = (gap / self.deviation)
            .factor("d", "Distance into the money")
            .of(self.index)
            .cite("Bachelier 1900");
        let density = (-(distance.squared() / 2.0.into())).exp() / TAU.sqrt().into();
        annuity * self.deviation * (distance * distance.normal() + density)
    }
}
