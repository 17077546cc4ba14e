//! Autocorrelation, by putting whole years in order (Grenfell 2007, Appendix B).
//!
//! Years are split at random into groups, which are sorted on one sector, alternately rising and falling. Whole
//! years move, so the cross-correlations are undisturbed.

use super::assumptions::Phase;
use super::{Assumptions, Autocorrelation, Sector};
use crate::random::Stream;
use crate::simulation::figures;
use crate::simulation::lanes::{Lanes, WIDTH, all};

/// The stretch whose autocorrelations are compared with Table 15.2.
const WINDOW: usize = 40;

pub(crate) fn published_autocorrelations() -> Vec<Vec<f64>> {
    figures(include_str!("../data/autocorrelations.csv"))
}

#[derive(Clone)]
pub(super) struct Cycle {
    pub sorted_on: Sector,
    /// Years in each half of the cycle.
    group: usize,
    groups: usize,
    /// How many splits are tried, of which the one with the best autocorrelations for shares is kept.
    splits: usize,
    phase: Phase,
    targets: Vec<f32>,
}

impl Cycle {
    pub fn of(assumptions: &Assumptions) -> Option<Self> {
        let (sorted_on, group, groups, splits) = match assumptions.autocorrelation.value {
            Autocorrelation::None => return None,
            Autocorrelation::Cash => (Sector::Cash, 2, 26, 1),
            Autocorrelation::Cycle => (Sector::BondRate, 16, 6, 126),
            Autocorrelation::LongCycle => (Sector::BondRate, 18, 6, 126),
        };
        let targets = published_autocorrelations()
            .iter()
            .map(|lag| lag[0] as f32)
            .collect();
        Some(Self {
            sorted_on,
            group,
            groups,
            splits,
            phase: assumptions.phase.value,
            targets,
        })
    }

    /// How many years are drawn for each path.
    pub fn pool(&self) -> usize {
        self.group * self.groups
    }

    /// The order to take the years in, given each one's rate in the sorted sector and force for shares.
    pub fn order(&self, keys: &[f32], shares: &[f32], random: &mut Stream) -> Vec<u8> {
        let mut ascending: Vec<u8> = (0..self.pool() as u8).collect();
        ascending.sort_unstable_by(|&a, &b| {
            keys[usize::from(a)]
                .total_cmp(&keys[usize::from(b)])
                .then(a.cmp(&b))
        });
        let start = if self.phase == Phase::Random {
            random.below(2 * self.group)
        } else {
            self.phase as usize * self.group / 2
        };
        let mut labels: Vec<u8> = (0..self.pool())
            .map(|year| (year / self.group) as u8)
            .collect();
        let (mut best, mut least, mut orders) = (Vec::new(), f32::INFINITY, [[0_u8; 128]; WIDTH]);
        for first in (0..self.splits).step_by(WIDTH) {
            let tried = &mut orders[..WIDTH.min(self.splits - first)];
            tried
                .iter_mut()
                .for_each(|order| self.split(&ascending, &mut labels, random, order));
            let misses = if self.splits == 1 {
                Lanes::ZERO
            } else {
                self.miss(&std::array::from_fn(|year| {
                    Lanes::from(
                        orders
                            .each_ref()
                            .map(|order| shares[usize::from(order[start + year])]),
                    )
                }))
            };
            for (order, miss) in orders
                .iter()
                .zip(misses.to_array())
                .take(self.splits - first)
            {
                if miss < least || best.is_empty() {
                    (best, least) = (order[start..self.pool()].to_vec(), miss);
                }
            }
        }
        best
    }

    /// Dealing years out in ascending order leaves every group sorted, so no split needs a sort of its own.
    fn split(
        &self,
        ascending: &[u8],
        labels: &mut [u8],
        random: &mut Stream,
        order: &mut [u8; 128],
    ) {
        (1..labels.len())
            .rev()
            .for_each(|last| labels.swap(last, random.below(last + 1)));
        let mut next: [usize; 32] =
            std::array::from_fn(|group| group * self.group + (group % 2) * (self.group - 1));
        for (&year, &group) in ascending.iter().zip(&*labels) {
            let place = &mut next[usize::from(group) % 32];
            order[*place % 128] = year;
            *place = (*place + 1).wrapping_sub(2 * usize::from(group % 2));
        }
    }

    /// The weighted sum of squared differences from Table 15.2 (B8).
    fn miss(&self, series: &[Lanes; WINDOW]) -> Lanes {
        let total = series.iter().fold([Lanes::ZERO; 2], |[sum, squares], &x| {
            [sum + x, squares + x * x]
        });
        let (mut early, mut late, mut miss) = (total, total, Lanes::ZERO);
        for (lag, target) in (1..).zip(&self.targets) {
            for (sums, dropped) in [
                (&mut early, series[WINDOW - lag]),
                (&mut late, series[lag - 1]),
            ] {
                *sums = [sums[0] - dropped, sums[1] - dropped * dropped];
            }
            let count = all((WINDOW - lag) as f32);
            let products = series
                .iter()
                .zip(&series[lag..])
                .fold(Lanes::ZERO, |sum, (&x, &y)| sum + x * y);
            let [spread, other] = [early, late].map(|[sum, squares]| count * squares - sum * sum);
            let gap = (count * products - early[0] * late[0])
                / (spread * other).fast_max(all(1e-20)).sqrt()
                - all(*target);
            miss += all(((39 - lag) * (39 - lag)) as f32) * gap * gap;
        }
        miss
    }
}
