//! What-ifs beside the base fund.
//!
//! An [`Outcome`] is one fund's cover on the chosen bases. [`side_by_side`] sets several against
//! the base's, and [`bridge`] shows the way from the base to one of them.

mod bridge;
mod outcome;
mod table;

pub(crate) use bridge::bridge;
pub(crate) use outcome::{Outcome, Tried};
pub(crate) use table::{finding, side_by_side};
