//! One sector's rate as an increasing function of a standard normal draw (Grenfell 2007, Appendix A).
//!
//! The paper fits 40 steps, which cannot give a 99.5% tail. These fit the continuous distributions.

use super::{Moments, Sector};
use crate::simulation::distributions::{gamma_quantile, normal_density};
use crate::simulation::lanes::{Lanes, ROUNDER, all, gather, held};
use libm::{exp, log};

const NODES: usize = 512;
const STEP: f64 = 0.025;
/// The node where the draw is zero. The ends are 6.4 standard deviations out.
const MIDDLE: usize = NODES / 2;

fn draw_at(node: usize) -> f64 {
    (node as f64 - MIDDLE as f64) * STEP
}

/// Solves `moments(x) = wanted` by Newton's method, with steps of at most `stride`.
fn solve(
    moments: impl Fn([f64; 2]) -> [f64; 2],
    wanted: [f64; 2],
    mut x: [f64; 2],
    stride: f64,
) -> Option<[f64; 2]> {
    const NUDGE: f64 = 1e-6;
    for _ in 0..200 {
        let here = moments(x);
        let miss = [here[0] - wanted[0], here[1] - wanted[1]];
        if miss[0].abs() + miss[1].abs() < 1e-7 {
            return Some(x);
        }
        let [[a, c], [b, d]] = [[x[0] + NUDGE, x[1]], [x[0], x[1] + NUDGE]]
            .map(&moments)
            .map(|there| [0, 1].map(|at| (there[at] - here[at]) / NUDGE));
        let step = [d * miss[0] - b * miss[1], a * miss[1] - c * miss[0]]
            .map(|part| part / (a * d - b * c));
        let shrink = (stride / step[0].abs().max(step[1].abs())).min(1.0);
        x = [x[0] - shrink * step[0], x[1] - shrink * step[1]];
    }
    None
}

/// The normal-power cubic z + a(z² − 1) + b(z³ − 3z), if one has these moments and increases throughout.
fn normal_power(wanted: [f64; 2]) -> Option<Vec<f64>> {
    let moments = |[a, b]: [f64; 2]| {
        let variance = 1.0 + 2.0 * a * a + 6.0 * b * b;
        let third = a * (6.0 + 8.0 * a * a + 36.0 * b + 108.0 * b * b);
        let fourth = 3.0
            + 60.0 * a * a * (1.0 + a * a)
            + b * (24.0 + 576.0 * a * a)
            + b * b * (252.0 + 2232.0 * a * a + b * (1296.0 + 3348.0 * b));
        [
            third / (variance * variance.sqrt()),
            fourth / (variance * variance) - 3.0,
        ]
    };
    let [a, b] = solve(moments, wanted, [0.0; 2], 0.05)
        .filter(|[a, b]| a * a <= 3.0 * b * (1.0 - 3.0 * b) + 1e-12)?;
    Some(
        (0..NODES)
            .map(draw_at)
            .map(|z| z + a * (z * z - 1.0) + b * z * (z * z - 3.0))
            .collect(),
    )
}

/// e^−G, for a gamma variable G. Its k-th moment is (1 + k × scale)^−shape.
fn gamma_exponential(wanted: [f64; 2]) -> Option<Vec<f64>> {
    let moments = |logs: [f64; 2]| {
        let [shape, scale] = logs.map(exp);
        let [m2, m3, m4] =
            [2.0, 3.0, 4.0].map(|k| exp(shape * (k * libm::log1p(scale) - libm::log1p(k * scale))));
        let variance = m2 - 1.0;
        [
            (m3 - 3.0 * m2 + 2.0) / (variance * variance.sqrt()),
            (m4 - 4.0 * m3 + 6.0 * m2 - 3.0) / (variance * variance) - 3.0,
        ]
    };
    let starts = [[0.0, 0.0], [1.5, -1.0], [3.0, -2.5], [-1.0, 1.5]];
    let [shape, scale] = starts.into_iter().find_map(|start| {
        solve(moments, wanted, start, 0.4)
            .map(|logs| logs.map(exp))
            .filter(|[shape, _]| (0.02..1e4).contains(shape))
    })?;
    // Out from the middle each way, so that every search starts beside its answer.
    let mut values = vec![0.0; NODES];
    for nodes in [
        Vec::from_iter(MIDDLE..NODES),
        Vec::from_iter((0..MIDDLE).rev()),
    ] {
        let mut log_x = log(shape);
        nodes.into_iter().for_each(|node| {
            values[node] = exp(scale * (shape - gamma_quantile(shape, -draw_at(node), &mut log_x)))
        });
    }
    Some(values)
}

/// A sector's rate at each of many draws, and its slope there.
#[derive(Clone)]
pub(crate) struct Margin(Box<[[f32; 2]; NODES]>);

