//! Twenty-one autoregressive variables whose errors are tied by a graph (Porteous and Tapadar 2008,
//! Appendix 1).
//!
//! Each [`Variable`] follows a process of its own, and an [`Edge`] joins two whose errors are
//! correlated. An [`Economy`] holds the figures for both, which the user may change. A [`Stepper`]
//! simulates them.

mod parameters;
mod stepper;
mod variables;

pub(crate) use parameters::Economy;
pub(super) use stepper::Stepper;
pub(crate) use variables::Variable;
pub(super) use variables::{EDGES, Edge, VARIABLES};
