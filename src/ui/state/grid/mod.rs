//! The rules of the grid of positions, apart from how it is drawn.
//!
//! A [`Column`] holds one entry of each position. A [`View`] chooses and orders the rows without
//! changing the fund, and a [`Pasted`] block fills many cells at once.

mod column;
mod kinds;
mod paste;
mod view;

use crate::form::{Choice, Node};
use crate::fund::{Kind, Side};

pub(crate) use column::Column;
pub(crate) use kinds::KindChoice;
pub(crate) use paste::Pasted;
pub(crate) use view::View;

/// A position to start from. Its value is left for the user to give.
pub(crate) fn new_position(side: Side) -> Node {
    let kind = match side {
        Side::Asset => Kind::Bond,
        Side::Liability => Kind::Fixed,
    };
    Node::record([("kind", kind.key().into())])
}

/// Whether it is still as [`new_position`] made it.
pub(crate) fn is_blank(position: &Node) -> bool {
    Side::ALL
        .iter()
        .any(|&side| *position == new_position(side))
}
