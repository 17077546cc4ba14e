//! The return on economic capital: the internal rate of return of the shareholders' cash flows (Porteous and
//! Tapadar 2008, §4).
//!
//! A path may have no such rate, or several. Of several the highest is taken, above which the venture never pays.

use super::paths::{BLOCK, SETS, Sample, Wide, Year};
use super::{roots, survey::Batch};
use crate::simulation::lanes::{Lanes, all};
use bytemuck::{cast, cast_mut, cast_ref};

#[derive(Clone, Debug, Default)]
pub(crate) struct Returns {
    /// Of the paths that have one.
    pub rates: Vec<f32>,
    pub missing: usize,
    pub several: usize,
}

/// Finds rates a block at a time. Paths that may not have exactly one wait until there is a block of them to search.
struct Solver<'d> {
    discounts: &'d [Vec<[Lanes; 2]>],
    doubtful: Vec<Wide>,
    waiting: usize,
    returns: Returns,
}

impl<'d> Solver<'d> {
    fn new(length: usize, discounts: &'d [Vec<[Lanes; 2]>]) -> Self {
        Self {
            discounts,
            doubtful: vec![[Lanes::ZERO; SETS]; length],
            waiting: 0,
            returns: Returns::default(),
        }
    }

    /// A value of v to start from: the average of the latest found.
    fn typical(&self) -> Wide {
        let latest = self.returns.rates.last_chunk().unwrap_or(&[0.1; BLOCK]);
        [all(latest.iter().map(|rate| 1.0 / (1.0 + rate)).sum::<f32>() / BLOCK as f32); SETS]
    }

    /// Takes the first so many `paths`, and gives back v on each, as a start for like flows.
    fn add(&mut self, flows: &[Wide], paths: usize, start: Wide) -> Wide {
        if cast_ref::<_, [f32; BLOCK]>(&flows[0])[0] >= 0.0 {
            self.returns.missing += paths;
            return start;
        }
        let (found, certain) = roots::nearest(flows, start);
        for (path, v) in cast::<_, [f32; BLOCK]>(found)
            .into_iter()
            .enumerate()
            .take(paths)
        {
            if certain >> path & 1 == 1 {
                self.returns.rates.push(1.0 / v - 1.0);
                continue;
            }
            for (kept, flow) in self.doubtful.iter_mut().zip(flows) {
                cast_mut::<_, [f32; BLOCK]>(kept)[self.waiting] =
                    cast_ref::<_, [f32; BLOCK]>(flow)[path];
            }
            self.waiting += 1;
            if self.waiting == BLOCK {
                self.search();
            }
        }
        found
    }

    fn search(&mut self) {
        let [counts, points] =
            roots::search(&self.doubtful, self.discounts).map(cast::<_, [f32; BLOCK]>);
        for (count, v) in counts
            .into_iter()
            .zip(points)
            .take(std::mem::take(&mut self.waiting))
        {
            let rate = Some(1.0 / v - 1.0).filter(|rate| count > 0.5 && rate.is_finite());
            self.returns.missing += usize::from(rate.is_none());
            self.returns.several += usize::from(rate.is_some() && count > 1.5);
            self.returns.rates.extend(rate);
        }
    }

    fn finish(mut self) -> Returns {
        self.search();
        self.returns
    }
}

/// Fills `profits` with what the business makes in each year against its reserve.
fn profits(sample: Sample, block: &[Year], in_bonds: Lanes, profits: &mut [Wide]) {
    for ((year, profit), reserves) in block.iter().zip(profits).zip(sample.reserves.windows(2)) {
        let (reserve, next) = (all(reserves[0]), all(reserves[1]));
        for (set, profit) in profit.iter_mut().enumerate() {
            let growth = year.growth(set, in_bonds);
            *profit = reserve * growth - year.outgo[set] * growth.sqrt() - next;
        }
    }
}

/// Shareholders put up the opening `capital`. Each year they take it back with its growth and the profit, and put up
/// the next year's.
fn shareholders_flows(
    block: &[Year],
    profits: &[Wide],
    in_bonds: Lanes,
    capital: &[f32],
    flows: &mut [Wide],
) {
    flows[0] = [all(-capital[0]); SETS];
    for (((year, profit), flow), held) in block
        .iter()
        .zip(profits)
        .zip(&mut flows[1..])
        .zip(capital.windows(2))
    {
        let (held, next) = (all(held[0]), all(held[1]));
        (0..SETS)
            .for_each(|set| flow[set] = held * year.growth(set, in_bonds) + profit[set] - next);
    }
}

