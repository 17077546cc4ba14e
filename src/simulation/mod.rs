//! Random numbers, and work that is divided into parts.

mod parts;
pub(crate) mod random;

pub(crate) use parts::{Divided, Partial};
