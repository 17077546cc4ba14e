//! An experiment's draws, and the values at risk that are measured from them.

use super::formulas::{by_formula, quantile_correlation};
use super::settings::Tails;
use crate::random::Stream;
use crate::simulation::parts::{Divided, Partial};
use crate::simulation::statistics::{Estimate, Sorted, correlation, mean};

/// Each is also measured alone, and their spread gives the sampling errors.
const PARTS: usize = 10;
/// A gap of more standard errors than this is not put down to sampling.
const SIGNIFICANT_ERRORS: f64 = 2.0;
/// A combined value at risk below this is no base for a percentage.
const NEGLIGIBLE_RISK: f64 = 1e-9;

pub(crate) struct Draws {
    pub settings: Tails,
    parts: Vec<Sample>,
}

/// The two risks, draw by draw.
#[derive(Default)]
struct Sample {
    first: Vec<f64>,
    second: Vec<f64>,
}

/// What an experiment found.
pub(crate) struct Findings {
    /// The ordinary correlation of the two risks.
    pub correlation: Estimate,
    /// At each of the chances asked for.
    pub values_at_risk: Vec<ValuesAtRisk>,
}

/// At one chance. A value at risk is the quantile less the mean.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValuesAtRisk {
    pub first: Estimate,
    pub second: Estimate,
    /// That of the two risks' sum.
    pub combined: Estimate,
    /// What the square-root formula makes of `first`, `second` and the ordinary correlation.
    pub by_formula: Estimate,
    /// The correlation with which the formula would give `combined`.
    pub quantile_correlation: Estimate,
}

impl ValuesAtRisk {
    /// (by formula − combined) ÷ combined, which is negative where the formula understates the
    /// risk. Nothing if sampling could explain the gap.
    pub fn formula_error(&self) -> Option<f64> {
        let gap = self.by_formula.value - self.combined.value;
        let sampling = SIGNIFICANT_ERRORS * (self.combined.error + self.by_formula.error);
        let is_real = gap.abs() > sampling && self.combined.value > NEGLIGIBLE_RISK;
        is_real.then(|| gap / self.combined.value)
    }
}

/// A sample's two risks and their sum, each less its mean.
struct Centred {
    first: Sorted,
    second: Sorted,
    sum: Sorted,
    correlation: f64,
}

impl Centred {
    fn of(Sample { first, second }: &Sample) -> Self {
        let sum: Vec<f64> = first.iter().zip(second).map(|(x, y)| x + y).collect();
        Self {
            first: less_its_mean(first),
            second: less_its_mean(second),
            sum: less_its_mean(&sum),
            correlation: correlation(first, second),
        }
    }

    fn by_formula(&self, chance: f64) -> f64 {
        by_formula(
            self.first.quantile(chance),
            self.second.quantile(chance),
            self.correlation,
        )
    }

    fn quantile_correlation(&self, chance: f64) -> f64 {
        quantile_correlation(
            self.first.quantile(chance),
            self.second.quantile(chance),
            self.sum.quantile(chance),
        )
    }
}

fn less_its_mean(risk: &[f64]) -> Sorted {
    let mean = mean(risk);
    Sorted::of(risk.iter().map(|value| value - mean).collect())
}

impl Draws {
    pub fn new(settings: Tails) -> Self {
        Self {
            settings,
            parts: Vec::new(),
        }
    }

    /// How many draws have been absorbed.
    pub fn count(&self) -> usize {
        self.parts.iter().map(|part| part.first.len()).sum()
    }

    fn whole_sample(&self) -> Sample {
        let mut whole = Sample::default();
        for part in &self.parts {
            whole.first.extend(&part.first);
            whole.second.extend(&part.second);
        }
        whole
    }

