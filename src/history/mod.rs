//! Series of past yields and returns, and what is fitted to them.

pub(crate) mod series;

pub(crate) use series::{Records, past_years};
