//! The Resilience Reserve Taskforce's proposal (2005, §8.1 and §9).
//!
//! `formula` is the place to start. It takes a fund through the report's steps: `reversion`,
//! credit in `reverted`, then the `falls` under the `shocks`. A fund with `options` tries each
//! combination of shocks. `attribution` splits the result by risk, and `stages` by step, for charts.

mod attribution;
mod concentration;
mod falls;
mod formula;
mod notes;
mod options;
mod parameters;
mod reversion;
mod reverted;
mod shocks;
mod stages;

pub(crate) use falls::combined_fall;
pub(crate) use parameters::{Proposal, Reform};
pub(crate) use stages::{PositionStages, Stages};
