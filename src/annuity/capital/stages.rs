//! The stages of §6.1.1 in order: each path's requirements, then the capital that meets them.

use super::tails::{Curve, Tails};
use crate::annuity::mix::Batch;
use crate::annuity::paths::{Runs, SETS, Sample, Wide, Year, ZEROS};
use crate::annuity::settings::{Horizon, Method};
use crate::simulation::lanes::{Lanes, all};

/// For each mix of the batch, the capital curve of each run.
pub(crate) fn curves(samples: &Runs<Sample>, batch: &Batch, method: &Method) -> Vec<Runs<Curve>> {
    let sample = samples.all;
    let horizon = method.horizon.value;
    let empty_tails = |_| samples.map(|run| Tails::new(run, method.probability.value));
    let mut tails_by_mix: Vec<Runs<Tails>> = batch.capitals.iter().map(empty_tails).collect();
    let mut requirements = vec![ZEROS; sample.length()];
    let mut solvency = vec![ZEROS; sample.length()];

    for (at, block) in sample.blocks().enumerate() {
        let count = sample.count_in(at);
        let group = samples.group_of(at);
        fill_requirements(block, sample.reserves, batch.business, &mut requirements);
        for (&in_bonds, tails) in batch.capitals.iter().zip(&mut tails_by_mix) {
            fill_solvency_capital(block, &requirements, in_bonds, horizon, &mut solvency);
            for run in tails.counting(group) {
                run.offer(&solvency, count);
            }
        }
    }
    tails_by_mix
        .into_iter()
        .map(|tails| tails.into_map(|run| run.into_curve(method.measure.value)))
        .collect()
}

/// Stage 1, the capital requirement: R(t) = max(L(t) − V(t), 0), where V is the reserve.
///
/// Our reading of L is the path's remaining outgo, discounted at the growth g that the business's
/// assets go on to have: L(t) = (L(t + 1) + outgo(t) × √g(t)) ÷ g(t).
fn fill_requirements(block: &[Year], reserves: &[f32], in_bonds: Lanes, requirements: &mut [Wide]) {
    let mut remaining = ZEROS;
    let years = block.iter().zip(&reserves[..block.len()]);
    for ((year, &reserve), required) in years.zip(requirements).rev() {
        for set in 0..SETS {
            let growth = year.growth(set, in_bonds);
            remaining[set] = (remaining[set] + year.outgo[set] * growth.sqrt()) / growth;
            required[set] = (remaining[set] - all(reserve)).fast_max(Lanes::ZERO);
        }
    }
}

/// Stages 2 and 3, the discounted solvency capital: the largest of the requirements up to the
/// horizon, each discounted at the growth h of the capital's own assets.
///
/// Over the run-off, S(t) = max(R(t), S(t + 1) ÷ h(t)). Over one year, R(t + 1) replaces S(t + 1).
fn fill_solvency_capital(
    block: &[Year],
    requirements: &[Wide],
    in_bonds: Lanes,
    horizon: Horizon,
    solvency: &mut [Wide],
) {
    let mut next_year = ZEROS;
    for ((year, required), capital) in block.iter().zip(requirements).zip(solvency).rev() {
        for set in 0..SETS {
            let discounted = next_year[set] / year.growth(set, in_bonds);
            capital[set] = required[set].fast_max(discounted);
            next_year[set] = match horizon {
                Horizon::RunOff => capital[set],
                Horizon::OneYear => required[set],
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annuity::mix::Mix;
    use crate::annuity::paths::{BLOCK, Paths, by_path};
    use crate::annuity::testing::contract;

    const MIX: Mix = Mix {
        business: 0.75,
        capital: 0.5,
    };

    fn curve_of(settings: &str, mix: Mix) -> Curve {
        let contract = contract(settings);
        let paths = Paths::draw(&contract);
        let samples = Runs::of(paths.all());
        let mut by_mix = curves(&samples, &Batch::of(&[mix]), &contract.terms.method);
        by_mix.remove(0).all
    }

    #[test]
    fn with_no_volatility_fair_pricing_needs_no_capital_and_unfair_pricing_needs_the_difference() {
        let calm = r#""market_risk": false, "credit_risk": false, "expense_risk": false,
                      "longevity_risk": false, "paths": 20"#;
        let bonds = Mix {
            business: 1.0,
            capital: 1.0,
        };
        let fairly_priced = curve_of(&format!("{{{calm}}}"), bonds);
        assert!(fairly_priced.iter().all(|capital| *capital == 0.0));

        let fair_reserve = contract("{}").opening_reserve();
        let low_reserve = contract(r#"{"pricing_rate": 0.065}"#).opening_reserve();
        let capital = curve_of(&format!(r#"{{{calm}, "pricing_rate": 0.065}}"#), bonds)[0];
        assert!((f64::from(capital) * low_reserve - (fair_reserve - low_reserve)).abs() < 1.0);
    }

    /// Forwards, and from the definition: the capital with its returns must cover every later
    /// balance sheet.
    fn is_solvent(block: &[Year], path: usize, reserves: &[f32], mut capital: f64) -> bool {
        let on_path = |wide: &Wide| f64::from(by_path(wide)[path]);
        let growth = |year: &Year, in_bonds: f64| {
            in_bonds * on_path(&year.bonds) + (1.0 - in_bonds) * on_path(&year.equities)
        };
        for (at, year) in block.iter().enumerate() {
            let mut liability = 0.0;
            let mut discount = 1.0;
            for later in &block[at..] {
                liability += discount * on_path(&later.outgo) / growth(later, MIX.business).sqrt();
                discount /= growth(later, MIX.business);
            }
            if capital + f64::from(reserves[at]) < liability {
                return false;
            }
            capital *= growth(year, MIX.capital);
        }
        true
    }

    #[test]
    fn capital_from_one_seed_suffices_on_another_seeds_paths() {
        let capital = f64::from(curve_of(r#"{"paths": 40000, "seed": 1}"#, MIX)[0]);
        let other = Paths::draw(&contract(r#"{"paths": 40000, "seed": 2}"#));
        let sample = other.all();
        let mut solvent = 0;
        for block in sample.blocks() {
            for path in 0..BLOCK {
                solvent += u32::from(is_solvent(block, path, sample.reserves, capital));
            }
        }
        // Both runs have sampling error.
        let error = (2.0 * 0.995 * 0.005 / 40_000_f64).sqrt();
        let share = f64::from(solvent) / 40_000.0;
        assert!((share - 0.995).abs() < 3.0 * error, "{solvent}");
    }

    #[test]
    fn one_year_needs_no_more_than_the_run_off_and_the_tail_mean_no_less() {
        let one_year = curve_of(r#"{"paths": 1003, "horizon": "one_year"}"#, MIX);
        let run_off = curve_of(r#"{"paths": 1003}"#, MIX);
        let tail_mean = curve_of(r#"{"paths": 1003, "measure": "tail_mean"}"#, MIX);
        for (year, &capital) in run_off.iter().enumerate() {
            assert!(one_year[year] <= capital && capital <= tail_mean[year]);
        }
        assert!(one_year[0] < run_off[0] && run_off[0] < tail_mean[0]);
    }
}
