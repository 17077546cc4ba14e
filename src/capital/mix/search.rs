//! A search that needs no slopes, since reserves have kinks, jumps and several valleys.
//!
//! Differential evolution finds a valley, and small steps find the bottom of it. The random draws
//! are seeded, so the same fund always gives the same mix.

use super::classes::{CLASS_COUNT, Mix, Weights};
use super::limits::Limits;
use crate::fund::Rate;
use crate::random::Stream;

/// Separate populations, each of which may settle in a different valley.
const RESTARTS: u64 = 3;
const POPULATION: usize = 48;
/// So many of a population start wholly in one class: two in each, at different terms.
const CORNERS: usize = 2 * CLASS_COUNT;
const GENERATIONS: usize = 70;
/// A stride is the least, plus a random share of the span.
const LEAST_STRIDE: f64 = 0.4;
const STRIDE_SPAN: f64 = 0.6;

/// The rounds of small steps that follow each evolution.
const POLISH_ROUNDS: usize = 60;
/// The weight that a step moves at first. It shrinks after any round that finds nothing better.
const FIRST_STEP: f64 = 0.04;
const SHRINKAGE: f64 = 4.0;
const LEAST_STEP: f64 = 1e-9;
/// A step in the term is this many years for each unit of a step in weight.
const YEARS_PER_STEP: f64 = 20.0;
/// A smaller saving than this is taken for rounding.
const LEAST_SAVING: f64 = 1e-15;

/// Shifting every weight by this much takes any trial's weights to their bounds.
const WIDEST_SHIFT: f64 = 4.0;
/// Enough to find a shift to the last digit.
const BISECTIONS: usize = 54;

/// What is to be made least.
type Cost<'a> = &'a dyn Fn(&Mix) -> f64;

/// A mix that has been tried.
#[derive(Clone, Copy)]
struct Candidate {
    mix: Mix,
    cost: f64,
}

impl Candidate {
    fn of(mix: Mix, cost: Cost) -> Self {
        Self {
            mix,
            cost: cost(&mix),
        }
    }
}

/// The first of those that cost least.
fn cheapest(candidates: &[Candidate]) -> Option<Mix> {
    let by_cost = |one: &&Candidate, other: &&Candidate| one.cost.total_cmp(&other.cost);
    candidates.iter().min_by(by_cost).map(|best| best.mix)
}

/// A way to step from a mix: weight goes `from` one class `to` another, and the term gains `years`.
/// Both are in proportion to the size of the step.
struct Move {
    from: usize,
    to: usize,
    years: f64,
}

/// From each class to each other, and then the term each way.
fn moves() -> Vec<Move> {
    let mut moves = Vec::new();
    for from in 0..CLASS_COUNT {
        for to in (0..CLASS_COUNT).filter(|&to| to != from) {
            let years = 0.0;
            moves.push(Move { from, to, years });
        }
    }
    for years in [YEARS_PER_STEP, -YEARS_PER_STEP] {
        moves.push(Move {
            from: 0,
            to: 0,
            years,
        });
    }
    moves
}

/// The mixes that meet the limits and reach a return.
pub(super) struct Space<'l> {
    limits: &'l Limits,
    target: Rate,
    highest_returning: Weights,
}

impl<'l> Space<'l> {
    pub fn new(limits: &'l Limits, target: Rate) -> Self {
        Self {
            limits,
            target,
            highest_returning: limits.highest_returning(),
        }
    }

    /// The best mix that any of several populations comes to.
    pub fn explore(&self, current: Mix, cost: Cost) -> Mix {
        let mut found = Vec::new();
        for restart in 0..RESTARTS {
            let evolved = self.evolve(current, restart, cost);
            let polished = self.polish(evolved, cost, POLISH_ROUNDS);
            found.push(Candidate::of(polished, cost));
        }
        cheapest(&found).unwrap_or(current)
    }

    /// Differential evolution (Storn and Price 1997): each member in turn gives way to a trial that
    /// costs no more.
    fn evolve(&self, current: Mix, restart: u64, cost: Cost) -> Mix {
        let mut random = Stream::new(restart, 0);
        let mut population = Vec::with_capacity(POPULATION);
        for member in 0..POPULATION {
            let start = self.starting_mix(member, restart, current, &mut random);
            population.push(Candidate::of(self.nearest(start), cost));
        }
        for _ in 0..GENERATIONS {
            for member in 0..POPULATION {
                let trial = self.nearest(offspring(&population, &mut random));
                let trial = Candidate::of(trial, cost);
                if trial.cost <= population[member].cost {
                    population[member] = trial;
                }
            }
        }
        cheapest(&population).unwrap_or(current)
    }

