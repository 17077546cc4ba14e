//! Charts: what they hold, as plain data, and the one component that draws any of them.

pub(crate) mod reserve;
mod spec;
mod table;

#[cfg(feature = "web")]
mod canvas;
#[cfg(feature = "web")]
mod draw;
#[cfg(feature = "web")]
mod figure;

#[cfg(feature = "web")]
pub(crate) use figure::Figure;
pub(crate) use spec::{Axis, Chart, Ink, Mark};
pub(crate) use table::Table;
