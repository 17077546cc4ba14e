//! The four stages of the economic capital curve (Porteous and Tapadar 2008, §6.1.1).

use super::paths::{BLOCK, SETS, Sample, Wide, Year, bits};
use super::settings::{Horizon, Measure};
use super::{Terms, survey::Batch};
use crate::simulation::lanes::{CmpGt, Lanes, all};

/// Below this share of the opening reserve, a requirement is only the rounding of single precision.
const NEGLIGIBLE: f32 = 1e-5;

/// The largest so many of a stream of numbers that are zero or more.
struct Largest {
    kept: Vec<f32>,
    wanted: usize,
    /// Nothing at or below this can be among them.
    bar: f32,
}

impl Largest {
    #[inline(always)]
    fn offer(&mut self, values: &Wide, count: usize) {
        let bar = all(self.bar);
        if !values[0]
            .fast_max(values[1])
            .fast_max(values[2].fast_max(values[3]))
            .cmp_gt(bar)
            .any()
        {
            return;
        }
        let mut above = bits(values.map(|lanes| lanes.cmp_gt(bar))) & ((1 << count) - 1);
        while above != 0 {
            self.kept.push(
                bytemuck::cast_ref::<_, [f32; BLOCK]>(values)
                    [above.trailing_zeros() as usize % BLOCK],
            );
            above &= above - 1;
        }
        if self.kept.len() > 2 * self.wanted + BLOCK {
            self.trim();
        }
    }

    /// Leaves just those wanted, with the least of them last.
    fn trim(&mut self) {
        self.kept.resize(self.kept.len().max(self.wanted), 0.0);
        // Numbers that are zero or more are in the order of their bits, which compare faster.
        let bits: &mut [u32] = bytemuck::cast_slice_mut(&mut self.kept);
        self.bar = f32::from_bits(
            *bits
                .select_nth_unstable_by(self.wanted - 1, |a, b| b.cmp(a))
                .1,
        );
        self.kept.truncate(self.wanted);
    }
}

/// Stages 1 and 2 on one block of paths: fills `shortfalls` with how far each year's reserve is below what it must pay.
fn shortfalls(sample: Sample, block: &[Year], in_bonds: Lanes, shortfalls: &mut [Wide]) {
    let mut outgo = [Lanes::ZERO; SETS];
    for ((year, shortfall), &reserve) in block
        .iter()
        .zip(shortfalls)
        .zip(&sample.reserves[..block.len()])
        .rev()
    {
        for set in 0..SETS {
            let growth = year.growth(set, in_bonds);
            outgo[set] = (outgo[set] + year.outgo[set] * growth.sqrt()) / growth;
            shortfall[set] = (outgo[set] - all(reserve)).fast_max(Lanes::ZERO);
        }
    }
}

/// Stage 3: fills `needs` with the capital that, with its own growth, meets the shortfalls to the horizon.
fn requirements(
    block: &[Year],
    shortfalls: &[Wide],
    in_bonds: Lanes,
    is_run_off: bool,
    needs: &mut [Wide],
) {
    let mut later = [Lanes::ZERO; SETS];
    for ((year, now), needed) in block.iter().zip(shortfalls).zip(needs).rev() {
        for set in 0..SETS {
            needed[set] = now[set].fast_max(later[set] / year.growth(set, in_bonds));
            later[set] = if is_run_off { needed[set] } else { now[set] };
        }
    }
}

/// Stage 4 for some paths: the largest requirements in each year. Quantiles are straight between order statistics.
struct Tails {
    years: Vec<Largest>,
    /// How far the quantile lies from the least of those kept to the next.
    share: f32,
}

impl Tails {
    fn new(sample: Sample, terms: &Terms) -> Self {
        let place = terms.probability.value * (sample.count - 1) as f64;
        let wanted = sample.count - place.floor() as usize;
        let year = |_| Largest {
            kept: Vec::with_capacity(2 * wanted + 2 * BLOCK),
            wanted,
            bar: 0.0,
        };
        Self {
            years: (0..sample.length()).map(year).collect(),
            share: place.fract() as f32,
        }
    }

    /// At the start of each year, and at the end of the last.
    fn curve(self, measure: Measure) -> Vec<f32> {
        let capital = |mut tail: Largest| {
            // In order, so that a sum does not depend on how they were selected.
            tail.trim();
            tail.kept.sort_unstable_by_key(|value| value.to_bits());
            let capital = match (&tail.kept[..], measure) {
                ([least, next, ..], Measure::Quantile) => least + self.share * (next - least),
                ([_, beyond @ ..], _) if !beyond.is_empty() => {
                    (beyond.iter().copied().map(f64::from).sum::<f64>() / beyond.len() as f64)
                        as f32
                }
                _ => tail.bar,
            };
            if capital > NEGLIGIBLE { capital } else { 0.0 }
        };
        self.years.into_iter().map(capital).chain([0.0]).collect()
    }
}

