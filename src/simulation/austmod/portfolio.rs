//! A portfolio's return in one year, from its sectors'.

use super::assumptions::Assumptions;
use super::costs::Netting;
use super::options::Weighting;
use super::sector::{Sector, Year};
use crate::simulation::lanes::{Lanes, all, exp, ln};

/// No more than this can be lost, so that a return always has a logarithm.
const WORST_RETURN: f32 = -0.999;

struct Holding {
    sector: Sector,
    weight: Lanes,
    netting: Netting<Lanes>,
    /// The weight, times the share of the gross rate that is kept after tax.
    weight_on_gross: Lanes,
}

pub(crate) struct Holdings {
    weighting: Weighting,
    holdings: Vec<Holding>,
    /// The weighted sum of what each holding's netting adds.
    added: Lanes,
}

impl Holdings {
    pub fn new(assumptions: &Assumptions) -> Self {
        let mix = &assumptions.mix;
        let mut holdings = Vec::new();
        let mut added = 0.0;
        for sector in mix.sectors() {
            let weight = mix.weight(sector);
            let netting = assumptions.costs.netting(sector);
            added += weight * netting.added;
            holdings.push(Holding {
                sector,
                weight: all(weight as f32),
                netting: netting.in_lanes(),
                weight_on_gross: all((weight * netting.kept) as f32),
            });
        }
        Self {
            weighting: mix.weighting.value,
            holdings,
            added: all(added as f32),
        }
    }

    /// The return after tax and fees, from a `year` of gross rates.
    #[inline(always)]
    pub fn earned(&self, year: &Year) -> Lanes {
        let earned = match self.weighting {
            Weighting::Rates => self.weighted_rate(year),
            Weighting::Forces => exp(self.weighted_force(year)) - Lanes::ONE,
        };
        earned.fast_max(all(WORST_RETURN))
    }

    /// Σ weight × net rate
    #[inline(always)]
    fn weighted_rate(&self, year: &Year) -> Lanes {
        let mut sum = self.added;
        for holding in &self.holdings {
            sum += holding.weight_on_gross * year[holding.sector];
        }
        sum
    }

    /// Σ weight × ln(1 + net rate)
    fn weighted_force(&self, year: &Year) -> Lanes {
        let mut sum = Lanes::ZERO;
        for holding in &self.holdings {
            let rate = holding.netting.net(year[holding.sector]);
            sum += holding.weight * ln(Lanes::ONE + rate.fast_max(all(WORST_RETURN)));
        }
        sum
    }
}
