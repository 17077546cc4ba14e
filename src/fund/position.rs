//! One asset or liability, as it has been read.

use super::contract::{Deal, Derivative, OptionTerms, Schedule, Underlying};
use super::kind::{Class, Kind, Side};
use super::market::HOME;
use super::rating::{Grade, Rating};
use super::units::{Rate, Years};
use crate::form::{Choice, Field, Place, Problem, choices, text};
use std::sync::Arc;

choices! {
    pub(crate) enum Issuer {
        NationalGovernment = ("national_government", "National government"),
        StateGovernment = ("state_government", "State government"),
        Other = ("other", "Other"),
    }
}

choices! {
    pub(crate) enum Sector {
        Financial = ("financial", "Financial"),
        Industrial = ("industrial", "Industrial"),
        Resources = ("resources", "Resources"),
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Country {
    Australia,
    Foreign(String),
}

impl Country {
    /// The usual spellings of the largest markets count as one country each.
    pub fn parse(name: &str) -> Self {
        let name = name.to_uppercase().replace('.', "");
        Self::Foreign(match name.as_str() {
            "AU" | "AUS" | "AUSTRALIA" => return Self::Australia,
            "USA" | "UNITED STATES" | "UNITED STATES OF AMERICA" => "US".into(),
            "UK" | "GBR" | "UNITED KINGDOM" | "GREAT BRITAIN" => "GB".into(),
            "NZL" | "NEW ZEALAND" => "NZ".into(),
            "JPN" | "JAPAN" => "JP".into(),
            _ => name,
        })
    }
}

/// Who owes the money on an interest-bearing asset.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Credit {
    pub rating: Rating,
    pub issuer: Issuer,
    pub securitised: bool,
}

impl Credit {
    pub fn is_top_rated_government(&self) -> bool {
        self.rating.grade == Some(Grade::One) && self.issuer != Issuer::Other
    }
}

/// Who might fail to pay an asset that bears no credit spread (APRA 2010, §3.8).
#[derive(Clone, Copy, Debug)]
pub(crate) enum Counterparty {
    Reinsurer {
        rating: Rating,
        is_general: bool,
        is_authorised: bool,
    },
    Dealer(Rating),
    Policyholder {
        is_overdue: bool,
    },
    Related,
}

/// What is needed, beyond its value, to revalue a position.
#[derive(Clone, Debug)]
pub(crate) enum Terms {
    Unmoved,
    Equity,
    Property {
        own_yield: Option<Rate>,
    },
    Duration {
        duration: Years,
        own_yield: Option<Rate>,
    },
    /// Moves with credit spreads only.
    Floating {
        maturity: Years,
    },
    Schedule(Arc<Schedule>),
    Derivative(Arc<Derivative>),
}

/// The size of a derivative that is held as two legs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Legs {
    pub notional: f64,
    /// Whether the fund owes the underlying leg.
    pub is_short: bool,
    pub due: Due,
}

/// When a contract's notional is measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Due {
    /// It is the underlying leg's value, as for a future.
    Today,
    /// It is one payment at the end of the term, as for an inflation swap.
    AtMaturity,
}

