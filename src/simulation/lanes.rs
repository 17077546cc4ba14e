//! Four paths at a time, in single precision.
//!
//! Only operations that every processor rounds alike are used: no fused multiply, and no library
//! functions. So a seed gives the same bits natively and in any browser.

use crate::random::Stream;
use bytemuck::cast;
use std::f32::consts::{FRAC_1_SQRT_2, LN_2, PI};
use std::hint::black_box;
use wide::{i32x4, u32x4};

pub(crate) use wide::{CmpGt, CmpLt, f32x4 as Lanes};

/// How many paths a [`Lanes`] holds.
pub(crate) const WIDTH: usize = 4;
/// 1.5 × 2²³. Adding this to a number leaves its nearest whole number in the low bits.
pub(crate) const ROUNDER: f32 = 12_582_912.0;

const MANTISSA_BITS: i32 = 23;
const EXPONENT_BIAS: i32 = 127;
const TWO_TO_THE_31: f32 = 2_147_483_648.0;
const TWO_TO_THE_32: f32 = 4_294_967_296.0;

// Taylor series, from the highest power down.
/// eˣ
const EXP_SERIES: [f32; 7] = [
    1.0 / 720.0,
    1.0 / 120.0,
    1.0 / 24.0,
    1.0 / 6.0,
    0.5,
    1.0,
    1.0,
];
/// 2 atanh(x) ÷ x, in powers of x².
const ATANH_SERIES: [f32; 4] = [2.0 / 7.0, 2.0 / 5.0, 2.0 / 3.0, 2.0];
/// sin(x) ÷ x, in powers of x².
const SINE_SERIES: [f32; 5] = [1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0];
/// cos(x), in powers of x².
const COSINE_SERIES: [f32; 6] = [
    -1.0 / 3_628_800.0,
    1.0 / 40_320.0,
    -1.0 / 720.0,
    1.0 / 24.0,
    -0.5,
    1.0,
];

/// The same `value` in every lane.
#[inline(always)]
pub(crate) fn all(value: f32) -> Lanes {
    Lanes::splat(value)
}

/// Constants for a hot loop. V8 builds a literal vector afresh at every use, in three
/// instructions, so they are hidden from the compiler and read from memory instead.
#[inline(always)]
pub(crate) fn held<const N: usize>(values: [f32; N]) -> [Lanes; N] {
    black_box(values.map(all))
}

/// As [`held`], for one constant.
#[inline(always)]
pub(crate) fn held_one(value: f32) -> Lanes {
    black_box(all(value))
}

/// Coefficients from the highest power down.
#[inline(always)]
fn polynomial(x: Lanes, coefficients: &[Lanes]) -> Lanes {
    coefficients[1..]
        .iter()
        .fold(coefficients[0], |sum, &coefficient| sum * x + coefficient)
}

/// The constants that a logarithm needs, together so that a hot loop can hold them.
struct Logarithm {
    root_half: i32x4,
    mantissa_mask: i32x4,
    one: Lanes,
    ln_2: Lanes,
    series: [Lanes; 4],
}

impl Logarithm {
    #[inline(always)]
    fn new() -> Self {
        Self {
            root_half: cast(all(FRAC_1_SQRT_2)),
            mantissa_mask: i32x4::splat((1 << MANTISSA_BITS) - 1),
            one: Lanes::ONE,
            ln_2: all(LN_2),
            series: ATANH_SERIES.map(all),
        }
    }

    /// x = m × 2ᵉ with m between √½ and √2, and ln m = 2 atanh((m − 1) ÷ (m + 1)).
    #[inline(always)]
    fn of(&self, x: Lanes) -> Lanes {
        let bits = cast::<_, i32x4>(x) - self.root_half;
        let exponent = (bits >> MANTISSA_BITS).round_float();
        let mantissa: Lanes = cast((bits & self.mantissa_mask) + self.root_half);
        let ratio = (mantissa - self.one) / (mantissa + self.one);
        exponent * self.ln_2 + ratio * polynomial(ratio * ratio, &self.series)
    }
}

/// For positive numbers, to about seven digits.
#[inline(always)]
pub(crate) fn ln(x: Lanes) -> Lanes {
    Logarithm::new().of(x)
}

/// For numbers from −80 to 80, to about seven digits. eˣ = 2ⁿ × eʳ, with n whole and r small.
#[inline(always)]
pub(crate) fn exp(x: Lanes) -> Lanes {
    let rounded = x * all(1.0 / LN_2) + all(ROUNDER);
    let rest = x - (rounded - all(ROUNDER)) * all(LN_2);
    let exponent = cast::<_, i32x4>(rounded) + i32x4::splat(EXPONENT_BIAS);
    let power_of_two: Lanes = cast(exponent << MANTISSA_BITS);
    power_of_two * polynomial(rest, &EXP_SERIES.map(all))
}

/// From a pair for each lane: the first of each pair, and the second of each.
#[inline(always)]
pub(crate) fn gather(pairs: [&[f32; 2]; WIDTH]) -> [Lanes; 2] {
    // Left to itself, the compiler loads the eight numbers one at a time.
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use std::arch::wasm32::{i32x4_shuffle, u64x2};
        let low = u64x2(cast(*pairs[0]), cast(*pairs[1]));
        let high = u64x2(cast(*pairs[2]), cast(*pairs[3]));
        [
            cast(i32x4_shuffle::<0, 2, 4, 6>(low, high)),
            cast(i32x4_shuffle::<1, 3, 5, 7>(low, high)),
        ]
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    [
        Lanes::from(pairs.map(|pair| pair[0])),
        Lanes::from(pairs.map(|pair| pair[1])),
    ]
}

