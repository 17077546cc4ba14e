//! Four paths at a time, in single precision.
//!
//! Only operations that every processor rounds alike are used: no fused multiply, and no library functions. So a
//! seed gives the same bits natively and in any browser.

use super::random::Stream;
use bytemuck::cast;
use std::f32::consts::{LN_2, PI};
use wide::{i32x4, u32x4};

pub(crate) use wide::{CmpGt, CmpLt, f32x4 as Lanes};

pub(crate) const WIDTH: usize = 4;
/// Adding this to a number leaves its nearest whole number in the low bits.
const ROUNDER: f32 = 12_582_912.0;

#[inline(always)]
pub(crate) fn all(value: f32) -> Lanes {
    Lanes::splat(value)
}

/// Coefficients from the highest power down.
#[inline(always)]
fn polynomial<const N: usize>(x: Lanes, coefficients: [f32; N]) -> Lanes {
    coefficients[1..].iter().fold(all(coefficients[0]), |sum, &coefficient| sum * x + all(coefficient))
}

/// For positive numbers, to about seven digits.
#[inline(always)]
pub(crate) fn ln(x: Lanes) -> Lanes {
    const ROOT_HALF: i32 = 0x3F35_04F3;
    // x = m × 2^e with m near 1, and ln m = 2 atanh((m − 1) ÷ (m + 1)).
    let offset = cast::<_, i32x4>(x) - i32x4::splat(ROOT_HALF);
    let mantissa: Lanes = cast((offset & i32x4::splat(0x007F_FFFF)) + i32x4::splat(ROOT_HALF));
    let ratio = (mantissa - Lanes::ONE) / (mantissa + Lanes::ONE);
    (offset >> 23_i32).round_float() * all(LN_2)
        + ratio * polynomial(ratio * ratio, [2.0 / 7.0, 2.0 / 5.0, 2.0 / 3.0, 2.0])
}

/// For numbers from −80 to 80, to about seven digits.
#[inline(always)]
pub(crate) fn exp(x: Lanes) -> Lanes {
    let rounded = x * all(1.0 / LN_2) + all(ROUNDER);
    let rest = x - (rounded - all(ROUNDER)) * all(LN_2);
    let power: Lanes = cast((cast::<_, i32x4>(rounded) + i32x4::splat(127)) << 23_i32);
    power * polynomial(rest, [1.0 / 720.0, 1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0])
}

/// The nearest whole number to each of `x`, as an index, and how far `x` is beyond it.
#[inline(always)]
pub(crate) fn nearest_whole(x: Lanes) -> ([u32; WIDTH], Lanes) {
    let rounded = x + all(ROUNDER);
    (cast(cast::<_, u32x4>(rounded) & u32x4::splat(0xFFFF)), x - (rounded - all(ROUNDER)))
}

/// Standard normal draws: xoshiro128++ (Blackman and Vigna 2021) in each lane, then Box and Muller (1958).
pub(crate) struct Normals([u32x4; 4]);

impl Normals {
    pub fn new(stream: &mut Stream) -> Self {
        Self([(); 4].map(|()| u32x4::from([(); WIDTH].map(|()| (stream.next() >> 32) as u32))))
    }

    #[inline(always)]
    fn bits(&mut self) -> u32x4 {
        let [a, b, c, d] = self.0;
        let (sum, c, d) = (a + d, c ^ a, d ^ b);
        self.0 = [a ^ d, b ^ c, c ^ (b << 9_u32), d << 11_u32 | d >> 21_u32];
        (sum << 7_u32 | sum >> 25_u32) + a
    }

    #[inline(always)]
    pub fn pair(&mut self) -> [Lanes; 2] {
        let (for_radius, for_angle) = (self.bits(), self.bits());
        let uniform = (cast::<_, i32x4>(for_radius >> 1_u32).round_float() + all(0.5)) * all(1.0 / 2_147_483_648.0);
        let radius = (all(-2.0) * ln(uniform)).abs().sqrt();
        // An angle on the right half of the circle, and one more bit to choose the half.
        let angle = cast::<_, i32x4>(for_angle).round_float() * all(PI / 4_294_967_296.0);
        let square = angle * angle;
        let sine = angle * polynomial(square, [1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0]);
        let cosine = polynomial(square, [-1.0 / 3_628_800.0, 1.0 / 40_320.0, -1.0 / 720.0, 1.0 / 24.0, -0.5, 1.0]);
        [radius * sine, (radius * cosine) ^ cast::<_, Lanes>(for_angle << 31_u32)]
    }

    /// `N` draws with the correlations of which `factor` is the lower Cholesky factor.
    #[inline(always)]
    pub fn correlated<const N: usize>(&mut self, factor: &[[Lanes; N]; N]) -> [Lanes; N] {
        let mut draws = [Lanes::ZERO; N];
        for first in (0..N).step_by(2) {
            let [this, next] = self.pair();
            draws[first] += factor[first][first] * this;
            for row in first + 1..N {
                draws[row] += factor[row][first] * this + factor[row][first + 1] * next;
            }
        }
        draws
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::working::Number;

    #[test]
    fn logarithms_and_exponentials_are_good_to_six_digits() {
        for x in (-700..700).map(|step| step as f32 / 97.0) {
            assert!((exp(all(x)).to_array()[0] / x.exp() - 1.0).abs() < 1e-6, "{x}");
            assert!((ln(all(x.exp())).to_array()[0] - x).abs() < 2e-6, "{x}");
        }
    }

    #[test]
    fn draws_follow_the_normal_distribution_into_its_tails() {
        const DRAWS: usize = 4_000_000;
        let mut normals = Normals::new(&mut Stream::new(0, 0));
        let draws: Vec<f32> = (0..DRAWS / 8).flat_map(|_| normals.pair().map(Lanes::to_array)).flatten().collect();
        for limit in [-4.0, -3.0, -1.0, 0.0, 0.3, 2.0, 3.5] {
            let (chance, share) =
                (f64::from(limit).normal(), draws.iter().filter(|&&draw| draw < limit).count() as f64 / DRAWS as f64);
            assert!((share - chance).abs() < 4.0 * (chance * (1.0 - chance) / DRAWS as f64).sqrt(), "{limit}: {share}");
        }
    }
}
