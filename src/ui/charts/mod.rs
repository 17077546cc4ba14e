//! The one component that draws any [`crate::exhibits::Chart`].

mod canvas;
mod draw;
mod figure;

pub(crate) use figure::Figure;
