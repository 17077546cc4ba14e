//! The simulations, and the tools that they share.
//!
//! - [`austmod`] is Grenfell's investment model, and the projection of a plan on it.
//! - [`adequacy`] tests each of a fund's reserves against a simulated year.
//! - [`tails`] repeats the Taskforce's experiments on adding two risks.
//!
//! Each is [`Divided`] into numbered parts. [`lanes`] works four paths at a time, [`distributions`]
//! and [`matrix`] shape and correlate the draws, and [`statistics`] sums up what they gave.

pub(crate) mod adequacy;
pub(crate) mod austmod;
pub(crate) mod distributions;
mod histogram;
mod inputs;
pub(crate) mod lanes;
pub(crate) mod matrix;
mod parts;
pub(crate) mod statistics;
pub(crate) mod tails;

pub(crate) use inputs::{OURS, figures, seed};
pub(crate) use parts::{Divided, Partial};
