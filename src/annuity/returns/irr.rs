//! The internal rate of return on each path.
//!
//! A path may have no such rate, or several. Of several the highest is taken, above which the
//! venture never pays. Throughout, v is the discount factor 1 ÷ (1 + rate).

use super::roots::{self, Grid};
use crate::annuity::paths::{BLOCK, SETS, Wide, ZEROS, by_path, by_path_mut};
use crate::simulation::lanes::all;

/// The rate to start from until a block of rates has been found.
const FIRST_GUESS: f32 = 0.1;

#[derive(Clone, Debug, Default)]
pub(crate) struct Returns {
    /// Of the paths that have one, in no particular order.
    pub rates: Vec<f32>,
    /// Paths with no rate.
    pub missing: usize,
    /// Paths with more than one.
    pub several: usize,
}

impl Returns {
    /// Straight between order statistics. Not a number if no path has a rate.
    pub fn quantile(&self, chance: f64) -> f64 {
        let Some(last) = self.rates.len().checked_sub(1) else {
            return f64::NAN;
        };
        let place = chance * last as f64;
        // On a copy, since the order that selection leaves may differ between machines, and would
        // change a sum.
        let mut rates = self.rates.clone();
        let (_, &mut low, above) = rates.select_nth_unstable_by(place as usize, f32::total_cmp);
        let high = above.iter().copied().reduce(f32::min).unwrap_or(low);
        f64::from(low) + place.fract() * f64::from(high - low)
    }
}

fn rate_at(v: f32) -> f32 {
    1.0 / v - 1.0
}

/// Finds rates a block at a time. Paths that may not have exactly one wait until there is a block
/// of them to search.
pub(super) struct Solver<'g> {
    grid: &'g Grid,
    /// The cash flows of the paths that wait.
    doubtful: Vec<Wide>,
    waiting: usize,
    returns: Returns,
}

impl<'g> Solver<'g> {
    pub fn new(flow_count: usize, grid: &'g Grid) -> Self {
        Self {
            grid,
            doubtful: vec![ZEROS; flow_count],
            waiting: 0,
            returns: Returns::default(),
        }
    }

    /// A value of v to start from: the average of the latest found.
    pub fn typical_start(&self) -> Wide {
        let rates = &self.returns.rates;
        let latest = rates.last_chunk().unwrap_or(&[FIRST_GUESS; BLOCK]);
        let total: f32 = latest.iter().map(|rate| 1.0 / (1.0 + rate)).sum();
        [all(total / BLOCK as f32); SETS]
    }

    /// Takes the first `count` paths of a block. Gives back v on each, as a start for like flows.
    pub fn add(&mut self, flows: &[Wide], count: usize, start: Wide) -> Wide {
        // The first flow is the same on every path. With nothing put up, there is no return.
        let first_flow = by_path(&flows[0])[0];
        if first_flow >= 0.0 {
            self.returns.missing += count;
            return start;
        }
        let found = roots::nearest(flows, start);
        for (path, &v) in by_path(&found.v).iter().enumerate().take(count) {
            if found.is_only_root(path) {
                self.returns.rates.push(rate_at(v));
            } else {
                self.set_aside(flows, path);
            }
        }
        found.v
    }

    pub fn finish(mut self) -> Returns {
        self.search_doubtful();
        self.returns
    }

    #[inline(always)]
    fn set_aside(&mut self, flows: &[Wide], path: usize) {
        for (kept, flow) in self.doubtful.iter_mut().zip(flows) {
            by_path_mut(kept)[self.waiting] = by_path(flow)[path];
        }
        self.waiting += 1;
        if self.waiting == BLOCK {
            self.search_doubtful();
        }
    }

    fn search_doubtful(&mut self) {
        let found = roots::search(&self.doubtful, self.grid);
        for path in 0..self.waiting {
            let root_count = by_path(&found.count)[path] as usize;
            let rate = rate_at(by_path(&found.first)[path]);
            if root_count == 0 || !rate.is_finite() {
                self.returns.missing += 1;
                continue;
            }
            self.returns.rates.push(rate);
            if root_count > 1 {
                self.returns.several += 1;
            }
        }
        self.waiting = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn returns(flows: &[f32]) -> Returns {
        let grid = Grid::new(flows.len());
        let mut solver = Solver::new(flows.len(), &grid);
        let flows: Vec<Wide> = flows.iter().map(|&flow| [all(flow); SETS]).collect();
        solver.add(&flows, 1, solver.typical_start());
        solver.finish()
    }

    #[test]
    fn missing_and_repeated_roots_are_counted() {
        // −100 + 230v − 132v² has roots at 10% and 20%.
        let twice = returns(&[-100.0, 230.0, -132.0]);
        assert_eq!(twice.several, 1);
        assert!((twice.rates[0] - 0.2).abs() < 1e-4);
        assert_eq!(returns(&[-100.0, 150.0, -132.0]).missing, 1);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn a_bond_bought_at_par_returns_its_coupon(coupon in 0.0_f32..12.0, term in 1_usize..60) {
            let mut flows = vec![coupon; term + 1];
            flows[0] = -1.0;
            flows[term] += 1.0;
            let found = returns(&flows);
            prop_assert_eq!(found.several, 0);
            prop_assert!((found.rates[0] - coupon).abs() < 1e-4 * (1.0 + coupon));
        }
    }
}