/// One of the two positions that a composite entry is split into.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    TrustAssets {
        gearing: Rate,
    },
    TrustDebt {
        gearing: Rate,
    },
    HybridDebt {
        equity: Rate,
    },
    HybridEquity {
        equity: Rate,
    },
    /// The shares or the bond that a future or an inflation swap stands for.
    UnderlyingLeg(Legs),
    /// What pays for the underlying leg: cash for a future, and a nominal bond for a swap.
    FundingLeg(Legs),
    Guaranteed,
    Bonuses {
        value: f64,
        policy_share: Rate,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Position {
    /// Its row in the list that it was entered in.
    pub row: usize,
    pub name: String,
    pub kind: Kind,
    pub class: Class,
    pub part: Option<Part>,
    /// In the fund's currency, whatever currency the position is in.
    pub value: f64,
    /// The entry's own value, unless that is left to be calculated.
    pub entered: Option<f64>,
    /// Its place among the fund's currencies.
    pub currency: usize,
    /// Its place among the company's statutory funds.
    pub statutory_fund: usize,
    pub terms: Terms,
    pub credit: Option<Credit>,
    pub counterparty: Option<Counterparty>,
    pub sector: Option<Sector>,
    pub country: Option<Country>,
    pub is_listed: bool,
    /// The row of the linked or participating liability that it is set aside for.
    pub backs: Option<usize>,
    /// The amount by which it exceeds a concentration limit.
    pub over_limit: Option<f64>,
    /// Its balance sheet value, if that is not its fair value.
    pub reported: Option<f64>,
    /// Fields that were given but do not apply.
    pub unused: Vec<&'static Field>,
}

impl Position {
    /// A geared trust is entered as an asset, but its debt counts as a liability.
    pub fn side(&self) -> Side {
        if matches!(self.part, Some(Part::TrustDebt { .. })) {
            Side::Liability
        } else {
            self.kind.side()
        }
    }

    /// What it adds to the surplus.
    pub fn signed_value(&self) -> f64 {
        match self.side() {
            Side::Asset => self.value,
            Side::Liability => -self.value,
        }
    }

    pub fn is_foreign(&self) -> bool {
        self.currency != HOME
    }

    /// Every borrower has a credit spread, but for a AAA government.
    pub fn bears_spread(&self) -> bool {
        self.credit
            .is_some_and(|credit| !credit.is_top_rated_government())
    }

    /// Whether it takes a rating, and has none.
    pub fn is_unrated(&self) -> bool {
        let rating = match self.counterparty {
            Some(Counterparty::Reinsurer { rating, .. } | Counterparty::Dealer(rating)) => {
                Some(rating)
            }
            Some(Counterparty::Policyholder { .. } | Counterparty::Related) => None,
            None => self.credit.map(|credit| credit.rating),
        };
        rating.is_some_and(|rating| rating.grade.is_none())
    }

    pub fn is_bonuses(&self) -> bool {
        matches!(self.part, Some(Part::Bonuses { .. }))
    }

    pub fn place(&self) -> Place {
        self.kind.side().place().index(self.row)
    }

    pub fn duration(&self) -> Option<Years> {
        if let Terms::Duration { duration, .. } = self.terms {
            Some(duration)
        } else {
            None
        }
    }

    /// Its terms, if it is valued by a model: a swap, a forward or an option.
    pub fn derivative(&self) -> Option<&Derivative> {
        let Terms::Derivative(derivative) = &self.terms else {
            return None;
        };
        Some(derivative)
    }

    pub fn option(&self) -> Option<&OptionTerms> {
        let Deal::Option(option) = &self.derivative()?.deal else {
            return None;
        };
        Some(option)
    }

    /// The market that it is written on, if it is a derivative or a leg of one.
    fn underlying(&self) -> Option<Underlying> {
        match self.kind {
            Kind::Option | Kind::Guarantee => Some(self.option()?.underlying),
            Kind::Swap | Kind::BondFuture | Kind::InflationSwap => Some(Underlying::Rates),
            Kind::ShareFuture => Some(Underlying::Equity),
            Kind::Forward => Some(Underlying::Currency),
            Kind::Bond
            | Kind::IndexedBond
            | Kind::Cash
            | Kind::Equity
            | Kind::Property
            | Kind::FloatingNote
            | Kind::Hybrid
            | Kind::Trust
            | Kind::Reinsurance
            | Kind::UnpaidPremium
            | Kind::RelatedLoan
            | Kind::Fixed
            | Kind::Indexed
            | Kind::Immediate
            | Kind::Participating
            | Kind::Linked
            | Kind::DeferredTax => None,
        }
    }

    pub fn is_rate_derivative(&self) -> bool {
        self.underlying() == Some(Underlying::Rates)
    }

    /// Its contract, if it is either leg of a future or an inflation swap.
    pub fn legs(&self) -> Option<Legs> {
        let Some(Part::UnderlyingLeg(legs) | Part::FundingLeg(legs)) = self.part else {
            return None;
        };
        Some(legs)
    }

    pub fn is_funding_leg(&self) -> bool {
        matches!(self.part, Some(Part::FundingLeg(_)))
    }

    /// Its contract's size, if it is a derivative or a leg of one.
    pub fn notional(&self) -> Option<f64> {
        let of_legs = self.legs().map(|legs| legs.notional);
        of_legs.or_else(|| Some(self.derivative()?.notional))
    }

    /// Its contract, if it is the underlying leg of a future.
    pub fn future(&self) -> Option<Legs> {
        self.legs()
            .filter(|legs| legs.due == Due::Today && !self.is_funding_leg())
    }

    /// Its contract, if it is the underlying leg of a share index future.
    pub fn share_future(&self) -> Option<Legs> {
        self.future()
            .filter(|_| self.underlying() == Some(Underlying::Equity))
    }

    /// Whether it is the cash that a share index future lends or borrows.
    pub fn funds_share_future(&self) -> bool {
        self.is_funding_leg() && self.underlying() == Some(Underlying::Equity)
    }

    /// Whether it is an option or guarantee on shares, or a sold future. Only with one can a fund
    /// lose when shares rise.
    pub fn may_lose_as_shares_rise(&self) -> bool {
        self.is_share_option() || self.share_future().is_some_and(|legs| legs.is_short)
    }

    pub fn is_option_on(&self, underlying: Underlying) -> bool {
        self.option()
            .is_some_and(|option| option.underlying == underlying)
    }

    /// Whether it is an option or a guarantee on shares.
    pub fn is_share_option(&self) -> bool {
        self.is_option_on(Underlying::Equity)
    }

    /// Whether its exposure to its currency is other than its value.
    pub fn is_currency_derivative(&self) -> bool {
        self.underlying() == Some(Underlying::Currency)
    }

    /// Whether it is a currency position that could offset that of foreign shares.
    pub fn may_hedge_currency(&self) -> bool {
        self.is_currency_derivative() || (self.is_foreign() && self.funds_share_future())
    }

    /// The name of the entry that it comes from.
    pub fn entry_title(&self) -> String {
        if self.name.is_empty() {
            format!("{} {}", self.kind.side().label(), self.row + 1)
        } else {
            self.name.clone()
        }
    }

    pub fn title(&self) -> String {
        let part = match self.part {
            None => "",
            Some(Part::TrustAssets { .. }) => " (gross assets)",
            Some(Part::TrustDebt { .. } | Part::HybridDebt { .. }) => " (debt)",
            Some(Part::HybridEquity { .. }) => " (equity)",
            Some(Part::UnderlyingLeg(_)) => " (underlying leg)",
            Some(Part::FundingLeg(_)) => " (funding leg)",
            Some(Part::Guaranteed) => " (guaranteed)",
            Some(Part::Bonuses { .. }) => " (future bonuses)",
        };
        self.entry_title() + part
    }

    pub fn problem(&self, field: &Field, message: impl Into<String>) -> Problem {
        let side = self.kind.side().label();
        let subject = format!(
            "{side} {} {}",
            self.row + 1,
            text::quoted(&self.entry_title())
        );
        Problem::new(self.place().key(field.key), subject, message)
    }
}
