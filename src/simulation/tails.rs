//! How well the square-root formula adds two risks (Taskforce 2005, §3.2 and Appendix 3).

use super::distributions::unit_student_quantile;
use super::statistics::{Estimate, Sorted, correlation, deviation, mean, quantile_correlation};
use super::{Divided, OURS, Partial, seed};
use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings, choices};
use crate::random::Stream;
use crate::working::Number;

/// Each is also measured alone, and their spread gives the sampling errors.
const PARTS: usize = 10;

choices! {
    pub(crate) enum Experiment {
        Independent = ("1", "1. Independent normals"),
        Skewed = ("2", "2. Lognormal and Poisson"),
        Dependent = ("3", "3. Dependent normals"),
        InTheTail = ("4", "4. Dependent in the tail only"),
        Own = ("own", "My own"),
    }
}

choices! {
    enum Distribution {
        Normal = ("normal", "Normal (0, 1)"),
        Lognormal = ("lognormal", "Lognormal (0, 1)"),
        Poisson = ("poisson", "Poisson (10)"),
        Student = ("student", "Student’s t (4)"),
        Exponential = ("exponential", "Exponential (1)"),
    }
}

choices! {
    enum Dependence {
        Gaussian = ("gaussian", "Gaussian copula"),
        Student = ("student", "Student’s t copula (4)"),
        Tail = ("tail", "Above two deviations only"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tails {
    pub experiment: Parameter<Experiment>,
    pub draws: Parameter,
    pub seed: Parameter<Seed>,
    distributions: [Parameter<Distribution>; 2],
    dependence: Parameter<Dependence>,
    strength: Parameter,
}

impl Default for Tails {
    fn default() -> Self {
        Self {
            experiment: Parameter::choice(
                "experiment",
                "Experiment",
                Experiment::InTheTail,
                "Taskforce 2005, Appendix 3",
            ),
            draws: Parameter::number(
                "draws",
                "Draws",
                Range::whole(20_000.0, 2e6),
                200_000.0,
                OURS,
            ),
            seed: seed(),
            distributions: [("first", "Risk 1"), ("second", "Risk 2")]
                .map(|(key, label)| Parameter::choice(key, label, Distribution::Lognormal, OURS)),
            dependence: Parameter::choice("dependence", "Dependence", Dependence::Student, OURS),
            strength: Parameter::number(
                "correlation",
                "Its correlation",
                Range::CORRELATION,
                0.3,
                OURS,
            ),
        }
    }
}

impl Parameters for Tails {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let is_own = self.experiment.value == Experiment::Own;
        vec![
            Group::titled("The experiment")
                .with(&mut self.experiment)
                .with(&mut self.draws)
                .with(&mut self.seed),
            Group::titled("My own experiment")
                .with_each(&mut self.distributions)
                .with(&mut self.dependence)
                .with(&mut self.strength)
                .in_use_if(is_own),
        ]
    }
}

impl Settings for Tails {
    const KEY: &'static str = "tails";
    const NOUN: &'static str = "The experiment";

    fn check(&mut self, _: &Reader) {}
}

impl Distribution {
    /// The value that is as far into this distribution as `z` is into the normal.
    fn at(self, z: f64) -> f64 {
        match self {
            Self::Normal => z,
            Self::Lognormal => libm::exp(z),
            Self::Student => unit_student_quantile(z.normal()),
            Self::Exponential => -libm::log((-z).normal()),
            Self::Poisson => {
                let (mut count, mut chance, mut left) = (0.0, libm::exp(-10.0), z.normal());
                while left > chance && count < 60.0 {
                    (count, left) = (count + 1.0, left - chance);
                    chance *= 10.0 / count;
                }
                count
            }
        }
    }
}

impl Tails {
    fn draw(&self, random: &mut Stream) -> [f64; 2] {
        let (x, noise) = (random.normal(), random.normal());
        match self.experiment.value {
            Experiment::Independent => [x, noise],
            Experiment::Skewed => [
                Distribution::Lognormal.at(x),
                Distribution::Poisson.at(noise),
            ],
            Experiment::Dependent => [x, x + noise],
            Experiment::InTheTail => [x, if x > 2.0 { x + noise } else { noise }],
            Experiment::Own => {
                let dependence: Dependence = self.dependence.value;
                let strength = if dependence == Dependence::Tail && x <= 2.0 {
                    0.0
                } else {
                    self.strength.value
                };
                let mut draws = [x, strength * x + (1.0 - strength * strength).sqrt() * noise];
                if dependence == Dependence::Student {
                    random.bind_tails(&mut draws);
                }
                [0, 1].map(|at| self.distributions[at].value.at(draws[at]))
            }
        }
    }
}

pub(crate) struct Draws {
    pub settings: Tails,
    /// By part: the two risks.
    parts: Vec<[Vec<f64>; 2]>,
}

/// Two risks and their sum, less their means.
struct Measured {
    risks: [Sorted; 3],
    correlation: f64,
}

impl Measured {
    fn of([x, y]: &[Vec<f64>; 2]) -> Self {
        let sum: Vec<f64> = x.iter().zip(y).map(|(x, y)| x + y).collect();
        let centred = |risk: &Vec<f64>| {
            let mean = mean(risk);
            Sorted::of(risk.iter().map(|value| value - mean).collect())
        };
        Self {
            risks: [x, y, &sum].map(centred),
            correlation: correlation(x, y),
        }
    }

    fn at(&self, chance: f64) -> [f64; 5] {
        let [x, y, sum] = self.risks.each_ref().map(|risk| risk.quantile(chance));
        [
            x,
            y,
            sum,
            by_formula(x, y, self.correlation),
            quantile_correlation([x, y, sum]),
        ]
    }
}

pub(crate) fn by_formula(first: f64, second: f64, correlation: f64) -> f64 {
    (first * first + second * second + 2.0 * correlation * first * second)
        .max(0.0)
        .sqrt()
}

/// The standard deviation of so many equal holdings, against that of one (Figure 1). Nothing where so many
/// cannot all have this correlation.
pub(crate) fn diversified(holdings: f64, correlation: f64) -> Option<f64> {
    Some((1.0 + (holdings - 1.0) * correlation) / holdings)
        .filter(|variance| *variance > -1e-12)
        .map(|variance| variance.max(0.0).sqrt())
}

impl Draws {
    pub fn new(settings: Tails) -> Self {
        Self {
            settings,
            parts: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.parts.iter().map(|[x, _]| x.len()).sum()
    }

    /// The ordinary correlation; and at each chance, the two risks' values at risk, their sum's, the formula's,
    /// and the quantile correlation. A value at risk is the quantile less the mean.
    pub fn measure(&self, chances: &[f64]) -> (Estimate, Vec<[Estimate; 5]>) {
        let whole = Measured::of(&[0, 1].map(|risk| {
            self.parts
                .iter()
                .flat_map(|part| &part[risk])
                .copied()
                .collect()
        }));
        let parts: Vec<_> = self.parts.iter().map(Measured::of).collect();
        let estimate = |figure: &dyn Fn(&Measured) -> f64| Estimate {
            value: figure(&whole),
            error: deviation(&parts.iter().map(figure).collect::<Vec<_>>())
                / (parts.len() as f64).sqrt(),
        };
        let row =
            |&chance: &f64| std::array::from_fn(|at| estimate(&|measured| measured.at(chance)[at]));
        (
            estimate(&|measured| measured.correlation),
            chances.iter().map(row).collect(),
        )
    }
}

impl Divided for Draws {
    fn parts(&self) -> usize {
        PARTS
    }

    fn work(&mut self, part: usize) -> Partial {
        let (mut random, draws) = (
            Stream::new(self.settings.seed.value.0, part as u64),
            self.settings.draws.value as usize,
        );
        Partial::of(
            (part * draws / PARTS..(part + 1) * draws / PARTS)
                .flat_map(|_| self.settings.draw(&mut random))
                .collect(),
        )
    }

    fn absorb(&mut self, partial: Partial) {
        self.parts.push([0, 1].map(|risk| {
            partial
                .figures
                .iter()
                .skip(risk)
                .step_by(2)
                .copied()
                .collect()
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::Node;

    fn measured(settings: &str) -> (Estimate, [Estimate; 5]) {
        let mut draws = Draws::new(
            Tails::checked(&Node::record([(
                "tails",
                Node::from_json(settings).unwrap(),
            )]))
            .unwrap(),
        );
        draws.finish();
        let (correlation, rows) = draws.measure(&[0.99]);
        (correlation, rows[0])
    }

    #[test]
    fn dependent_normals_have_their_closed_forms_and_the_formula_is_right_for_them() {
        let (correlation, figures) = measured(r#"{"experiment": "3"}"#);
        let exact = [1.0, 2.0, 5.0, 5.0]
            .map(|variance: f64| 2.326_348 * variance.sqrt())
            .into_iter()
            .chain([0.5_f64.sqrt()]);
        assert!((correlation.value - 0.5_f64.sqrt()).abs() < 0.003);
        figures.iter().zip(exact).for_each(|(figure, exact)| {
            assert!(
                (figure.value - exact).abs() < 4.0 * figure.error,
                "{figure:.3} for {exact}"
            )
        });
    }

    #[test]
    fn risks_that_move_as_one_add_whatever_their_distributions() {
        let (_, [first, second, sum, ..]) = measured(
            r#"{"experiment": "own", "first": "exponential", "second": "poisson", "correlation": 1}"#,
        );
        assert!(
            (first.value - (100_f64.ln() - 1.0)).abs() < 0.08 && (second.value - 8.0).abs() < 0.03
        );
        assert!((sum.value - first.value - second.value).abs() < 1e-9);
    }
}
