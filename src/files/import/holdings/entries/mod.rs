//! From holdings to the entries of positions.
//!
//! `cells` reads one cell, and `row_reader` one row as a `position`, with the rules in `kinds`. What
//! only the whole list can show comes after: its `currency`, any `exposure` to others that it
//! hides, and the `durations` and `ratings` that it lacks.

mod cells;
pub(super) mod currency;
pub(super) mod durations;
pub(super) mod exposure;
mod kinds;
mod position;
pub(super) mod ratings;
mod row_reader;

pub(super) use position::Position;
pub(super) use row_reader::positions;
