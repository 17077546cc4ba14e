//! Telling a derivative from the plain assets that it is listed with.
//!
//! Managers often put a future under the class that it hedges. Read as that class, it would be a
//! holding worth nothing, and the hedge would be lost.

use super::blocks::Block;
use super::role::Role;
use super::vocabulary;
use crate::files::table::Row;
use crate::files::table::numbers::{self, Decimal};
use crate::fund::{Direction, Kind, Side};

/// Even a long bond at a deep discount is worth more than this share of its notional.
const LEAST_PLAIN_VALUE: f64 = 0.1;

/// Whether a `row` that is listed as a plain asset of this `kind` has a derivative's terms.
pub(super) fn is_hidden_in(block: &Block, row: &Row, kind: Kind, decimal: Decimal) -> bool {
    let cell = |role| block.columns.cell(row, role);
    let side = vocabulary::side(cell(Role::Side)).or(block.side);
    if kind.is_derivative() || side.unwrap_or(kind.side()) == Side::Liability {
        return false;
    }
    let number = |role| numbers::parse(cell(role), decimal).map_or(0.0, |figure| figure.number);
    let value = number(Role::Value);
    // A short holding with a negative value needs no direction: it is read as owed.
    let is_sold = vocabulary::direction(cell(Role::Direction)) == Some(Direction::Sold);
    let is_geared = value.abs() < LEAST_PLAIN_VALUE * number(Role::Notional).abs();
    (is_sold && value >= 0.0) || (is_geared && !cell(Role::Direction).is_empty())
}
