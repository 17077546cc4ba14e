//! Whether a reserve suffices: the fund's assets and liabilities revalued together on a year's simulated yields.

mod market;
mod settings;

use super::austmod::Refusal;
use super::statistics::{Estimate, Sorted, deviation, mean};
use super::{Divided, Partial};
use crate::form::{Node, Problem, Settings, text};
use crate::fund::{Book, Fund, Side};
use crate::random::Stream;

pub(crate) use market::Market;
pub(crate) use settings::{Adequacy, Model};

/// Draws times positions and payments: about two minutes' work.
const MOST_WORK: f64 = 3e9;

pub(crate) struct Trial {
    pub settings: Adequacy,
    pub market: Market,
    pub fund: Fund,
    /// By statutory fund and draw: the capital that would just have sufficed.
    needs: Vec<Vec<f64>>,
    /// Draws in which a yield was held at its floor.
    pub floored: usize,
}

/// How one reserve fares.
pub(crate) struct Verdict {
    pub chance: Estimate,
    /// The average further capital needed when it fails.
    pub shortfall: Estimate,
}

impl Trial {
    pub fn new(entries: &Node, fund: Fund) -> Result<Self, Refusal> {
        let settings = Adequacy::checked(entries)?;
        let most = (MOST_WORK / fund.workload() as f64).floor();
        if settings.draws.value > most {
            let message = format!(
                "A fund this large is limited to {} years. Enter fewer.",
                text::fixed(most, 0)
            );
            return Err(vec![Problem::new(
                settings.draws.place.clone(),
                settings.draws.label,
                message,
            )]
            .into());
        }
        let needs = vec![Vec::new(); fund.statutory_funds().count()];
        Ok(Self {
            market: Market::new(entries, &settings, &fund)?,
            settings,
            fund,
            needs,
            floored: 0,
        })
    }

    /// Draws in a part: fewer for a large fund, so that results come as often.
    fn part_size(&self) -> usize {
        (400_000 / self.fund.workload()).clamp(50, 10_000)
    }

    pub fn needs(&self, statutory_fund: usize) -> Sorted {
        Sorted::of(self.needs[statutory_fund].clone())
    }

    pub fn verdict(&self, needs: &Sorted, reserve: f64) -> Verdict {
        let failures: Vec<f64> = needs
            .above(reserve + 1e-10 * self.fund.total(Side::Asset))
            .iter()
            .map(|need| need - reserve)
            .collect();
        let (count, failed) = (needs.0.len() as f64, failures.len() as f64);
        Verdict {
            chance: Estimate::proportion(count - failed, count),
            shortfall: Estimate {
                value: mean(&failures),
                error: deviation(&failures) / failed.sqrt(),
            },
        }
    }
}

impl Divided for Trial {
    fn parts(&self) -> usize {
        (self.settings.draws.value as usize).div_ceil(self.part_size())
    }

    fn work(&mut self, part: usize) -> Partial {
        let books: Vec<Book<f64>> = Book::open_each(&self.fund, ()).collect();
        let draws = part * self.part_size()
            ..(self.settings.draws.value as usize).min((part + 1) * self.part_size());
        let (mut needs, mut floored) = (Vec::new(), 0);
        for draw in draws {
            let year = self
                .market
                .year(&mut Stream::new(self.settings.seed.value.0, draw as u64));
            floored += u32::from(year.is_floored());
            needs.extend(
                books
                    .iter()
                    .map(|book| book.capital_needed(&|held| year.stress(book, held))),
            );
        }
        Partial {
            figures: needs,
            counts: vec![floored],
        }
    }

    fn absorb(&mut self, partial: Partial) {
        for draw in partial.figures.chunks(self.needs.len()) {
            self.needs
                .iter_mut()
                .zip(draw)
                .for_each(|(needs, need)| needs.push(*need));
        }
        self.floored += partial.counts.iter().sum::<u32>() as usize;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;
    use crate::working::Number;

    fn trial(entries: Node, settings: &str) -> Trial {
        let entries = entries.with("adequacy", Node::from_json(settings).unwrap());
        let mut trial = Trial::new(&entries, Study::read(&entries).unwrap().fund)
            .ok()
            .unwrap();
        trial.finish();
        trial
    }

    #[test]
    fn with_normal_risks_and_linear_positions_the_chance_is_the_normal_distributions() {
        let fund = r#"{"format": 1, "revaluation": "linear",
            "market": {"real_yield": 0.034, "inflation": 0.03, "dividend_yield": 0.04, "rental_yield": 0.08},
            "assets": [{"kind": "cash", "value": 100}], "liabilities": [{"kind": "fixed", "value": 100, "duration": 10}]}"#;
        let settings = r#"{"model": "taskforce", "fat_tails": false, "real_sd": 0.003, "inflation_sd": 0.004, "real_inflation_correlation": 0, "draws": 200000}"#;
        let trial = trial(Node::from_json(fund).unwrap(), settings);
        // The nominal yield's standard deviation is 0.5%, so the liabilities' is 5.
        let needs = trial.needs(0);
        for reserve in [0.0, 8.2243, 12.879] {
            let (Verdict { chance, shortfall }, z) =
                (trial.verdict(&needs, reserve), reserve / 5.0);
            assert!(
                (chance.value - z.normal()).abs() < 3.0 * chance.error,
                "{reserve}: {chance:.4}"
            );
            let expected =
                5.0 * (crate::simulation::distributions::normal_density(z) / (-z).normal() - z);
            assert!(
                (shortfall.value - expected).abs() < 3.0 * shortfall.error,
                "{reserve}: {shortfall:.4}"
            );
        }
        assert!((needs.estimate(0.995).value - 12.879).abs() < 3.0 * needs.estimate(0.995).error);
    }

    #[test]
    fn a_matched_fund_is_always_safe_and_fat_dependent_tails_raise_the_far_quantile() {
        for model in ["austmod", "taskforce"] {
            let matched = trial(
                crate::papers::examples()[0].1[3].clone(),
                &format!(r#"{{"model": "{model}", "tail_dependence": true, "draws": 5000}}"#),
            );
            assert_eq!(matched.verdict(&matched.needs(0), 0.0).chance.value, 1.0);
            let far = |is_on: bool| {
                let shares = crate::papers::opening_example()
                    .with(
                        "assets",
                        Node::from_json(r#"[{"kind": "equity", "value": 50}, {"kind": "property", "value": 50}]"#)
                            .unwrap(),
                    )
                    .with("liabilities", Node::from_json(r#"[{"kind": "immediate", "value": 100}]"#).unwrap());
                let settings = format!(
                    r#"{{"model": "{model}", "fat_tails": {is_on}, "tail_dependence": {is_on}}}"#
                );
                trial(shares, &settings).needs(0).estimate(0.999)
            };
            let [thin, fat] = [false, true].map(far);
            assert!(
                fat.value - thin.value > 3.0 * (fat.error + thin.error),
                "{model}: {thin} and {fat}"
            );
        }
    }
}
