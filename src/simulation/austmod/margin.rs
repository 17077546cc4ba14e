//! One sector's rate as an increasing function of a standard normal draw.
//!
//! Its force, ln(1 + rate), is a location plus a scale times one of Appendix A's families. The
//! family gives the forces their skewness and kurtosis. The location and scale give the rates their
//! mean and deviation.

use super::families::{MIDDLE, NODES, STEP, Shape, draw_at, gamma_exponential, normal_power};
use super::sector::{Moments, Sector};
use crate::simulation::distributions::normal_density;
use crate::simulation::lanes::{Lanes, ROUNDER, WIDTH, all, gather, held_one};

/// How far a fitted deviation may be from the one asked for.
const DEVIATION_TOLERANCE: f64 = 1e-5;

/// A sector's marginal distribution.
#[derive(Clone)]
pub(crate) struct Margin {
    /// At each node, the rate and then its rise from one node to the next. They are side by side so
    /// that one load fetches both.
    nodes: Box<[[f32; 2]; NODES]>,
}

impl Margin {
    /// Nothing if neither of the paper's two families has these moments.
    pub fn fit(sector: Sector, moments: Moments) -> Option<Self> {
        let forces = Forces::fit(sector, moments)?;
        let scale = forces.scale_for(moments.deviation / (1.0 + moments.mean));
        let rates: Vec<f64> = forces
            .relative_growth(scale)
            .into_iter()
            .map(|growth| growth * (1.0 + moments.mean) - 1.0)
            .collect();
        let deviation = forces.deviation(&rates, moments.mean);
        ((deviation - moments.deviation).abs() < DEVIATION_TOLERANCE).then(|| Self::through(&rates))
    }

    fn through(rates: &[f64]) -> Self {
        let node = |at: usize| {
            let slope = (rates[(at + 1).min(NODES - 1)] - rates[at.saturating_sub(1)]) / 2.0;
            [rates[at] as f32, slope as f32]
        };
        Self {
            nodes: Box::new(std::array::from_fn(node)),
        }
    }

    /// Turns draws into rates, along the slope at the nearest node.
    #[inline(always)]
    pub fn apply<'d>(&self, draws: impl Iterator<Item = &'d mut Lanes>) {
        /// Where each lane's low half is, among the halves of all the lanes.
        const LOW_HALVES: [usize; WIDTH] = [0, 2, 4, 6];

        let nodes_in_one = held_one((1.0 / STEP) as f32);
        let middle = held_one(MIDDLE as f32);
        let last = held_one((NODES - 1) as f32);
        let rounder = held_one(ROUNDER);
        for draw in draws {
            let place = (*draw * nodes_in_one + middle)
                .fast_max(Lanes::ZERO)
                .fast_min(last);
            let rounded = place + rounder;
            let halves: [u16; 2 * WIDTH] = bytemuck::cast(rounded);
            // The remainder changes nothing, but spares a bounds check.
            let nearest = LOW_HALVES.map(|low| &self.nodes[usize::from(halves[low]) % NODES]);
            let [rates, slopes] = gather(nearest);
            *draw = rates + slopes * (place - (rounded - rounder));
        }
    }

    /// The rate at one standard normal `draw`.
    pub fn rate(&self, draw: f64) -> f64 {
        let mut lanes = all(draw as f32);
        self.apply(std::iter::once(&mut lanes));
        lanes.to_array()[0].into()
    }

    /// The mean of ln(1 + rate).
    pub fn mean_force(&self) -> f64 {
        let weighted_force = |(node, &[rate, _]): (usize, &[f32; 2])| {
            libm::log1p(f64::from(rate)) * normal_density(draw_at(node)) * STEP
        };
        self.nodes.iter().enumerate().map(weighted_force).sum()
    }

    /// The rate that compounds to the same in the long run: e^(mean force) − 1.
    pub fn compound_mean(&self) -> f64 {
        libm::expm1(self.mean_force())
    }
}

/// Whether Appendix A gives the sector the gamma-exponential, and not the normal-power cubic.
fn takes_gamma_exponential(sector: Sector) -> bool {
    use Sector::*;
    match sector {
        Loans | Mortgages | Semis | Cash | Bills | BondRate | Wages | Prices => true,
        Shares | International | Trusts | Property | FixedInterest | InternationalBonds
        | Indexed => false,
    }
}

/// Forces of the right shape, but of any location and scale.
struct Forces {
    /// At each node.
    values: Vec<f64>,
    /// The chance of a draw near each node.
    chances: Vec<f64>,
}

