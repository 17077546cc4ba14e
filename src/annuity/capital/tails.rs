//! Stage 4, the economic capital: in each year, a high quantile of the paths' discounted solvency
//! capital, or their mean beyond it. Only the largest amounts matter, so only those are kept.

use crate::annuity::paths::{BLOCK, Sample, Wide, bits, by_path};
use crate::annuity::settings::Measure;
use crate::simulation::lanes::{CmpGt, all};

/// Below this share of the opening reserve, an amount is only single precision's rounding.
const NEGLIGIBLE: f32 = 1e-5;

/// The capital at the start of each year, and none at the end of the last.
pub(crate) type Curve = Vec<f32>;

/// The largest amounts in each year, of the paths offered so far.
pub(super) struct Tails {
    years: Vec<Largest>,
    /// How far the quantile lies from the least of those kept towards the next.
    share: f32,
}

impl Tails {
    pub fn new(sample: &Sample, probability: f64) -> Self {
        let place = probability * (sample.count - 1) as f64;
        let wanted = sample.count - place.floor() as usize;
        Self {
            years: (0..sample.length()).map(|_| Largest::new(wanted)).collect(),
            share: place.fract() as f32,
        }
    }

    /// Takes each year's `amounts` on the first `count` paths of a block.
    #[inline(always)]
    pub fn offer(&mut self, amounts: &[Wide], count: usize) {
        for (tail, amount) in self.years.iter_mut().zip(amounts) {
            tail.offer(amount, count);
        }
    }

    pub fn into_curve(self, measure: Measure) -> Curve {
        let mut curve = Vec::with_capacity(self.years.len() + 1);
        for tail in self.years {
            let capital = capital(&tail.into_sorted(), self.share, measure);
            curve.push(if capital > NEGLIGIBLE { capital } else { 0.0 });
        }
        curve.push(0.0);
        curve
    }
}

/// From a year's `tail`, in rising order. A quantile is straight between order statistics.
fn capital(tail: &[f32], share: f32, measure: Measure) -> f32 {
    let least = tail[0];
    let beyond = &tail[1..];
    let Some(next) = beyond.first() else {
        return least;
    };
    match measure {
        Measure::Quantile => least + share * (next - least),
        Measure::TailMean => {
            let total: f64 = beyond.iter().copied().map(f64::from).sum();
            (total / beyond.len() as f64) as f32
        }
    }
}

/// The largest so many of a stream of numbers that are zero or more. Such numbers are in the order
/// of their bits, which compare faster.
struct Largest {
    kept: Vec<f32>,
    wanted: usize,
    /// Nothing at or below this can be among them.
    bar: f32,
}

impl Largest {
    fn new(wanted: usize) -> Self {
        Self {
            kept: Vec::with_capacity(2 * wanted + 2 * BLOCK),
            wanted,
            bar: 0.0,
        }
    }

    /// Takes the first `count` of the `values`.
    #[inline(always)]
    fn offer(&mut self, values: &Wide, count: usize) {
        let bar = all(self.bar);
        // Most blocks have nothing above the bar, which one comparison shows.
        let [a, b, c, d] = *values;
        if !a.fast_max(b).fast_max(c.fast_max(d)).cmp_gt(bar).any() {
            return;
        }
        let counted = (1 << count) - 1;
        let mut above = bits(values.map(|lanes| lanes.cmp_gt(bar))) & counted;
        while above != 0 {
            // The remainder changes nothing, but spares a check of the bounds.
            let path = above.trailing_zeros() as usize % BLOCK;
            self.kept.push(by_path(values)[path]);
            above &= above - 1;
        }
        if self.kept.len() > 2 * self.wanted + BLOCK {
            self.trim();
        }
    }

    /// Leaves just those wanted, and raises the bar to the least of them.
    fn trim(&mut self) {
        // Zeros never pass the bar, so any that are wanted are put back.
        self.kept.resize(self.kept.len().max(self.wanted), 0.0);
        let bits: &mut [u32] = bytemuck::cast_slice_mut(&mut self.kept);
        let (_, least, _) = bits.select_nth_unstable_by(self.wanted - 1, |a, b| b.cmp(a));
        self.bar = f32::from_bits(*least);
        self.kept.truncate(self.wanted);
    }

    /// In rising order, so that a sum does not depend on how they were selected.
    fn into_sorted(mut self) -> Vec<f32> {
        self.trim();
        self.kept.sort_unstable_by_key(|value| value.to_bits());
        self.kept
    }
}
