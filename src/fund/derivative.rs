//! Swaps, forwards and options, valued on the market's curves.

use super::contract::{Deal, Derivative, OptionTerms, Underlying};
use super::fields;
use super::flows::Flows;
use super::kind::Class;
use super::option_models::{Exchange, Payoff};
use super::per_yield::Yield;
use super::position_inputs::PositionInputs;
use super::stress::Stress;
use super::units::{Rate, Years};
use super::yields::{Markets, Yields};
use crate::working::Number;

pub(super) struct Contract<N> {
    /// Negative when short.
    notional: N,
    model: Model<N>,
    /// The position that its steps belong to.
    index: usize,
}

enum Model<N> {
    /// The fixed leg, with the notional repaid. The floating leg is then worth par.
    Swap {
        fixed_leg: Flows<N>,
    },
    Forward {
        maturity: N,
        strike: N,
    },
    Option(OptionInputs<N>),
}

struct OptionInputs<N> {
    terms: OptionTerms,
    expiry: N,
    strike: N,
    volatility: N,
}

impl<N: Number> Contract<N> {
    pub fn enter(inputs: &PositionInputs<N>, derivative: &Derivative) -> Self {
        let notional = inputs.enter("N", &fields::NOTIONAL, derivative.notional);
        let model = match &derivative.deal {
            Deal::Swap(coupons) => Model::Swap {
                fixed_leg: Flows::of_coupons(inputs, coupons, &fields::FIXED_RATE, N::zero()),
            },
            Deal::Forward { maturity, strike } => enter_forward(inputs, *maturity, *strike),
            Deal::Option(terms) => Model::Option(OptionInputs {
                terms: *terms,
                expiry: inputs.enter("T", &fields::EXPIRY, terms.expiry.0),
                strike: inputs.enter("K", &fields::STRIKE, terms.strike.0),
                volatility: inputs.enter("σ", &fields::VOLATILITY, terms.volatility.0),
            }),
        };
        Self {
            notional: if derivative.is_short {
                -notional
            } else {
                notional
            },
            model,
            index: inputs.index,
        }
    }

    /// Its value under `stress`, in which a share worth 1 today is worth `share_price`.
    pub fn value(&self, markets: Markets<N>, stress: &Stress<N>, share_price: N) -> N {
        let market = StressedMarket {
            markets,
            stress,
            index: self.index,
        };
        let per_unit = match &self.model {
            Model::Swap { fixed_leg } => {
                let shift = |term| stress.rate_shift(markets.own, Class::Nominal, term);
                fixed_leg.after(&shift) - N::one()
            }
            Model::Forward { maturity, strike } => {
                let Exchange { received, discount } = market.currency_exchange(*maturity);
                received - *strike * discount
            }
            Model::Option(option) => market.option_value(option, share_price),
        };
        self.notional * per_unit
    }
}

/// With no contract rate, it is struck at today's forward rate.
fn enter_forward<N: Number>(
    inputs: &PositionInputs<N>,
    maturity: Years,
    strike: Option<Rate>,
) -> Model<N> {
    let maturity = inputs.enter("T", &fields::MATURITY, maturity.0);
    let strike = match strike {
        Some(strike) => inputs.enter("K", &fields::STRIKE, strike.0),
        None => {
            let today = StressedMarket {
                markets: inputs.markets,
                stress: &Stress::none(),
                index: inputs.index,
            };
            let Exchange { received, discount } = today.currency_exchange(maturity);
            (received / discount)
                .rate("K", "Fair forward rate")
                .of(inputs.index)
        }
    };
    Model::Forward { maturity, strike }
}

/// The markets after a stress, as one position meets them.
struct StressedMarket<'a, N> {
    markets: Markets<'a, N>,
    stress: &'a Stress<N>,
    index: usize,
}

impl<N: Number> StressedMarket<'_, N> {
    /// The value of 1 due at `term`, if the yields of `market` move by a further `gap`.
    fn discount_in(&self, market: &Yields<N>, term: N, gap: N) -> N {
        let today = market.discount_rate(Class::Nominal, term);
        let rate = today + self.stress.rate_shift(market, Class::Nominal, term) + gap;
        (N::one() + rate).pow(-term)
    }

    fn discount(&self, term: N) -> N {
        let discount = self.discount_in(self.markets.own, term, N::zero());
        discount.factor("v", "Discount factor").of(self.index)
    }

    /// Receiving 1 of the foreign currency at `term`, and paying in the home currency.
    fn currency_exchange(&self, term: N) -> Exchange<N> {
        let exchange_rate = N::one() + self.stress.currency;
        let received = exchange_rate * self.discount_in(self.markets.own, term, N::zero());
        let discount = self.discount_in(self.markets.home, term, self.stress.home_gap);
        Exchange {
            received: received
                .factor("S", "Value of the foreign leg")
                .of(self.index),
            discount: discount.factor("v", "Discount factor").of(self.index),
        }
    }

    /// Receiving a share at `term`, which forgoes its dividends until then.
    fn share_exchange(&self, term: N, share_price: N) -> Exchange<N> {
        let dividend_yield = self.markets.own.level(Yield::Dividend) + self.stress.dividend;
        let received = share_price * (N::one() + dividend_yield).pow(-term);
        Exchange {
            received: received
                .factor("S", "Price without dividends to expiry")
                .of(self.index),
            discount: self.discount(term),
        }
    }

    fn option_value(&self, option: &OptionInputs<N>, share_price: N) -> N {
        let OptionInputs {
            terms,
            expiry,
            strike,
            volatility,
        } = *option;
        let deviation = volatility * (N::one() + self.stress.volatility) * expiry.sqrt();
        let payoff = Payoff {
            right: terms.right,
            strike,
            deviation: deviation.factor("s", "Volatility to expiry").of(self.index),
            index: self.index,
        };
        match terms.underlying {
            Underlying::Currency => payoff.by_black(self.currency_exchange(expiry)),
            Underlying::Equity => payoff.by_black(self.share_exchange(expiry, share_price)),
            Underlying::Rates => {
                let at_expiry = self.discount(expiry);
                let years = 1..=terms.tenor.0 as usize;
                let at_payments = years.map(|year| self.discount(expiry + N::from(year as f64)));
                payoff.by_bachelier(at_expiry, &at_payments.collect::<Vec<_>>())
            }
        }
    }
}
