//! The mean reversion that random walks seem to have (Taskforce 2005, §4.3).
//!
//! A walk has no mean, yet a fit over a short span finds one. So a series' fit is evidence only if
//! few walks over the same dates fit as well.

use super::month::YEAR;
use super::reversion::{Line, Reversion};
use crate::random::Stream;
use crate::simulation::statistics::Sorted;

pub(crate) const WALKS: usize = 1000;
/// A fit is clear if fewer than one walk in so many does as well.
const SIGNIFICANCE: usize = 20;

/// The fits of [`WALKS`] random walks.
pub(crate) struct RandomWalks {
    speeds: Sorted,
    r_squareds: Sorted,
    t_values: Sorted,
}

/// One quantile of each figure of the walks' fits. They need not be from the same walk.
pub(crate) struct WalkFit {
    pub speed: f64,
    pub r_squared: f64,
    pub t_value: f64,
}

/// What a fit says for reversion. Its rivals are the walks with a higher t value.
#[derive(Debug, PartialEq)]
pub(crate) enum Evidence {
    /// The speed is not positive.
    None,
    Clear {
        rivals: usize,
    },
    CouldBeChance {
        share_of_rivals: f64,
    },
}

impl RandomWalks {
    /// Walks of monthly normal steps, fitted over the same years as `fit`.
    pub fn like(fit: &Reversion, seed: u64) -> Self {
        let starts: Vec<usize> = fit
            .starts
            .iter()
            .map(|start| start.since(fit.starts[0]) as usize)
            .collect();
        let lines: Vec<Line> = (0..WALKS)
            .map(|walk| fit_a_walk(&starts, Stream::new(seed, walk as u64)))
            .collect();
        let sorted = |figure: fn(&Line) -> f64| Sorted::of(lines.iter().map(figure).collect());
        Self {
            speeds: sorted(|line| line.speed),
            r_squareds: sorted(|line| line.r_squared),
            t_values: sorted(|line| line.t_value),
        }
    }

    pub fn median(&self) -> WalkFit {
        self.quantile(0.5)
    }

    /// What one walk in 20 exceeds.
    pub fn one_in_20(&self) -> WalkFit {
        self.quantile(0.95)
    }

    fn quantile(&self, chance: f64) -> WalkFit {
        WalkFit {
            speed: self.speeds.quantile(chance),
            r_squared: self.r_squareds.quantile(chance),
            t_value: self.t_values.quantile(chance),
        }
    }

    pub fn evidence_of(&self, line: &Line) -> Evidence {
        let rivals = self.t_values.above(line.t_value).len();
        if line.speed <= 0.0 {
            Evidence::None
        } else if SIGNIFICANCE * rivals < WALKS {
            Evidence::Clear { rivals }
        } else {
            let share_of_rivals = rivals as f64 / WALKS as f64;
            Evidence::CouldBeChance { share_of_rivals }
        }
    }
}

/// `starts` are the months of the walk in which a year starts, in order.
fn fit_a_walk(starts: &[usize], mut random: Stream) -> Line {
    let year = YEAR as usize;
    let last_month = starts[starts.len() - 1] + year;
    let mut walk = Vec::with_capacity(last_month + 1);
    let mut level = 0.0;
    for _ in 0..=last_month {
        walk.push(level);
        level += random.normal();
    }
    let levels: Vec<f64> = starts.iter().map(|&at| walk[at]).collect();
    let changes: Vec<f64> = starts
        .iter()
        .map(|&at| walk[at + year] - walk[at])
        .collect();
    Line::of(&levels, &changes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::Reverting;
    use crate::history::testing::{assert_near, yearly_nominal};

    /// Fuller 1976, Table 8.5.2: with a constant and 100 points, 5% of t values are beyond 2.89.
    #[test]
    fn random_walks_have_the_dickey_fuller_distribution() {
        let process = Reverting {
            speed: 0.5,
            mean: 0.04,
            deviation: 0.01,
        };
        let series = yearly_nominal(&process.draw(&mut Stream::new(1, 0), 101));
        let fit = Reversion::of(&series).unwrap();
        let walks = RandomWalks::like(&fit, 1);
        assert_near(walks.one_in_20().t_value, 2.89, 0.15);

        let evidence = |speed, t_value| {
            walks.evidence_of(&Line {
                speed,
                t_value,
                ..fit.line
            })
        };
        assert_eq!(evidence(-0.1, -1.0), Evidence::None);
        assert!(matches!(evidence(0.1, 3.1), Evidence::Clear { .. }));
        assert!(matches!(evidence(0.1, 2.7), Evidence::CouldBeChance { .. }));
    }
}
