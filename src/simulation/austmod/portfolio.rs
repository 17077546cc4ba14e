//! A portfolio's return in one year, from its sectors'.

use super::assumptions::Weighting;
use super::{Assumptions, Sector, Year};
use crate::form::Choice;
use crate::simulation::lanes::{Lanes, all, exp, ln};

/// No more than this can be lost, so that a return always has a logarithm.
const WORST_RETURN: f32 = -0.999;

struct Holding {
    sector: usize,
    weight: Lanes,
    /// Its rate after tax and fees is its gross rate × `kept` + `added`.
    kept: Lanes,
    added: Lanes,
    /// `weight` × `kept`
    share_of_gross: Lanes,
}

pub(crate) struct Holdings {
    weighting: Weighting,
    holdings: Vec<Holding>,
    /// The weighted sum of what is `added`.
    added: Lanes,
}

impl Holdings {
    pub fn new(assumptions: &Assumptions) -> Self {
        let lanes = |figure: f64| all(figure as f32);
        let mut holdings = Vec::new();
        let mut all_added = 0.0;
        for (&sector, weight) in Sector::ALL
            .iter()
            .zip(assumptions.weights())
            .filter(|(_, weight)| *weight > 0.0)
        {
            let [kept, added] = assumptions.net_of_costs(sector);
            all_added += weight * added;
            holdings.push(Holding {
                sector: sector as usize,
                weight: lanes(weight),
                kept: lanes(kept),
                added: lanes(added),
                share_of_gross: lanes(weight * kept),
            });
        }
        Self {
            weighting: assumptions.weighting.value,
            holdings,
            added: lanes(all_added),
        }
    }

    /// After tax and fees, from a `year` of gross rates.
    #[inline(always)]
    pub fn earned(&self, year: &Year) -> Lanes {
        let earned = match self.weighting {
            Weighting::Rates => self.holdings.iter().fold(self.added, |sum, holding| {
                sum + holding.share_of_gross * year[holding.sector]
            }),
            Weighting::Forces => exp(self.weighted_force(year)) - Lanes::ONE,
        };
        earned.fast_max(all(WORST_RETURN))
    }

    fn weighted_force(&self, year: &Year) -> Lanes {
        self.holdings.iter().fold(Lanes::ZERO, |sum, holding| {
            let rate =
                (year[holding.sector] * holding.kept + holding.added).fast_max(all(WORST_RETURN));
            sum + holding.weight * ln(Lanes::ONE + rate)
        })
    }
}
