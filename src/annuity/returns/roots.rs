//! The roots of a block of paths' present values.
//!
//! A present value is a polynomial in v = 1 ÷ (1 + rate). Its coefficients are the cash flows, of
//! which the first is negative. [`nearest`] is quick, and can usually prove that its root is the
//! only one. [`search`] is for the other paths.

use crate::annuity::paths::{BLOCK, SETS, Wide, ZEROS, bits, by_path, by_path_mut};
use crate::simulation::lanes::{CmpGt, CmpLt, Lanes, all, held};

/// Values of v, from a rate of 900% down to −50%. At v = 0, an infinite rate, the present value is
/// the first cash flow.
const POINTS: [f32; 24] = [
    0.1, 0.25, 0.4, 0.52, 0.62, 0.7, 0.76, 0.81, 0.85, 0.88, 0.9, 0.92, 0.94, 0.96, 0.98, 1.0,
    1.04, 1.1, 1.18, 1.28, 1.4, 1.55, 1.75, 2.0,
];
const LARGEST_V: f32 = POINTS[POINTS.len() - 1];

/// One of Newton's steps leaves an error of about its square, so one that is this share of v is
/// small enough to be the last.
const LAST_STEP: f32 = 1e-3;
/// Halving a bracket leaves an error as large as its step, so it must go further.
const LAST_HALVING: f32 = 1e-5;
/// How far outside its bracket rounding may carry one of Newton's steps.
const BRACKET_SLACK: f32 = 1e-6;
/// How hard a step up in v is held back. The curve steepens, so a full one would overshoot.
const DAMPING: f32 = 4.0;
const MOST_QUICK_STEPS: usize = 8;
const MOST_BRACKETED_STEPS: usize = 40;
/// A discount below this counts for nothing in single precision.
const NEGLIGIBLE_DISCOUNT: f32 = 1e-8;

/// The present value at some v, and its slope there.
struct Tangent {
    value: Wide,
    slope: Wide,
}

/// By Horner's rule.
#[inline(always)]
fn tangent(flows: &[Wide], v: &Wide) -> Tangent {
    let mut value = ZEROS;
    let mut slope = ZEROS;
    for flow in flows.iter().rev() {
        for set in 0..SETS {
            slope[set] = slope[set] * v[set] + value[set];
            value[set] = value[set] * v[set] + flow[set];
        }
    }
    Tangent { value, slope }
}

/// Where Newton's method ended on each path.
pub(super) struct Nearest {
    pub v: Wide,
    /// A bit for each path.
    certain: u32,
}

impl Nearest {
    /// Whether this path's v is a root, and certainly the only one in the grid's range.
    #[inline(always)]
    pub fn is_only_root(&self, path: usize) -> bool {
        self.certain >> path & 1 == 1
    }
}

/// Newton's method, starting from `v`.
#[inline(never)]
pub(super) fn nearest(flows: &[Wide], mut v: Wide) -> Nearest {
    let mut settled = 0;
    for _ in 0..MOST_QUICK_STEPS {
        let Tangent { value, slope } = tangent(flows, &v);
        let mut is_settled = ZEROS;
        for set in 0..SETS {
            let step = value[set] / slope[set];
            v[set] -= step / (Lanes::ONE + all(DAMPING) * (step.abs() - step));
            let is_small = step.abs().cmp_lt(all(LAST_STEP) * v[set]);
            is_settled[set] = is_small & v[set].cmp_lt(all(LARGEST_V));
        }
        settled = bits(is_settled);
        // Searching one path costs no more than another step for all.
        if settled.count_ones() as usize >= BLOCK - 1 {
            break;
        }
    }
    let has_no_other = bits(floor_of_rest(flows, &v).map(|floor| floor.cmp_gt(Lanes::ZERO)));
    Nearest {
        v,
        certain: settled & has_no_other,
    }
}

/// A floor, over the grid's range, for the polynomial that is left when the root `v` is divided
/// out. If the floor is above zero, there is no other root.
///
/// That polynomial's coefficients are the values of the flows still to come. Horner's rule is run
/// on them at its worst: what is positive is multiplied by 0, and what is negative by 2.
#[inline(always)]
fn floor_of_rest(flows: &[Wide], v: &Wide) -> Wide {
    const { assert!(LARGEST_V == 2.0, "the floor doubles what is negative") };
    let mut value = ZEROS;
    let mut floor = ZEROS;
    for flow in flows[1..].iter().rev() {
        for set in 0..SETS {
            value[set] = value[set] * v[set] + flow[set];
            floor[set] = value[set] + (floor[set] + floor[set]).fast_min(Lanes::ZERO);
        }
    }
    floor
}

/// Each year's discount at each of the [`POINTS`]. They are taken two at a time, so that on a
/// block eight sums are in flight at once.
pub(super) struct Grid {
    pairs: Vec<Vec<[Lanes; 2]>>,
}

impl Grid {
    pub fn new(flow_count: usize) -> Self {
        let (pairs, _) = POINTS.as_chunks();
        let pairs = pairs.iter().map(|&pair| discounts(pair, flow_count));
        Self {
            pairs: pairs.collect(),
        }
    }
}

