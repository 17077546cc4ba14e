//! Entries that stand for two positions.

use super::terms::{Behaviour, read_any_duration};
use crate::form::Reader;
use crate::fund::fields::{
    BONUSES, DIRECTION, EQUITY_SHARE, GEARING, INDEXED_NOTIONAL, INFLATION_DIRECTION, MATURITY,
    NOTIONAL, POLICY_SHARE,
};
use crate::fund::{Class, Direction, Due, Kind, Legs, Part, Position, Rate, Terms, Years};

pub(super) enum Parts {
    Whole,
    Two {
        first: Part,
        second: Part,
        /// Nothing if the second part moves as the first does.
        second_moves: Option<Behaviour>,
    },
}

impl Parts {
    pub fn read(entry: &Reader, kind: Kind) -> Option<Self> {
        match kind {
            Kind::Hybrid => Self::of_hybrid(entry),
            Kind::Trust => Self::of_trust(entry),
            Kind::Participating => Self::of_participating(entry),
            Kind::ShareFuture | Kind::BondFuture => Self::of_future(entry),
            Kind::InflationSwap => Self::of_inflation_swap(entry),
            Kind::Bond
            | Kind::IndexedBond
            | Kind::Cash
            | Kind::Equity
            | Kind::Property
            | Kind::FloatingNote
            | Kind::Option
            | Kind::Forward
            | Kind::Swap
            | Kind::Reinsurance
            | Kind::UnpaidPremium
            | Kind::RelatedLoan
            | Kind::Fixed
            | Kind::Indexed
            | Kind::Immediate
            | Kind::Linked
            | Kind::Guarantee
            | Kind::DeferredTax => Some(Self::Whole),
        }
    }

    fn of_hybrid(entry: &Reader) -> Option<Self> {
        let equity = Rate(entry.number(&EQUITY_SHARE)?);
        Some(Self::Two {
            first: Part::HybridDebt { equity },
            second: Part::HybridEquity { equity },
            second_moves: Some(Behaviour {
                class: Class::Equity,
                terms: Terms::Equity,
            }),
        })
    }

    fn of_trust(entry: &Reader) -> Option<Self> {
        let gearing = entry.number(&GEARING);
        let debt = read_any_duration(entry, Class::Nominal);
        let gearing = Rate(gearing?);
        Some(Self::Two {
            first: Part::TrustAssets { gearing },
            second: Part::TrustDebt { gearing },
            second_moves: Some(debt),
        })
    }

    fn of_participating(entry: &Reader) -> Option<Self> {
        let value = entry.number(&BONUSES);
        let policy_share = entry.number(&POLICY_SHARE);
        Some(Self::Two {
            first: Part::Guaranteed,
            second: Part::Bonuses {
                value: value?,
                policy_share: Rate(policy_share?),
            },
            second_moves: None,
        })
    }

    fn of_future(entry: &Reader) -> Option<Self> {
        let notional = entry.number(&NOTIONAL);
        let direction: Option<Direction> = entry.choice(&DIRECTION);
        let legs = Legs {
            notional: notional?,
            is_short: direction?.is_short(),
            due: Due::Today,
        };
        Some(Self::of_legs(legs, Behaviour::UNMOVED))
    }

    /// Paying the fixed rate is holding an indexed bond, and owing a nominal one.
    fn of_inflation_swap(entry: &Reader) -> Option<Self> {
        let notional = entry.number(&INDEXED_NOTIONAL);
        let direction: Option<Direction> = entry.choice(&INFLATION_DIRECTION);
        let legs = Legs {
            notional: notional?,
            is_short: direction? == Direction::ReceiveFixed,
            due: Due::AtMaturity,
        };
        // A wrong term has been reported with the first leg.
        let maturity = Years(entry.node.get(MATURITY.key).number()?);
        Some(Self::of_legs(
            legs,
            Behaviour::single_payment(Class::Nominal, maturity),
        ))
    }

    fn of_legs(legs: Legs, funding: Behaviour) -> Self {
        Self::Two {
            first: Part::UnderlyingLeg(legs),
            second: Part::FundingLeg(legs),
            second_moves: Some(funding),
        }
    }

    /// The first position of the `whole` entry, and the second if there is one.
    pub fn split(self, whole: Position) -> (Position, Option<Position>) {
        let Self::Two {
            first,
            second,
            second_moves,
        } = self
        else {
            return (whole, None);
        };
        let mut other = Position {
            part: Some(second),
            credit: None,
            counterparty: None,
            unused: Vec::new(),
            ..whole.clone()
        };
        if let Some(Behaviour { class, terms }) = second_moves {
            other.class = class;
            other.terms = terms;
        }
        (
            Position {
                part: Some(first),
                ..whole
            },
            Some(other),
        )
    }
}
