//! A search that needs no slopes, since reserves have kinks, jumps and several valleys.

use super::{Limits, Mix};
use crate::fund::Rate;
use crate::random::Stream;

const POPULATION: usize = 48;
const GENERATIONS: usize = 70;
/// Separate populations, each of which may settle in a different valley.
const RESTARTS: u64 = 3;

type Cost<'a> = &'a dyn Fn(&Mix) -> f64;

/// The mixes that meet the limits and reach a return.
pub(super) struct Space<'l> {
    limits: &'l Limits,
    target: Rate,
    richest: Mix,
}

impl<'l> Space<'l> {
    pub fn new(limits: &'l Limits, target: Rate) -> Self {
        Self {
            limits,
            target,
            richest: Mix {
                weights: limits.extreme(true),
                term: 0.0,
            },
        }
    }

    /// A mix near `mix` that is in the space.
    fn nearest(&self, mix: Mix) -> Mix {
        let shares = self.limits.shares();
        let shifted = |by: f64| -> [f64; 5] {
            std::array::from_fn(|at| (mix.weights[at] + by).clamp(shares[at][0], shares[at][1]))
        };
        let (mut low, mut high) = (-4.0, 4.0);
        for _ in 0..54 {
            let middle = (low + high) / 2.0;
            *(if shifted(middle).iter().sum::<f64>() < 1.0 {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        let [shortest, longest] = self.limits.terms();
        let mut mix = Mix {
            weights: shifted(high),
            term: mix.term.clamp(shortest, longest),
        };
        // Any shortfall in return is made up by moving towards the richest mix.
        let [reached, most] = [mix, self.richest].map(|mix| self.limits.expected_return(&mix).0);
        if reached < self.target.0 && reached < most {
            let step = ((self.target.0 - reached) / (most - reached)).min(1.0);
            mix.weights
                .iter_mut()
                .zip(self.richest.weights)
                .for_each(|(weight, richest)| *weight += step * (richest - *weight));
        }
        mix
    }

    /// Differential evolution (Storn and Price 1997), from the `current` mix, the corners and random mixes.
    pub fn explore(&self, current: Mix, cost: Cost) -> Mix {
        let evolved =
            (0..RESTARTS).map(|restart| self.polish(self.evolve(current, restart, cost), cost, 60));
        evolved
            .map(|mix| (cost(&mix), mix))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(current, |(_, best)| best)
    }

    fn evolve(&self, current: Mix, restart: u64, cost: Cost) -> Mix {
        let mut random = Stream::new(restart, 0);
        let [shortest, longest] = self.limits.terms();
        let start = |at: usize| {
            let term = shortest + (longest - shortest) * random.uniform();
            let weights = std::array::from_fn(|class| match at {
                0 if restart == 0 => current.weights[class],
                1..=10 => f64::from(class == at % 5),
                _ => random.uniform().powi(2),
            });
            self.nearest(Mix {
                weights,
                term: if at == 0 { current.term } else { term },
            })
        };
        let starts: Vec<Mix> = (0..POPULATION).map(start).collect();
        let mut population: Vec<(f64, Mix)> =
            starts.into_iter().map(|mix| (cost(&mix), mix)).collect();
        for at in (0..GENERATIONS).flat_map(|_| 0..POPULATION) {
            let [base, from, to] = [(); 3].map(|()| population[random.below(POPULATION)].1);
            let stride = 0.4 + 0.6 * random.uniform();
            let weights = std::array::from_fn(|class| {
                base.weights[class] + stride * (to.weights[class] - from.weights[class])
            });
            let trial = self.nearest(Mix {
                weights,
                term: base.term + stride * (to.term - from.term),
            });
            let tried = cost(&trial);
            if tried <= population[at].0 {
                population[at] = (tried, trial);
            }
        }
        population
            .into_iter()
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(current, |(_, best)| best)
    }

    /// Moves value between pairs of classes, and the term each way, in ever smaller steps.
    pub fn polish(&self, mut best: Mix, cost: Cost, rounds: usize) -> Mix {
        let (mut least, mut step) = (cost(&best), 0.04);
        for _ in 0..rounds {
            let before = least;
            let transfers = (0..5)
                .flat_map(|from| (0..5).map(move |to| (from, to, 0.0)))
                .filter(|(from, to, _)| from != to);
            for (from, to, years) in transfers.chain([(0, 0, 20.0), (0, 0, -20.0)]) {
                let mut trial = Mix {
                    term: best.term + step * years,
                    ..best
                };
                let moved = step.min(trial.weights[from] - self.limits.shares()[from][0]);
                if moved <= 0.0 && years == 0.0 {
                    continue;
                }
                trial.weights[from] -= moved;
                trial.weights[to] += moved;
                let trial = self.nearest(trial);
                let tried = cost(&trial);
                if tried < least - 1e-15 {
                    (least, best) = (tried, trial);
                }
            }
            if least == before {
                step /= 4.0;
            }
            if step < 1e-7 {
                break;
            }
        }
        best
    }
}