/// The powers of two points, for as long as they count for anything.
fn discounts([lower, upper]: [f32; 2], flow_count: usize) -> Vec<[Lanes; 2]> {
    let mut discounts = Vec::new();
    let mut at_lower = 1.0;
    let mut at_upper = 1.0;
    while discounts.len() < flow_count && at_upper > NEGLIGIBLE_DISCOUNT {
        discounts.push([all(at_lower), all(at_upper)]);
        at_lower *= lower;
        at_upper *= upper;
    }
    discounts
}

/// The present value at each of two points.
#[inline(always)]
fn present_values(flows: &[Wide], discounts: &[[Lanes; 2]]) -> [Wide; 2] {
    let mut at_lower = ZEROS;
    let mut at_upper = ZEROS;
    for (flow, &[lower, upper]) in flows.iter().zip(discounts) {
        for set in 0..SETS {
            at_lower[set] += lower * flow[set];
            at_upper[set] += upper * flow[set];
        }
    }
    [at_lower, at_upper]
}

/// What the grid shows on each path.
pub(super) struct Roots {
    /// A whole number. Two roots between neighbouring points are missed.
    pub count: Wide,
    /// The least v, which is the highest rate. It means nothing where there is no root.
    pub first: Wide,
}

pub(super) fn search(flows: &[Wide], grid: &Grid) -> Roots {
    let crossings = crossings(flows, grid);
    Roots {
        count: crossings.count,
        first: first_root(flows, &crossings),
    }
}

/// Where each path's present value changes sign along the grid.
struct Crossings {
    count: Wide,
    /// How many points come before the first change.
    place: Wide,
    /// The present values on either side of the first change.
    before: Wide,
    after: Wide,
}

#[inline(always)]
fn crossings(flows: &[Wide], grid: &Grid) -> Crossings {
    let [one] = held([1.0]);
    let mut count = ZEROS;
    let mut place = ZEROS;
    let mut before = ZEROS;
    let mut after = ZEROS;
    let mut last = flows[0];
    let pairs = grid.pairs.iter();
    for value in pairs.flat_map(|discounts| present_values(flows, discounts)) {
        for set in 0..SETS {
            let is_uncrossed = count[set].cmp_lt(one);
            before[set] = is_uncrossed.blend(last[set], before[set]);
            after[set] = is_uncrossed.blend(value[set], after[set]);
            // A comparison gives all ones or all zeros, so `& one` counts where it holds.
            let changes_sign = value[set].cmp_gt(Lanes::ZERO) ^ last[set].cmp_gt(Lanes::ZERO);
            count[set] += changes_sign & one;
            place[set] += count[set].cmp_lt(one) & one;
        }
        last = value;
    }
    Crossings {
        count,
        place,
        before,
        after,
    }
}

/// Values of v on either side of a root.
struct Bracket {
    low: Wide,
    high: Wide,
}

/// The points of the grid on either side of the first change of sign.
#[inline(always)]
fn bracket(crossings: &Crossings) -> Bracket {
    let mut low = ZEROS;
    let mut high = ZEROS;
    for (path, &place) in by_path(&crossings.place).iter().enumerate() {
        let place = (place as usize).min(POINTS.len() - 1);
        if place > 0 {
            by_path_mut(&mut low)[path] = POINTS[place - 1];
        }
        by_path_mut(&mut high)[path] = POINTS[place];
    }
    Bracket { low, high }
}

/// Newton's method, from where a straight line across the bracket meets zero. The bracket is
/// halved instead whenever a step would leave it.
#[inline(always)]
fn first_root(flows: &[Wide], crossings: &Crossings) -> Wide {
    let Bracket { mut low, mut high } = bracket(crossings);
    let mut guess: Wide = std::array::from_fn(|set| {
        let before = crossings.before[set];
        low[set] + (high[set] - low[set]) * before / (before - crossings.after[set])
    });
    for _ in 0..MOST_BRACKETED_STEPS {
        let Tangent { value, slope } = tangent(flows, &guess);
        let mut is_moving = false;
        for set in 0..SETS {
            let is_beyond = value[set].cmp_gt(Lanes::ZERO);
            low[set] = is_beyond.blend(low[set], guess[set]);
            high[set] = is_beyond.blend(guess[set], high[set]);

            let newton = guess[set] - value[set] / slope[set];
            let is_within = newton.cmp_gt(low[set] - all(BRACKET_SLACK))
                & newton.cmp_lt(high[set] + all(BRACKET_SLACK));
            let next = is_within.blend(newton, all(0.5) * (low[set] + high[set]));

            let negligible = is_within.blend(all(LAST_STEP), all(LAST_HALVING)) * next;
            let has_moved = (next - guess[set]).abs().cmp_gt(negligible);
            let has_root = crossings.count[set].cmp_gt(Lanes::ZERO);
            is_moving |= (has_moved & has_root).any();
            guess[set] = next;
        }
        if !is_moving {
            break;
        }
    }
    guess
}
