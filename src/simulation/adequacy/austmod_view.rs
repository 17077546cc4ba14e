//! A year on Austmod's view: six sectors' returns, turned into prices and yields.

use super::settings::Adequacy;
use super::year::{AdverseMoves, GrowthAssets, Year};
use crate::form::{Choice, Problem};
use crate::simulation::austmod::{Assumptions, Margin, Refusal, Sector};
use crate::simulation::matrix::Matrix;

/// The sectors that a year draws, in the order that it draws them.
const DRAWN: [Sector; 6] = [
    Sector::Shares,
    Sector::International,
    Sector::Trusts,
    Sector::Property,
    Sector::FixedInterest,
    Sector::Indexed,
];

pub(super) struct AustmodView {
    home_shares: Margin,
    foreign_shares: Margin,
    listed_property: Margin,
    direct_property: Margin,
    nominal_bonds: Bonds,
    indexed_bonds: Bonds,
    mean_return_on_cash: f64,
    /// Of the draws for the sectors that are [`DRAWN`].
    pub correlations: Matrix,
}

/// A sector whose return shows how a yield moved.
///
/// Austmod's bond rate will not do, because its spread is that of levels over decades.
struct Bonds {
    margin: Margin,
    mean_force: f64,
    duration: f64,
}

impl Bonds {
    fn new(margin: Margin, duration: f64) -> Self {
        Self {
            mean_force: margin.mean_force(),
            margin,
            duration,
        }
    }

    /// (mean force − the year's force) ÷ duration
    fn rise_in_yield(&self, draw: f64) -> f64 {
        (self.mean_force - libm::log1p(self.margin.rate(draw))) / self.duration
    }
}

impl AustmodView {
    pub const DRAWS: usize = DRAWN.len();

    pub fn new(assumptions: &Assumptions, settings: &Adequacy) -> Result<Self, Refusal> {
        let margin = |sector| margin(assumptions, sector, settings.fat_tails.is_on());
        Ok(Self {
            home_shares: margin(Sector::Shares)?,
            foreign_shares: margin(Sector::International)?,
            listed_property: margin(Sector::Trusts)?,
            direct_property: margin(Sector::Property)?,
            nominal_bonds: Bonds::new(margin(Sector::FixedInterest)?, settings.bond_duration.value),
            indexed_bonds: Bonds::new(margin(Sector::Indexed)?, settings.indexed_duration.value),
            mean_return_on_cash: assumptions.moments_of(Sector::Cash).mean,
            correlations: among_those_drawn(&assumptions.valid_copula()?.correlations),
        })
    }

    /// From correlated standard normal `draws`.
    pub fn year(&self, draws: [f64; Self::DRAWS]) -> Year {
        let [
            shares,
            international,
            trusts,
            property,
            fixed_interest,
            indexed,
        ] = draws;
        Year {
            real: self.indexed_bonds.rise_in_yield(indexed),
            nominal: self.nominal_bonds.rise_in_yield(fixed_interest),
            growth_assets: GrowthAssets::Prices {
                home_shares: self.price(&self.home_shares, shares),
                foreign_shares: self.price(&self.foreign_shares, international),
                listed_property: self.price(&self.listed_property, trusts),
                direct_property: self.price(&self.direct_property, property),
            },
        }
    }

    /// (1 + return) ÷ (1 + mean return on cash). The divisor stands for the interest that cancels.
    fn price(&self, sector: &Margin, draw: f64) -> f64 {
        (1.0 + sector.rate(draw)) / (1.0 + self.mean_return_on_cash)
    }

    /// When each sector's draw is `z` standard deviations low.
    pub fn adverse_moves(&self, z: f64) -> AdverseMoves {
        AdverseMoves {
            shares: self.home_shares.rate(-z),
            property: self.listed_property.rate(-z),
            nominal: self.nominal_bonds.rise_in_yield(-z),
            real: self.indexed_bonds.rise_in_yield(-z),
        }
    }
}

/// With Table 15.1's shape if tails are fat, and otherwise lognormal.
fn margin(assumptions: &Assumptions, sector: Sector, is_fat: bool) -> Result<Margin, Vec<Problem>> {
    if !is_fat && let Some(thin) = Margin::fit(sector, assumptions.moments_of(sector).lognormal()) {
        return Ok(thin);
    }
    assumptions.margin(sector)
}

fn among_those_drawn(all_sectors: &Matrix) -> Matrix {
    Matrix::from_fn(DRAWN.len(), |row, column| {
        all_sectors.0[DRAWN[row].position()][DRAWN[column].position()]
    })
}
