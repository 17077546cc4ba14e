//! Series of past yields and returns, and what is fitted to them.

pub(crate) mod annual;
pub(crate) mod backtest;
pub(crate) mod cycles;
pub(crate) mod examples;
pub(crate) mod regression;
pub(crate) mod reversion;
pub(crate) mod series;
mod settings;
pub(crate) mod trend;

pub(crate) use series::{Records, past_years};
pub(crate) use settings::Fitting;

/// Why an analysis cannot be done on these data, and what would let it.
pub(crate) type Obstacle = String;
