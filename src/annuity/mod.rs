//! The economic capital of an annuity firm, and the return on it (Porteous and Tapadar 2008).
//!
//! In the order of the calculation:
//!
//! 1. [`Terms`] are the user's settings, with the paper's [`economy`] and our [`mortality`].
//! 2. A [`Contract`] is one annuity's expected outgo, and the reserve for it.
//! 3. [`paths`] simulates the returns on bonds and equities, and the actual outgo.
//! 4. For a [`Mix`] of bonds and equities, [`capital`] finds the capital needed in each year, and
//!    [`returns`] the rate that shareholders earn on it. Together they make an [`Outcome`].
//! 5. A [`Survey`] has an outcome for every mix, and a [`Goal`] picks the best of them.
//!
//! Beside that, [`Monthly`] simulates the whole economy to check it against the paper, and
//! [`BalanceSheet`] states the contract as a fund that the regulatory bases can take.

mod balance_sheet;
mod capital;
mod contract;
pub(crate) mod economy;
mod goal;
mod histogram;
mod mix;
mod monthly;
pub(crate) mod mortality;
mod outcome;
mod paths;
mod returns;
mod settings;
mod survey;
#[cfg(test)]
mod testing;

pub(crate) use balance_sheet::{BalanceSheet, liability_flows};
pub(crate) use contract::Contract;
pub(crate) use goal::{Goal, Time};
pub(crate) use mix::Mix;
pub(crate) use monthly::Monthly;
pub(crate) use outcome::Outcome;
pub(crate) use settings::{Step, Terms};
pub(crate) use survey::Survey;
