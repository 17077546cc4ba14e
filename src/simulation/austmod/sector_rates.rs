//! The mean and standard deviation of each sector's rates in a run, after tax and fees.

use super::costs::Netting;
use super::generator::Generator;
use super::sector::{SECTORS, Sector, Year};
use crate::form::Choice;
use crate::simulation::lanes::Lanes;
use wide::f64x4;

/// Over every year of every path.
pub(crate) struct SectorSummary {
    pub sector: Sector,
    pub mean: f64,
    pub deviation: f64,
}

/// Sums are of each rate's distance from the sector's first. So a sector that hardly varies does
/// not lose its variance in the rounding of two large sums.
#[derive(Clone, Copy, Default)]
struct Sums {
    distances: f64,
    squares: f64,
}

pub(super) struct SectorRates {
    nettings: [Netting<Lanes>; SECTORS],
    /// The first year's rates on the first path, which every worker finds alike.
    origins: [f64; SECTORS],
    /// Of the part being worked.
    working: [Sums; SECTORS],
    /// Of all the parts absorbed.
    totals: [Sums; SECTORS],
}

/// Millions of rates cannot be added up in single precision.
#[inline(always)]
fn in_double_precision(lanes: Lanes) -> f64x4 {
    let [a, b, c, d] = lanes.to_array();
    f64x4::new([a.into(), b.into(), c.into(), d.into()])
}

impl SectorRates {
    pub fn new(generator: &Generator) -> Self {
        let assumptions = &generator.assumptions;
        let nettings = Sector::each(|sector| assumptions.costs.netting(sector).in_lanes());
        let mut years = Vec::new();
        generator.draw(0, assumptions.years.value, &mut years);
        let first_rate = |sector: Sector| nettings[sector].net(years[0][sector]).to_array()[0];
        Self {
            origins: Sector::each(|sector| first_rate(sector).into()),
            nettings,
            working: Default::default(),
            totals: Default::default(),
        }
    }

    /// Adds a batch's `years` of gross rates, on the first so many `lanes`.
    pub fn add(&mut self, years: &[Year], lanes: usize) {
        for &sector in Sector::ALL {
            let netting = self.nettings[sector];
            let origin = f64x4::splat(self.origins[sector]);
            let mut distances = f64x4::ZERO;
            let mut squares = f64x4::ZERO;
            for year in years {
                let distance = in_double_precision(netting.net(year[sector])) - origin;
                distances += distance;
                squares += distance * distance;
            }
            let sums = &mut self.working[sector];
            sums.distances += distances.to_array()[..lanes].iter().sum::<f64>();
            sums.squares += squares.to_array()[..lanes].iter().sum::<f64>();
        }
    }

    /// Appends the part's sums to `message`, and starts again.
    pub fn drain_into(&mut self, message: &mut Vec<f64>) {
        for sums in std::mem::take(&mut self.working) {
            message.extend([sums.distances, sums.squares]);
        }
    }

    pub fn absorb(&mut self, message: &[f64]) {
        let (by_sector, _) = message.as_chunks::<2>();
        for (total, [distances, squares]) in self.totals.iter_mut().zip(by_sector) {
            total.distances += distances;
            total.squares += squares;
        }
    }

    /// For each sector that has rates, given the `count` of years absorbed on all the paths.
    pub fn summaries(&self, count: f64) -> Vec<SectorSummary> {
        let summary = |&sector: &Sector| {
            let Sums { distances, squares } = self.totals[sector];
            let squares_about_mean = (squares - distances * distances / count).max(0.0);
            SectorSummary {
                sector,
                mean: self.origins[sector] + distances / count,
                deviation: (squares_about_mean / (count - 1.0).max(1.0)).sqrt(),
            }
        };
        Sector::ALL
            .iter()
            .map(summary)
            .filter(|summary| summary.mean.is_finite())
            .collect()
    }
}
