//! Simulated returns and outgo, kept so that every mix is tried on the same paths.
//!
//! [`Paths`] are drawn once, from the models in [`assets`] and [`outgo`]. They are stored and
//! worked a [`block`] at a time, and read as a [`Sample`]. Every calculation is made in several
//! [`Runs`], whose spread gives its sampling error.
//!
//! Amounts are multiples of the opening reserve, in single precision.

mod assets;
mod block;
mod draw;
mod outgo;
mod runs;
mod sample;

pub(super) use block::{BLOCK, SETS, Wide, ZEROS, bits, by_path, by_path_mut};
pub(super) use draw::Paths;
pub(super) use runs::Runs;
pub(super) use sample::{Sample, Year};
