//! One position as the numbers of a calculation.

use super::fields;
use super::kind::{Class, Side};
use super::position::{Due, Legs, Part, Position, Terms};
use super::position_inputs::PositionInputs;
use super::pricing::Pricing;
use super::units::Rate;
use crate::working::Number;

const LOOK_THROUGH: &str = "APRA 2010, §5.1; Taskforce 2005, §7.4";

pub(crate) struct Held<'f, N> {
    /// Its place in its book.
    pub slot: usize,
    /// Its place among all the company's positions.
    pub index: usize,
    pub position: &'f Position,
    /// What counts towards capital: `whole` × `weight`.
    pub value: N,
    pub whole: N,
    /// Below 1 where linked business takes part of it away.
    pub weight: N,
    /// The share of a change in its value that is not passed on in bonuses, while they last.
    pub retained: N,
    pub(super) pricing: Pricing<N>,
}

impl<'f, N: Number> Held<'f, N> {
    /// `inputs` are those of `position`.
    pub(super) fn enter(slot: usize, position: &'f Position, inputs: &PositionInputs<N>) -> Self {
        let pricing = Pricing::enter(inputs);
        let value = value_today(inputs, &pricing);
        Self {
            slot,
            index: inputs.index,
            position,
            value,
            whole: value,
            weight: N::one(),
            retained: N::one(),
            pricing,
        }
    }

    pub fn own_rental_yield(&self) -> Option<N> {
        let has_its_own = matches!(self.position.terms, Terms::Property { own_yield: Some(_) });
        let Pricing::Income { income_yield } = self.pricing else {
            return None;
        };
        has_its_own.then_some(income_yield)
    }

    /// The years until it is repaid, as far as its entries say.
    pub fn term(&self) -> Option<N> {
        match &self.pricing {
            Pricing::Duration { duration, .. } => Some(*duration),
            Pricing::Floating { maturity } => Some(*maturity),
            Pricing::Flows(flows) => Some(flows.last_term()),
            Pricing::Unmoved | Pricing::Income { .. } | Pricing::Contract { .. } => None,
        }
    }

    /// What a `change` in its value adds to the fund's surplus.
    pub fn gain(&self, change: N) -> N {
        match self.position.side() {
            Side::Asset => change,
            Side::Liability => -change,
        }
    }
}

/// The value of the entry, or of this part of it.
fn value_today<N: Number>(inputs: &PositionInputs<N>, pricing: &Pricing<N>) -> N {
    let whole_entry = || match inputs.position.entered {
        Some(value) => inputs.enter("V", &fields::VALUE, value),
        None => pricing.calculated_value(),
    };
    let enter_gearing = |gearing: Rate| inputs.enter("g", &fields::GEARING, gearing.0);
    let enter_equity = |share: Rate| inputs.enter("e", &fields::EQUITY_SHARE, share.0);
    let part = match inputs.position.part {
        None | Some(Part::Guaranteed) => return whole_entry(),
        Some(Part::Bonuses { value, .. }) => return inputs.enter("B", &fields::BONUSES, value),
        Some(Part::TrustAssets { gearing }) => whole_entry() / (N::one() - enter_gearing(gearing)),
        Some(Part::TrustDebt { gearing }) => {
            let gearing = enter_gearing(gearing);
            whole_entry() * gearing / (N::one() - gearing)
        }
        Some(Part::UnderlyingLeg(legs)) => underlying_leg(inputs, pricing, legs),
        Some(Part::FundingLeg(legs)) => whole_entry() - underlying_leg(inputs, pricing, legs),
        Some(Part::HybridDebt { equity }) => whole_entry() * (N::one() - enter_equity(equity)),
        Some(Part::HybridEquity { equity }) => whole_entry() * enter_equity(equity),
    };
    part.amount("V", "Value of this part")
        .of(inputs.index)
        .cite(LOOK_THROUGH)
}

/// A future's is its notional. An inflation swap's is its notional, discounted at the real yield.
fn underlying_leg<N: Number>(inputs: &PositionInputs<N>, pricing: &Pricing<N>, legs: Legs) -> N {
    let mut value = inputs.enter("N", &fields::NOTIONAL, legs.notional);
    if let Pricing::Duration { duration, .. } = *pricing
        && legs.due == Due::AtMaturity
    {
        let real_yield = inputs.markets.own.discount_rate(Class::Indexed, duration);
        value = value / (N::one() + real_yield).pow(duration);
    }
    if legs.is_short { -value } else { value }
}
