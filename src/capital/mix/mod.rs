//! The asset mix and bond term that need least capital, within the user's limits.

mod blend;
mod limits;
mod search;

use super::Basis;
use crate::form::{Node, Problem};
use crate::fund::{Kind, Rate, Years};
use serde::{Deserialize, Serialize};

pub(crate) use blend::Blend;
pub(crate) use limits::Limits;

pub(crate) const CLASSES: [Kind; 5] = [
    Kind::Bond,
    Kind::IndexedBond,
    Kind::Cash,
    Kind::Equity,
    Kind::Property,
];
/// The least-capital mix, then so many more on the frontier.
pub(crate) const FRONTIER_POINTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mix {
    /// In the order of [`CLASSES`], adding up to 1.
    pub weights: [f64; 5],
    /// The bonds' average duration, in years.
    pub term: f64,
}

pub(crate) struct Optimiser {
    pub limits: Limits,
    pub blend: Blend,
    /// A smaller stand-in to search on, if the fund is large.
    condensed: Option<Blend>,
    pub basis: Basis,
}

impl Optimiser {
    pub fn new(entries: &Node, basis: Basis) -> Result<Self, Vec<Problem>> {
        let (limits, blend) = (Limits::read(entries)?, Blend::of(entries)?);
        Ok(Self {
            limits,
            condensed: blend.condensed(),
            blend,
            basis,
        })
    }

    /// Infinite where no finite reserve exists.
    pub fn capital(&self, mix: &Mix) -> f64 {
        self.basis
            .reserve(&self.blend.fund_with(mix))
            .unwrap_or(f64::INFINITY)
    }

    /// The return that a point of the frontier must reach. Point 0 has no such floor.
    pub fn target(&self, point: usize) -> Rate {
        let [lowest, highest] = self.limits.returns();
        Rate(lowest.0 + (highest.0 - lowest.0) * point as f64 / FRONTIER_POINTS as f64)
    }

    /// The mix with least capital among those that are expected to return `target` or more.
    pub fn least(&self, target: Rate) -> Mix {
        let cost = |blend: &Blend, mix: &Mix| {
            let capital = self
                .basis
                .reserve(&blend.fund_with(mix))
                .unwrap_or(f64::INFINITY);
            // Between mixes that need the same capital, such as none, the higher return wins.
            capital / blend.size() - 1e-8 * self.limits.expected_return(mix).0
        };
        let space = search::Space::new(&self.limits, target);
        let rough = space.explore(self.blend.current, &|mix| {
            cost(self.condensed.as_ref().unwrap_or(&self.blend), mix)
        });
        let best = space.polish(rough, &|mix| cost(&self.blend, mix), 10);
        // With no bonds to stretch, the term means nothing and stays as it is.
        if self.blend.has_term(&best) {
            best
        } else {
            Mix {
                term: self.limits.nearest_term(Years(self.blend.current.term)).0,
                ..best
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;
    use crate::form::Place;

    /// Every mix in tenths, at each of ten terms.
    fn grid() -> impl Iterator<Item = Mix> {
        let digits = |code: usize| [code % 11, code / 11 % 11, code / 121 % 11, code / 1331];
        let tenths = (0..14_641)
            .map(digits)
            .filter(|parts| parts.iter().sum::<usize>() <= 10);
        let weights = tenths.map(|[a, b, c, d]| {
            [a, b, c, d, 10 - a - b - c - d].map(|tenths| tenths as f64 / 10.0)
        });
        weights.flat_map(|weights| {
            (1..=10).map(move |step| Mix {
                weights,
                term: 2.0 * f64::from(step) - 1.0,
            })
        })
    }

    #[test]
    fn no_point_of_a_grid_beats_the_search_on_any_basis() {
        for (mut entries, least_equity) in crate::papers::examples()[0]
            .1
            .iter()
            .take(3)
            .cloned()
            .zip([0.0, 0.2, 0.1])
        {
            entries.set(&Place::of("mix").key("least_equity"), least_equity.into());
            entries.set(&Place::of("mix").key("most_indexed_bond"), 0.3.into());
            for basis in Study::read(&entries).unwrap().bases {
                let optimiser = Optimiser::new(&entries, basis).unwrap();
                let allowed =
                    grid().filter(|mix| mix.weights[3] >= least_equity && mix.weights[1] <= 0.3);
                let tried: Vec<_> = allowed
                    .map(|mix| {
                        (
                            optimiser.limits.expected_return(&mix),
                            optimiser.capital(&mix),
                        )
                    })
                    .collect();
                for target in [0, 4].map(|point| optimiser.target(point)) {
                    let found = optimiser.least(target);
                    let best = tried
                        .iter()
                        .filter(|(reached, _)| *reached >= target)
                        .map(|(_, capital)| *capital)
                        .fold(f64::MAX, f64::min);
                    assert!(
                        optimiser.capital(&found) <= best + 1e-6,
                        "{}: {found:?} against {best}",
                        optimiser.basis.id()
                    );
                    assert!(
                        found.weights[3] >= least_equity - 1e-9 && found.weights[1] <= 0.3 + 1e-9
                    );
                    assert!((found.weights.iter().sum::<f64>() - 1.0).abs() < 1e-9);
                    assert!(optimiser.limits.expected_return(&found).0 >= target.0 - 1e-9);
                }
            }
        }
    }

    #[test]
    fn an_applied_mix_has_the_capital_that_the_search_gave_it() {
        let entries = crate::papers::examples()[0].1[1].clone();
        let basis = Study::read(&entries).unwrap().bases.pop().unwrap();
        let optimiser = Optimiser::new(&entries, basis.clone()).unwrap();
        let mix = Mix {
            weights: [0.5, 0.2, 0.0, 0.3, 0.0],
            term: 8.0,
        };
        let applied = Study::read(&optimiser.blend.entries_with(&mix))
            .unwrap()
            .fund;
        assert!((basis.reserve(&applied).unwrap() - optimiser.capital(&mix)).abs() < 1e-3);
        // The fund had no indexed bonds and no cash. It gains a row for the one, and none for the other.
        let value_of = |kind| {
            applied
                .positions()
                .iter()
                .filter(|held| held.kind == kind)
                .map(|held| held.value)
                .collect::<Vec<_>>()
        };
        assert_eq!(
            (value_of(Kind::IndexedBond), value_of(Kind::Cash)),
            (vec![200.0], vec![])
        );
    }

    #[test]
    fn limits_that_no_mix_can_meet_are_refused() {
        for (limits, words) in [
            (
                r#"{"least_equity": 0.6, "least_cash": 0.5}"#,
                "add up to 110%",
            ),
            (
                r#"{"least_equity": 0.6, "most_equity": 0.5}"#,
                "above the most",
            ),
            (
                r#"{"most_equity": 0, "most_cash": 0, "most_bond": 0.1, "most_indexed_bond": 0, "most_property": 0}"#,
                "only 10%",
            ),
        ] {
            let entries =
                crate::papers::opening_example().with("mix", Node::from_json(limits).unwrap());
            assert!(
                Limits::read(&entries).unwrap_err()[0]
                    .message
                    .contains(words)
            );
        }
    }
}