/// Standard normal draws: random bits in each lane, then Box and Muller's (1958) transform.
pub(crate) struct Normals {
    state: [u32x4; 4],
}

impl Normals {
    pub fn new(stream: &mut Stream) -> Self {
        let mut state = [[0_u32; WIDTH]; 4];
        for word in state.as_flattened_mut() {
            *word = (stream.next() >> 32) as u32;
        }
        Self {
            state: state.map(u32x4::from),
        }
    }

    /// xoshiro128++ (Blackman and Vigna 2021).
    #[inline(always)]
    fn next_bits(&mut self) -> u32x4 {
        let [a, b, c, d] = self.state;
        let sum = a + d;
        let c = c ^ a;
        let d = d ^ b;
        self.state = [a ^ d, b ^ c, c ^ (b << 9_u32), d << 11_u32 | d >> 21_u32];
        (sum << 7_u32 | sum >> 25_u32) + a
    }

    /// Fills `draws`. Each stage is a loop of its own, so that its values fit the registers.
    pub fn fill(&mut self, draws: &mut [Lanes]) {
        // Draws come in pairs, so an odd one out has its partner thrown away.
        if draws.len() % 2 == 1 {
            let mut pair = [Lanes::ZERO; 2];
            self.fill(&mut pair);
            draws[0] = pair[0];
            return self.fill(&mut draws[1..]);
        }
        self.fill_with_bits(draws);
        let (pairs, _) = draws.as_chunks_mut::<2>();
        make_radii(pairs);
        make_coordinates(pairs);
    }

    #[inline(always)]
    fn fill_with_bits(&mut self, draws: &mut [Lanes]) {
        // A copy of the state can stay in registers.
        let mut copy = Self { state: self.state };
        for draw in draws {
            *draw = cast(copy.next_bits());
        }
        *self = copy;
    }
}

/// Turns the first of each pair from random bits to a radius, √(−2 ln u) for a uniform u.
#[inline(always)]
fn make_radii(pairs: &mut [[Lanes; 2]]) {
    let logarithm = black_box(Logarithm::new());
    let half = held_one(0.5);
    let to_unit = held_one(1.0 / TWO_TO_THE_31);
    let minus_two = held_one(-2.0);
    for [radius, _] in pairs {
        let positive: i32x4 = cast(cast::<_, u32x4>(*radius) >> 1_u32);
        let uniform = (positive.round_float() + half) * to_unit;
        *radius = (minus_two * logarithm.of(uniform))
            .fast_max(Lanes::ZERO)
            .sqrt();
    }
}

/// Turns each pair from a radius and random bits to a random point at that radius.
#[inline(always)]
fn make_coordinates(pairs: &mut [[Lanes; 2]]) {
    let to_angle = held_one(PI / TWO_TO_THE_32);
    let sine_series = held(SINE_SERIES);
    let cosine_series = held(COSINE_SERIES);
    for pair in pairs {
        let [radius, bits] = *pair;
        // An angle on the right half of the circle, and the lowest bit to choose the half.
        let angle = cast::<_, i32x4>(bits).round_float() * to_angle;
        let sign_bit: Lanes = cast(cast::<_, u32x4>(bits) << 31_u32);
        *pair = [
            radius * angle * polynomial(angle * angle, &sine_series),
            (radius * polynomial(angle * angle, &cosine_series)) ^ sign_bit,
        ];
    }
}

/// Gives each set of independent `draws` the correlations whose lower Cholesky factor is `factor`.
pub(crate) fn correlate<const N: usize>(draws: &mut [[Lanes; N]], factor: &[[Lanes; N]; N]) {
    /// So many sets share each load of the factor.
    const SETS_AT_ONCE: usize = 8;

    let (blocks, rest) = draws.as_chunks_mut::<SETS_AT_ONCE>();
    for sets in blocks {
        correlate_together(sets, factor);
    }
    for set in rest {
        correlate_together(std::array::from_mut(set), factor);
    }
}

#[inline(always)]
fn correlate_together<const N: usize, const SETS: usize>(
    sets: &mut [[Lanes; N]; SETS],
    factor: &[[Lanes; N]; N],
) {
    // The last row goes first, so that no draw is needed once it has been changed.
    for row in (0..N).rev() {
        let mut sums = [Lanes::ZERO; SETS];
        for (column, &weight) in factor[row][..=row].iter().enumerate() {
            for set in 0..SETS {
                sums[set] += weight * sets[set][column];
            }
        }
        for set in 0..SETS {
            sets[set][row] = sums[set];
        }
    }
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
            let chance = f64::from(limit).normal();
            let share = draws.iter().filter(|&&draw| draw < limit).count() as f64 / DRAWS as f64;
            let error = (chance * (1.0 - chance) / DRAWS as f64).sqrt();
            assert!((share - chance).abs() < 4.0 * error, "{limit}: {share}");
        }
    }
}
