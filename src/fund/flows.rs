//! Payments discounted on the curve, plus a constant spread.

use super::held::Clerk;
use super::yields::enter_pair;
use super::{Class, Coupons, Payments, Rate, Schedule, Yields, fields};
use crate::form::{Field, Unit};
use crate::working::Number;

pub(super) struct Flows<N> {
    flows: Vec<Flow<N>>,
    /// What they are worth today.
    pub today: N,
}

struct Flow<N> {
    term: N,
    rate: N,
    today: N,
}

impl<N: Number> Flows<N> {
    pub fn enter(clerk: &Clerk<N>, schedule: &Schedule) -> Self {
        let spread = N::from(schedule.spread.0);
        let spread = if spread.value() == 0.0 {
            spread
        } else {
            spread.kept(clerk.tape)
        };
        let spread = spread
            .rate("z", "Spread over the curve")
            .of(clerk.index)
            .remark("Solved so that the payments are worth the value.");
        match &schedule.payments {
            Payments::Coupons(coupons) => Self::of_coupons(clerk, coupons, &fields::COUPON, spread),
            Payments::Listed(flows) => {
                let list = || clerk.position.place().key(fields::CASH_FLOWS.key);
                let enter = |(row, flow): (usize, &[f64; 2])| {
                    enter_pair::<N>(
                        clerk.tape,
                        ("c", "Cash flow", Unit::Amount),
                        row,
                        *flow,
                        &list,
                    )
                    .map(|input| input.of(clerk.index))
                };
                Self::discount(
                    clerk,
                    flows.iter().enumerate().map(enter),
                    spread,
                    Unit::Amount,
                )
            }
        }
    }

    /// For a face value of 1.
    pub fn of_coupons(clerk: &Clerk<N>, coupons: &Coupons, field: &Field, spread: N) -> Self {
        let coupon = clerk.input("c", field, coupons.rate.0) / coupons.per_year.into();
        let payment = |date: f64| {
            let term = N::from(date)
                .kept(clerk.tape)
                .step("t", "Time of a payment", Unit::Years)
                .of(clerk.index);
            [
                term,
                if date == coupons.maturity.0 {
                    N::one() + coupon
                } else {
                    coupon
                },
            ]
        };
        Self::discount(clerk, coupons.dates().map(payment), spread, Unit::Factor)
    }

    fn discount(
        clerk: &Clerk<N>,
        payments: impl Iterator<Item = [N; 2]>,
        spread: N,
        unit: Unit,
    ) -> Self {
        let flow = |[term, amount]: [N; 2]| {
            let rate = clerk.markets[0].discount_rate(clerk.position.class, term) + spread;
            let rate = rate.rate("y", "Yield for a payment").of(clerk.index);
            let today = (amount / (N::one() + rate).pow(term)).step(
                "v",
                "Present value of a payment",
                unit,
            );
            Flow {
                term,
                rate,
                today: today.of(clerk.index),
            }
        };
        let flows: Vec<_> = payments.map(flow).collect();
        let today = N::sum(flows.iter().map(|flow| flow.today))
            .step("P", "Present value", unit)
            .of(clerk.index);
        Self { flows, today }
    }

    /// What they are worth once the yield at each term has moved by `shift`.
    pub fn after(&self, shift: &dyn Fn(N) -> N) -> N {
        N::sum(self.flows.iter().map(|flow| {
            let (growth, shift) = (N::one() + flow.rate, shift(flow.term));
            if shift.is_nil() {
                flow.today
            } else {
                flow.today * (growth / (growth + shift)).pow(flow.term)
            }
        }))
    }

    pub fn last_term(&self) -> N {
        N::largest(self.flows.iter().map(|flow| flow.term))
    }
}

impl Payments {
    /// Their present value, given the yield for each term.
    pub fn worth_at(&self, rate: impl Fn(f64) -> f64) -> f64 {
        let discounted = |term: f64, amount: f64| amount / libm::pow(1.0 + rate(term), term);
        match self {
            Self::Listed(flows) => flows
                .iter()
                .map(|&[term, amount]| discounted(term, amount))
                .sum(),
            Self::Coupons(coupons) => {
                let interest: f64 = coupons
                    .dates()
                    .map(|term| discounted(term, coupons.rate.0 / coupons.per_year))
                    .sum();
                interest + discounted(coupons.maturity.0, 1.0)
            }
        }
    }

    /// The spread over `market` at which they are worth `worth`, if there is one from −20% to 100%.
    ///
    /// The logarithm of the value is nearly straight in the spread, so secants converge in a few steps.
    pub fn spread_for(&self, worth: f64, market: &Yields<f64>, class: Class) -> Option<Rate> {
        let miss = |spread: f64| {
            libm::log(self.worth_at(|term| market.discount_rate(class, term) + spread) / worth)
        };
        let (mut earlier, mut spread) = ([0.0, miss(0.0)], 0.01);
        if earlier[1].abs() < 1e-14 {
            return Some(Rate(0.0));
        }
        for _ in 0..60 {
            let now = miss(spread);
            if now.abs() < 1e-13 {
                return Some(Rate(spread));
            }
            let next = spread - now * (spread - earlier[0]) / (now - earlier[1]);
            (earlier, spread) = ([spread, now], next.clamp(-0.2, 1.0));
        }
        None
    }
}
