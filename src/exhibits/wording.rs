//! Phrases that several exhibits share.

use super::block::Block;
use crate::form::{Parameter, Seed, text};

/// What every simulated exhibit says of itself.
pub(super) fn provenance(count: f64, [one, many]: [&str; 2], seed: &Parameter<Seed>) -> Block {
    let count = text::count(count as usize, one, many);
    Block::Hint(format!(
        "{count}, seed {}. Each ± is one standard error of sampling.",
        seed.value.0
    ))
}
