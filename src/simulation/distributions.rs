//! Distribution functions and their inverses, built on libm so that they are the same on every machine.

use crate::random::Stream;
use crate::working::Number;
use libm::{exp, log};
use std::f64::consts::TAU;

pub(crate) fn normal_density(z: f64) -> f64 {
    exp(-0.5 * z * z) / TAU.sqrt()
}

/// A first guess (Abramowitz and Stegun 1964, 26.2.23), then two of Halley's steps.
pub(crate) fn normal_quantile(chance: f64) -> f64 {
    let tail = chance.min(1.0 - chance).max(1e-17);
    let t = (-2.0 * log(tail)).sqrt();
    let guess = (2.515517 + t * (0.802853 + t * 0.010328))
        / (1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
        - t;
    let z = (0..2).fold(guess, |z, _| {
        let step = (z.normal() - tail) / normal_density(z);
        z - step / (1.0 + z * step / 2.0)
    });
    if chance > 0.5 { -z } else { z }
}

/// Student's t with four degrees of freedom, which has closed forms both ways (Shaw 2006).
pub(crate) fn student_chance(t: f64) -> f64 {
    let x = t / (4.0 + t * t).sqrt();
    0.5 + x * (3.0 - x * x) / 4.0
}

/// Scaled to a standard deviation of 1.
pub(crate) fn unit_student_quantile(chance: f64) -> f64 {
    let root = (4.0 * chance * (1.0 - chance)).max(1e-30).sqrt();
    (2.0 * (libm::cos(libm::acos(root) / 3.0) / root - 1.0))
        .max(0.0)
        .sqrt()
        .copysign(chance - 0.5)
}

impl Stream {
    pub fn normal(&mut self) -> f64 {
        (-2.0 * log(self.uniform())).sqrt() * libm::cos(TAU * self.uniform())
    }

    /// Gives correlated normal `draws` the dependence of Student's t, in which extremes come together, and leaves
    /// each of them normal.
    pub fn bind_tails(&mut self, draws: &mut [f64]) {
        let scale = (-log(self.uniform() * self.uniform()) / 2.0).sqrt();
        draws
            .iter_mut()
            .for_each(|draw| *draw = normal_quantile(student_chance(*draw / scale)));
    }
}

/// The chances that a gamma variable of this shape and scale 1 is below and above e^`log_x`.
fn gamma_chances(shape: f64, log_x: f64) -> [f64; 2] {
    let x = exp(log_x);
    let lead = exp(shape * log_x - x - libm::lgamma(shape));
    if x < shape + 1.0 {
        let terms = (1..).scan(1.0 / shape, |term, n| {
            Some(std::mem::replace(term, *term * x / (shape + f64::from(n))))
        });
        let below = lead * terms.take_while(|term| *term > 1e-15 / shape).sum::<f64>();
        return [below, 1.0 - below];
    }
    // Legendre's continued fraction, from the inside out.
    let depth = 40 + 2 * shape.sqrt() as i32;
    let fraction = (1..=depth).rev().map(f64::from).fold(0.0, |inner, n| {
        n * (n - shape) / (x + 2.0 * n + 1.0 - shape - inner)
    });
    let above = lead / (x + 1.0 - shape - fraction);
    [1.0 - above, above]
}

/// The gamma variable that is as far into its distribution as `z` is into the normal's. The search starts from
/// its logarithm `log_x`, which is left at the answer.
pub(crate) fn gamma_quantile(shape: f64, z: f64, log_x: &mut f64) -> f64 {
    let (side, wanted) = (usize::from(z > 0.0), log((-z.abs()).normal()));
    for _ in 0..200 {
        // Newton's method on the logarithm of the smaller tail, which is nearly straight.
        let tail = gamma_chances(shape, *log_x)[side];
        let slope =
            exp(shape * *log_x - exp(*log_x) - libm::lgamma(shape)) / tail * [1.0, -1.0][side];
        let step = (log(tail) - wanted) / slope;
        *log_x -= step.clamp(-1.0 / shape.sqrt(), (4.0 / shape).max(1.0 / shape.sqrt()));
        if step.abs() < 1e-9 {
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
        assert!(
            (normal_quantile(0.995) - 2.575_829_303_5).abs() < 1e-9
                && (normal_quantile(1e-9) + 5.997_807_015).abs() < 1e-8
        );
        assert!(
            (unit_student_quantile(0.975) * 2_f64.sqrt() - 2.776_445).abs() < 1e-6
                && (student_chance(-4.604_095) - 0.005).abs() < 1e-8
        );
        // Chi-squared with 1, 10 and 100 degrees of freedom is twice a gamma of half that shape.
        for (freedom, chance, printed) in [
            (1.0, 0.05, 0.003_932),
            (1.0, 0.99, 6.634_897),
            (10.0, 0.95, 18.307_038),
            (100.0, 0.01, 70.064_895),
        ] {
            let quantile = gamma_quantile(
                freedom / 2.0,
                normal_quantile(chance),
                &mut log(freedom / 2.0),
            );
            assert!(
                (2.0 * quantile - printed).abs() < 1e-5,
                "{freedom}: {quantile}"
            );
        }
    }
}
