//! One draw of the two risks, in each experiment (Taskforce 2005, Appendix 3).

use super::settings::{Dependence, Distribution, Experiment, OwnExperiment, Tails};
use crate::random::Stream;
use crate::simulation::distributions::unit_student_quantile;
use crate::working::Number;

/// The first risk's tail starts so many standard deviations out.
const START_OF_TAIL: f64 = 2.0;
const POISSON_MEAN: f64 = 10.0;
/// Ends the search where rounding leaves a chance that the terms never use up.
const LARGEST_POISSON: f64 = 60.0;

pub(super) struct Risks {
    pub first: f64,
    pub second: f64,
}

impl Tails {
    pub(super) fn draw(&self, random: &mut Stream) -> Risks {
        let x = random.normal();
        let noise = random.normal();
        let x_and = |second| Risks { first: x, second };
        match self.experiment.value {
            Experiment::Independent => x_and(noise),
            Experiment::Skewed => Risks {
                first: Distribution::Lognormal.at(x),
                second: Distribution::Poisson.at(noise),
            },
            Experiment::Dependent => x_and(x + noise),
            Experiment::InTheTail if x > START_OF_TAIL => x_and(x + noise),
            Experiment::InTheTail => x_and(noise),
            Experiment::Own => self.own.draw(x, noise, random),
        }
    }
}

impl OwnExperiment {
    /// From two independent normal draws, `x` and `noise`.
    fn draw(&self, x: f64, noise: f64, random: &mut Stream) -> Risks {
        let correlation = match self.dependence.value {
            Dependence::Tail if x <= START_OF_TAIL => 0.0,
            Dependence::Tail | Dependence::Gaussian | Dependence::Student => self.correlation.value,
        };
        let y = correlation * x + (1.0 - correlation * correlation).sqrt() * noise;
        let mut normals = [x, y];
        if self.dependence.value == Dependence::Student {
            random.bind_tails(&mut normals);
        }
        Risks {
            first: self.first.value.at(normals[0]),
            second: self.second.value.at(normals[1]),
        }
    }
}

impl Distribution {
    /// The value that is as far into this distribution as `z` is into the normal.
    fn at(self, z: f64) -> f64 {
        match self {
            Self::Normal => z,
            Self::Lognormal => libm::exp(z),
            Self::Poisson => poisson_quantile(z.normal()),
            Self::Student => unit_student_quantile(z.normal()),
            Self::Exponential => -libm::log((-z).normal()),
        }
    }
}

fn poisson_quantile(chance: f64) -> f64 {
    let mut count = 0.0;
    let mut chance_of_count = libm::exp(-POISSON_MEAN);
    let mut left = chance;
    while left > chance_of_count && count < LARGEST_POISSON {
        left -= chance_of_count;
        count += 1.0;
        chance_of_count *= POISSON_MEAN / count;
    }
    count
}
