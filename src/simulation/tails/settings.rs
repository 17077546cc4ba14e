//! The choice of experiment, and the terms of the user's own.

use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings, choices};
use crate::simulation::inputs::{OURS, seed};

choices! {
    /// The four simulations of Appendix 3, or the user's own.
    pub(crate) enum Experiment {
        Independent = ("1", "1. Independent normals"),
        Skewed = ("2", "2. Lognormal and Poisson"),
        Dependent = ("3", "3. Dependent normals"),
        InTheTail = ("4", "4. Dependent in the tail only"),
        Own = ("own", "My own"),
    }
}

choices! {
    pub(super) enum Distribution {
        Normal = ("normal", "Normal (0, 1)"),
        Lognormal = ("lognormal", "Lognormal (0, 1)"),
        Poisson = ("poisson", "Poisson (10)"),
        Student = ("student", "Student’s t (4)"),
        Exponential = ("exponential", "Exponential (1)"),
    }
}

choices! {
    pub(super) enum Dependence {
        Gaussian = ("gaussian", "Gaussian copula"),
        Student = ("student", "Student’s t copula (4)"),
        Tail = ("tail", "Above two deviations only"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tails {
    pub experiment: Parameter<Experiment>,
    pub draws: Parameter<usize>,
    pub seed: Parameter<Seed>,
    pub(super) own: OwnExperiment,
}

#[derive(Clone, Debug)]
pub(super) struct OwnExperiment {
    pub first: Parameter<Distribution>,
    pub second: Parameter<Distribution>,
    pub dependence: Parameter<Dependence>,
    /// Of the two normal draws behind the risks.
    pub correlation: Parameter,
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
            draws: Parameter::count("draws", "Draws", Range::whole(20_000.0, 2e6), 200_000, OURS),
            seed: seed(),
            own: OwnExperiment {
                first: Parameter::choice("first", "Risk 1", Distribution::Lognormal, OURS),
                second: Parameter::choice("second", "Risk 2", Distribution::Lognormal, OURS),
                dependence: Parameter::choice(
                    "dependence",
                    "Dependence",
                    Dependence::Student,
                    OURS,
                ),
                correlation: Parameter::number(
                    "correlation",
                    "Its correlation",
                    Range::CORRELATION,
                    0.3,
                    OURS,
                ),
            },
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
                .with(&mut self.own.first)
                .with(&mut self.own.second)
                .with(&mut self.own.dependence)
                .with(&mut self.own.correlation)
                .in_use_if(is_own),
        ]
    }
}

impl Settings for Tails {
    const KEY: &'static str = "tails";
    const NOUN: &'static str = "The experiment";

    fn check(&mut self, _: &Reader) {}
}
