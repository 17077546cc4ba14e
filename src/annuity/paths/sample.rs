//! Paths that have been drawn, as the calculations read them.

use super::block::{BLOCK, Wide};
use crate::simulation::lanes::Lanes;
use std::slice::ChunksExact;

/// One year on a block of paths.
#[derive(Clone, Copy, Default)]
pub(crate) struct Year {
    /// What 1 grows to in equities.
    pub equities: Wide,
    /// What 1 grows to in bonds.
    pub bonds: Wide,
    pub outgo: Wide,
}

impl Year {
    /// What 1 grows to on one `set` of the paths, with this share `in_bonds`.
    #[inline(always)]
    pub fn growth(&self, set: usize, in_bonds: Lanes) -> Lanes {
        self.equities[set] + in_bonds * (self.bonds[set] - self.equities[set])
    }
}

/// Some of the paths, or all of them.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'p> {
    /// Every year of the first block, then every year of the next.
    pub years: &'p [Year],
    /// How many paths count. The last block may have more.
    pub count: usize,
    /// At the start of each year, and at the end of the last.
    pub reserves: &'p [f32],
}

impl<'p> Sample<'p> {
    /// The years in a path.
    pub fn length(&self) -> usize {
        self.reserves.len() - 1
    }

    pub fn blocks(&self) -> ChunksExact<'p, Year> {
        self.years.chunks_exact(self.length())
    }

    /// How many of this block's paths count.
    pub fn count_in(&self, block: usize) -> usize {
        BLOCK.min(self.count - block * BLOCK)
    }

    /// So many equal `groups`, of as many whole blocks as can be. None if there are too few paths.
    pub fn split(self, groups: usize) -> Vec<Self> {
        let blocks_in_group = self.count / BLOCK / groups;
        if blocks_in_group == 0 {
            return Vec::new();
        }
        self.years
            .chunks_exact(blocks_in_group * self.length())
            .take(groups)
            .map(|years| Self {
                years,
                count: blocks_in_group * BLOCK,
                reserves: self.reserves,
            })
            .collect()
    }
}
