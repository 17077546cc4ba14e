//! Four paths at a time, in single precision.
//!
//! Only operations that every processor rounds alike are used: no fused multiply, and no library functions. So a
//! seed gives the same bits natively and in any browser.

use crate::random::Stream;
use bytemuck::cast;
use std::f32::consts::{FRAC_1_SQRT_2, LN_2, PI};
use wide::{i32x4, u32x4};

pub(crate) use wide::{CmpGt, CmpLt, f32x4 as Lanes};

pub(crate) const WIDTH: usize = 4;
/// Adding this to a number leaves its nearest whole number in the low bits.
pub(crate) const ROUNDER: f32 = 12_582_912.0;

#[inline(always)]
pub(crate) fn all(value: f32) -> Lanes {
    Lanes::splat(value)
}

/// Constants for a hot loop. V8 builds a literal vector afresh at every use, in three instructions, so they are
/// hidden from the compiler and read from memory instead.
#[inline(always)]
pub(crate) fn held<const N: usize>(values: [f32; N]) -> [Lanes; N] {
    std::hint::black_box(values.map(all))
}

/// Coefficients from the highest power down.
#[inline(always)]
fn polynomial(x: Lanes, coefficients: &[Lanes]) -> Lanes {
    coefficients[1..]
        .iter()
        .fold(coefficients[0], |sum, &coefficient| sum * x + coefficient)
}

/// √½, the mask of a mantissa, 1, ln 2, and the series for 2 atanh.
const FOR_LOGARITHM: [f32; 8] = [
    FRAC_1_SQRT_2,
    f32::from_bits(0x007F_FFFF),
    1.0,
    LN_2,
    2.0 / 7.0,
    2.0 / 5.0,
    2.0 / 3.0,
    2.0,
];

/// For positive numbers, to about seven digits.
#[inline(always)]
pub(crate) fn ln(x: Lanes) -> Lanes {
    logarithm(x, &FOR_LOGARITHM.map(all))
}

/// x = m × 2^e with m near 1, and ln m = 2 atanh((m − 1) ÷ (m + 1)).
#[inline(always)]
fn logarithm(x: Lanes, [root_half, mask, one, ln_2, series @ ..]: &[Lanes; 8]) -> Lanes {
    let [x, root_half, mask] = [x, *root_half, *mask].map(cast::<_, i32x4>);
    let mantissa: Lanes = cast(((x - root_half) & mask) + root_half);
    let ratio = (mantissa - *one) / (mantissa + *one);
    ((x - root_half) >> 23_i32).round_float() * *ln_2 + ratio * polynomial(ratio * ratio, series)
}

/// For numbers from −80 to 80, to about seven digits.
#[inline(always)]
pub(crate) fn exp(x: Lanes) -> Lanes {
    let rounded = x * all(1.0 / LN_2) + all(ROUNDER);
    let rest = x - (rounded - all(ROUNDER)) * all(LN_2);
    let power: Lanes = cast((cast::<_, i32x4>(rounded) + i32x4::splat(127)) << 23_i32);
    power
        * polynomial(
            rest,
            &[
                1.0 / 720.0,
                1.0 / 120.0,
                1.0 / 24.0,
                1.0 / 6.0,
                0.5,
                1.0,
                1.0,
            ]
            .map(all),
        )
}

