//! Reading what a position's revaluation needs.

use super::context::Context;
use super::derivative::{read_coupons, read_derivative, read_forward, read_option, read_swap};
use super::spread;
use crate::form::{Field, Range, Reader};
use crate::fund::contract::Payment;
use crate::fund::fields::*;
use crate::fund::{
    Class, Derivative, Kind, Payments, Rate, Schedule, Side, Terms, Timing, Underlying, Years,
    Yields,
};
use std::sync::Arc;

const NEGATIVE_FLOWS: &str = "Only a fixed or indexed liability with its value left empty may have \
                              negative cash flows.";
const NO_SPREAD: &str = "The value and the payments disagree: no spread from −20% to 100% \
                         reconciles them. Check that both are in the same units.";

/// Which yield a position follows, and how.
pub(super) struct Behaviour {
    pub class: Class,
    pub terms: Terms,
}

impl Behaviour {
    pub const UNMOVED: Self = Self {
        class: Class::Unmoved,
        terms: Terms::Unmoved,
    };

    pub fn single_payment(class: Class, term: Years) -> Self {
        Self {
            class,
            terms: Terms::Duration {
                duration: term,
                own_yield: None,
            },
        }
    }

    fn of_derivative(derivative: Derivative) -> Self {
        let class = match derivative.deal.underlying() {
            Underlying::Equity => Class::Equity,
            Underlying::Rates | Underlying::Currency => Class::Nominal,
        };
        Self {
            class,
            terms: Terms::Derivative(Arc::new(derivative)),
        }
    }
}

/// For an entry that has two parts, it is the first part's.
pub(super) fn read_behaviour(
    entry: &Reader,
    kind: Kind,
    value: Option<f64>,
    currency: usize,
    context: &Context,
) -> Option<Behaviour> {
    let derivative = |direction, read_deal| {
        read_derivative(entry, direction, read_deal, currency).map(Behaviour::of_derivative)
    };
    match kind {
        Kind::Cash
        | Kind::UnpaidPremium
        | Kind::RelatedLoan
        | Kind::Immediate
        | Kind::Linked
        | Kind::DeferredTax => Some(Behaviour::UNMOVED),
        Kind::Equity | Kind::Property | Kind::ShareFuture => Some(read_growth(entry, kind.class())),
        Kind::Trust => Some(read_growth(entry, entry.choice(&HOLDS)?)),
        Kind::Bond
        | Kind::IndexedBond
        | Kind::Hybrid
        | Kind::Fixed
        | Kind::Indexed
        | Kind::Participating => Some(Behaviour {
            class: kind.class(),
            terms: read_timing(entry, kind, value, context.market(currency))?,
        }),
        Kind::FloatingNote => Some(Behaviour {
            class: kind.class(),
            terms: Terms::Floating {
                maturity: Years(entry.number(&MATURITY)?),
            },
        }),
        Kind::BondFuture => Some(Behaviour {
            class: kind.class(),
            terms: read_duration(entry, &BOND_DURATION)?,
        }),
        Kind::InflationSwap => Some(Behaviour::single_payment(
            kind.class(),
            Years(entry.number(&MATURITY)?),
        )),
        Kind::Reinsurance => Some(read_reinsurance(entry)),
        Kind::Option => derivative(Some(&DIRECTION), read_option),
        Kind::Guarantee => derivative(None, read_option),
        Kind::Forward => derivative(Some(&DIRECTION), read_forward),
        Kind::Swap => derivative(Some(&SWAP_DIRECTION), read_swap),
    }
}

/// `class` is equity or property.
fn read_growth(entry: &Reader, class: Class) -> Behaviour {
    let terms = if class == Class::Property {
        Terms::Property {
            own_yield: entry.optional_number(&OWN_RENT).map(Rate),
        }
    } else {
        Terms::Equity
    };
    Behaviour { class, terms }
}

/// General insurance claims, and so recoveries, follow inflation (APRA 2010, §3.2).
fn read_reinsurance(entry: &Reader) -> Behaviour {
    let is_general = entry.node.get(GENERAL.key).flag() == Some(true);
    read_any_duration(
        entry,
        if is_general {
            Class::Indexed
        } else {
            Class::Nominal
        },
    )
}

/// Follows the yield of `class` if it has a duration, and nothing otherwise.
pub(super) fn read_any_duration(entry: &Reader, class: Class) -> Behaviour {
    let Some(duration) = entry.optional_number(&ANY_DURATION) else {
        return Behaviour::UNMOVED;
    };
    Behaviour {
        class,
        terms: Terms::Duration {
            duration: Years(duration),
            own_yield: None,
        },
    }
}

fn read_timing(
    entry: &Reader,
    kind: Kind,
    value: Option<f64>,
    market: Option<&Yields<f64>>,
) -> Option<Terms> {
    let value = value.filter(|value| *value > 0.0);
    let priced = match Timing::of(kind, entry.node) {
        Timing::Duration => return read_duration(entry, &DURATION),
        Timing::Coupon => read_coupon_bond(entry, value)?,
        Timing::CashFlows => read_cash_flows(entry, kind, value)?,
    };
    let spread = match priced.worth.zip(market) {
        None => Rate(0.0),
        Some((worth, market)) => spread::solve(&priced.payments, worth, market, kind.class())
            .or_else(|| entry.report(priced.worth_field, NO_SPREAD))?,
    };
    Some(Terms::Schedule(Arc::new(Schedule {
        payments: priced.payments,
        spread,
    })))
}

fn read_duration(entry: &Reader, field: &Field) -> Option<Terms> {
    let own_yield = entry.optional_number(&OWN_YIELD).map(Rate);
    let duration = Years(entry.number(field)?);
    Some(Terms::Duration {
        duration,
        own_yield,
    })
}

struct PricedPayments {
    payments: Payments,
    /// Nothing if they are worth what the curve says.
    worth: Option<f64>,
    /// Where a worth that cannot be right is reported.
    worth_field: &'static Field,
}

fn read_coupon_bond(entry: &Reader, value: Option<f64>) -> Option<PricedPayments> {
    let face = entry.optional_number(&FACE);
    let own_yield = entry.optional_number(&OWN_YIELD);
    let payments = Payments::Coupons(read_coupons(entry, &COUPON)?);
    let price_from_face = value.zip(face).map(|(value, face)| value / face);
    let price_from_yield = || own_yield.map(|own| spread::present_value(&payments, |_| own));
    let worth = price_from_face.or_else(price_from_yield);
    Some(PricedPayments {
        payments,
        worth,
        worth_field: &FACE,
    })
}

fn read_cash_flows(entry: &Reader, kind: Kind, value: Option<f64>) -> Option<PricedPayments> {
    let pairs = entry.pairs(&CASH_FLOWS, [Range::TERM, Range::SIGNED_AMOUNT])?;
    let flows: Vec<_> = pairs
        .into_iter()
        .map(|[term, amount]| Payment { term, amount })
        .collect();
    // Only one spread reproduces a value if the flows all run the same way.
    let may_be_negative = kind.side() == Side::Liability && !entry.has(&VALUE);
    if !may_be_negative && flows.iter().any(|flow| flow.amount < 0.0) {
        return entry.report(&CASH_FLOWS, NEGATIVE_FLOWS);
    }
    if flows.iter().all(|flow| flow.amount == 0.0) {
        return entry.report(
            &CASH_FLOWS,
            "Every amount is zero. Enter at least one payment.",
        );
    }
    Some(PricedPayments {
        payments: Payments::Listed(flows),
        worth: value,
        worth_field: &VALUE,
    })
}