    pub fn findings(&self, chances: &[f64]) -> Findings {
        let whole = Centred::of(&self.whole_sample());
        let parts: Vec<Centred> = self.parts.iter().map(Centred::of).collect();
        let estimate = |figure: &dyn Fn(&Centred) -> f64| {
            let by_part: Vec<f64> = parts.iter().map(figure).collect();
            Estimate {
                value: figure(&whole),
                error: Estimate::of_batches(&by_part).error,
            }
        };
        let values_at = |&chance: &f64| ValuesAtRisk {
            first: estimate(&|risks| risks.first.quantile(chance)),
            second: estimate(&|risks| risks.second.quantile(chance)),
            combined: estimate(&|risks| risks.sum.quantile(chance)),
            by_formula: estimate(&|risks| risks.by_formula(chance)),
            quantile_correlation: estimate(&|risks| risks.quantile_correlation(chance)),
        };
        Findings {
            correlation: estimate(&|risks| risks.correlation),
            values_at_risk: chances.iter().map(values_at).collect(),
        }
    }
}

/// A part's figures are the first risk and the second, draw by draw.
impl Divided for Draws {
    fn parts(&self) -> usize {
        PARTS
    }

    fn work(&mut self, part: usize) -> Partial {
        let mut random = Stream::new(self.settings.seed.value.0, part as u64);
        let start_of = |part: usize| part * self.settings.draws.value / PARTS;
        let count = start_of(part + 1) - start_of(part);
        let mut figures = Vec::with_capacity(2 * count);
        for _ in 0..count {
            let risks = self.settings.draw(&mut random);
            figures.extend([risks.first, risks.second]);
        }
        Partial::of(figures)
    }

    fn absorb(&mut self, partial: Partial) {
        let (draws, _) = partial.figures.as_chunks::<2>();
        self.parts.push(Sample {
            first: draws.iter().map(|[first, _]| *first).collect(),
            second: draws.iter().map(|[_, second]| *second).collect(),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::{Node, Settings};

    fn findings_at_99(settings: &str) -> Findings {
        let entries = Node::record([("tails", Node::from_json(settings).unwrap())]);
        let mut draws = Draws::new(Tails::checked(&entries).unwrap());
        draws.finish();
        draws.findings(&[0.99])
    }

    #[test]
    fn dependent_normals_have_their_closed_forms_and_the_formula_is_right_for_them() {
        let findings = findings_at_99(r#"{"experiment": "3"}"#);
        assert!((findings.correlation.value - 0.5_f64.sqrt()).abs() < 0.003);

        let found = findings.values_at_risk[0];
        let of_variance = |variance: f64| 2.326_348 * variance.sqrt();
        for (figure, exact) in [
            (found.first, of_variance(1.0)),
            (found.second, of_variance(2.0)),
            (found.combined, of_variance(5.0)),
            (found.by_formula, of_variance(5.0)),
            (found.quantile_correlation, 0.5_f64.sqrt()),
        ] {
            assert!(
                (figure.value - exact).abs() < 4.0 * figure.error,
                "{figure:.3} for {exact}"
            );
        }
    }

    #[test]
    fn risks_that_move_as_one_add_whatever_their_distributions() {
        let settings = r#"{"experiment": "own", "correlation": 1,
            "first": "exponential", "second": "poisson"}"#;
        let found = findings_at_99(settings).values_at_risk[0];
        assert!((found.first.value - (100_f64.ln() - 1.0)).abs() < 0.08);
        assert!((found.second.value - 8.0).abs() < 0.03);
        assert!((found.combined.value - found.first.value - found.second.value).abs() < 1e-9);
    }

    #[test]
    fn the_formula_is_wrong_only_beyond_sampling_error() {
        let error_of = |by_formula: f64, combined: f64| {
            let estimate = |value| Estimate { value, error: 0.1 };
            let values = ValuesAtRisk {
                first: Estimate::default(),
                second: Estimate::default(),
                combined: estimate(combined),
                by_formula: estimate(by_formula),
                quantile_correlation: Estimate::default(),
            };
            values.formula_error()
        };
        // Sampling explains a gap of up to 2 × (0.1 + 0.1).
        assert_eq!(error_of(3.0, 4.0), Some(-0.25));
        assert_eq!(error_of(4.5, 4.0), Some(0.125));
        assert_eq!(error_of(4.3, 4.0), None);
        assert_eq!(error_of(1.0, 0.0), None);
    }
}