impl Returns {
    /// On each of `curves`, which are by mix and then by run, as [`super::capital::curves`] gives them.
    pub(super) fn of(
        sample: Sample,
        groups: &[Sample],
        batch: &Batch,
        curves: &[Vec<Vec<f32>>],
    ) -> Vec<Vec<Self>> {
        let length = sample.length() + 1;
        let [mut made, mut flows] = [(); 2].map(|()| vec![[Lanes::ZERO; SETS]; length]);
        let discounts = roots::discounts(length);
        let mut solvers: Vec<Vec<_>> = curves
            .iter()
            .map(|runs| {
                runs.iter()
                    .map(|_| Solver::new(length, &discounts))
                    .collect()
            })
            .collect();
        for (at, block) in sample.blocks().enumerate() {
            profits(sample, block, batch.business, &mut made);
            for ((&in_bonds, curves), solvers) in
                batch.capitals.iter().zip(curves).zip(&mut solvers)
            {
                let mut start = solvers[0].typical();
                for run in Sample::runs_with(at, groups) {
                    shareholders_flows(block, &made, in_bonds, &curves[run], &mut flows);
                    start = solvers[run].add(&flows, sample.count_in(at), start);
                }
            }
        }
        solvers
            .into_iter()
            .map(|runs| runs.into_iter().map(Solver::finish).collect())
            .collect()
    }

    /// Straight between order statistics. Not a number if no path has a rate.
    pub fn quantile(&self, chance: f64) -> f64 {
        let Some(last) = self.rates.len().checked_sub(1) else {
            return f64::NAN;
        };
        let place = chance * last as f64;
        // On a copy, since the order that selection leaves may differ between machines, and would change a sum.
        let mut rates = self.rates.clone();
        let (_, &mut low, above) = rates.select_nth_unstable_by(place as usize, f32::total_cmp);
        f64::from(low)
            + place.fract() * f64::from(above.iter().copied().reduce(f32::min).unwrap_or(low) - low)
    }
}

#[cfg(test)]
mod tests {
    use super::super::contract::tests::entries;
    use super::super::{Contract, Mix, capital, paths::Paths};
    use super::*;
    use proptest::prelude::*;

    fn returns(flows: &[f32]) -> Returns {
        let discounts = roots::discounts(flows.len());
        let mut solver = Solver::new(flows.len(), &discounts);
        solver.add(
            &flows
                .iter()
                .map(|&flow| [all(flow); SETS])
                .collect::<Vec<_>>(),
            1,
            solver.typical(),
        );
        solver.finish()
    }

    #[test]
    fn rates_agree_with_a_fine_scan_in_double_precision() {
        let contract = Contract::new(&entries(r#"{"paths": 1000}"#)).unwrap();
        let (paths, batch) = (
            Paths::draw(&contract),
            Batch::of(&[Mix {
                business: 0.25,
                capital: 0.75,
            }]),
        );
        let (sample, curves) = (
            paths.all(),
            capital::curves(paths.all(), &[], &batch, &contract.terms),
        );
        let curve = &curves[0][0];
        let (mut rates, mut several) = (Vec::new(), 0);
        for (block, path) in sample
            .blocks()
            .flat_map(|block| (0..BLOCK).map(move |path| (block, path)))
            .take(1000)
        {
            let lane = |wide: &Wide| f64::from(cast_ref::<_, [f32; BLOCK]>(wide)[path]);
            let flow = |at: usize| {
                let growth = |bonds: f64| {
                    bonds * lane(&block[at].bonds) + (1.0 - bonds) * lane(&block[at].equities)
                };
                let [held, reserve, next] = [
                    curve[at],
                    sample.reserves[at],
                    curve[at + 1] + sample.reserves[at + 1],
                ]
                .map(f64::from);
                held * growth(0.75) + reserve * growth(0.25)
                    - lane(&block[at].outgo) * growth(0.25).sqrt()
                    - next
            };
            let flows: Vec<f64> = [-f64::from(curve[0])]
                .into_iter()
                .chain((0..block.len()).map(flow))
                .collect();
            let value = |step: i32| {
                flows
                    .iter()
                    .rev()
                    .fold(0.0, |sum, flow| sum * f64::from(step) / 2000.0 + flow)
            };
            let values: Vec<f64> = (0..=4000).map(value).collect();
            let crossings: Vec<usize> = (0..4000)
                .filter(|&at| (values[at] > 0.0) != (values[at + 1] > 0.0))
                .collect();
            let root =
                |&at: &usize| (at as f64 + values[at] / (values[at] - values[at + 1])) / 2000.0;
            rates.extend(crossings.first().map(|at| 1.0 / root(at) - 1.0));
            several += usize::from(crossings.len() > 1);
        }
        let mut found = Returns::of(sample, &[], &batch, &curves)
            .remove(0)
            .remove(0);
        found.rates.sort_by(f32::total_cmp);
        rates.sort_by(f64::total_cmp);
        assert!(several > 0);
        assert_eq!((found.rates.len(), found.several), (rates.len(), several));
        assert!(
            found
                .rates
                .iter()
                .zip(rates)
                .all(|(&ours, theirs)| (f64::from(ours) - theirs).abs() < 1e-4)
        );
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
