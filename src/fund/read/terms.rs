//! Reading what a position's revaluation needs.

use super::Context;
use crate::form::{Field, Range, Reader};
use crate::fund::fields::*;
use crate::fund::*;
use std::sync::Arc;

/// The position's class and terms. Of a composite, they are its first part's.
pub(super) fn read_terms(
    entry: &Reader,
    kind: Kind,
    value: Option<f64>,
    currency: usize,
    context: &Context,
) -> Option<(Class, Terms)> {
    let class = if kind == Kind::Trust {
        entry.choice(&HOLDS)?
    } else {
        kind.class()
    };
    let terms = match (kind, class) {
        _ if kind.is_derivative() => return read_derivative(entry, kind, currency),
        (Kind::FloatingNote, _) => Terms::Floating {
            maturity: Years(entry.number(&MATURITY)?),
        },
        // General insurance claims, and so recoveries, follow inflation (APRA 2010, §3.2).
        (Kind::Reinsurance, _) if entry.node.get(GENERAL.key).flag() == Some(true) => {
            return Some(read_duration(entry, Class::Indexed));
        }
        (Kind::Reinsurance, _) => return Some(read_duration(entry, Class::Nominal)),
        (_, Class::Unmoved) => Terms::Unmoved,
        (_, Class::Equity) => Terms::Equity,
        (_, Class::Property) => Terms::Property {
            own_yield: entry.optional_number(&OWN_RENT).map(Rate),
        },
        _ if Timing::of(kind, entry.node) == Timing::Duration => {
            let own_yield = entry.optional_number(&OWN_YIELD).map(Rate);
            Terms::Duration {
                duration: Years(entry.number(&DURATION)?),
                own_yield,
            }
        }
        _ => Terms::Schedule(Arc::new(read_schedule(
            entry,
            kind,
            value,
            context.market(currency),
        )?)),
    };
    Some((class, terms))
}

/// Follows `class`'s yield if it has a duration, and nothing otherwise.
pub(super) fn read_duration(entry: &Reader, class: Class) -> (Class, Terms) {
    entry
        .optional_number(&ANY_DURATION)
        .map_or((Class::Unmoved, Terms::Unmoved), |duration| {
            (
                class,
                Terms::Duration {
                    duration: Years(duration),
                    own_yield: None,
                },
            )
        })
}

fn read_coupons(entry: &Reader, rate: &Field) -> Option<Coupons> {
    let (rate, maturity) = (entry.number(rate), entry.number(&MATURITY));
    let per_year = entry.optional_number(&FREQUENCY).unwrap_or(1.0);
    Some(Coupons {
        rate: Rate(rate?),
        maturity: Years(maturity?),
        per_year,
    })
}

fn read_schedule(
    entry: &Reader,
    kind: Kind,
    value: Option<f64>,
    market: Option<&Yields<f64>>,
) -> Option<Schedule> {
    let value = value.filter(|value| *value > 0.0);
    let (payments, worth, culprit) = if Timing::of(kind, entry.node) == Timing::Coupon {
        let (face, own_yield) = (
            entry.optional_number(&FACE),
            entry.optional_number(&OWN_YIELD),
        );
        let payments = Payments::Coupons(read_coupons(entry, &COUPON)?);
        let price = value.zip(face).map(|(value, face)| value / face);
        let price = price.or_else(|| own_yield.map(|own| payments.worth_at(|_| own)));
        (payments, price, &FACE)
    } else {
        // Only one spread reproduces a value if the flows all run the same way.
        let may_be_negative = kind.side() == Side::Liability && !entry.has(&VALUE);
        let flows = entry.pairs(&CASH_FLOWS, [Range::TERM, Range::SIGNED_AMOUNT])?;
        if !may_be_negative && flows.iter().any(|[_, amount]| *amount < 0.0) {
            let advice = "Only a fixed or indexed liability with its value left empty may have negative cash flows.";
            return entry.report(&CASH_FLOWS, advice);
        }
        if flows.iter().all(|[_, amount]| *amount == 0.0) {
            return entry.report(
                &CASH_FLOWS,
                "Every amount is zero. Enter at least one payment.",
            );
        }
        (Payments::Listed(flows), value, &VALUE)
    };
    let spread = match worth.zip(market) {
        None => Rate(0.0),
        Some((worth, market)) => payments.spread_for(worth, market, kind.class()).or_else(|| {
            let message = "The value and the payments disagree: no spread from −20% to 100% reconciles them. \
                           Check that both are in the same units.";
            entry.report(culprit, message)
        })?,
    };
    Some(Schedule { payments, spread })
}

fn read_derivative(entry: &Reader, kind: Kind, currency: usize) -> Option<(Class, Terms)> {
    let notional = entry.number(&NOTIONAL);
    let direction = match kind {
        Kind::Guarantee => Some(Direction::Bought),
        Kind::Swap => entry.choice(&SWAP_DIRECTION),
        _ => entry.choice(&DIRECTION),
    };
    let deal = match kind {
        Kind::Swap => Deal::Swap(read_coupons(entry, &FIXED_RATE)?),
        Kind::Forward => {
            let strike = entry.optional_number(&FORWARD_STRIKE).map(Rate);
            Deal::Forward {
                maturity: Years(entry.number(&MATURITY)?),
                strike,
            }
        }
        _ => Deal::Option(read_option(entry)?),
    };
    let underlying = match &deal {
        Deal::Swap(_) => Underlying::Rates,
        Deal::Forward { .. } => Underlying::Currency,
        Deal::Option(option) => option.underlying,
    };
    if underlying == Underlying::Currency && currency == 0 {
        return entry.report(
            &CURRENCY,
            "Enter the foreign currency that is bought or sold, such as USD.",
        );
    }
    let is_short = matches!(direction?, Direction::Sold | Direction::PayFixed);
    let class = if underlying == Underlying::Equity {
        Class::Equity
    } else {
        Class::Nominal
    };
    Some((
        class,
        Terms::Derivative(Arc::new(Derivative {
            notional: notional?,
            is_short,
            deal,
        })),
    ))
}

fn read_option(entry: &Reader) -> Option<OptionTerms> {
    let (underlying, right) = (entry.choice(&UNDERLYING), entry.choice(&RIGHT));
    let expiry = match entry.node.get(EXPIRY.key).number() {
        Some(..=0.0) => entry.report(
            &EXPIRY,
            "This option has expired. Enter the years it has left, or remove it.",
        ),
        _ => entry.number(&EXPIRY),
    };
    let is_on_rates = underlying == Some(Underlying::Rates);
    let [strike, volatility] = if is_on_rates {
        [STRIKE_RATE, RATE_VOLATILITY]
    } else {
        [STRIKE, VOLATILITY]
    }
    .map(|field| entry.number(&field).map(Rate));
    let tenor = if is_on_rates {
        entry.number(&TENOR)?
    } else {
        0.0
    };
    if tenor.fract() != 0.0 {
        return entry.report(
            &TENOR,
            "The swap pays yearly. Enter a whole number of years.",
        );
    }
    let (expiry, tenor) = (Years(expiry?), Years(tenor));
    Some(OptionTerms {
        underlying: underlying?,
        right: right?,
        expiry,
        strike: strike?,
        volatility: volatility?,
        tenor,
    })
}
