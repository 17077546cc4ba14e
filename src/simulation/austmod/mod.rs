//! Grenfell's investment model (2007, §15 to §17 and Appendices A to C).
//!
//! [`Assumptions`] holds every choice, starting from the paper's [`tables`]. From them a
//! [`Generator`] draws each [`Sector`]'s rates, year by year: normal draws are correlated, given
//! their [`Margin`], and put in the order of any cycle. Or it replays past years.
//!
//! Two jobs use those paths. A [`Projection`] rolls a plan forward on them, and a
//! [`moments::Sample`] measures them against their targets.

mod assumptions;
mod correlations;
mod costs;
mod cycle;
mod families;
mod generator;
mod margin;
mod mix;
pub(crate) mod moments;
mod options;
mod past;
mod plan;
mod portfolio;
mod projection;
mod refusal;
mod roll_forward;
mod sector;
mod sector_rates;
pub(crate) mod tables;
mod tally;

pub(crate) use assumptions::Assumptions;
pub(crate) use correlations::Repair;
pub(crate) use generator::Generator;
pub(crate) use margin::Margin;
pub(crate) use options::Correlations;
pub(crate) use portfolio::Holdings;
pub(crate) use projection::{Path, Projection};
pub(crate) use refusal::Refusal;
pub(crate) use sector::{Moments, SECTORS, Sector};
pub(crate) use tables::published_matrix;
pub(crate) use tally::{Chances, HIGHEST_RATIO, Quantity};
