//! The least-capital mix on one basis, and the frontier of mixes that return more.

use super::blend::Blend;
use super::classes::Mix;
use super::condense::Grain;
use super::limits::Limits;
use super::search::Space;
use crate::capital::Basis;
use crate::form::{Node, Problem};
use crate::fund::{Rate, Years};

/// The least-capital mix, then so many more on the frontier.
pub(crate) const FRONTIER_POINTS: usize = 8;
/// The rounds of small steps that follow the wide search.
const FINAL_ROUNDS: usize = 10;
/// The weight on expected return in a mix's cost: just enough to settle a tie in capital.
const TIE_BREAK: f64 = 1e-8;

pub(crate) struct Optimiser {
    pub limits: Limits,
    pub blend: Blend,
    /// Smaller stand-ins to search on, if the fund is large.
    coarse: Option<Blend>,
    fine: Option<Blend>,
    pub basis: Basis,
}

impl Optimiser {
    pub fn new(entries: &Node, basis: Basis) -> Result<Self, Vec<Problem>> {
        let limits = Limits::read(entries)?;
        let blend = Blend::of(entries)?;
        Ok(Self {
            limits,
            coarse: blend.condensed(Grain::Coarse),
            fine: blend.condensed(Grain::Fine),
            blend,
            basis,
        })
    }

    /// Infinite where no finite reserve exists.
    pub fn capital(&self, mix: &Mix) -> f64 {
        self.capital_of(&self.blend, mix)
    }

    fn capital_of(&self, blend: &Blend, mix: &Mix) -> f64 {
        let fund = blend.fund_with(mix);
        self.basis.reserve(&fund).unwrap_or(f64::INFINITY)
    }

    /// The return that a point of the frontier must reach. The points are evenly spaced from the
    /// lowest return that the limits allow to the highest, so point 0 rules no mix out.
    pub fn target(&self, point: usize) -> Rate {
        let lowest = self.limits.return_on(&self.limits.lowest_returning());
        let highest = self.limits.return_on(&self.limits.highest_returning());
        Rate(lowest.0 + (highest.0 - lowest.0) * point as f64 / FRONTIER_POINTS as f64)
    }

    /// The mix with least capital among those that are expected to return `target` or more.
    pub fn least(&self, target: Rate) -> Mix {
        let space = Space::new(&self.limits, target);
        let coarse = self.coarse.as_ref().unwrap_or(&self.blend);
        let fine = self.fine.as_ref().unwrap_or(&self.blend);
        let rough = space.explore(self.blend.current, &|mix| self.cost(coarse, mix));
        let mut best = space.polish(rough, &|mix| self.cost(fine, mix), FINAL_ROUNDS);
        // With no bonds to stretch, the term means nothing and stays as it is.
        if !self.blend.has_term(&best) {
            best.term = self.limits.nearest_term(Years(self.blend.current.term)).0;
        }
        best
    }

    /// Capital for each unit of free assets. Between mixes that need the same capital, such as
    /// none, the one with the higher return costs less.
    fn cost(&self, blend: &Blend, mix: &Mix) -> f64 {
        let capital_per_unit = self.capital_of(blend, mix) / blend.size();
        capital_per_unit - TIE_BREAK * self.limits.expected_return(mix).0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;
    use crate::form::Place;
    use crate::fund::Kind;

    const MOST_INDEXED: f64 = 0.3;

    fn example_fund(at: usize) -> Node {
        let (_, funds) = &crate::papers::examples()[0];
        funds[at].clone()
    }

    /// Every mix in tenths, at each odd term from 1 to 19.
    fn grid() -> Vec<Mix> {
        let mut mixes = Vec::new();
        for bonds in 0..=10 {
            for indexed in 0..=10 - bonds {
                for cash in 0..=10 - bonds - indexed {
                    for equity in 0..=10 - bonds - indexed - cash {
                        let property = 10 - bonds - indexed - cash - equity;
                        let tenths = [bonds, indexed, cash, equity, property];
                        let weights = tenths.map(|tenths| f64::from(tenths) / 10.0);
                        let terms = (1..=19).step_by(2).map(f64::from);
                        mixes.extend(terms.map(|term| Mix { weights, term }));
                    }
                }
            }
        }
        mixes
    }

    struct Tried {
        expected_return: Rate,
        capital: f64,
    }

    fn assert_search_beats_grid(optimiser: &Optimiser, least_equity: f64) {
        let is_allowed = |mix: &Mix, slack: f64| {
            mix.weight_of(Kind::Equity) >= least_equity - slack
                && mix.weight_of(Kind::IndexedBond) <= MOST_INDEXED + slack
        };
        let tried: Vec<Tried> = grid()
            .iter()
            .filter(|mix| is_allowed(mix, 0.0))
            .map(|mix| Tried {
                expected_return: optimiser.limits.expected_return(mix),
                capital: optimiser.capital(mix),
            })
            .collect();
        for point in [0, 4] {
            let target = optimiser.target(point);
            let found = optimiser.least(target);
            let best = tried
                .iter()
                .filter(|tried| tried.expected_return >= target)
                .map(|tried| tried.capital)
                .fold(f64::MAX, f64::min);
            assert!(
                optimiser.capital(&found) <= best + 1e-6,
                "{}: {found:?} against {best}",
                optimiser.basis.id()
            );
            assert!(is_allowed(&found, 1e-9));
            assert!((found.weights.iter().sum::<f64>() - 1.0).abs() < 1e-9);
            assert!(optimiser.limits.expected_return(&found).0 >= target.0 - 1e-9);
        }
    }

    #[test]
    fn no_point_of_a_grid_beats_the_search_on_any_basis() {
        let limit = |key: &'static str| Place::of("mix").key(key);
        for (example, least_equity) in [0.0, 0.2, 0.1].into_iter().enumerate() {
            let mut entries = example_fund(example);
            entries.set(&limit("least_equity"), least_equity.into());
            entries.set(&limit("most_indexed_bond"), MOST_INDEXED.into());
            for basis in Study::read(&entries).unwrap().bases {
                let optimiser = Optimiser::new(&entries, basis).unwrap();
                assert_search_beats_grid(&optimiser, least_equity);
            }
        }
    }

    #[test]
    fn an_applied_mix_has_the_capital_that_the_search_gave_it() {
        let entries = example_fund(1);
        let basis = Study::read(&entries).unwrap().bases.pop().unwrap();
        let optimiser = Optimiser::new(&entries, basis.clone()).unwrap();
        let mix = Mix {
            weights: [0.5, 0.2, 0.0, 0.3, 0.0],
            term: 8.0,
        };
        let applied = optimiser.blend.entries_with(&mix);
        let applied = Study::read(&applied).unwrap().fund;
        assert!((basis.reserve(&applied).unwrap() - optimiser.capital(&mix)).abs() < 1e-3);

        // The fund had no indexed bonds and no cash. It gains a row for the bonds alone.
        let values_of = |kind: Kind| -> Vec<f64> {
            let positions = applied.positions().iter();
            let of_kind = positions.filter(|position| position.kind == kind);
            of_kind.map(|position| position.value).collect()
        };
        assert_eq!(values_of(Kind::IndexedBond), [200.0]);
        assert!(values_of(Kind::Cash).is_empty());
    }
}
