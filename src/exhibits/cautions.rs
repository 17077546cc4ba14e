//! Cautions as they are shown, each with the fixes that can be made in one tap.

use super::offer::{Edit, Offer, OfferAction};
use crate::capital::cautions::Remedy;
use crate::capital::cautions::digest::Digest;
use crate::form::choices;
use serde::{Deserialize, Serialize};

choices! {
    /// What every unrated holding can be given at once. Each key but the first is the rating
    /// itself.
    pub(crate) enum Assumed {
        Government = ("government", "AAA government"),
        TripleA = ("AAA", "AAA"),
        DoubleA = ("AA", "AA"),
        SingleA = ("A", "A"),
        TripleB = ("BBB", "BBB"),
        DoubleB = ("BB", "BB"),
        SingleB = ("B", "B"),
        TripleC = ("CCC", "CCC"),
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ShownCaution {
    pub title: String,
    pub size: String,
    pub paragraphs: Vec<String>,
    pub fix: String,
    pub offer: Option<Offer>,
    /// Whether to offer a rating for all that have none.
    pub offers_ratings: bool,
}

impl ShownCaution {
    pub fn of(digest: Digest) -> Self {
        Self {
            title: digest.title.into(),
            size: digest.size,
            fix: digest.fix.into(),
            offer: offer(&digest.remedies),
            offers_ratings: digest.remedies.contains(&Remedy::RateTheUnrated),
            paragraphs: digest.paragraphs,
        }
    }
}

/// A switch is thrown on every basis that the caution is about.
fn offer(remedies: &[Remedy]) -> Option<Offer> {
    let switch = |remedy: &Remedy| match remedy {
        Remedy::Switch { place, is_on, .. } => Some(Edit {
            place: place.clone(),
            value: (*is_on).into(),
        }),
        Remedy::RateTheUnrated | Remedy::Show { .. } => None,
    };
    let (label, action) = match remedies.first()? {
        Remedy::RateTheUnrated => return None,
        Remedy::Show { label, place } => (label, OfferAction::Reveal(place.clone())),
        Remedy::Switch { label, .. } => {
            let done = "Changed among the parameters of each basis named in the caution. Undo \
                        takes it back.";
            (
                label,
                OfferAction::Edit {
                    edits: remedies.iter().filter_map(switch).collect(),
                    done: done.into(),
                },
            )
        }
    };
    Some(Offer {
        label: (*label).into(),
        action,
    })
}
