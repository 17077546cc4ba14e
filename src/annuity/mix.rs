//! How the firm divides its assets between bonds and equities.

use super::settings::Step;
use crate::simulation::lanes::{Lanes, all};

/// The shares in bonds of the business's assets and of the capital's. The rest is in equities.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mix {
    pub business: f64,
    pub capital: f64,
}

impl Mix {
    /// The shares in bonds that the paper tries, for the business and for the capital.
    pub const PAPERS_SHARES: [f64; 5] = [1.0, 0.75, 0.5, 0.25, 0.0];

    /// Every mix, a `step` apart. The paper's come first, in the order of its Table 1.
    pub fn grid(step: Step) -> Vec<Self> {
        let steps = step.count();
        let shares = || (0..=steps).rev().map(|at| at as f64 / steps as f64);
        let mut mixes = Vec::new();
        for capital in shares() {
            for business in shares() {
                mixes.push(Self { business, capital });
            }
        }
        mixes.sort_by_key(|mix| !mix.is_in_paper());
        mixes
    }

    /// Whether it is one of the paper's 25.
    pub fn is_in_paper(self) -> bool {
        Self::PAPERS_SHARES.contains(&self.business) && Self::PAPERS_SHARES.contains(&self.capital)
    }
}

/// Mixes that differ only in the capital. They share the work on the business, and each fetch of a
/// path from memory.
pub(super) struct Batch {
    pub business: Lanes,
    pub capitals: Vec<Lanes>,
}

impl Batch {
    /// Few enough for their working to stay in the processor's cache.
    const MOST_MIXES: usize = 5;

    pub fn of(mixes: &[Mix]) -> Self {
        Self {
            business: all(mixes[0].business as f32),
            capitals: mixes.iter().map(|mix| all(mix.capital as f32)).collect(),
        }
    }

    /// Divides `mixes` into batches, each given as places among them. The paper's mixes are kept
    /// apart from the rest, so that they can be shown first.
    pub fn plan(mixes: &[Mix]) -> Vec<Vec<usize>> {
        let mut batches: Vec<Vec<usize>> = Vec::new();
        for (place, mix) in mixes.iter().enumerate() {
            let can_join = |batch: &[usize]| {
                let first = mixes[batch[0]];
                batch.len() < Self::MOST_MIXES
                    && first.business == mix.business
                    && first.is_in_paper() == mix.is_in_paper()
            };
            match batches.iter_mut().find(|batch| can_join(batch)) {
                Some(batch) => batch.push(place),
                None => batches.push(vec![place]),
            }
        }
        batches
    }
}
