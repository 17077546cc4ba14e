//! The columns of the grid, and copying a cell from one row to another.

use super::kinds::KindChoice;
use crate::form::{Choice, Node, Place, Segment, choices};
use crate::fund::{Side, fields};

choices! {
    /// Each key is that of its entry, and its CSS class too.
    pub(crate) enum Column {
        Name = ("name", "Name"),
        Kind = ("kind", "Kind"),
        Value = ("value", "Value"),
        Duration = ("duration", "Macaulay duration (years)"),
        Rating = ("rating", "Rating"),
        Yield = ("yield", "Yield (%)"),
    }
}

impl Column {
    /// From left to right.
    pub fn on(side: Side) -> &'static [Self] {
        match side {
            Side::Asset => Self::ALL,
            Side::Liability => &[
                Self::Name,
                Self::Kind,
                Self::Value,
                Self::Duration,
                Self::Yield,
            ],
        }
    }

    /// The row and the column of the cell at `place`, if it is one of the cells on `side`.
    pub fn cell_at(place: &Place, side: Side) -> Option<(usize, Self)> {
        let row = place.row_of(&side.place())?;
        let [_, _, Segment::Key(key)] = place.segments() else {
            return None;
        };
        Some((row, Self::from_key(key)?))
    }

    /// Whether `position` has a cell in it.
    pub fn applies_to(self, position: &Node) -> bool {
        matches!(self, Self::Name | Self::Kind | Self::Value)
            || fields::applies(position, self.key())
    }

    /// `target`, with its cell in this column as it is in `source`.
    pub fn copied(self, source: &Node, target: &Node) -> Node {
        match KindChoice::of(source) {
            Some(choice) if self == Self::Kind => choice.given_to(target),
            _ if !self.applies_to(target) || !self.applies_to(source) => target.clone(),
            _ => target
                .clone()
                .with(self.key(), source.get(self.key()).clone()),
        }
    }
}
