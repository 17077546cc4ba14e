//! The classes of asset that a mix is made of, and which of a fund's positions are in them.

use crate::fund::{Kind, Position};
use serde::{Deserialize, Serialize};

pub(super) const CLASS_COUNT: usize = 5;

pub(crate) const CLASSES: [Kind; CLASS_COUNT] = [
    Kind::Bond,
    Kind::IndexedBond,
    Kind::Cash,
    Kind::Equity,
    Kind::Property,
];

/// A share for each of [`CLASSES`], adding up to 1.
pub(crate) type Weights = [f64; CLASS_COUNT];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mix {
    pub weights: Weights,
    /// The bonds' average duration, in years.
    pub term: f64,
}

impl Mix {
    /// Zero for a kind that is not one of [`CLASSES`].
    pub(super) fn weight_of(&self, kind: Kind) -> f64 {
        class_of(kind).map_or(0.0, |class| self.weights[class])
    }
}

/// A kind's place in [`CLASSES`], if it has one.
pub(super) fn class_of(kind: Kind) -> Option<usize> {
    match kind {
        Kind::Bond => Some(0),
        Kind::IndexedBond => Some(1),
        Kind::Cash => Some(2),
        Kind::Equity => Some(3),
        Kind::Property => Some(4),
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
        | Kind::DeferredTax => None,
    }
}

/// Whether a change of mix may resize it: a plain asset that backs no liability, and has no second
/// amount that would have to change with its value.
pub(super) fn is_free(position: &Position) -> bool {
    position.is_resizable()
        && position.backs.is_none()
        && position.over_limit.is_none()
        && position.reported.is_none()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::Choice;

    #[test]
    fn the_classes_are_the_plain_assets_each_in_its_place() {
        for &kind in Kind::ALL {
            let place = CLASSES.iter().position(|&class| class == kind);
            assert_eq!(class_of(kind), place, "{kind:?}");
            assert_eq!(place.is_some(), kind.is_plain_asset(), "{kind:?}");
        }
    }
}
