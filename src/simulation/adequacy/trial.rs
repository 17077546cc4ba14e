//! The test itself: many simulated years, and each basis's reserve set against them.

use super::austmod_view::AustmodView;
use super::market::{Market, View};
use super::needs::{Needs, Verdict};
use super::omitted::OmittedRisk;
use super::settings::{Adequacy, Model};
use super::taskforce_view::TaskforceView;
use super::year::AdverseMoves;
use crate::capital::{Assessment, Basis};
use crate::form::{Node, Problem, Settings, text};
use crate::fund::{Book, Fund, Side};
use crate::random::Stream;
use crate::simulation::austmod::{Assumptions, Refusal};
use crate::simulation::parts::{Divided, Partial};
use std::cell::OnceCell;

// Work is counted as draws times positions and payments.
/// About two minutes'.
const MOST_WORK: f64 = 3e9;
const WORK_IN_A_PART: usize = 400_000;
const FEWEST_DRAWS_IN_A_PART: usize = 50;
const MOST_DRAWS_IN_A_PART: usize = 10_000;

pub(crate) struct Trial {
    pub settings: Adequacy,
    pub fund: Fund,
    pub bases: Vec<Basis>,
    market: Market,
    /// By basis. Only the worker that shows the results needs these.
    assessments: OnceCell<Vec<Result<Assessment, Problem>>>,
    /// By statutory fund and draw: the capital that would just have sufficed.
    needs: Vec<Vec<f64>>,
    /// Draws in which a yield was held at its floor.
    pub floored: usize,
}

pub(crate) struct TestedReserve<'t> {
    pub basis: &'t Basis,
    pub verdict: Verdict,
}

/// The trial's results for one statutory fund.
pub(crate) struct Results<'t> {
    pub needs: Needs,
    /// On each basis that gives a reserve.
    pub reserves: Vec<TestedReserve<'t>>,
}

impl Trial {
    /// Of a `fund` and its `bases`, with the settings in `entries`.
    pub fn new(entries: &Node, fund: Fund, bases: Vec<Basis>) -> Result<Self, Refusal> {
        let settings = Adequacy::checked(entries)?;
        check_work(&settings, &fund)?;
        let view = match settings.model.value {
            Model::Austmod => View::Austmod(AustmodView::new(
                &Assumptions::checked(entries)?,
                &settings,
            )?),
            Model::Taskforce => View::Taskforce(TaskforceView::new(&settings, &fund, &bases)),
        };
        Ok(Self {
            market: Market::new(view, settings.tail_dependence.is_on()),
            assessments: OnceCell::new(),
            needs: vec![Vec::new(); fund.statutory_funds().count()],
            floored: 0,
            settings,
            fund,
            bases,
        })
    }

    /// Fewer for a large fund, so that results come as often.
    fn draws_in_a_part(&self) -> usize {
        (WORK_IN_A_PART / self.fund.workload()).clamp(FEWEST_DRAWS_IN_A_PART, MOST_DRAWS_IN_A_PART)
    }

    /// The moves that are each bettered with this `chance`.
    pub fn adverse_moves(&self, chance: f64) -> AdverseMoves {
        self.market.adverse_moves(chance)
    }

    /// The risks of the statutory fund at this place that no simulated year holds.
    pub fn omitted_risks(&self, statutory_fund: usize) -> Vec<OmittedRisk> {
        OmittedRisk::borne_by(&self.fund, statutory_fund)
    }

    fn assessments(&self) -> &[Result<Assessment, Problem>] {
        self.assessments.get_or_init(|| {
            self.bases
                .iter()
                .map(|basis| basis.assess(&self.fund))
                .collect()
        })
    }

    /// Why the first basis that gives no reserve does not.
    pub fn first_problem(&self) -> Option<&Problem> {
        self.assessments()
            .iter()
            .find_map(|assessed| assessed.as_ref().err())
    }

    fn needs(&self, statutory_fund: usize) -> Needs {
        Needs::new(
            self.needs[statutory_fund].clone(),
            self.fund.total(Side::Asset),
        )
    }

    fn reserve(&self, assessment: &Assessment, statutory_fund: usize) -> f64 {
        match assessment.detail.by_fund.get(statutory_fund) {
            Some(&reserve) if self.fund.is_company() => reserve,
            _ => assessment.amount,
        }
    }

    /// For the statutory fund at this place, from the years absorbed so far.
    pub fn results(&self, statutory_fund: usize) -> Results<'_> {
        let needs = self.needs(statutory_fund);
        let mut reserves = Vec::new();
        for (basis, assessed) in self.bases.iter().zip(self.assessments()) {
            if let Ok(assessment) = assessed {
                let reserve = self.reserve(assessment, statutory_fund);
                let verdict = needs.verdict(reserve, basis.published.target().0);
                reserves.push(TestedReserve { basis, verdict });
            }
        }
        Results { needs, reserves }
    }
}

