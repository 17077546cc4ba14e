//! What the analyses of past data show.
//!
//! The page asks for an [`analysis`] with the positions of its switches, and the command makes a
//! [`Request`] by name. Either way `assemble` picks the `data`, and calls the module of one
//! analysis, which asks the `switches` what it needs to know. Some analyses end with offers to put
//! their fits to use: `use_yields` and `use_sectors`.

mod assemble;
mod backdating;
mod backtest;
mod backtest_charts;
mod correlations;
mod cycles;
mod data;
mod drawing;
mod lags;
mod moments;
mod offers;
mod request;
mod reversion;
mod reversion_charts;
mod reversion_table;
mod switches;
mod trends;
mod use_sectors;
mod use_yields;

pub(crate) use assemble::{analysis, requested, reversion_in_own_units};
pub(crate) use request::{Analysis, Length, Part, Refusal, Request};
