//! Options and guarantees: the worst of 32 combinations of shocks (Taskforce 2005, §9.3.3, note 5).
//!
//! Credit moves no option and each currency is taken its worse way, which leaves eight
//! combinations. In each, the options are revalued with what they hedge, and the losses are
//! combined by the usual root. The one that asks the largest reserve is used.

mod combination;
mod groups;
mod offset;
mod revalued;
mod worst;

pub(super) use worst::{are_held, worst_combination};