fn check_work(settings: &Adequacy, fund: &Fund) -> Result<(), Vec<Problem>> {
    let draws = &settings.draws;
    let most = (MOST_WORK / fund.workload() as f64).floor();
    if draws.value as f64 > most {
        let most = text::fixed(most, 0);
        let message = format!("A fund this large is limited to {most} years. Enter fewer.");
        return Err(vec![Problem::new(
            draws.place.clone(),
            draws.label,
            message,
        )]);
    }
    Ok(())
}

/// A part's figures are each statutory fund's need, draw by draw. Its one count is of the draws
/// that met a floor.
impl Divided for Trial {
    fn parts(&self) -> usize {
        self.settings.draws.value.div_ceil(self.draws_in_a_part())
    }

    fn work(&mut self, part: usize) -> Partial {
        let books: Vec<Book<f64>> = Book::open_each(&self.fund, ()).collect();
        let first = part * self.draws_in_a_part();
        let end = self
            .settings
            .draws
            .value
            .min(first + self.draws_in_a_part());
        let mut needs = Vec::new();
        let mut floored = 0;
        for draw in first..end {
            let mut random = Stream::new(self.settings.seed.value.0, draw as u64);
            let year = self.market.year(&mut random);
            if year.is_floored() {
                floored += 1;
            }
            for book in &books {
                needs.push(book.capital_needed(&|held| year.stress(book, held)));
            }
        }
        Partial {
            figures: needs,
            counts: vec![floored],
        }
    }

    fn absorb(&mut self, partial: Partial) {
        for draw in partial.figures.chunks(self.needs.len()) {
            for (needs, &need) in self.needs.iter_mut().zip(draw) {
                needs.push(need);
            }
        }
        self.floored += partial.counts.iter().sum::<u32>() as usize;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;
    use crate::papers::{examples, opening_example};
    use crate::simulation::distributions::normal_density;
    use crate::working::Number;

    fn json(text: &str) -> Node {
        Node::from_json(text).unwrap()
    }

    fn trial(entries: Node, settings: &str) -> Trial {
        let entries = entries.with("adequacy", json(settings));
        let study = Study::read(&entries).unwrap();
        let mut trial = Trial::new(&entries, study.fund, study.bases).ok().unwrap();
        trial.finish();
        trial
    }

    #[test]
    fn with_normal_risks_and_linear_positions_the_chance_is_the_normal_distributions() {
        let fund = r#"{"format": 1, "revaluation": "linear",
            "market": {"real_yield": 0.034, "inflation": 0.03,
                "dividend_yield": 0.04, "rental_yield": 0.08},
            "assets": [{"kind": "cash", "value": 100}],
            "liabilities": [{"kind": "fixed", "value": 100, "duration": 10}]}"#;
        let settings = r#"{"model": "taskforce", "fat_tails": false, "draws": 200000,
            "real_sd": 0.003, "inflation_sd": 0.004, "real_inflation_correlation": 0}"#;
        let trial = trial(json(fund), settings);
        // The nominal yield's standard deviation is 0.5%, so the liabilities' is 5.
        let needs = trial.needs(0);
        for reserve in [0.0, 8.2243, 12.879] {
            let verdict = needs.verdict(reserve, 0.995);
            let z = reserve / 5.0;
            let expected_shortfall = 5.0 * (normal_density(z) / (-z).normal() - z);
            for (found, exact) in [
                (verdict.chance, z.normal()),
                (verdict.expected_shortfall, expected_shortfall),
                (verdict.capital_for_target, 12.879),
            ] {
                assert!(
                    (found.value - exact).abs() < 3.0 * found.error,
                    "{reserve}: {found:.4}"
                );
            }
        }
        assert!((trial.adverse_moves(0.995).nominal - 0.012_879).abs() < 1e-6);
    }

    #[test]
    fn a_matched_fund_is_always_safe() {
        for model in ["austmod", "taskforce"] {
            let settings =
                format!(r#"{{"model": "{model}", "tail_dependence": true, "draws": 5000}}"#);
            let matched = trial(examples()[0].1[3].clone(), &settings);
            assert_eq!(matched.needs(0).verdict(0.0, 0.95).chance.value, 1.0);
        }
    }

    #[test]
    fn fat_dependent_tails_raise_the_far_quantile() {
        let assets = r#"[{"kind": "equity", "value": 50}, {"kind": "property", "value": 50}]"#;
        let fund = opening_example().with("assets", json(assets)).with(
            "liabilities",
            json(r#"[{"kind": "immediate", "value": 100}]"#),
        );
        for model in ["austmod", "taskforce"] {
            let far_quantile = |is_on: bool| {
                let settings = format!(
                    r#"{{"model": "{model}", "fat_tails": {is_on}, "tail_dependence": {is_on}}}"#
                );
                let needs = trial(fund.clone(), &settings).needs(0);
                needs.verdict(0.0, 0.999).capital_for_target
            };
            let thin = far_quantile(false);
            let fat = far_quantile(true);
            assert!(
                fat.value - thin.value > 3.0 * (fat.error + thin.error),
                "{model}: {thin} and {fat}"
            );
        }
    }
}