/// The first of each pair, and the second of each.
#[inline(always)]
pub(crate) fn gather(pairs: [&[f32; 2]; WIDTH]) -> [Lanes; 2] {
    // Left to itself, the compiler loads the eight numbers one at a time.
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use std::arch::wasm32::{i32x4_shuffle, u64x2};
        let [a, b, c, d] = pairs.map(|pair| cast(*pair));
        let (low, high) = (u64x2(a, b), u64x2(c, d));
        [
            cast(i32x4_shuffle::<0, 2, 4, 6>(low, high)),
            cast(i32x4_shuffle::<1, 3, 5, 7>(low, high)),
        ]
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    [0, 1].map(|part| Lanes::from(pairs.map(|pair| pair[part])))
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

    /// Fills `draws`. Each stage is a loop of its own, so that its values fit the registers.
    pub fn fill(&mut self, draws: &mut [Lanes]) {
        if draws.len() % 2 == 1 {
            let mut pair = [Lanes::ZERO; 2];
            self.fill(&mut pair);
            draws[0] = pair[0];
            return self.fill(&mut draws[1..]);
        }
        let mut state = Self(self.0);
        draws.iter_mut().for_each(|draw| *draw = cast(state.bits()));
        *self = state;
        let (pairs, terms, [half, to_unit, minus_two]) = (
            draws.as_chunks_mut::<2>().0,
            held(FOR_LOGARITHM),
            held([0.5, 1.0 / 2_147_483_648.0, -2.0]),
        );
        for [radius, _] in pairs.iter_mut() {
            let uniform = (cast::<_, i32x4>(cast::<_, u32x4>(*radius) >> 1_u32).round_float()
                + half)
                * to_unit;
            *radius = (minus_two * logarithm(uniform, &terms))
                .fast_max(Lanes::ZERO)
                .sqrt();
        }
        let ([to_angle], sines) = (
            held([PI / 4_294_967_296.0]),
            held([1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0]),
        );
        let cosines = held([
            -1.0 / 3_628_800.0,
            1.0 / 40_320.0,
            -1.0 / 720.0,
            1.0 / 24.0,
            -0.5,
            1.0,
        ]);
        for pair in pairs {
            // An angle on the right half of the circle, and one more bit to choose the half.
            let (angle, side) = (
                cast::<_, i32x4>(pair[1]).round_float() * to_angle,
                cast::<_, Lanes>(cast::<_, u32x4>(pair[1]) << 31_u32),
            );
            *pair = [
                pair[0] * angle * polynomial(angle * angle, &sines),
                (pair[0] * polynomial(angle * angle, &cosines)) ^ side,
            ];
        }
    }
}

/// Gives each set of independent `draws` the correlations of which `factor` is the lower Cholesky factor.
pub(crate) fn correlate<const N: usize>(draws: &mut [[Lanes; N]], factor: &[[Lanes; N]; N]) {
    // Several sets share each load of the factor. The last row goes first, so that none is needed once it is changed.
    #[inline(always)]
    fn together<const N: usize, const SETS: usize>(
        sets: &mut [[Lanes; N]; SETS],
        factor: &[[Lanes; N]; N],
    ) {
        for row in (0..N).rev() {
            let mut sums = [Lanes::ZERO; SETS];
            for (column, &weight) in factor[row][..=row].iter().enumerate() {
                (0..SETS).for_each(|set| sums[set] += weight * sets[set][column]);
            }
            (0..SETS).for_each(|set| sets[set][row] = sums[set]);
        }
    }
    let (eights, rest) = draws.as_chunks_mut::<8>();
    eights.iter_mut().for_each(|sets| together(sets, factor));
    rest.iter_mut()
        .for_each(|set| together(std::array::from_mut(set), factor));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::working::Number;

    #[test]
    fn logarithms_and_exponentials_are_good_to_six_digits() {
        for x in (-700..700).map(|step| step as f32 / 97.0) {
            assert!(
                (exp(all(x)).to_array()[0] / x.exp() - 1.0).abs() < 1e-6,
                "{x}"
            );
            assert!((ln(all(x.exp())).to_array()[0] - x).abs() < 2e-6, "{x}");
        }
    }

    #[test]
    fn draws_follow_the_normal_distribution_into_its_tails() {
        const DRAWS: usize = 4_000_000;
        let mut lanes = vec![Lanes::ZERO; DRAWS / WIDTH];
        Normals::new(&mut Stream::new(0, 0)).fill(&mut lanes);
        let draws: &[f32] = bytemuck::cast_slice(&lanes);
        for limit in [-4.0, -3.0, -1.0, 0.0, 0.3, 2.0, 3.5] {
            let (chance, share) = (
                f64::from(limit).normal(),
                draws.iter().filter(|&&draw| draw < limit).count() as f64 / DRAWS as f64,
            );
            assert!(
                (share - chance).abs() < 4.0 * (chance * (1.0 - chance) / DRAWS as f64).sqrt(),
                "{limit}: {share}"
            );
        }
    }
}
