//! Two families of distribution for a sector's forces (Grenfell 2007, Appendix A).
//!
//! Each is an increasing function of a standard normal draw, with two parameters that set its
//! skewness and kurtosis. The paper fits 40 steps, which cannot give a 99.5% tail. These fit the
//! continuous distributions, and then tabulate them at many nodes.

use crate::simulation::distributions::gamma_quantile;
use libm::{exp, log, log1p};

pub(super) const NODES: usize = 512;
/// The gap between the draws at neighbouring nodes. The ends are 6.4 standard deviations out.
pub(super) const STEP: f64 = 0.025;
/// The node where the draw is zero.
pub(super) const MIDDLE: usize = NODES / 2;

pub(super) fn draw_at(node: usize) -> f64 {
    (node as f64 - MIDDLE as f64) * STEP
}

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub skewness: f64,
    /// In excess of the normal's.
    pub kurtosis: f64,
}

impl Shape {
    /// From the second, third and fourth moments about the mean.
    fn of_moments(variance: f64, third: f64, fourth: f64) -> Self {
        Self {
            skewness: third / (variance * variance.sqrt()),
            kurtosis: fourth / (variance * variance) - 3.0,
        }
    }

    fn minus(self, other: Self) -> Self {
        Self {
            skewness: self.skewness - other.skewness,
            kurtosis: self.kurtosis - other.kurtosis,
        }
    }

    fn over(self, divisor: f64) -> Self {
        Self {
            skewness: self.skewness / divisor,
            kurtosis: self.kurtosis / divisor,
        }
    }
}

/// The normal-power cubic z + a(z² − 1) + b(z³ − 3z) at each node, if one has this shape and
/// increases throughout.
pub(super) fn normal_power(wanted: Shape) -> Option<Vec<f64>> {
    const LONGEST_STEP: f64 = 0.05;

    let Point { x: a, y: b } = solve(
        normal_power_shape,
        wanted,
        Point::at(0.0, 0.0),
        LONGEST_STEP,
    )?;
    // Its slope is a quadratic in z, which must have no two roots.
    let increases = a * a <= 3.0 * b * (1.0 - 3.0 * b) + 1e-12;
    let cubic = |z: f64| z + a * (z * z - 1.0) + b * z * (z * z - 3.0);
    increases.then(|| (0..NODES).map(draw_at).map(cubic).collect())
}

fn normal_power_shape(a: f64, b: f64) -> Shape {
    let variance = 1.0 + 2.0 * a * a + 6.0 * b * b;
    let third = a * (6.0 + 8.0 * a * a + 36.0 * b + 108.0 * b * b);
    let fourth = 3.0
        + 60.0 * a * a * (1.0 + a * a)
        + b * (24.0 + 576.0 * a * a)
        + b * b * (252.0 + 2232.0 * a * a + b * (1296.0 + 3348.0 * b));
    Shape::of_moments(variance, third, fourth)
}

/// A multiple of e^−G at each node, if some gamma variable G gives it this shape.
pub(super) fn gamma_exponential(wanted: Shape) -> Option<Vec<f64>> {
    let gamma = Gamma::fit(wanted)?;
    let mut values = vec![0.0; NODES];
    // Out from the middle each way, so that every search starts beside its answer.
    gamma.tabulate(MIDDLE..NODES, &mut values);
    gamma.tabulate((0..MIDDLE).rev(), &mut values);
    Some(values)
}

struct Gamma {
    shape: f64,
    scale: f64,
}

impl Gamma {
    /// The search is on the logarithms of the parameters, which keeps both positive.
    fn of_logarithms(shape: f64, scale: f64) -> Self {
        Self {
            shape: exp(shape),
            scale: exp(scale),
        }
    }

    fn fit(wanted: Shape) -> Option<Self> {
        const STARTS: [Point; 4] = [
            Point::at(0.0, 0.0),
            Point::at(1.5, -1.0),
            Point::at(3.0, -2.5),
            Point::at(-1.0, 1.5),
        ];
        const LONGEST_STEP: f64 = 0.4;
        const USABLE_SHAPES: std::ops::Range<f64> = 0.02..1e4;

        let shape_at = |x, y| Self::of_logarithms(x, y).shape_of_exponential();
        STARTS
            .into_iter()
            .filter_map(|start| solve(shape_at, wanted, start, LONGEST_STEP))
            .map(|found| Self::of_logarithms(found.x, found.y))
            .find(|gamma| USABLE_SHAPES.contains(&gamma.shape))
    }

    /// The k-th moment of e^−G is (1 + k × scale)^−shape. Here e^−G is scaled to a mean of 1.
    fn moment_of_exponential(&self, k: f64) -> f64 {
        exp(self.shape * (k * log1p(self.scale) - log1p(k * self.scale)))
    }

    fn shape_of_exponential(&self) -> Shape {
        let second = self.moment_of_exponential(2.0);
        let third = self.moment_of_exponential(3.0);
        let fourth = self.moment_of_exponential(4.0);
        Shape::of_moments(
            second - 1.0,
            third - 3.0 * second + 2.0,
            fourth - 4.0 * third + 6.0 * second - 3.0,
        )
    }

    fn tabulate(&self, nodes: impl Iterator<Item = usize>, values: &mut [f64]) {
        let mut last_logarithm = log(self.shape);
        for node in nodes {
            // e^−G falls as G rises, so a high draw takes a low G.
            let quantile = gamma_quantile(self.shape, -draw_at(node), &mut last_logarithm);
            values[node] = exp(self.scale * (self.shape - quantile));
        }
    }
}

/// A family's two parameters.
#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

impl Point {
    const fn at(x: f64, y: f64) -> Self {
        Self { x, y }
    }
}

/// Solves `shape_at(x, y) = wanted` by Newton's method.
fn solve(
    shape_at: impl Fn(f64, f64) -> Shape,
    wanted: Shape,
    start: Point,
    longest_step: f64,
) -> Option<Point> {
    const MOST_STEPS: usize = 200;
    const TOLERANCE: f64 = 1e-7;
    const NUDGE: f64 = 1e-6;

    let Point { mut x, mut y } = start;
    for _ in 0..MOST_STEPS {
        let here = shape_at(x, y);
        let miss = here.minus(wanted);
        if miss.skewness.abs() + miss.kurtosis.abs() < TOLERANCE {
            return Some(Point { x, y });
        }
        // The slopes along each parameter, then Cramer's rule.
        let by_x = shape_at(x + NUDGE, y).minus(here).over(NUDGE);
        let by_y = shape_at(x, y + NUDGE).minus(here).over(NUDGE);
        let determinant = by_x.skewness * by_y.kurtosis - by_y.skewness * by_x.kurtosis;
        let step_x = (by_y.kurtosis * miss.skewness - by_y.skewness * miss.kurtosis) / determinant;
        let step_y = (by_x.skewness * miss.kurtosis - by_x.kurtosis * miss.skewness) / determinant;
        let shrink = (longest_step / step_x.abs().max(step_y.abs())).min(1.0);
        x -= shrink * step_x;
        y -= shrink * step_y;
    }
    None
}
