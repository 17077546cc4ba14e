//! Statistics of samples, and the sampling error that goes with a simulated figure.

use crate::form::text;
use std::fmt;

/// A simulated figure with its sampling error: one standard error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    /// p = `count` ÷ `of`, with an error of √(p(1 − p) ÷ `of`).
    pub fn proportion(count: f64, of: f64) -> Self {
        let value = count / of;
        Self {
            value,
            error: (value * (1.0 - value) / of).sqrt(),
        }
    }

    /// The mean of figures from independent batches, with an error of their deviation ÷ √n.
    pub fn of_batches(figures: &[f64]) -> Self {
        Self {
            value: mean(figures),
            error: deviation(figures) / (figures.len() as f64).sqrt(),
        }
    }

    /// A quantile of `count` draws. Its error is half the gap between the quantiles at one
    /// standard error of chance on either side.
    pub fn of_quantile(quantile: impl Fn(f64) -> f64, chance: f64, count: f64) -> Self {
        let step = (chance * (1.0 - chance) / count).sqrt();
        let above = quantile((chance + step).min(1.0));
        let below = quantile((chance - step).max(0.0));
        Self {
            value: quantile(chance),
            error: (above - below) / 2.0,
        }
    }

    pub fn times(self, factor: f64) -> Self {
        Self {
            value: self.value * factor,
            error: self.error * factor.abs(),
        }
    }

    /// "± 0.1", or nothing if the error is unknown.
    pub fn margin(self, decimals: usize) -> String {
        if !self.error.is_finite() {
            return String::new();
        }
        format!("± {}", text::standard_error(self.error, decimals))
    }
}

/// "95.2 ± 0.1", to the precision asked for; a dash where there is no figure.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let decimals = f.precision().unwrap_or(2);
        let value = text::fixed(self.value, decimals);
        if !self.value.is_finite() {
            f.write_str("–")
        } else if self.error.is_finite() {
            write!(f, "{value} {}", self.margin(decimals))
        } else {
            f.write_str(&value)
        }
    }
}

pub(crate) fn mean(sample: &[f64]) -> f64 {
    sample.iter().sum::<f64>() / sample.len() as f64
}

/// Σ (x − mean)^`power`
fn central_sum(sample: &[f64], power: i32) -> f64 {
    let mean = mean(sample);
    // Multiplied out, because `powi` need not round alike on every machine.
    let raised = |gap: f64| (1..power).fold(gap, |product, _| product * gap);
    sample.iter().map(|value| raised(value - mean)).sum()
}

/// The standard deviation, dividing by n − 1.
///
/// It is exactly zero for a constant, whatever rounding does to its mean.
pub(crate) fn deviation(sample: &[f64]) -> f64 {
    let is_constant = sample.len() > 1 && sample.iter().all(|value| *value == sample[0]);
    if is_constant {
        return 0.0;
    }
    (central_sum(sample, 2) / (sample.len() as f64 - 1.0)).sqrt()
}

/// The standard deviation as a divisor: not a number for a constant.
fn nonzero_deviation(sample: &[f64]) -> f64 {
    let deviation = deviation(sample);
    if deviation > 0.0 { deviation } else { f64::NAN }
}

/// Corrected for bias, as Excel's SKEW is. Not a number for a constant.
pub(crate) fn skewness(sample: &[f64]) -> f64 {
    let n = sample.len() as f64;
    let deviation = nonzero_deviation(sample);
    n / ((n - 1.0) * (n - 2.0)) * central_sum(sample, 3) / (deviation * deviation * deviation)
}

/// In excess of the normal's, and corrected for bias, as Excel's KURT is.
pub(crate) fn kurtosis(sample: &[f64]) -> f64 {
    let n = sample.len() as f64;
    let deviation = nonzero_deviation(sample);
    let fourth = central_sum(sample, 4) / (deviation * deviation * deviation * deviation);
    (n * (n + 1.0) / (n - 1.0) * fourth - 3.0 * (n - 1.0) * (n - 1.0)) / ((n - 2.0) * (n - 3.0))
}

/// The sample less its mean, over its standard deviation.
pub(crate) fn standardised(sample: &[f64]) -> Vec<f64> {
    let mean = mean(sample);
    let deviation = nonzero_deviation(sample);
    sample
        .iter()
        .map(|value| (value - mean) / deviation)
        .collect()
}

/// The correlation of two samples that are already standardised.
pub(crate) fn mean_product(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>() / (x.len() as f64 - 1.0)
}

pub(crate) fn correlation(x: &[f64], y: &[f64]) -> f64 {
    mean_product(&standardised(x), &standardised(y))
}

/// The correlation of a series with itself `lag` later, over the stretch that the two share.
pub(crate) fn autocorrelation(series: &[f64], lag: usize) -> f64 {
    correlation(&series[..series.len() - lag], &series[lag..])
}

/// Each value's rank, counted from 1. Ties share their average rank.
pub(crate) fn ranks(sample: &[f64]) -> Vec<f64> {
    struct Placed {
        value: f64,
        place: usize,
    }

    let placed = |(place, &value)| Placed { value, place };
    let mut ascending: Vec<Placed> = sample.iter().enumerate().map(placed).collect();
    ascending.sort_unstable_by(|a, b| a.value.total_cmp(&b.value));
    let mut ranks = vec![0.0; sample.len()];
    let mut below = 0;
    for ties in ascending.chunk_by(|a, b| a.value == b.value) {
        let rank = below as f64 + (ties.len() + 1) as f64 / 2.0;
        for tie in ties {
            ranks[tie.place] = rank;
        }
        below += ties.len();
    }
    ranks
}

/// A sample in order, for its quantiles.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sorted(pub Vec<f64>);

impl Sorted {
    pub fn of(mut sample: Vec<f64>) -> Self {
        sample.sort_unstable_by(f64::total_cmp);
        Self(sample)
    }

    /// Straight between the order statistics, as Excel's PERCENTILE is.
    pub fn quantile(&self, chance: f64) -> f64 {
        let place = chance * self.0.len().saturating_sub(1) as f64;
        let Some(&low) = self.0.get(place.floor() as usize) else {
            return f64::NAN;
        };
        match self.0.get(place.ceil() as usize) {
            // Equal neighbours may both be infinite, and then have no gap to share.
            Some(&high) if high != low => low + (high - low) * place.fract(),
            _ => low,
        }
    }

    /// A quantile with its sampling error.
    pub fn estimate(&self, chance: f64) -> Estimate {
        Estimate::of_quantile(|chance| self.quantile(chance), chance, self.0.len() as f64)
    }

    /// The draws above `limit`.
    pub fn above(&self, limit: f64) -> &[f64] {
        &self.0[self.0.partition_point(|value| *value <= limit)..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_error_is_not_shown_as_none() {
        let shown = [0.14, 0.04, 0.0009, 1e-12, f64::NAN]
            .map(|error| format!("{:.1}", Estimate { value: 5.0, error }));
        assert_eq!(
            shown,
            ["5.0 ± 0.1", "5.0 ± 0.04", "5.0 ± 0.001", "5.0 ± 0.0", "5.0"]
        );
    }
}
