//! What the shareholders put up and take out on each path, and the rate that they earn.

use super::irr::{Returns, Solver};
use super::roots::Grid;
use crate::annuity::capital::Curve;
use crate::annuity::mix::Batch;
use crate::annuity::paths::{Runs, SETS, Sample, Wide, Year, ZEROS};
use crate::simulation::lanes::{Lanes, all};

/// One run of one mix: the capital that it holds, and the rates found so far.
struct Investment<'r> {
    capital: &'r [f32],
    solver: Solver<'r>,
}

/// For each mix of the batch, each run's returns on its own capital curve.
pub(crate) fn on_capital(
    samples: &Runs<Sample>,
    batch: &Batch,
    curves_by_mix: &[Runs<Curve>],
) -> Vec<Runs<Returns>> {
    let sample = samples.all;
    let flow_count = sample.length() + 1;
    let grid = Grid::new(flow_count);
    let mut investments_by_mix = Vec::new();
    for curves in curves_by_mix {
        investments_by_mix.push(curves.map(|capital| Investment {
            capital,
            solver: Solver::new(flow_count, &grid),
        }));
    }
    let mut profits = vec![ZEROS; sample.length()];
    let mut flows = vec![ZEROS; flow_count];

    for (at, block) in sample.blocks().enumerate() {
        let count = sample.count_in(at);
        let group = samples.group_of(at);
        fill_profits(block, sample.reserves, batch.business, &mut profits);
        for (&in_bonds, investments) in batch.capitals.iter().zip(&mut investments_by_mix) {
            let mut start = investments.all.solver.typical_start();
            for run in investments.counting(group) {
                fill_cash_flows(block, &profits, in_bonds, run.capital, &mut flows);
                // A group's capital is near that of all the paths, and so its rates are too.
                start = run.solver.add(&flows, count, start);
            }
        }
    }
    investments_by_mix
        .into_iter()
        .map(|investments| investments.into_map(|run| run.solver.finish()))
        .collect()
}

/// What the business makes against its reserve V, when its assets grow by g:
/// P(t) = V(t) × g(t) − outgo(t) × √g(t) − V(t + 1).
fn fill_profits(block: &[Year], reserves: &[f32], in_bonds: Lanes, profits: &mut [Wide]) {
    for ((year, profit), reserves) in block.iter().zip(profits).zip(reserves.windows(2)) {
        let opening = all(reserves[0]);
        let closing = all(reserves[1]);
        for (set, profit) in profit.iter_mut().enumerate() {
            let growth = year.growth(set, in_bonds);
            *profit = opening * growth - year.outgo[set] * growth.sqrt() - closing;
        }
    }
}

/// Shareholders put up the opening `capital`, EC(0). At each year's end they take it back with its
/// growth h and the profit, and put up the next year's: EC(t) × h(t) + P(t) − EC(t + 1).
fn fill_cash_flows(
    block: &[Year],
    profits: &[Wide],
    in_bonds: Lanes,
    capital: &[f32],
    flows: &mut [Wide],
) {
    flows[0] = [all(-capital[0]); SETS];
    let years = block.iter().zip(profits).zip(capital.windows(2));
    for (((year, profit), capital), flow) in years.zip(&mut flows[1..]) {
        let opening = all(capital[0]);
        let closing = all(capital[1]);
        for set in 0..SETS {
            flow[set] = opening * year.growth(set, in_bonds) + profit[set] - closing;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annuity::capital;
    use crate::annuity::mix::Mix;
    use crate::annuity::paths::{Paths, by_path};
    use crate::annuity::testing::contract;

    const MIX: Mix = Mix {
        business: 0.25,
        capital: 0.75,
    };

    /// One path's cash flows, in double precision.
    fn flows_on(path: usize, block: &[Year], reserves: &[f32], curve: &[f32]) -> Vec<f64> {
        let on_path = |wide: &Wide| f64::from(by_path(wide)[path]);
        let mut flows = vec![-f64::from(curve[0])];
        for (at, year) in block.iter().enumerate() {
            let growth = |in_bonds: f64| {
                in_bonds * on_path(&year.bonds) + (1.0 - in_bonds) * on_path(&year.equities)
            };
            let assets = f64::from(curve[at]) * growth(MIX.capital)
                + f64::from(reserves[at]) * growth(MIX.business)
                - on_path(&year.outgo) * growth(MIX.business).sqrt();
            flows.push(assets - f64::from(curve[at + 1] + reserves[at + 1]));
        }
        flows
    }

    /// Every rate above −50%, highest first, from 4,000 steps of the discount factor.
    fn scanned_rates(flows: &[f64]) -> Vec<f64> {
        const STEP: f64 = 1.0 / 2000.0;
        let value = |v: f64| flows.iter().rev().fold(0.0, |sum, flow| sum * v + flow);
        let mut rates = Vec::new();
        let mut before = value(0.0);
        for step in (0..4000).map(f64::from) {
            let after = value((step + 1.0) * STEP);
            if (before > 0.0) != (after > 0.0) {
                let v = (step + before / (before - after)) * STEP;
                rates.push(1.0 / v - 1.0);
            }
            before = after;
        }
        rates
    }

    #[test]
    fn rates_agree_with_a_fine_scan_in_double_precision() {
        let contract = contract(r#"{"paths": 1000}"#);
        let paths = Paths::draw(&contract);
        let sample = paths.all();
        let samples = Runs::of(sample);
        let batch = Batch::of(&[MIX]);
        let curves = capital::curves(&samples, &batch, &contract.terms.method);

        let mut rates: Vec<f64> = Vec::new();
        let mut several = 0;
        for (at, block) in sample.blocks().enumerate() {
            for path in 0..sample.count_in(at) {
                let flows = flows_on(path, block, sample.reserves, &curves[0].all);
                let scanned = scanned_rates(&flows);
                if let Some(&highest) = scanned.first() {
                    rates.push(highest);
                }
                several += usize::from(scanned.len() > 1);
            }
        }
        rates.sort_by(f64::total_cmp);

        let mut found = on_capital(&samples, &batch, &curves).remove(0).all;
        found.rates.sort_by(f32::total_cmp);
        assert!(several > 0);
        assert_eq!(found.several, several);
        assert_eq!(found.rates.len(), rates.len());
        for (&ours, scanned) in found.rates.iter().zip(rates) {
            assert!((f64::from(ours) - scanned).abs() < 1e-4);
        }
    }
}
