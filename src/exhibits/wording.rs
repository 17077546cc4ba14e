//! Phrases that several exhibits share.

use super::block::Block;
use crate::form::{Parameter, Seed, text};
use crate::simulation::statistics::Estimate;

/// An estimate of a rate or a chance, in per cent, for use in a sentence.
pub(super) fn in_per_cent(estimate: Estimate, decimals: usize) -> String {
    format!("{:.decimals$}", estimate.times(100.0))
}

/// A figure, or a dash where there is none, for use in a sentence.
pub(super) fn or_dash(figure: f64, decimals: usize) -> String {
    if figure.is_finite() {
        text::fixed(figure, decimals)
    } else {
        "–".into()
    }
}

/// What every simulated exhibit says of itself.
pub(super) fn provenance(count: f64, [one, many]: [&str; 2], seed: &Parameter<Seed>) -> Block {
    let count = text::count(count as usize, one, many);
    Block::Hint(format!(
        "{count}, seed {}. Each ± is one standard error of sampling.",
        seed.value.0
    ))
}
