//! The rules of reading a row that depend on its kind.

use crate::fund::{Kind, Side};

/// Whether a row's coupon, maturity, frequency and face value are read.
pub(super) fn reads_payment_terms(kind: Kind, has_duration: impl FnOnce() -> bool) -> bool {
    match kind {
        // A bond that has a duration needs no coupon or maturity.
        Kind::Bond | Kind::IndexedBond => !has_duration(),
        // Managers' lists often fill these columns on every row.
        Kind::Cash | Kind::Equity | Kind::Property => false,
        Kind::FloatingNote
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
        | Kind::Fixed
        | Kind::Indexed
        | Kind::Immediate
        | Kind::Participating
        | Kind::Linked
        | Kind::Guarantee
        | Kind::DeferredTax => true,
    }
}

/// The kind on `side` that moves as `kind` does, if there is one.
pub(super) fn on_side(kind: Kind, side: Side) -> Option<Kind> {
    if kind.side() == side {
        return Some(kind);
    }
    match kind {
        Kind::Bond => Some(Kind::Fixed),
        Kind::IndexedBond => Some(Kind::Indexed),
        Kind::Cash => Some(Kind::Immediate),
        Kind::Fixed => Some(Kind::Bond),
        Kind::Indexed => Some(Kind::IndexedBond),
        Kind::Immediate => Some(Kind::Cash),
        Kind::Equity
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
        | Kind::Participating
        | Kind::Linked
        | Kind::Guarantee
        | Kind::DeferredTax => None,
    }
}
