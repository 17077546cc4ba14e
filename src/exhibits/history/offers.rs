//! What the offers to put a fit to use have in common.

use crate::exhibits::{Block, Edit, Exhibit, Offer, OfferAction};
use crate::form::Node;

/// A fitted figure as an entry of the document, to five places.
pub(super) fn rounded(figure: f64) -> Node {
    ((figure * 1e5).round() / 1e5).into()
}

/// `done` says afterwards what the `edits` did.
pub(super) fn offer(label: &str, edits: Vec<Edit>, done: String) -> Offer {
    Offer {
        label: label.into(),
        action: OfferAction::Edit {
            edits,
            done: done + " Undo reverses this.",
        },
    }
}

/// Those of the `offers` that can be made, or else a `hint` on what would allow them.
pub(super) fn section(offers: impl IntoIterator<Item = Option<Offer>>, hint: &str) -> Exhibit {
    let offers: Vec<Offer> = offers.into_iter().flatten().collect();
    let body = if offers.is_empty() {
        Block::Hint(hint.into())
    } else {
        Block::Offers(offers)
    };
    vec![Block::Heading("Use it".into()), body]
}
