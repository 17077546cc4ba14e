//! The sorts of position, and which yield each follows.

use crate::form::{Node, Place, choices};

choices! {
    pub(crate) enum Side {
        Asset = ("asset", "Asset"),
        Liability = ("liability", "Liability"),
    }
}

impl Side {
    /// The document's list of this side's positions.
    pub fn list_key(self) -> &'static str {
        ["assets", "liabilities"][self as usize]
    }

    pub fn place(self) -> Place {
        Place::of(self.list_key())
    }
}

choices! {
    /// Assets come first, then liabilities from [`Kind::FIRST_LIABILITY`].
    pub(crate) enum Kind {
        Bond = ("bond", "Bond"),
        IndexedBond = ("indexed_bond", "Indexed bond"),
        Cash = ("cash", "Cash"),
        Equity = ("equity", "Equity"),
        Property = ("property", "Property"),
        FloatingNote = ("floating_note", "Floating note"),
        Hybrid = ("hybrid", "Hybrid"),
        Trust = ("geared_trust", "Geared trust"),
        Option = ("option", "Option"),
        Forward = ("forward", "Currency forward"),
        Swap = ("swap", "Rate swap"),
        Reinsurance = ("reinsurance", "Reinsurance"),
        UnpaidPremium = ("unpaid_premium", "Unpaid premium"),
        RelatedLoan = ("related_loan", "Related-party loan"),
        Fixed = ("fixed", "Fixed"),
        Indexed = ("indexed", "Indexed"),
        Immediate = ("immediate", "Immediate"),
        Participating = ("participating", "Participating"),
        Linked = ("linked", "Investment-linked"),
        Guarantee = ("guarantee", "Guarantee"),
        DeferredTax = ("deferred_tax", "Deferred tax"),
    }
}

impl Kind {
    pub const FIRST_LIABILITY: usize = Self::Fixed as usize;

    pub fn side(self) -> Side {
        if (self as usize) < Self::FIRST_LIABILITY {
            Side::Asset
        } else {
            Side::Liability
        }
    }

    /// The class of a position of this kind, unless its own terms give it another.
    pub fn class(self) -> Class {
        match self {
            Self::Bond
            | Self::Hybrid
            | Self::Forward
            | Self::Swap
            | Self::Fixed
            | Self::Participating => Class::Nominal,
            Self::IndexedBond | Self::Indexed => Class::Indexed,
            Self::Equity | Self::Option | Self::Guarantee => Class::Equity,
            Self::Property | Self::Trust => Class::Property,
            _ => Class::Unmoved,
        }
    }

    /// Whether it is one of the five asset classes that a mix is made of.
    pub fn is_plain_asset(self) -> bool {
        self <= Self::Property
    }

    pub fn is_option(self) -> bool {
        matches!(self, Self::Option | Self::Guarantee)
    }

    pub fn is_derivative(self) -> bool {
        self.is_option() || matches!(self, Self::Forward | Self::Swap)
    }
}

choices! {
    /// Which yield a position's value chiefly follows.
    pub(crate) enum Class {
        Equity = ("equity", "equities"),
        Property = ("property", "property"),
        Nominal = ("nominal", "nominal bonds"),
        Indexed = ("indexed", "indexed bonds"),
        Unmoved = ("unmoved", "cash"),
    }
}

impl Class {
    pub fn is_growth(self) -> bool {
        matches!(self, Self::Equity | Self::Property)
    }
}

choices! {
    /// How the timing of a bond or a liability is given.
    pub(crate) enum Timing {
        Duration = ("duration", "Duration"),
        Coupon = ("coupon", "Coupon and maturity"),
        CashFlows = ("cash_flows", "Cash flows"),
    }
}

impl Timing {
    /// The ways open to a kind; none if it has no choice.
    pub fn open_to(kind: Kind) -> &'static [Self] {
        match kind {
            Kind::Bond | Kind::IndexedBond => &[Self::Duration, Self::Coupon, Self::CashFlows],
            Kind::Fixed | Kind::Indexed | Kind::Participating => &[Self::Duration, Self::CashFlows],
            _ => &[],
        }
    }

    /// The most detailed way that a position's entries use.
    pub fn of(kind: Kind, entries: &Node) -> Self {
        let has = |key| !entries.get(key).is_absent();
        let is_used = |timing: &Self| match timing {
            Self::CashFlows => has("cash_flows"),
            Self::Coupon => has("coupon") || (has("maturity") && !has("duration")),
            Self::Duration => true,
        };
        Self::open_to(kind)
            .iter()
            .copied()
            .rfind(is_used)
            .unwrap_or(Self::Duration)
    }
}
