//! Distribution functions and their inverses.
//!
//! They are built on libm, not the platform's library, so that they are the same on every machine.

use crate::random::Stream;
use crate::working::Number;
use libm::{exp, lgamma, log};
use std::f64::consts::TAU;

/// φ(z) = e^(−z² ÷ 2) ÷ √(2π)
pub(crate) fn normal_density(z: f64) -> f64 {
    exp(-0.5 * z * z) / TAU.sqrt()
}

/// The standard normal value that has this `chance` below it.
pub(crate) fn normal_quantile(chance: f64) -> f64 {
    /// Keeps the answer finite at a chance of 0 or 1.
    const SMALLEST_TAIL: f64 = 1e-17;
    const HALLEY_STEPS: usize = 2;

    let tail = chance.min(1.0 - chance).max(SMALLEST_TAIL);
    let mut z = rough_normal_quantile(tail);
    for _ in 0..HALLEY_STEPS {
        let newton_step = (z.normal() - tail) / normal_density(z);
        z -= newton_step / (1.0 + z * newton_step / 2.0);
    }
    if chance > 0.5 { -z } else { z }
}

/// For a `tail` of a half or less. Abramowitz and Stegun 1964, 26.2.23.
fn rough_normal_quantile(tail: f64) -> f64 {
    let t = (-2.0 * log(tail)).sqrt();
    let numerator = 2.515517 + t * (0.802853 + t * 0.010328);
    let denominator = 1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308));
    numerator / denominator - t
}

/// The chance below `t` of Student's t with four degrees of freedom: ½ + x(3 − x²) ÷ 4, where
/// x = t ÷ √(4 + t²). Shaw 2006.
pub(crate) fn student_chance(t: f64) -> f64 {
    let x = t / (4.0 + t * t).sqrt();
    0.5 + x * (3.0 - x * x) / 4.0
}

/// Of Student's t with four degrees of freedom, scaled to a standard deviation of 1.
pub(crate) fn unit_student_density(x: f64) -> f64 {
    0.375 * std::f64::consts::SQRT_2 * libm::pow(1.0 + x * x / 2.0, -2.5)
}

/// The inverse of [`student_chance`], scaled to a standard deviation of 1. Shaw 2006.
pub(crate) fn unit_student_quantile(chance: f64) -> f64 {
    let root = (4.0 * chance * (1.0 - chance)).max(1e-30).sqrt();
    let square = 2.0 * (libm::cos(libm::acos(root) / 3.0) / root - 1.0);
    square.max(0.0).sqrt().copysign(chance - 0.5)
}

impl Stream {
    /// A standard normal draw. Box and Muller 1958.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * log(self.uniform())).sqrt();
        let angle = TAU * self.uniform();
        radius * libm::cos(angle)
    }

    /// Gives correlated normal `draws` the dependence of Student's t, in which extremes come
    /// together, and leaves each of them normal.
    pub fn bind_tails(&mut self, draws: &mut [f64]) {
        // √(χ² ÷ 4), where χ² has four degrees of freedom. All the draws share it.
        let scale = (-log(self.uniform() * self.uniform()) / 2.0).sqrt();
        for draw in draws {
            *draw = normal_quantile(student_chance(*draw / scale));
        }
    }
}

/// The chances on either side of a value. The smaller is accurate even when it is tiny.
struct Chances {
    below: f64,
    above: f64,
}

/// x^shape × e^−x ÷ Γ(shape): the density of a gamma variable's logarithm, at `log_x`.
fn log_gamma_density(shape: f64, log_x: f64) -> f64 {
    exp(shape * log_x - exp(log_x) - lgamma(shape))
}

/// The chances that a gamma variable of this shape and scale 1 is below and above e^`log_x`.
fn gamma_chances(shape: f64, log_x: f64) -> Chances {
    let x = exp(log_x);
    let density = log_gamma_density(shape, log_x);
    if x < shape + 1.0 {
        let below = density * lower_gamma_series(shape, x);
        Chances {
            below,
            above: 1.0 - below,
        }
    } else {
        let above = density / upper_gamma_fraction(shape, x);
        Chances {
            below: 1.0 - above,
            above,
        }
    }
}

/// Σ xⁿ ÷ (shape × (shape + 1) × … × (shape + n)), until its terms no longer count.
fn lower_gamma_series(shape: f64, x: f64) -> f64 {
    let mut sum = 0.0;
    let mut term = 1.0 / shape;
    let mut n = 0.0;
    while term > 1e-15 / shape {
        sum += term;
        n += 1.0;
        term = term * x / (shape + n);
    }
    sum
}

/// Legendre's continued fraction, from the inside out.
fn upper_gamma_fraction(shape: f64, x: f64) -> f64 {
    let depth = 40 + 2 * shape.sqrt() as i32;
    let mut inner = 0.0;
    for n in (1..=depth).rev().map(f64::from) {
        inner = n * (n - shape) / (x + 2.0 * n + 1.0 - shape - inner);
    }
    x + 1.0 - shape - inner
}

/// The gamma variable that is as far into its distribution as `z` is into the normal's.
///
/// The search starts from its logarithm `log_x`, which is left at the answer.
pub(crate) fn gamma_quantile(shape: f64, z: f64, log_x: &mut f64) -> f64 {
    const MOST_STEPS: usize = 200;
    const TOLERANCE: f64 = 1e-9;

    // Newton's method on the logarithm of the smaller tail, which is nearly straight.
    let wanted = log((-z.abs()).normal());
    let longest_rise = 1.0 / shape.sqrt();
    let longest_fall = (4.0 / shape).max(longest_rise);
    for _ in 0..MOST_STEPS {
        let chances = gamma_chances(shape, *log_x);
        let density = log_gamma_density(shape, *log_x);
        let step = if z > 0.0 {
            (log(chances.above) - wanted) / -(density / chances.above)
        } else {
            (log(chances.below) - wanted) / (density / chances.below)
        };
        *log_x -= step.clamp(-longest_rise, longest_fall);
        if step.abs() < TOLERANCE {
            break;
        }
    }
    exp(*log_x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_match_statistical_tables() {
        assert!((normal_quantile(0.995) - 2.575_829_303_5).abs() < 1e-9);
        assert!((normal_quantile(1e-9) + 5.997_807_015).abs() < 1e-8);
        assert!((unit_student_quantile(0.975) * 2_f64.sqrt() - 2.776_445).abs() < 1e-6);
        assert!((student_chance(-4.604_095) - 0.005).abs() < 1e-8);
        // Chi-squared with 1, 10 and 100 degrees of freedom is twice a gamma of half that shape.
        for (freedom, chance, printed) in [
            (1.0, 0.05, 0.003_932),
            (1.0, 0.99, 6.634_897),
            (10.0, 0.95, 18.307_038),
            (100.0, 0.01, 70.064_895),
        ] {
            let shape = freedom / 2.0;
            let quantile = gamma_quantile(shape, normal_quantile(chance), &mut log(shape));
            assert!(
                (2.0 * quantile - printed).abs() < 1e-5,
                "{freedom}: {quantile}"
            );
        }
    }
}
