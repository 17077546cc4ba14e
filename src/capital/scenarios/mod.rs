//! The method of the life standards: scale the prescribed yield changes by a diversification
//! `factor`, find the `outcome` of each `scenario`, and `reserve` for the worst.

mod attribution;
mod factor;
mod outcome;
mod reserve;
mod rules;
mod scenario;

pub(super) use reserve::reserve;
pub(super) use rules::{Drift, Rules};
