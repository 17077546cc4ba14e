//! Autocorrelation, by putting whole years in order (Grenfell 2007, Appendix B).
//!
//! Years are dealt at random into groups, which are sorted on one sector, alternately rising and
//! falling. Whole years move, so the cross-correlations are undisturbed.

use super::options::{Autocorrelation, Phase};
use super::sector::{Sector, Year};
use super::tables;
use crate::random::Stream;
use crate::simulation::lanes::{Lanes, WIDTH, all, ln};
use std::array::from_fn;

/// The stretch of years whose autocorrelations are compared with Table 15.2.
const WINDOW: usize = 40;
// Powers of two, so that taking a remainder spares a bounds check at almost no cost.
const MOST_YEARS: usize = 128;
const MOST_GROUPS: usize = 32;

/// The years in the order that one deal gives them, each as its place among those drawn.
type Order = [u8; MOST_YEARS];

#[derive(Clone)]
pub(super) struct Cycle {
    sorted_on: Sector,
    /// A group is half of the cycle.
    years_in_a_group: usize,
    groups: usize,
    /// How many deals are tried. The one with the best autocorrelations for shares is kept.
    deals: usize,
    phase: Phase,
    /// Table 15.2's autocorrelations for shares, by lag from 1.
    targets: Vec<f32>,
}

impl Cycle {
    pub fn of(autocorrelation: Autocorrelation, phase: Phase) -> Option<Self> {
        let targets = tables::autocorrelations(Sector::Shares);
        let appendix_b = Self {
            sorted_on: Sector::BondRate,
            years_in_a_group: 16,
            groups: 6,
            deals: 126,
            phase,
            targets: targets.iter().map(|&target| target as f32).collect(),
        };
        match autocorrelation {
            Autocorrelation::None => None,
            Autocorrelation::Cash => Some(Self {
                sorted_on: Sector::Cash,
                years_in_a_group: 2,
                groups: 26,
                deals: 1,
                ..appendix_b
            }),
            Autocorrelation::Cycle => Some(appendix_b),
            Autocorrelation::LongCycle => Some(Self {
                years_in_a_group: 18,
                ..appendix_b
            }),
        }
    }

    /// How many years are drawn for each path.
    pub fn years_to_draw(&self) -> usize {
        self.years_in_a_group * self.groups
    }

    /// The first `length` years of each path, once those `drawn` are in its order.
    pub fn reordered(&self, drawn: &[Year], length: usize, random: &mut Stream) -> Vec<Year> {
        let share_forces: Vec<Lanes> = drawn
            .iter()
            .map(|year| ln(Lanes::ONE + year[Sector::Shares]))
            .collect();
        let orders: [Vec<u8>; WIDTH] = from_fn(|lane| {
            let in_lane = |lanes: Lanes| lanes.to_array()[lane];
            let keys: Vec<f32> = drawn
                .iter()
                .map(|year| in_lane(year[self.sorted_on]))
                .collect();
            let forces: Vec<f32> = share_forces.iter().copied().map(in_lane).collect();
            self.best_order(&keys, &forces, random)
        });
        let rates = |year: usize, sector: usize| {
            let rate =
                |lane: usize| drawn[usize::from(orders[lane][year])][sector].to_array()[lane];
            Lanes::from(from_fn::<_, WIDTH, _>(rate))
        };
        (0..length)
            .map(|year| from_fn(|sector| rates(year, sector)))
            .collect()
    }

    /// The order to take one path's years in, given each year's rate in the sorted sector and its
    /// force for shares. Deals are tried four at a time, one to a lane.
    fn best_order(&self, keys: &[f32], share_forces: &[f32], random: &mut Stream) -> Vec<u8> {
        let years = self.years_to_draw();
        let ascending = ascending_order(keys);
        let start = self.first_year(random);
        let mut groups: Vec<u8> = (0..years)
            .map(|year| (year / self.years_in_a_group) as u8)
            .collect();

        let mut best = Vec::new();
        let mut least_miss = f32::INFINITY;
        let mut orders: [Order; WIDTH] = [[0; MOST_YEARS]; WIDTH];
        for dealt in (0..self.deals).step_by(WIDTH) {
            let lanes = WIDTH.min(self.deals - dealt);
            for order in &mut orders[..lanes] {
                shuffle(&mut groups, random);
                self.deal(&ascending, &groups, order);
            }
            let misses = if self.deals == 1 {
                Lanes::ZERO
            } else {
                self.miss(&window(&orders, start, share_forces))
            };
            for (order, miss) in orders[..lanes].iter().zip(misses.to_array()) {
                if miss < least_miss || best.is_empty() {
                    best = order[start..years].to_vec();
                    least_miss = miss;
                }
            }
        }
        best
    }

