//! Which mix does best, and whether the paths can tell it from another.

use super::outcome::{Outcome, Run};
use crate::simulation::statistics::Estimate;

/// Two mixes that are no more standard errors apart than this cannot be told apart.
const ERRORS_TO_TELL_APART: f64 = 2.0;

/// A point on the capital curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Time {
    Start,
    Peak,
    Year20,
}

impl Time {
    pub const ALL: [Self; 3] = [Self::Start, Self::Peak, Self::Year20];

    fn capital(self, curve: &[f64]) -> f64 {
        match self {
            Self::Start => curve[0],
            Self::Peak => curve.iter().copied().fold(0.0, f64::max),
            // A contract that has run off by then needs none.
            Self::Year20 => curve.get(20).copied().unwrap_or(0.0),
        }
    }
}

/// What a firm might choose its mix for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    LeastCapital(Time),
    BestReturn,
}

impl Goal {
    fn figure(self, run: &Run) -> f64 {
        match self {
            Self::LeastCapital(time) => time.capital(&run.capital),
            Self::BestReturn => run.median_return,
        }
    }

    /// The capital in pounds, or the median return.
    pub fn of(self, outcome: &Outcome) -> Estimate {
        outcome.runs.map(|run| self.figure(run)).estimate()
    }

    /// Less is better.
    fn cost(self, outcome: &Outcome) -> f64 {
        let figure = self.figure(&outcome.runs.all);
        match self {
            Self::LeastCapital(_) => figure,
            Self::BestReturn => -figure,
        }
    }

    /// The first of the best, so that a tie goes to bonds. There must be at least one outcome.
    pub fn winner(self, outcomes: &[Outcome]) -> &Outcome {
        outcomes
            .iter()
            .filter(|outcome| self.cost(outcome).is_finite())
            .min_by(|a, b| self.cost(a).total_cmp(&self.cost(b)))
            .unwrap_or(&outcomes[0])
    }

    /// The `first` mix's figure less the `second`'s. They share their paths, so the error is less
    /// than either's own.
    pub fn difference(self, first: &Outcome, second: &Outcome) -> Estimate {
        let in_run = |first: &Run, second: &Run| self.figure(first) - self.figure(second);
        first.runs.zip_with(&second.runs, in_run).estimate()
    }

    /// Whether two mixes are within sampling error of each other, or have too few paths to tell.
    pub fn cannot_tell_apart(self, first: &Outcome, second: &Outcome) -> bool {
        let Estimate { value, error } = self.difference(first, second);
        value.is_finite() && (error.is_nan() || value.abs() <= ERRORS_TO_TELL_APART * error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annuity::mix::Mix;
    use crate::annuity::paths::Runs;

    /// Its ten groups' returns lie `scatter` either side of the `median`, in turn.
    fn outcome(business: f64, capital: &[f64], median: f64, scatter: f64) -> Outcome {
        let run = |median_return| Run {
            median_return,
            capital: capital.to_vec(),
        };
        let groups = [median + scatter, median - scatter].repeat(5);
        Outcome {
            mix: Mix {
                business,
                capital: 1.0,
            },
            runs: Runs {
                all: run(median),
                groups: groups.into_iter().map(run).collect(),
            },
            returns: Default::default(),
            histogram: Default::default(),
        }
    }

    #[test]
    fn each_goal_has_its_own_winner_and_a_tie_goes_to_the_first() {
        let outcomes = [
            outcome(1.0, &[30.0, 50.0, 0.0], f64::NAN, 0.0),
            outcome(0.5, &[20.0, 60.0, 0.0], 0.08, 0.0),
            outcome(0.0, &[40.0, 45.0, 0.0], 0.07, 0.0),
        ];
        let winner = |goal: Goal| goal.winner(&outcomes).mix.business;
        assert_eq!(winner(Goal::LeastCapital(Time::Start)), 0.5);
        assert_eq!(winner(Goal::LeastCapital(Time::Peak)), 0.0);
        assert_eq!(winner(Goal::LeastCapital(Time::Year20)), 1.0);
        assert_eq!(winner(Goal::BestReturn), 0.5);
    }

    #[test]
    fn mixes_are_told_apart_beyond_two_standard_errors_of_their_difference() {
        let goal = Goal::BestReturn;
        let returning = |median, scatter| outcome(1.0, &[0.0], median, scatter);
        let steady = returning(0.05, 0.0);
        // Ten differences of ±0.03 have an error of 0.03 × √(10 ÷ 9) ÷ √10 = 0.01.
        let difference = goal.difference(&returning(0.069, 0.03), &steady);
        assert!((difference.value - 0.019).abs() < 1e-12);
        assert!((difference.error - 0.01).abs() < 1e-12);
        assert!(goal.cannot_tell_apart(&returning(0.069, 0.03), &steady));
        assert!(!goal.cannot_tell_apart(&returning(0.071, 0.03), &steady));
        // Scatter that two mixes share is no error in their difference.
        assert!(!goal.cannot_tell_apart(&returning(0.051, 0.03), &returning(0.05, 0.03)));
    }
}
