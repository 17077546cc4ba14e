//! Life tables, built in and the user's own, and how their rates improve.
//!
//! [`Mortality`] chooses a table and projects it for one [`Life`]. [`Couple`] holds a figure for
//! each of the contract's two lives.

mod couple;
mod projection;
mod table;

pub(super) use couple::Couple;
pub(super) use projection::{Life, Mortality};
pub(super) use table::AGES;
pub(crate) use table::{AgeRate, OWN_TABLE, Sex, Source, first_fault};