impl Margin {
    /// Nothing if neither of the paper's two families has these moments.
    pub fn fit(sector: Sector, moments: Moments) -> Option<Self> {
        use Sector::*;
        let wanted = [moments.skewness, moments.kurtosis];
        let prefers_gamma = wanted != [0.0; 2]
            && matches!(
                sector,
                Loans | Mortgages | Semis | Cash | Bills | BondRate | Wages | Prices
            );
        let families = if prefers_gamma {
            [gamma_exponential, normal_power]
        } else {
            [normal_power, gamma_exponential]
        };
        let shape = families.into_iter().find_map(|family| family(wanted))?;

        // Forces are a location plus a scale times the shape. Those two give the rates their mean and deviation.
        let weights: Vec<f64> = (0..NODES)
            .map(|node| normal_density(draw_at(node)) * STEP)
            .collect();
        let average = |values: &mut dyn Iterator<Item = f64>| {
            values
                .zip(&weights)
                .map(|(value, weight)| value * weight)
                .sum::<f64>()
                / weights.iter().sum::<f64>()
        };
        let relative_growth = |scale: f64| {
            let growth: Vec<f64> = shape
                .iter()
                .map(|value| exp(scale * (value - shape[MIDDLE])))
                .collect();
            let mean = average(&mut growth.iter().copied());
            growth
                .into_iter()
                .map(|growth| growth / mean)
                .collect::<Vec<_>>()
        };
        let wanted = moments.deviation / (1.0 + moments.mean);
        let mut scale = wanted / (shape[MIDDLE + 40] - shape[MIDDLE - 40]);
        for _ in (0..60).take_while(|_| wanted > 0.0) {
            let ratio = wanted
                / average(
                    &mut relative_growth(scale)
                        .iter()
                        .map(|growth| (growth - 1.0) * (growth - 1.0)),
                )
                .sqrt();
            if (ratio - 1.0).abs() < 1e-7 {
                break;
            }
            // A half step where the rates are very skewed, as a whole one would overshoot.
            scale *= if wanted < 0.25 { ratio } else { ratio.sqrt() };
        }
        let rates: Vec<f64> = relative_growth(scale)
            .into_iter()
            .map(|growth| growth * (1.0 + moments.mean) - 1.0)
            .collect();
        let node = |at: usize| {
            [
                rates[at] as f32,
                ((rates[(at + 1).min(NODES - 1)] - rates[at.saturating_sub(1)]) / 2.0) as f32,
            ]
        };
        let deviation = average(
            &mut rates
                .iter()
                .map(|rate| (rate - moments.mean) * (rate - moments.mean)),
        )
        .sqrt();
        ((deviation - moments.deviation).abs() < 1e-5)
            .then(|| Self(Box::new(std::array::from_fn(node))))
    }

    /// Turns draws into rates.
    #[inline(always)]
    pub fn apply<'d>(&self, draws: impl Iterator<Item = &'d mut Lanes>) {
        let [scale, middle, last, rounder] = held([
            (1.0 / STEP) as f32,
            MIDDLE as f32,
            (NODES - 1) as f32,
            ROUNDER,
        ]);
        for draws in draws {
            let place = (*draws * scale + middle)
                .fast_max(Lanes::ZERO)
                .fast_min(last);
            let nodes = bytemuck::cast::<_, [u16; 8]>(place + rounder);
            let [rates, slopes] =
                gather([0, 2, 4, 6].map(|low| &self.0[usize::from(nodes[low]) % NODES]));
            *draws = rates + slopes * (place - (place + rounder - rounder));
        }
    }

    pub fn rate(&self, draw: f64) -> f64 {
        let mut draws = [all(draw as f32)];
        self.apply(draws.iter_mut());
        draws[0].to_array()[0].into()
    }

    /// The mean of ln(1 + rate).
    pub fn mean_force(&self) -> f64 {
        self.0
            .iter()
            .enumerate()
            .map(|(node, [rate, _])| {
                libm::log1p(f64::from(*rate)) * normal_density(draw_at(node)) * STEP
            })
            .sum()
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
                assert!(
                    margin.0.is_sorted_by(|a, b| a[0] <= b[0])
                        && margin.0[0][0] < margin.0[NODES - 1][0],
                    "{sector:?}"
                );
            }
        }
    }

    #[test]
    fn with_no_skewness_or_kurtosis_it_is_the_lognormal() {
        let margin = Margin::fit(
            Sector::Shares,
            Moments {
                mean: 0.1,
                deviation: 0.2,
                skewness: 0.0,
                kurtosis: 0.0,
            },
        )
        .unwrap();
        let variance = (1.0 + (0.2_f64 / 1.1).powi(2)).ln();
        for draw in [-3.01, 0.0, 1.234] {
            assert!(
                (margin.rate(draw) - (1.1 * (variance.sqrt() * draw - variance / 2.0).exp() - 1.0))
                    .abs()
                    < 1e-5
            );
        }
    }
}