impl Forces {
    /// In the paper's family for the sector, or failing that in the other.
    fn fit(sector: Sector, moments: Moments) -> Option<Self> {
        let shape = Shape {
            skewness: moments.skewness,
            kurtosis: moments.kurtosis,
        };
        let is_normal = shape.skewness == 0.0 && shape.kurtosis == 0.0;
        let values = if takes_gamma_exponential(sector) && !is_normal {
            gamma_exponential(shape).or_else(|| normal_power(shape))?
        } else {
            normal_power(shape).or_else(|| gamma_exponential(shape))?
        };
        let chances = (0..NODES)
            .map(|node| normal_density(draw_at(node)) * STEP)
            .collect();
        Some(Self { values, chances })
    }

    /// The expectation of a figure that is given at each node.
    fn expectation(&self, figures: impl Iterator<Item = f64>) -> f64 {
        let weighted = figures
            .zip(&self.chances)
            .map(|(figure, chance)| figure * chance);
        weighted.sum::<f64>() / self.chances.iter().sum::<f64>()
    }

    fn deviation(&self, figures: &[f64], mean: f64) -> f64 {
        let squares = figures
            .iter()
            .map(|figure| (figure - mean) * (figure - mean));
        self.expectation(squares).sqrt()
    }

    /// (1 + rate) ÷ (1 + mean rate) at each node, when the forces have this `scale`.
    fn relative_growth(&self, scale: f64) -> Vec<f64> {
        let median = self.values[MIDDLE];
        let growth: Vec<f64> = self
            .values
            .iter()
            .map(|value| libm::exp(scale * (value - median)))
            .collect();
        let mean = self.expectation(growth.iter().copied());
        growth.into_iter().map(|growth| growth / mean).collect()
    }

    /// The scale at which the relative growth has the `wanted` standard deviation.
    fn scale_for(&self, wanted: f64) -> f64 {
        const MOST_STEPS: usize = 60;
        const TOLERANCE: f64 = 1e-7;
        const NODES_IN_A_DEVIATION: usize = 40;
        /// Beyond this the rates are so skewed that a whole step would overshoot.
        const WIDE: f64 = 0.25;

        let spread =
            self.values[MIDDLE + NODES_IN_A_DEVIATION] - self.values[MIDDLE - NODES_IN_A_DEVIATION];
        let mut scale = wanted / spread;
        if wanted > 0.0 {
            for _ in 0..MOST_STEPS {
                let ratio = wanted / self.deviation(&self.relative_growth(scale), 1.0);
                if (ratio - 1.0).abs() < TOLERANCE {
                    break;
                }
                scale *= if wanted < WIDE { ratio } else { ratio.sqrt() };
            }
        }
        scale
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::{Choice, Node, Settings};
    use crate::simulation::austmod::Assumptions;

    #[test]
    fn every_sector_fits_and_increases_with_and_without_the_reductions() {
        for settings in [
            "{}",
            r#"{"simulation": {"reduce_shapes": true}}"#,
            r#"{"simulation": {"shapes": "none"}}"#,
        ] {
            let assumptions = Assumptions::checked(&Node::from_json(settings).unwrap()).unwrap();
            for &sector in Sector::ALL {
                let margin = Margin::fit(sector, assumptions.moments_of(sector))
                    .unwrap_or_else(|| panic!("{sector:?} in {settings}"));
                let rates = margin.nodes.map(|[rate, _]| rate);
                assert!(rates.is_sorted(), "{sector:?}");
                assert!(rates[0] < rates[NODES - 1], "{sector:?}");
            }
        }
    }

    #[test]
    fn with_no_skewness_or_kurtosis_it_is_the_lognormal() {
        let moments = Moments {
            mean: 0.1,
            deviation: 0.2,
            skewness: 0.0,
            kurtosis: 0.0,
        };
        let margin = Margin::fit(Sector::Shares, moments).unwrap();
        let variance = (1.0 + (0.2_f64 / 1.1).powi(2)).ln();
        let exact = |draw: f64| 1.1 * (variance.sqrt() * draw - variance / 2.0).exp() - 1.0;
        for draw in [-3.01, 0.0, 1.234] {
            assert!((margin.rate(draw) - exact(draw)).abs() < 1e-5);
        }
        // A lognormal's compound mean is its median.
        assert!((margin.compound_mean() - exact(0.0)).abs() < 1e-5);
    }
}
