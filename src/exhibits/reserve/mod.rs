//! The Reserve page's pictures: a `sweep` for each slider, the `bridge` from the old reserve to the
//! new, how each of the `proposals` works, and the `stages` of the formula.

mod bridge;
pub(crate) mod proposals;
pub(crate) mod stages;
mod sweep;

pub(crate) use bridge::{REMAINDER, waterfall};
pub(crate) use sweep::{Standing, Sweep};