/// For each mix, the capital curve of all the paths, then of each of `groups`, which are equal runs of them.
pub(super) fn curves(
    sample: Sample,
    groups: &[Sample],
    batch: &Batch,
    terms: &Terms,
) -> Vec<Vec<Vec<f32>>> {
    let for_each_run = |_| {
        [sample]
            .iter()
            .chain(groups)
            .map(|run| Tails::new(*run, terms))
            .collect()
    };
    let mut tails: Vec<Vec<Tails>> = batch.capitals.iter().map(for_each_run).collect();
    let [mut short, mut needs] = [(); 2].map(|()| vec![[Lanes::ZERO; SETS]; sample.length()]);
    let is_run_off = terms.horizon.value == Horizon::RunOff;
    for (at, block) in sample.blocks().enumerate() {
        shortfalls(sample, block, batch.business, &mut short);
        let count = sample.count_in(at);
        for (&in_bonds, tails) in batch.capitals.iter().zip(&mut tails) {
            requirements(block, &short, in_bonds, is_run_off, &mut needs);
            for run in Sample::runs_with(at, groups) {
                tails[run]
                    .years
                    .iter_mut()
                    .zip(&needs)
                    .for_each(|(tail, needed)| tail.offer(needed, count));
            }
        }
    }
    let curve = |tails: Tails| tails.curve(terms.measure.value);
    tails
        .into_iter()
        .map(|runs| runs.into_iter().map(curve).collect())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::super::contract::tests::entries;
    use super::super::{Contract, Mix, paths::Paths};
    use super::*;

    const MIX: Mix = Mix {
        business: 0.75,
        capital: 0.5,
    };

    fn drawn(settings: &str) -> (Contract, Paths) {
        let contract = Contract::new(&entries(settings)).unwrap();
        let paths = Paths::draw(&contract);
        (contract, paths)
    }

    fn curve_of(settings: &str, mix: Mix) -> Vec<f32> {
        let (contract, paths) = drawn(settings);
        curves(paths.all(), &[], &Batch::of(&[mix]), &contract.terms)
            .remove(0)
            .remove(0)
    }

    #[test]
    fn with_no_volatility_fair_pricing_needs_no_capital_and_unfair_pricing_needs_the_difference() {
        let calm = r#""market_risk": false, "credit_risk": false, "expense_risk": false, "longevity_risk": false, "paths": 20"#;
        let bonds = Mix {
            business: 1.0,
            capital: 1.0,
        };
        assert!(
            curve_of(&format!("{{{calm}}}"), bonds)
                .iter()
                .all(|capital| *capital == 0.0)
        );
        let [dear, fair] =
            [r#"{"pricing_rate": 0.065}"#, "{}"].map(|settings| drawn(settings).0.reserves[0]);
        let capital = curve_of(&format!(r#"{{{calm}, "pricing_rate": 0.065}}"#), bonds)[0];
        assert!((f64::from(capital) * dear - (fair - dear)).abs() < 1.0);
    }

    #[test]
    fn capital_from_one_seed_suffices_on_another_seeds_paths() {
        let capital = f64::from(curve_of(r#"{"paths": 40000, "seed": 1}"#, MIX)[0]);
        let (_, other) = drawn(r#"{"paths": 40000, "seed": 2}"#);
        let sample = other.all();
        // Forwards, and from the definition: the capital with its returns must cover every later balance sheet.
        let is_solvent = |block: &[Year], path: usize| {
            let lane = |wide: &Wide| f64::from(wide[path / 4].to_array()[path % 4]);
            let growth = |year: usize, bonds: f64| {
                bonds * lane(&block[year].bonds) + (1.0 - bonds) * lane(&block[year].equities)
            };
            let mut held = capital;
            (0..block.len()).all(|year| {
                let paid = |(value, discount): (f64, f64), later: usize| {
                    (
                        value + discount * lane(&block[later].outgo) / growth(later, 0.75).sqrt(),
                        discount / growth(later, 0.75),
                    )
                };
                let is_covered = held + f64::from(sample.reserves[year])
                    >= (year..block.len()).fold((0.0, 1.0), paid).0;
                held *= growth(year, 0.5);
                is_covered
            })
        };
        let solvent = sample
            .blocks()
            .map(|block| (0..BLOCK).filter(|&path| is_solvent(block, path)).count())
            .sum::<usize>();
        // Both runs have sampling error.
        assert!(
            (solvent as f64 / 40_000.0 - 0.995).abs()
                < 3.0 * (2.0 * 0.995 * 0.005 / 40_000_f64).sqrt(),
            "{solvent}"
        );
    }

    #[test]
    fn one_year_needs_no_more_than_the_run_off_and_the_tail_mean_no_less() {
        let [one_year, run_off, tail] = [
            r#""horizon": "one_year""#,
            r#""seed": 2005"#,
            r#""measure": "tail_mean""#,
        ]
        .map(|more| curve_of(&format!(r#"{{"paths": 1003, {more}}}"#), MIX));
        assert!(
            (0..run_off.len())
                .all(|year| one_year[year] <= run_off[year] && run_off[year] <= tail[year])
        );
        assert!(one_year[0] < run_off[0] && run_off[0] < tail[0]);
    }
}
