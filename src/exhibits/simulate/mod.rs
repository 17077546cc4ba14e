//! What the simulations show: one exhibit for each, and the reason when one cannot run.

pub(crate) mod adequacy;
pub(crate) mod moments;
pub(crate) mod projection;
mod repair;
pub(crate) mod tails;

pub(crate) use repair::explained;
