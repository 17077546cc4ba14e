//! Quantiles of any number of paths in a fixed amount of memory.

use super::Partial;
use super::lanes::{Lanes, all};
use super::statistics::Estimate;
use bytemuck::cast;
use wide::u32x4;

/// A number's bin is the top of its bits: 128 bins to each doubling, each under 0.8% wide.
const SHIFT: u32 = 16;
const LOWEST: f32 = 1.0 / 4096.0;
const BINS: usize = 64 * 128;
const FIRST: u32 = LOWEST.to_bits() >> SHIFT;

/// Of numbers that are zero or more, and usually near 1.
#[derive(Clone)]
pub(crate) struct Histogram {
    counts: Box<[u32; BINS]>,
    least: Lanes,
    most: Lanes,
}

fn edge(bin: usize) -> f64 {
    if bin == 0 {
        0.0
    } else {
        f32::from_bits((FIRST + bin as u32) << SHIFT).into()
    }
}

#[inline(always)]
fn bins_of(values: Lanes) -> [u32; 4] {
    let within = values
        .fast_max(all(LOWEST))
        .fast_min(all(edge(BINS - 1) as f32));
    cast((cast::<_, u32x4>(within) >> SHIFT) - u32x4::splat(FIRST))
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
        (self.least, self.most) = (self.least.fast_min(values), self.most.fast_max(values));
        bins_of(values)
            .into_iter()
            .take(lanes)
            .for_each(|bin| self.counts[bin as usize % BINS] += 1);
    }

    fn ends(&self) -> [f32; 2] {
        [
            self.least.to_array().into_iter().fold(f32::MAX, f32::min),
            self.most.to_array().into_iter().fold(0.0, f32::max),
        ]
    }

    /// The bins that can hold anything.
    fn span(&self) -> std::ops::Range<usize> {
        let [first, last] = self.ends().map(|end| bins_of(all(end))[0] as usize);
        first..(last + 1).max(first)
    }

    /// Moves its counts into `partial`, and starts again.
    pub fn drain_into(&mut self, partial: &mut Partial) {
        let span = self.span();
        partial.counts.extend(self.ends().map(f32::to_bits));
        partial.counts.extend(&self.counts[span.clone()]);
        self.counts[span].fill(0);
        (self.least, self.most) = (all(f32::MAX), Lanes::ZERO);
    }

    /// Takes one histogram off the front of `counts`.
    pub fn absorb(&mut self, counts: &mut &[u32]) -> Option<()> {
        let [least, most] = [*counts.split_off_first()?, *counts.split_off_first()?]
            .map(|bits| all(f32::from_bits(bits)));
        let [first, last] = [least, most].map(|end| bins_of(end)[0] as usize);
        let theirs = counts.split_off(..(last + 1).saturating_sub(first))?;
        self.counts[first..]
            .iter_mut()
            .zip(theirs)
            .for_each(|(count, more)| *count += more);
        (self.least, self.most) = (self.least.fast_min(least), self.most.fast_max(most));
        Some(())
    }

    pub fn count(&self) -> f64 {
        self.counts[self.span()]
            .iter()
            .map(|&count| f64::from(count))
            .sum()
    }

    /// Exact when `limit` is a power of two.
    pub fn count_below(&self, limit: f32) -> f64 {
        self.counts[..bins_of(all(limit))[0] as usize]
            .iter()
            .map(|&count| f64::from(count))
            .sum()
    }

    pub fn quantile(&self, chance: f64) -> Estimate {
        let (total, [least, most]) = (self.count(), self.ends().map(f64::from));
        let quantile = |chance: f64| {
            let mut left = chance * total;
            for bin in self.span() {
                let count = f64::from(self.counts[bin]);
                if count > 0.0 && left <= count {
                    let (low, high) = (
                        edge(bin).max(least),
                        if bin == 0 {
                            least
                        } else {
                            edge(bin + 1).min(most)
                        },
                    );
                    return low + (high - low) * left / count;
                }
                left -= count;
            }
            most
        };
        Estimate::of_quantile(quantile, chance, total)
    }
}
