//! Contracts for this module's tests.

use super::contract::Contract;
use crate::form::Node;

/// A document whose annuity section is this JSON.
pub(super) fn entries(settings: &str) -> Node {
    Node::record([("annuity", Node::from_json(settings).unwrap())])
}

/// The paper's contract, but for the `settings` in this JSON.
pub(super) fn contract(settings: &str) -> Contract {
    Contract::new(&entries(settings)).unwrap()
}
