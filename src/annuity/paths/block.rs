//! A block is sixteen paths that are worked together: four sets, each of four SIMD lanes.

use crate::simulation::lanes::{Lanes, WIDTH};

/// With several sets in hand, the processor need not wait for one's result to start on the next.
pub(crate) const SETS: usize = 4;
/// The paths in a block.
pub(crate) const BLOCK: usize = SETS * WIDTH;

/// A number for each path of a block.
pub(crate) type Wide = [Lanes; SETS];

pub(crate) const ZEROS: Wide = [Lanes::ZERO; SETS];

#[inline(always)]
pub(crate) fn by_path(numbers: &Wide) -> &[f32; BLOCK] {
    bytemuck::cast_ref(numbers)
}

#[inline(always)]
pub(crate) fn by_path_mut(numbers: &mut Wide) -> &mut [f32; BLOCK] {
    bytemuck::cast_mut(numbers)
}

/// A bit for each path on which a comparison holds, with the first path's lowest.
#[inline(always)]
pub(crate) fn bits(masks: Wide) -> u32 {
    let mut bits = 0;
    for mask in masks.iter().rev() {
        bits = bits << WIDTH | mask.move_mask() as u32;
    }
    bits
}
