//! The economic capital curve: the capital to hold in each year (Porteous and Tapadar 2008,
//! §6.1.1).
//!
//! [`stages`] finds the capital that each path needs, and [`tails`] reads the curve from the
//! paths that need most.

mod stages;
mod tails;

pub(super) use stages::curves;
pub(super) use tails::Curve;
