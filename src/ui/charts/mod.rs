//! Painting any [`crate::exhibits::Chart`] on a canvas. Lengths are in CSS pixels, and y runs down
//! the screen.
//!
//! `draw` lays out a `plot` on a `canvas`, and then paints its `axes`, `marks`, `labels` and
//! `readout`, in that order.

mod axes;
mod canvas;
mod draw;
mod labels;
mod marks;
mod plot;
mod readout;

pub(crate) use canvas::{Palette, Point};
pub(crate) use draw::{paint, png_url};
