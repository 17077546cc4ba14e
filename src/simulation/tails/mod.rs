//! How well the square-root formula adds two risks (Taskforce 2005, §3.2 and Appendix 3).
//!
//! [`Tails`] chooses an [`Experiment`]. [`Draws`] runs it, and sets the true combined value at risk
//! beside the one found [`by_formula`].

mod draws;
mod experiments;
mod formulas;
mod settings;

pub(crate) use draws::{Draws, ValuesAtRisk};
pub(crate) use formulas::{by_formula, diversified, quantile_correlation};
pub(crate) use settings::{Experiment, Tails};
