//! Proving a list against its own totals.
//!
//! 1. `labels` marks the rows that call themselves totals, and `unlabelled` finds those that only
//!    equal a sum.
//! 2. `views` sets aside a second view of the same assets.
//! 3. `checks` gives each total a `check`. A `checker` looks for an `agreement`, adding rows up
//!    with `tally`, and failing that describes the `mismatch`.
//! 4. `account` turns what is left over into a position or a question, with any `remarks`.

mod account;
mod agreement;
mod check;
mod checker;
mod checks;
pub(super) mod labels;
mod mismatch;
mod remarks;
mod tally;
mod unlabelled;
mod views;

pub(super) use account::{Proof, prove};
