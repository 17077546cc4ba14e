//! Quantiles of any number of paths in a fixed amount of memory.
//!
//! A number's bin is the top of its bits: its exponent, and seven bits of its mantissa. That gives
//! 128 bins to each doubling, each under 0.8% wide, and needs no logarithm.

use super::lanes::{Lanes, WIDTH, all};
use super::statistics::Estimate;
use bytemuck::cast;
use std::ops::Range;
use wide::u32x4;

/// The low bits of an `f32`, which do not affect its bin.
const DROPPED_BITS: u32 = 16;
const BINS_IN_A_DOUBLING: usize = 128;
const DOUBLINGS: usize = 64;
const BINS: usize = DOUBLINGS * BINS_IN_A_DOUBLING;
/// Anything smaller, zero included, is counted with this in the first bin.
const LOWEST: f32 = 1.0 / 4096.0;
const BITS_OF_FIRST_BIN: u32 = LOWEST.to_bits() >> DROPPED_BITS;

/// Of numbers that are zero or more, and usually near 1.
#[derive(Clone)]
pub(crate) struct Histogram {
    counts: Box<[u32; BINS]>,
    /// The least and the most that each lane has seen.
    least: Lanes,
    most: Lanes,
}

fn lower_edge(bin: usize) -> f64 {
    if bin == 0 {
        return 0.0;
    }
    f32::from_bits((BITS_OF_FIRST_BIN + bin as u32) << DROPPED_BITS).into()
}

#[inline(always)]
fn bins_of(values: Lanes) -> [u32; WIDTH] {
    let highest = lower_edge(BINS - 1) as f32;
    let within = values.fast_max(all(LOWEST)).fast_min(all(highest));
    let bits: u32x4 = cast(within);
    cast((bits >> DROPPED_BITS) - u32x4::splat(BITS_OF_FIRST_BIN))
}

fn bin_of(value: f32) -> usize {
    bins_of(all(value))[0] as usize
}

/// The bins from that of `least` to that of `most`. There are none if nothing has been counted.
fn bins_between(least: f32, most: f32) -> Range<usize> {
    let first = bin_of(least);
    first..(bin_of(most) + 1).max(first)
}

fn total(counts: &[u32]) -> f64 {
    counts.iter().map(|&count| f64::from(count)).sum()
}

impl Default for Histogram {
    fn default() -> Self {
        Self {
            counts: Box::new([0; BINS]),
            least: all(f32::MAX),
            most: Lanes::ZERO,
        }
    }
}

impl Histogram {
    /// Counts the first so many `lanes`.
    #[inline(always)]
    pub fn add(&mut self, values: Lanes, lanes: usize) {
        self.least = self.least.fast_min(values);
        self.most = self.most.fast_max(values);
        for bin in bins_of(values).into_iter().take(lanes) {
            // The remainder changes nothing, but spares a bounds check.
            self.counts[bin as usize % BINS] += 1;
        }
    }

    fn least(&self) -> f32 {
        self.least.to_array().into_iter().fold(f32::MAX, f32::min)
    }

    fn most(&self) -> f32 {
        self.most.to_array().into_iter().fold(0.0, f32::max)
    }

    fn bins_in_use(&self) -> Range<usize> {
        bins_between(self.least(), self.most())
    }

    /// Appends its least, its most and the counts between them to `message`, and starts again.
    pub fn drain_into(&mut self, message: &mut Vec<u32>) {
        let bins = self.bins_in_use();
        message.push(self.least().to_bits());
        message.push(self.most().to_bits());
        message.extend(&self.counts[bins.clone()]);
        self.counts[bins].fill(0);
        self.least = all(f32::MAX);
        self.most = Lanes::ZERO;
    }

    /// Takes one histogram off the front of `message`. Nothing if the message is cut short.
    pub fn absorb(&mut self, message: &mut &[u32]) -> Option<()> {
        let least = f32::from_bits(*message.split_off_first()?);
        let most = f32::from_bits(*message.split_off_first()?);
        let bins = bins_between(least, most);
        let counts = message.split_off(..bins.len())?;
        for (count, more) in self.counts[bins].iter_mut().zip(counts) {
            *count += more;
        }
        self.least = self.least.fast_min(all(least));
        self.most = self.most.fast_max(all(most));
        Some(())
    }

    pub fn count(&self) -> f64 {
        total(&self.counts[self.bins_in_use()])
    }

    /// Exact when `limit` is a power of two.
    pub fn count_below(&self, limit: f32) -> f64 {
        total(&self.counts[..bin_of(limit)])
    }

    pub fn quantile(&self, chance: f64) -> Estimate {
        let count = self.count();
        Estimate::of_quantile(|chance| self.value_at_rank(chance * count), chance, count)
    }

    /// The value with `rank` others below it, taking each bin's values to be spread evenly.
    fn value_at_rank(&self, rank: f64) -> f64 {
        let least = f64::from(self.least());
        let most = f64::from(self.most());
        let mut left = rank;
        for bin in self.bins_in_use() {
            let count = f64::from(self.counts[bin]);
            if count > 0.0 && left <= count {
                let low = lower_edge(bin).max(least);
                // The first bin holds what has run out, so its values are not spread.
                let high = if bin == 0 {
                    least
                } else {
                    lower_edge(bin + 1).min(most)
                };
                return low + (high - low) * left / count;
            }
            left -= count;
        }
        most
    }
}
