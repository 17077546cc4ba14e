//! Finding the spread over the curve at which payments are worth their given value.

use crate::fund::{Class, Payments, Rate, Yields};

const LEAST_SPREAD: f64 = -0.2;
const MOST_SPREAD: f64 = 1.0;
const FIRST_GUESS: f64 = 0.01;
const MOST_STEPS: usize = 60;
/// As shares of the value. The first is tighter, so that no spread is shown only if there is none.
const NEEDS_NO_SPREAD: f64 = 1e-14;
const CLOSE_ENOUGH: f64 = 1e-13;

/// The present value of `payments`, given the yield for each term.
pub(super) fn present_value(payments: &Payments, rate: impl Fn(f64) -> f64) -> f64 {
    let discounted = |term: f64, amount: f64| amount / libm::pow(1.0 + rate(term), term);
    match payments {
        Payments::Listed(flows) => flows
            .iter()
            .map(|flow| discounted(flow.term, flow.amount))
            .sum(),
        Payments::Coupons(coupons) => {
            let coupon = coupons.rate.0 / coupons.per_year;
            let interest: f64 = coupons.dates().map(|term| discounted(term, coupon)).sum();
            interest + discounted(coupons.maturity.0, 1.0)
        }
    }
}

/// Nothing if no spread from −20% to 100% makes `payments` worth `worth`.
///
/// The logarithm of the value is nearly straight in the spread, so secants converge in a few steps.
pub(super) fn solve(
    payments: &Payments,
    worth: f64,
    market: &Yields<f64>,
    class: Class,
) -> Option<Rate> {
    let miss_at = |spread: f64| {
        let value = present_value(payments, |term| market.discount_rate(class, term) + spread);
        libm::log(value / worth)
    };
    let mut earlier_spread = 0.0;
    let mut earlier_miss = miss_at(earlier_spread);
    if earlier_miss.abs() < NEEDS_NO_SPREAD {
        return Some(Rate(0.0));
    }
    let mut spread = FIRST_GUESS;
    for _ in 0..MOST_STEPS {
        let miss = miss_at(spread);
        if miss.abs() < CLOSE_ENOUGH {
            return Some(Rate(spread));
        }
        let next = spread - miss * (spread - earlier_spread) / (miss - earlier_miss);
        earlier_spread = spread;
        earlier_miss = miss;
        spread = next.clamp(LEAST_SPREAD, MOST_SPREAD);
    }
    None
}
