//! How the rates of return are spread, for the paper's Figures 1 and 3.

use crate::simulation::distributions::normal_density;

/// The bins run from a return of −10% to one of 50%.
const LOWEST_RATE: f64 = -0.1;
const BIN_WIDTH: f64 = 0.002;
const BINS: usize = 300;
/// A bin more than so many bandwidths from a rate adds nothing to the density there.
const KERNEL_REACH: f64 = 5.0;

/// How many paths have a return in each bin. It has no bins for a mix that is never drawn.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Histogram {
    pub counts: Vec<u32>,
}

impl Histogram {
    pub fn of(rates: &[f64]) -> Self {
        let mut counts = vec![0; BINS];
        for rate in rates.iter().filter(|rate| **rate >= LOWEST_RATE) {
            let bin = ((rate - LOWEST_RATE) / BIN_WIDTH) as usize;
            if let Some(count) = counts.get_mut(bin) {
                *count += 1;
            }
        }
        Self { counts }
    }

    /// The density at `rate`, smoothed by a normal kernel: Σ count × φ(distance ÷ h) ÷ (n h).
    /// `paths` is n, and includes any whose returns are beyond the bins.
    pub fn density(&self, rate: f64, paths: f64, interquartile_range: f64) -> f64 {
        let bandwidth = bandwidth(paths, interquartile_range);
        let mut total = 0.0;
        for (bin, &count) in self.counts.iter().enumerate() {
            let middle = LOWEST_RATE + (bin as f64 + 0.5) * BIN_WIDTH;
            let distance = (middle - rate) / bandwidth;
            if distance.abs() < KERNEL_REACH {
                total += f64::from(count) * normal_density(distance);
            }
        }
        total / (paths * bandwidth)
    }
}

/// Silverman's rule, h = 0.9 × interquartile range ÷ 1.34 × n^−0.2, but no narrower than a bin.
fn bandwidth(paths: f64, interquartile_range: f64) -> f64 {
    (0.9 * interquartile_range / 1.34 * libm::pow(paths, -0.2)).max(BIN_WIDTH)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bandwidth_follows_silvermans_rule_down_to_a_bin() {
        // 32^−0.2 is a half.
        assert!((bandwidth(32.0, 0.134) - 0.045).abs() < 1e-12);
        assert_eq!(bandwidth(32.0, 0.0), BIN_WIDTH);
    }

    #[test]
    fn paths_with_one_return_are_smoothed_into_a_normal_curve() {
        let histogram = Histogram::of(&[0.101; 32]);
        let density = |rate| histogram.density(rate, 32.0, 0.134);
        // φ(0) and φ(1), over the bandwidth.
        assert!((density(0.101) - 0.398_942 / 0.045).abs() < 1e-4);
        assert!((density(0.146) - 0.241_971 / 0.045).abs() < 1e-4);
    }

    #[test]
    fn returns_beyond_the_bins_are_in_none() {
        let histogram = Histogram::of(&[-0.11, 0.0, 0.51]);
        assert_eq!(histogram.counts.iter().sum::<u32>(), 1);
    }
}
