//! Every figure in the papers that can be worked out from what they print, beside what this
//! program gives.
//!
//! Each paper has a file that makes its [`Figure`]s. A figure that is off must have a reason that
//! passes a test, or be listed as not reproduced. [`readings`] holds what is not a figure.

mod apra;
mod figure;
mod grenfell;
mod porteous;
pub(crate) mod publications;
pub(crate) mod readings;
mod tails;
mod taskforce;

pub(crate) use figure::{Figure, Status};

/// Each takes a moment, so they are run one at a time.
pub(crate) const GROUPS: [fn() -> Vec<Figure>; 6] = [
    taskforce::reserves,
    tails::simulations,
    apra::examples,
    grenfell::statistics,
    grenfell::simulations,
    porteous::returns,
];
