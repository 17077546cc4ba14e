//! The asset mix and bond term that need least capital, within the user's limits.
//!
//! A [`Mix`] gives a weight to each of five classes, and a term to the bonds. A [`Blend`] is the
//! fund with its free assets in any mix, and [`Limits`] say which mixes are allowed. The
//! [`Optimiser`] brings them together with a basis, and `search` does the looking. A large fund is
//! first made smaller by `condense`.

mod blend;
mod classes;
mod condense;
mod limits;
mod optimiser;
mod returns;
mod search;

pub(crate) use blend::Blend;
pub(crate) use classes::{CLASSES, Mix, Weights};
pub(crate) use limits::Limits;
pub(crate) use optimiser::{FRONTIER_POINTS, Optimiser};
