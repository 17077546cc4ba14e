//! Payments discounted on the curve, plus a constant spread.

use super::contract::{Coupons, Payment, Payments, Schedule};
use super::fields;
use super::inputs::ListByTerm;
use super::position_inputs::PositionInputs;
use crate::form::{Field, Unit};
use crate::working::Number;

const SOLVED: &str = "Solved so that the payments are worth the value.";

pub(super) struct Flows<N> {
    pub flows: Vec<Flow<N>>,
    /// What they are worth today.
    pub today: N,
}

pub(super) struct Flow<N> {
    pub term: N,
    /// The yield that it is discounted at.
    pub rate: N,
    pub today: N,
}

impl<N: Number> Flow<N> {
    fn discounted(inputs: &PositionInputs<N>, payment: Payment<N>, spread: N, unit: Unit) -> Self {
        let Payment { term, amount } = payment;
        let rate = inputs
            .markets
            .own
            .discount_rate(inputs.position.class, term)
            + spread;
        let rate = rate.rate("y", "Yield for a payment").of(inputs.index);
        let today = amount / (N::one() + rate).pow(term);
        let today = today
            .step("v", "Present value of a payment", unit)
            .of(inputs.index);
        Self { term, rate, today }
    }

    fn after(&self, shift: N) -> N {
        if shift.is_nil() {
            return self.today;
        }
        let growth = N::one() + self.rate;
        self.today * (growth / (growth + shift)).pow(self.term)
    }
}

impl<N: Number> Flows<N> {
    pub fn enter(inputs: &PositionInputs<N>, schedule: &Schedule) -> Self {
        let mut spread = N::from(schedule.spread.0);
        if schedule.spread.0 != 0.0 {
            spread = spread.kept(inputs.tape);
        }
        let spread = spread
            .rate("z", "Spread over the curve")
            .of(inputs.index)
            .remark(SOLVED);
        match &schedule.payments {
            Payments::Coupons(coupons) => {
                Self::of_coupons(inputs, coupons, &fields::COUPON, spread)
            }
            Payments::Listed(payments) => Self::of_list(inputs, payments, spread),
        }
    }

    fn of_list(inputs: &PositionInputs<N>, payments: &[Payment], spread: N) -> Self {
        let list = ListByTerm {
            symbol: "c",
            label: "Cash flow",
            unit: Unit::Amount,
            place: &|| inputs.position.place().key(fields::CASH_FLOWS.key),
        };
        let mut flows = Vec::with_capacity(payments.len());
        for (row, payment) in payments.iter().enumerate() {
            let payment = Payment {
                term: list
                    .enter_term::<N>(inputs.tape, row, payment.term)
                    .of(inputs.index),
                amount: list
                    .enter_figure::<N>(inputs.tape, row, payment.amount)
                    .of(inputs.index),
            };
            flows.push(Flow::discounted(inputs, payment, spread, Unit::Amount));
        }
        Self::added_up(flows, Unit::Amount, inputs.index)
    }

    /// For a face value of 1. The coupon rate is entered in `field`.
    pub fn of_coupons(
        inputs: &PositionInputs<N>,
        coupons: &Coupons,
        field: &Field,
        spread: N,
    ) -> Self {
        let coupon = inputs.enter("c", field, coupons.rate.0) / coupons.per_year.into();
        let flow = |date: f64| {
            let term = N::from(date).kept(inputs.tape);
            let payment = Payment {
                term: term
                    .step("t", "Time of a payment", Unit::Years)
                    .of(inputs.index),
                amount: if date == coupons.maturity.0 {
                    N::one() + coupon
                } else {
                    coupon
                },
            };
            Flow::discounted(inputs, payment, spread, Unit::Factor)
        };
        Self::added_up(
            coupons.dates().map(flow).collect(),
            Unit::Factor,
            inputs.index,
        )
    }

    fn added_up(flows: Vec<Flow<N>>, unit: Unit, index: usize) -> Self {
        let today = N::sum(flows.iter().map(|flow| flow.today));
        Self {
            flows,
            today: today.step("P", "Present value", unit).of(index),
        }
    }

    /// What they are worth once the yield at each term has moved by `shift`.
    pub fn after(&self, shift: &dyn Fn(N) -> N) -> N {
        N::sum(self.flows.iter().map(|flow| flow.after(shift(flow.term))))
    }

    pub fn last_term(&self) -> N {
        N::largest(self.flows.iter().map(|flow| flow.term))
    }
}
