//! The sorts of position, and what is true of every position of one sort.

use crate::form::{Choice, Node, Place, choices};

choices! {
    pub(crate) enum Side {
        Asset = ("asset", "Asset"),
        Liability = ("liability", "Liability"),
    }
}

impl Side {
    /// The document's list of this side's positions.
    pub fn list_key(self) -> &'static str {
        match self {
            Self::Asset => "assets",
            Self::Liability => "liabilities",
        }
    }

    pub fn place(self) -> Place {
        Place::of(self.list_key())
    }
}

choices! {
    /// In the order that they are offered. Nothing else depends on it.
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
        ShareFuture = ("share_future", "Share index future"),
        BondFuture = ("bond_future", "Bond future"),
        InflationSwap = ("inflation_swap", "Inflation swap"),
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

/// Kinds that are entered and resized alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Family {
    /// One of the five asset classes that a mix is made of.
    PlainAsset,
    /// An asset that is looked through to two parts.
    Composite,
    /// A derivative that is valued by a model.
    Derivative,
    /// A derivative that is held as the two plain positions that replicate it.
    TwoLegs,
    OtherAsset,
    OtherLiability,
}

impl Kind {
    pub const fn side(self) -> Side {
        match self {
            Self::Bond
            | Self::IndexedBond
            | Self::Cash
            | Self::Equity
            | Self::Property
            | Self::FloatingNote
            | Self::Hybrid
            | Self::Trust
            | Self::Option
            | Self::Forward
            | Self::Swap
            | Self::ShareFuture
            | Self::BondFuture
            | Self::InflationSwap
            | Self::Reinsurance
            | Self::UnpaidPremium
            | Self::RelatedLoan => Side::Asset,
            Self::Fixed
            | Self::Indexed
            | Self::Immediate
            | Self::Participating
            | Self::Linked
            | Self::Guarantee
            | Self::DeferredTax => Side::Liability,
        }
    }

    /// The class of a position of this kind, unless its own terms give it another.
    pub fn class(self) -> Class {
        match self {
            Self::Bond
            | Self::Hybrid
            | Self::Forward
            | Self::Swap
            | Self::BondFuture
            | Self::Fixed
            | Self::Participating => Class::Nominal,
            Self::IndexedBond | Self::InflationSwap | Self::Indexed => Class::Indexed,
            Self::Equity | Self::Option | Self::ShareFuture | Self::Guarantee => Class::Equity,
            Self::Property | Self::Trust => Class::Property,
            Self::Cash
            | Self::FloatingNote
            | Self::Reinsurance
            | Self::UnpaidPremium
            | Self::RelatedLoan
            | Self::Immediate
            | Self::Linked
            | Self::DeferredTax => Class::Unmoved,
        }
    }

    pub(super) fn family(self) -> Family {
        match self {
            Self::Bond | Self::IndexedBond | Self::Cash | Self::Equity | Self::Property => {
                Family::PlainAsset
            }
            Self::Hybrid | Self::Trust => Family::Composite,
            Self::Option | Self::Forward | Self::Swap | Self::Guarantee => Family::Derivative,
            Self::ShareFuture | Self::BondFuture | Self::InflationSwap => Family::TwoLegs,
            Self::FloatingNote | Self::Reinsurance | Self::UnpaidPremium | Self::RelatedLoan => {
                Family::OtherAsset
            }
            Self::Fixed
            | Self::Indexed
            | Self::Immediate
            | Self::Participating
            | Self::Linked
            | Self::DeferredTax => Family::OtherLiability,
        }
    }

    pub fn is_plain_asset(self) -> bool {
        self.family() == Family::PlainAsset
    }

    /// Its size is its notional, and its value may be nothing.
    pub fn is_derivative(self) -> bool {
        matches!(self.family(), Family::Derivative | Family::TwoLegs)
    }

    /// How many kinds there are on `side`.
    pub(super) const fn count_on(side: Side) -> usize {
        let mut count = 0;
        let mut at = 0;
        while at < Self::ALL.len() {
            if Self::ALL[at].is_on(side) {
                count += 1;
            }
            at += 1;
        }
        count
    }

    /// The keys and labels of the kinds on `side`, of which there are `COUNT`.
    pub(super) const fn options_on<const COUNT: usize>(
        side: Side,
    ) -> [(&'static str, &'static str); COUNT] {
        let mut options = [("", ""); COUNT];
        let mut filled = 0;
        let mut at = 0;
        while at < Self::ALL.len() {
            if Self::ALL[at].is_on(side) {
                options[filled] = Self::OPTIONS[at];
                filled += 1;
            }
            at += 1;
        }
        options
    }

    /// `==` cannot be used in a constant.
    const fn is_on(self, side: Side) -> bool {
        matches!(
            (self.side(), side),
            (Side::Asset, Side::Asset) | (Side::Liability, Side::Liability)
        )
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
    /// The ways open to a kind, from the least detailed; none if it has no choice.
    pub fn open_to(kind: Kind) -> &'static [Self] {
        match kind {
            Kind::Bond | Kind::IndexedBond => &[Self::Duration, Self::Coupon, Self::CashFlows],
            Kind::Fixed | Kind::Indexed | Kind::Participating => &[Self::Duration, Self::CashFlows],
            Kind::Cash
            | Kind::Equity
            | Kind::Property
            | Kind::FloatingNote
            | Kind::Hybrid
            | Kind::Trust
            | Kind::Option
            | Kind::Forward
            | Kind::Swap
            | Kind::ShareFuture
            | Kind::BondFuture
            | Kind::InflationSwap
            | Kind::Reinsurance
            | Kind::UnpaidPremium
            | Kind::RelatedLoan
            | Kind::Immediate
            | Kind::Linked
            | Kind::Guarantee
            | Kind::DeferredTax => &[],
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
        let mut open = Self::open_to(kind).iter().copied();
        open.rfind(is_used).unwrap_or(Self::Duration)
    }
}
