//! Telling a derivative from the plain assets that it is listed with.
//!
//! Managers often put a future under the class that it hedges. Read as that class, it would be a
//! holding worth nothing, and the hedge would be lost.

use super::vocabulary;
use crate::files::import::holdings::lines::Line;
use crate::files::import::holdings::structure::Role;
use crate::files::table::numbers::{self, Decimal};
use crate::fund::Direction;

/// Even a long bond at a deep discount is worth more than this share of its notional.
const LEAST_PLAIN_VALUE: f64 = 0.1;

/// Whether a `line` that is listed as a plain asset has a derivative's terms.
pub(super) fn is_hidden_in(line: &Line, decimal: Decimal) -> bool {
    let direction = line.cell(Role::Direction);
    if direction.is_empty() {
        return false;
    }
    let number =
        |role| numbers::parse(line.cell(role), decimal).map_or(0.0, |figure| figure.number);
    let value = number(Role::Value);
    // A short holding with a negative value needs no direction: its sign shows it.
    let is_sold = vocabulary::direction(direction) == Some(Direction::Sold);
    let is_sold = is_sold && line.amount >= Some(0.0);
    let is_geared = value.abs() < LEAST_PLAIN_VALUE * number(Role::Notional).abs();
    is_sold || is_geared
}
