//! What a position's price depends on, as the inputs of a calculation.

use super::derivative::Contract;
use super::fields;
use super::flows::Flows;
use super::per_yield::Yield;
use super::position::{Due, Terms};
use super::position_inputs::PositionInputs;
use super::stress::Stress;
use super::units::{Rate, Years};
use crate::working::Number;

pub(super) enum Pricing<N> {
    Unmoved,
    /// Priced as income ÷ yield.
    Income {
        income_yield: N,
    },
    Duration {
        duration: N,
        base_yield: N,
    },
    Floating {
        maturity: N,
    },
    Flows(Box<Flows<N>>),
    Contract {
        contract: Box<Contract<N>>,
        model_value: N,
    },
}

impl<N: Number> Pricing<N> {
    pub fn enter(inputs: &PositionInputs<N>) -> Self {
        let market = inputs.markets.own;
        match &inputs.position.terms {
            Terms::Unmoved => Self::Unmoved,
            Terms::Equity => Self::Income {
                income_yield: market.level(Yield::Dividend),
            },
            Terms::Property { own_yield: None } => Self::Income {
                income_yield: market.level(Yield::Rental),
            },
            Terms::Property {
                own_yield: Some(own),
            } => Self::Income {
                income_yield: inputs.enter("p", &fields::OWN_RENT, own.0),
            },
            Terms::Duration {
                duration,
                own_yield,
            } => Self::by_duration(inputs, *duration, *own_yield),
            Terms::Floating { maturity } => Self::Floating {
                maturity: inputs.enter("T", &fields::MATURITY, maturity.0),
            },
            Terms::Schedule(schedule) => Self::Flows(Box::new(Flows::enter(inputs, schedule))),
            Terms::Derivative(derivative) => {
                let contract = Box::new(Contract::enter(inputs, derivative));
                let today = contract.value(inputs.markets, &Stress::none(), N::one());
                let model_value = today.amount("P", "Model value today").of(inputs.index);
                Self::Contract {
                    contract,
                    model_value,
                }
            }
        }
    }

    fn by_duration(inputs: &PositionInputs<N>, duration: Years, own_yield: Option<Rate>) -> Self {
        let field = match inputs.position.legs().map(|legs| legs.due) {
            // Each leg is one payment, so its duration is the contract's term.
            Some(Due::AtMaturity) => &fields::MATURITY,
            Some(Due::Today) | None => &fields::DURATION,
        };
        let duration = inputs.enter("D", field, duration.0);
        let base_yield = match own_yield {
            Some(own) => inputs.enter("y", &fields::OWN_YIELD, own.0),
            None => {
                let on_curve = inputs
                    .markets
                    .own
                    .discount_rate(inputs.position.class, duration);
                on_curve
                    .rate("y", "Market yield at its term")
                    .of(inputs.index)
            }
        };
        Self::Duration {
            duration,
            base_yield,
        }
    }

    /// The value of a position whose entry leaves it to be calculated.
    pub fn calculated_value(&self) -> N {
        match self {
            Self::Flows(flows) => flows.today,
            Self::Contract { model_value, .. } => *model_value,
            Self::Unmoved | Self::Income { .. } | Self::Duration { .. } | Self::Floating { .. } => {
                N::zero()
            }
        }
    }
}
