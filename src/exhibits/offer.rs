//! Buttons in an exhibit, and what each does.

use crate::form::{Node, Place, as_json};
use serde::{Deserialize, Serialize};

/// Something that the user can have done with one tap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Offer {
    pub label: String,
    pub action: OfferAction,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum OfferAction {
    /// Adds a what-if that has these entries.
    WhatIf(#[serde(with = "as_json")] Node),
    /// Sets entries, then says what was done. An index past the end of a list appends.
    Edit { edits: Vec<Edit>, done: String },
    /// Goes to the control for an entry.
    Reveal(Place),
    /// Opens a document as a new scenario, on the page or the part that has this address.
    Open {
        #[serde(with = "as_json")]
        document: Node,
        address: String,
    },
}

/// An entry of the document, and what to put there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Edit {
    pub place: Place,
    #[serde(with = "as_json")]
    pub value: Node,
}

impl Edit {
    pub fn append(list: Place, item: Node) -> Self {
        // The largest index that a 32-bit worker can send.
        const PAST_THE_END: usize = u32::MAX as usize;
        Self {
            place: list.index(PAST_THE_END),
            value: item,
        }
    }
}
