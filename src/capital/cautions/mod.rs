//! Assumptions and omissions that could change the user's conclusion.
//!
//! Each topic has a `probe`, which works the reserve again without the assumption. The difference
//! is the caution's size, and only a material one is given. [`digest`] gathers several bases'
//! cautions for one page.

mod caution;
mod credit;
mod derivatives;
pub(crate) mod digest;
mod gearing;
mod hedges;
mod mismatch;
mod omissions;
mod probe;
mod reversion;
mod subject;

pub(crate) use caution::Remedy;
