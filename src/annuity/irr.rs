//! The return on economic capital: the internal rate of return of the shareholders' cash flows (Porteous and
//! Tapadar 2008, §4).
//!
//! Their present value is a polynomial in v = 1 ÷ (1 + rate), and may have no root or several. Roots are counted by
//! its changes of sign over a grid. Of several the highest rate is taken, above which the venture never pays.

use super::Mix;
use super::paths::{BLOCK, SETS, Sample, Wide};
use crate::simulation::lanes::{CmpGt, CmpLt, Lanes, all, held};

/// Values of v, from a rate of 900% down to −50%. The value at v = 0, an infinite rate, is the first cash flow.
#[rustfmt::skip]
const GRID: [f32; 24] = [
    0.1, 0.25, 0.4, 0.52, 0.62, 0.7, 0.76, 0.81, 0.85, 0.88, 0.9, 0.92, 0.94, 0.96, 0.98, 1.0, 1.04, 1.1, 1.18, 1.28, 1.4, 1.55, 1.75, 2.0,
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Returns {
    /// Of the paths that have one.
    pub rates: Vec<f32>,
    pub missing: usize,
    pub several: usize,
}

/// The powers of each two points of the grid, for as long as they count for anything in single precision.
fn discounts(years: usize) -> Vec<Vec<[Lanes; 2]>> {
    let powers = |points: &[f32; 2]| {
        let all_powers =
            std::iter::successors(Some([1.0_f32; 2]), |powers| Some([powers[0] * points[0], powers[1] * points[1]]));
        all_powers.take(years).take_while(|powers| powers[1] > 1e-8).map(|powers| powers.map(all)).collect()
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

/// On each path, how many roots there are, and v at the first.
fn roots(flows: &[Wide], discounts: &[Vec<[Lanes; 2]>]) -> [Wide; 2] {
    let (zero, [one]) = ([Lanes::ZERO; SETS], held([1.0]));
    // By path: how many points come before the first change of sign, and the values either side of it.
    let (mut count, mut place, mut before, mut after, mut last) = (zero, zero, zero, zero, flows[0]);
    for value in discounts.iter().flat_map(|discounts| values(flows, discounts)) {
        for set in 0..SETS {
            let is_early = count[set].cmp_lt(one);
            (before[set], after[set]) =
                (is_early.blend(last[set], before[set]), is_early.blend(value[set], after[set]));
            count[set] += (value[set].cmp_gt(Lanes::ZERO) ^ last[set].cmp_gt(Lanes::ZERO)) & one;
            place[set] += count[set].cmp_lt(one) & one;
        }
        last = value;
    }
    let places = bytemuck::cast::<_, [f32; BLOCK]>(place).map(|place| (place as usize).min(GRID.len() - 1));
    let (mut low, mut high): (Wide, Wide) = (
        bytemuck::cast(places.map(|at| at.checked_sub(1).map_or(0.0, |at| GRID[at]))),
        bytemuck::cast(places.map(|at| GRID[at])),
    );
    let mut guess: Wide =
        std::array::from_fn(|set| low[set] + (high[set] - low[set]) * before[set] / (before[set] - after[set]));
    // Newton's method, which halves the bracket whenever it would leave it.
    for _ in 0..40 {
        let (mut value, mut slope, mut is_moving) = (zero, zero, false);
        for flow in flows.iter().rev() {
            (0..SETS).for_each(|set| {
                (slope[set], value[set]) = (slope[set] * guess[set] + value[set], value[set] * guess[set] + flow[set])
            });
        }
        for set in 0..SETS {
            let is_beyond = value[set].cmp_gt(Lanes::ZERO);
            (low[set], high[set]) = (is_beyond.blend(low[set], guess[set]), is_beyond.blend(guess[set], high[set]));
            let newton = guess[set] - value[set] / slope[set];
            let is_within = newton.cmp_gt(low[set] - all(1e-6)) & newton.cmp_lt(high[set] + all(1e-6));
            let next = is_within.blend(newton, all(0.5) * (low[set] + high[set]));
            // One of Newton's steps leaves an error of about its square.
            let negligible = is_within.blend(all(1e-3), all(1e-5)) * next;
            is_moving |= ((next - guess[set]).abs().cmp_gt(negligible) & count[set].cmp_gt(Lanes::ZERO)).any();
            guess[set] = next;
        }
        if !is_moving {
            break;
        }
    }
    [count, guess]
}

impl Returns {
    /// Shareholders put up the opening `capital`. Each year they take it back with its return, and the profit
    /// against the reserve, and put up the next year's.
    pub(super) fn of(sample: Sample, mix: Mix, capital: &[f32]) -> Self {
        if capital[0] <= 0.0 {
            return Self { missing: sample.count, ..Self::default() };
        }
        let (mut returns, [business, own]) =
            (Self { rates: Vec::with_capacity(sample.count), ..Self::default() }, mix.in_lanes());
        let mut flows = vec![[all(-capital[0]); SETS]; sample.length() + 1];
        let discounts = discounts(flows.len());
        for (at, block) in sample.blocks().enumerate() {
            for (at, (year, flow)) in block.iter().zip(&mut flows[1..]).enumerate() {
                let [held, reserve, next] =
                    [capital[at], sample.reserves[at], capital[at + 1] + sample.reserves[at + 1]].map(all);
                for (set, flow) in flow.iter_mut().enumerate() {
                    let growth = year.growth(set, business);
                    *flow = held * year.growth(set, own) + reserve * growth - year.outgo[set] * growth.sqrt() - next;
                }
            }
            returns.add(roots(&flows, &discounts), BLOCK.min(sample.count - at * BLOCK));
        }
        returns
    }

    fn add(&mut self, roots: [Wide; 2], paths: usize) {
        let [counts, points] = roots.map(bytemuck::cast::<_, [f32; BLOCK]>);
        for (count, v) in counts.into_iter().zip(points).take(paths) {
            let rate = Some(1.0 / v - 1.0).filter(|rate| count > 0.5 && rate.is_finite());
            self.missing += usize::from(rate.is_none());
            self.several += usize::from(rate.is_some() && count > 1.5);
            self.rates.extend(rate);
        }
    }

    /// Straight between order statistics. Not a number if no path has a rate.
    pub fn quantile(&self, chance: f64) -> f64 {
        let Some(last) = self.rates.len().checked_sub(1) else { return f64::NAN };
        let place = chance * last as f64;
        // On a copy, since the order that selection leaves may differ between machines, and would change a sum.
        let mut rates = self.rates.clone();
        let (_, &mut low, above) = rates.select_nth_unstable_by(place as usize, f32::total_cmp);
        f64::from(low) + place.fract() * f64::from(above.iter().copied().reduce(f32::min).unwrap_or(low) - low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn returns(flows: &[f32]) -> Returns {
        let mut returns = Returns::default();
        returns
            .add(roots(&flows.iter().map(|&flow| [all(flow); SETS]).collect::<Vec<_>>(), &discounts(flows.len())), 1);
        returns
    }

    #[test]
    fn missing_and_repeated_roots_are_counted() {
        // −100 + 230v − 132v² has roots at 10% and 20%.
        let twice = returns(&[-100.0, 230.0, -132.0]);
        assert!(twice.several == 1 && (twice.rates[0] - 0.2).abs() < 1e-4);
        assert_eq!(returns(&[-100.0, 150.0, -132.0]).missing, 1);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn a_bond_bought_at_par_returns_its_coupon(coupon in 0.0_f32..12.0, term in 1_usize..60) {
            let flows: Vec<f32> = (0..=term).map(|year| if year == 0 { -1.0 } else { coupon + f32::from(year == term) }).collect();
            let found = returns(&flows);
            prop_assert!(found.several == 0 && (found.rates[0] - coupon).abs() < 1e-4 * (1.0 + coupon));
        }
    }
}