    /// How far into the cycle a path starts. The first group rises from the bottom.
    fn first_year(&self, random: &mut Stream) -> usize {
        let half_cycle = self.years_in_a_group;
        match self.phase {
            Phase::Bottom => 0,
            Phase::Up => half_cycle / 2,
            Phase::Top => half_cycle,
            Phase::Down => 3 * half_cycle / 2,
            Phase::Random => random.below(2 * half_cycle),
        }
    }

    /// Deals each year to its group. Dealing in ascending order leaves every group sorted, so no
    /// deal needs a sort of its own.
    fn deal(&self, ascending: &[u8], groups: &[u8], order: &mut Order) {
        // An even group rises, so it fills from its start. An odd one fills back from its end.
        // This is arithmetic, not a branch, because the processor could not predict one.
        let size = self.years_in_a_group;
        let mut next_places: [usize; MOST_GROUPS] =
            from_fn(|group| group * size + (group % 2) * (size - 1));
        for (&year, &group) in ascending.iter().zip(groups) {
            let place = &mut next_places[usize::from(group) % MOST_GROUPS];
            order[*place % MOST_YEARS] = year;
            *place = (*place + 1).wrapping_sub(2 * usize::from(group % 2));
        }
    }

    /// Σ (39 − k)² × (autocorrelation at lag k − Table 15.2's)². Grenfell 2007, B8.
    fn miss(&self, series: &[Lanes; WINDOW]) -> Lanes {
        // At each lag, the series without its last years is set against it without its first.
        let mut early = Sums::of(series);
        let mut late = early;
        let mut miss = Lanes::ZERO;
        for (lag, &target) in (1..).zip(&self.targets) {
            early.remove(series[WINDOW - lag]);
            late.remove(series[lag - 1]);
            let count = all((WINDOW - lag) as f32);
            let pairs = series.iter().zip(&series[lag..]);
            let products = pairs.fold(Lanes::ZERO, |sum, (&x, &y)| sum + x * y);
            let covariance = count * products - early.values * late.values;
            let variances = early.spread(count) * late.spread(count);
            let gap = covariance / variances.fast_max(all(1e-20)).sqrt() - all(target);
            let weight = (39 - lag) * (39 - lag);
            miss += all(weight as f32) * gap * gap;
        }
        miss
    }
}

/// The years from the lowest key to the highest. Ties keep the order that they were drawn in.
fn ascending_order(keys: &[f32]) -> Vec<u8> {
    let key = |year: u8| keys[usize::from(year)];
    let mut years: Vec<u8> = (0..keys.len() as u8).collect();
    years.sort_unstable_by(|&a, &b| key(a).total_cmp(&key(b)).then(a.cmp(&b)));
    years
}

/// Fisher and Yates's shuffle.
#[inline(always)]
fn shuffle(items: &mut [u8], random: &mut Stream) {
    for last in (1..items.len()).rev() {
        items.swap(last, random.below(last + 1));
    }
}

/// The `values` of the years from `start`, with each of the `orders` in a lane.
#[inline(always)]
fn window(orders: &[Order; WIDTH], start: usize, values: &[f32]) -> [Lanes; WINDOW] {
    from_fn(|year| {
        let value = |order: &Order| values[usize::from(order[start + year])];
        Lanes::from(orders.each_ref().map(value))
    })
}

/// Σx and Σx² over a stretch of years.
#[derive(Clone, Copy)]
struct Sums {
    values: Lanes,
    squares: Lanes,
}

impl Sums {
    #[inline(always)]
    fn of(series: &[Lanes; WINDOW]) -> Self {
        let mut sums = Self {
            values: Lanes::ZERO,
            squares: Lanes::ZERO,
        };
        for &x in series {
            sums.values += x;
            sums.squares += x * x;
        }
        sums
    }

    #[inline(always)]
    fn remove(&mut self, x: Lanes) {
        self.values -= x;
        self.squares -= x * x;
    }

    /// n Σx² − (Σx)², which is n² times the variance.
    #[inline(always)]
    fn spread(self, count: Lanes) -> Lanes {
        count * self.squares - self.values * self.values
    }
}