    /// The first population starts with the `current` mix. Each then has the corners, and the rest
    /// are random.
    fn starting_mix(&self, member: usize, restart: u64, current: Mix, random: &mut Stream) -> Mix {
        let terms = &self.limits.term;
        let random_term = terms.least() + (terms.most() - terms.least()) * random.uniform();
        let weights = match member {
            0 if restart == 0 => current.weights,
            1..=CORNERS => std::array::from_fn(|class| f64::from(class == member % CLASS_COUNT)),
            _ => std::array::from_fn(|_| random.uniform().powi(2)),
        };
        let term = if member == 0 {
            current.term
        } else {
            random_term
        };
        Mix { weights, term }
    }

    /// Takes whichever [`moves`] lower the cost, in ever smaller steps, for up to so many `rounds`.
    pub fn polish(&self, start: Mix, cost: Cost, rounds: usize) -> Mix {
        let moves = moves();
        let mut best = Candidate::of(start, cost);
        let mut step = FIRST_STEP;
        for _ in 0..rounds {
            let cost_before = best.cost;
            for way in &moves {
                let Some(trial) = self.stepped(best.mix, way, step) else {
                    continue;
                };
                let trial = Candidate::of(trial, cost);
                if trial.cost < best.cost - LEAST_SAVING {
                    best = trial;
                }
            }
            if best.cost == cost_before {
                step /= SHRINKAGE;
            }
            if step < LEAST_STEP {
                break;
            }
        }
        best.mix
    }

    /// `mix` after one step; nothing if the step would change nothing.
    fn stepped(&self, mut mix: Mix, way: &Move, step: f64) -> Option<Mix> {
        let spare = mix.weights[way.from] - self.limits.share(way.from).least();
        let moved = step.min(spare);
        if moved <= 0.0 && way.years == 0.0 {
            return None;
        }
        mix.weights[way.from] -= moved;
        mix.weights[way.to] += moved;
        mix.term += step * way.years;
        Some(self.nearest(mix))
    }

    /// A mix near `mix` that is in the space.
    fn nearest(&self, mix: Mix) -> Mix {
        Mix {
            weights: self.reaching_target(self.within_limits(&mix.weights)),
            term: self.limits.term.clamp(mix.term),
        }
    }

    /// Shifts every weight by the same amount, each stopping at its bounds, until they add up to 1.
    fn within_limits(&self, weights: &Weights) -> Weights {
        let shifted = |shift: f64| -> Weights {
            std::array::from_fn(|class| self.limits.share(class).clamp(weights[class] + shift))
        };
        let mut too_low = -WIDEST_SHIFT;
        let mut enough = WIDEST_SHIFT;
        for _ in 0..BISECTIONS {
            let middle = (too_low + enough) / 2.0;
            if shifted(middle).iter().sum::<f64>() < 1.0 {
                too_low = middle;
            } else {
                enough = middle;
            }
        }
        shifted(enough)
    }

    /// Makes up any shortfall in return by moving towards the weights that return most.
    fn reaching_target(&self, mut weights: Weights) -> Weights {
        let reached = self.limits.return_on(&weights).0;
        let most = self.limits.return_on(&self.highest_returning).0;
        if reached < self.target.0 && reached < most {
            let share_of_way = ((self.target.0 - reached) / (most - reached)).min(1.0);
            for (weight, goal) in weights.iter_mut().zip(self.highest_returning) {
                *weight += share_of_way * (goal - *weight);
            }
        }
        weights
    }
}

/// base + stride × (to − from), for three members of the population picked at random.
fn offspring(population: &[Candidate], random: &mut Stream) -> Mix {
    let base = population[random.below(POPULATION)].mix;
    let from = population[random.below(POPULATION)].mix;
    let to = population[random.below(POPULATION)].mix;
    let stride = LEAST_STRIDE + STRIDE_SPAN * random.uniform();
    Mix {
        weights: std::array::from_fn(|class| {
            base.weights[class] + stride * (to.weights[class] - from.weights[class])
        }),
        term: base.term + stride * (to.term - from.term),
    }
}
