//! The papers' own examples as fund documents, and their printed figures.
//!
//! [`examples()`] lists the documents that the page offers, and [`sketch`] makes smaller ones in
//! code. [`table_6`], [`appendix_3`] and [`annuity_returns`] hold printed tables that exhibits also
//! show. [`check`] works every printed figure out again.

pub(crate) mod annuity_returns;
pub(crate) mod appendix_3;
pub(crate) mod check;
mod examples;
pub(crate) mod sketch;
pub(crate) mod table_6;
pub(crate) mod worst_years;

#[cfg(test)]
pub(crate) use examples::appendix_b;
pub(crate) use examples::{examples, growth_fund, note_on_example_yields, opening_example};
