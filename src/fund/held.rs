//! One position as the inputs of a calculation.

use super::derivative::Contract;
use super::flows::Flows;
use super::yields::enter;
use super::{Part, Position, Side, Stress, Terms, Yield, Yields, fields};
use crate::form::Field;
use crate::working::Number;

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
    /// With the model's value of it today.
    Contract(Box<(Contract<N>, N)>),
}

/// Enters the fields of one position.
pub(super) struct Clerk<'a, N: Number> {
    pub tape: N::Tape,
    pub index: usize,
    pub position: &'a Position,
    /// The market of the position's currency, then the home market.
    pub markets: [&'a Yields<N>; 2],
}

impl<N: Number> Clerk<'_, N> {
    pub fn input(&self, symbol: &'static str, field: &Field, value: f64) -> N {
        enter::<N>(self.tape, symbol, field, value, &|| {
            self.position.place().key(field.key)
        })
        .of(self.index)
    }

    fn pricing(&self) -> Pricing<N> {
        let market = self.markets[0];
        match &self.position.terms {
            Terms::Unmoved => Pricing::Unmoved,
            Terms::Equity => Pricing::Income {
                income_yield: market.level(Yield::Dividend),
            },
            Terms::Property { own_yield } => Pricing::Income {
                income_yield: own_yield.map_or(market.level(Yield::Rental), |own| {
                    self.input("p", &fields::OWN_RENT, own.0)
                }),
            },
            Terms::Duration {
                duration,
                own_yield,
            } => {
                let duration = self.input("D", &fields::DURATION, duration.0);
                let base_yield = match own_yield {
                    Some(own) => self.input("y", &fields::OWN_YIELD, own.0),
                    None => market
                        .discount_rate(self.position.class, duration)
                        .rate("y", "Market yield at its term")
                        .of(self.index),
                };
                Pricing::Duration {
                    duration,
                    base_yield,
                }
            }
            Terms::Floating { maturity } => Pricing::Floating {
                maturity: self.input("T", &fields::MATURITY, maturity.0),
            },
            Terms::Schedule(schedule) => Pricing::Flows(Box::new(Flows::enter(self, schedule))),
            Terms::Derivative(derivative) => {
                let contract = Contract::enter(self, derivative);
                let today = contract.value(self.markets, &Stress::none(), N::one(), self.index);
                Pricing::Contract(Box::new((
                    contract,
                    today.amount("P", "Model value today").of(self.index),
                )))
            }
        }
    }

    fn value(&self, pricing: &Pricing<N>) -> N {
        let entered = || match (self.position.entered, pricing) {
            (Some(value), _) => self.input("V", &fields::VALUE, value),
            (None, Pricing::Flows(flows)) => flows.today,
            (None, Pricing::Contract(contract)) => contract.1,
            (None, _) => N::zero(),
        };
        let gearing = |gearing: super::Rate| self.input("g", &fields::GEARING, gearing.0);
        let equity = |share: super::Rate| self.input("e", &fields::EQUITY_SHARE, share.0);
        let part = match self.position.part {
            None | Some(Part::Guaranteed) => return entered(),
            Some(Part::Bonuses { value, .. }) => return self.input("B", &fields::BONUSES, value),
            Some(Part::TrustAssets { gearing: debt }) => entered() / (N::one() - gearing(debt)),
            Some(Part::TrustDebt { gearing: debt }) => {
                let gearing = gearing(debt);
                entered() * gearing / (N::one() - gearing)
            }
            Some(Part::HybridDebt { equity: share }) => entered() * (N::one() - equity(share)),
            Some(Part::HybridEquity { equity: share }) => entered() * equity(share),
        };
        part.amount("V", "Value of this part")
            .of(self.index)
            .cite("APRA 2010, §5.1; Taskforce 2005, §7.4")
    }
}

impl<'f, N: Number> Held<'f, N> {
    pub(super) fn enter(
        tape: N::Tape,
        [slot, index]: [usize; 2],
        position: &'f Position,
        markets: [&Yields<N>; 2],
    ) -> Self {
        let clerk = Clerk {
            tape,
            index,
            position,
            markets,
        };
        let pricing = clerk.pricing();
        let value = clerk.value(&pricing);
        Self {
            slot,
            index,
            position,
            value,
            whole: value,
            weight: N::one(),
            retained: N::one(),
            pricing,
        }
    }

    pub fn own_rental_yield(&self) -> Option<N> {
        match (&self.position.terms, &self.pricing) {
            (Terms::Property { own_yield: Some(_) }, Pricing::Income { income_yield }) => {
                Some(*income_yield)
            }
            _ => None,
        }
    }

    /// The years until it is repaid, as far as its entries say.
    pub fn term(&self) -> Option<N> {
        match &self.pricing {
            Pricing::Duration { duration: term, .. } | Pricing::Floating { maturity: term } => {
                Some(*term)
            }
            Pricing::Flows(flows) => Some(flows.last_term()),
            _ => None,
        }
    }

    /// What a `change` in its value adds to the fund's surplus.
    pub fn gain(&self, change: N) -> N {
        if self.position.side() == Side::Asset {
            change
        } else {
            -change
        }
    }
}
