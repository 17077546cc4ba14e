//! The error of every analysis.

/// Why an analysis cannot be done on these data, and what would let it, in words for the user.
pub(crate) type Obstacle = String;
