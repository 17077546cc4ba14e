//! The roots of a block of paths' present values, each a polynomial in v = 1 ÷ (1 + rate) whose first term is negative.

use super::paths::{BLOCK, SETS, Wide, bits};
use crate::simulation::lanes::{CmpGt, CmpLt, Lanes, all, held};

/// Values of v, from a rate of 900% down to −50%. The value at v = 0, an infinite rate, is the first cash flow.
#[rustfmt::skip]
const GRID: [f32; 24] = [
    0.1, 0.25, 0.4, 0.52, 0.62, 0.7, 0.76, 0.81, 0.85, 0.88, 0.9, 0.92, 0.94, 0.96, 0.98, 1.0, 1.04, 1.1, 1.18, 1.28, 1.4, 1.55, 1.75, 2.0,
];

/// One of Newton's steps leaves an error of about its square, so this is small enough to be the last.
const LAST_STEP: f32 = 1e-3;

/// The present value at `v`, and its slope.
#[inline(always)]
fn horner(flows: &[Wide], v: &Wide) -> [Wide; 2] {
    let [mut value, mut slope] = [[Lanes::ZERO; SETS]; 2];
    for flow in flows.iter().rev() {
        for set in 0..SETS {
            (slope[set], value[set]) = (
                slope[set] * v[set] + value[set],
                value[set] * v[set] + flow[set],
            );
        }
    }
    [value, slope]
}

/// A floor, over the grid's range, for the polynomial that is left when the root `v` is divided out. That one's
/// coefficients are the values of the flows still to come.
#[inline(always)]
fn floor_of_rest(flows: &[Wide], v: &Wide) -> Wide {
    const {
        assert!(
            GRID[GRID.len() - 1] == 2.0,
            "the floor doubles what is negative"
        )
    };
    let [mut value, mut floor] = [[Lanes::ZERO; SETS]; 2];
    for flow in flows[1..].iter().rev() {
        for set in 0..SETS {
            value[set] = value[set] * v[set] + flow[set];
            floor[set] = value[set] + (floor[set] + floor[set]).fast_min(Lanes::ZERO);
        }
    }
    floor
}

/// The root that Newton's method finds from `v`, and a bit for each path on which it is certainly the only one.
#[inline(never)]
pub(super) fn nearest(flows: &[Wide], mut v: Wide) -> (Wide, u32) {
    let mut settled = 0;
    for _ in 0..8 {
        let [value, slope] = horner(flows, &v);
        settled = bits(std::array::from_fn(|set| {
            // The curve steepens, so a full step up would overshoot.
            let step = value[set] / slope[set];
            v[set] -= step / (Lanes::ONE + all(4.0) * (step.abs() - step));
            step.abs().cmp_lt(all(LAST_STEP) * v[set]) & v[set].cmp_lt(all(GRID[GRID.len() - 1]))
        }));
        // Searching one path costs no more than another step for all.
        if settled.count_ones() as usize >= BLOCK - 1 {
            break;
        }
    }
    (
        v,
        settled & bits(floor_of_rest(flows, &v).map(|floor| floor.cmp_gt(Lanes::ZERO))),
    )
}

/// The powers of each two points of the grid, for as long as they count for anything in single precision.
pub(super) fn discounts(years: usize) -> Vec<Vec<[Lanes; 2]>> {
    let powers = |points: &[f32; 2]| {
        let all_powers = std::iter::successors(Some([1.0_f32; 2]), |powers| {
            Some([powers[0] * points[0], powers[1] * points[1]])
        });
        all_powers
            .take(years)
            .take_while(|powers| powers[1] > 1e-8)
            .map(|powers| powers.map(all))
            .collect()
    };
    GRID.as_chunks().0.iter().map(powers).collect()
}

/// The present value at two points, each on a whole block, so that eight sums are in flight at once.
#[inline(always)]
fn values(flows: &[Wide], discounts: &[[Lanes; 2]]) -> [Wide; 2] {
    let mut sums = [[Lanes::ZERO; SETS]; 2];
    for (flow, discount) in flows.iter().zip(discounts) {
        (0..SETS).for_each(|set| (0..2).for_each(|at| sums[at][set] += discount[at] * flow[set]));
    }
    sums
}

/// On each path, how many changes of sign the grid shows, and v at the first.
pub(super) fn search(flows: &[Wide], discounts: &[Vec<[Lanes; 2]>]) -> [Wide; 2] {
    let (zero, [one]) = ([Lanes::ZERO; SETS], held([1.0]));
    // By path: how many points come before the first change of sign, and the values either side of it.
    let (mut count, mut place, mut before, mut after, mut last) =
        (zero, zero, zero, zero, flows[0]);
    for value in discounts
        .iter()
        .flat_map(|discounts| values(flows, discounts))
    {
        for set in 0..SETS {
            let is_early = count[set].cmp_lt(one);
            (before[set], after[set]) = (
                is_early.blend(last[set], before[set]),
                is_early.blend(value[set], after[set]),
            );
            count[set] += (value[set].cmp_gt(Lanes::ZERO) ^ last[set].cmp_gt(Lanes::ZERO)) & one;
            place[set] += count[set].cmp_lt(one) & one;
        }
        last = value;
    }
    let places =
        bytemuck::cast::<_, [f32; BLOCK]>(place).map(|place| (place as usize).min(GRID.len() - 1));
    let (mut low, mut high): (Wide, Wide) = (
        bytemuck::cast(places.map(|at| at.checked_sub(1).map_or(0.0, |at| GRID[at]))),
        bytemuck::cast(places.map(|at| GRID[at])),
    );
    let mut guess: Wide = std::array::from_fn(|set| {
        low[set] + (high[set] - low[set]) * before[set] / (before[set] - after[set])
    });
    // Newton's method, which halves the bracket whenever it would leave it.
    for _ in 0..40 {
        let ([value, slope], mut is_moving) = (horner(flows, &guess), false);
        for set in 0..SETS {
            let is_beyond = value[set].cmp_gt(Lanes::ZERO);
            (low[set], high[set]) = (
                is_beyond.blend(low[set], guess[set]),
                is_beyond.blend(guess[set], high[set]),
            );
            let newton = guess[set] - value[set] / slope[set];
            let is_within =
                newton.cmp_gt(low[set] - all(1e-6)) & newton.cmp_lt(high[set] + all(1e-6));
            let next = is_within.blend(newton, all(0.5) * (low[set] + high[set]));
            let negligible = is_within.blend(all(LAST_STEP), all(1e-5)) * next;
            is_moving |= ((next - guess[set]).abs().cmp_gt(negligible)
                & count[set].cmp_gt(Lanes::ZERO))
            .any();
            guess[set] = next;
        }
        if !is_moving {
            break;
        }
    }
    [count, guess]
}
