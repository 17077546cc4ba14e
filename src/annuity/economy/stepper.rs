//! Simulates some of the variables in exact steps of any number of months.

use super::parameters::Economy;
use super::variables::{Process, Variable};
use crate::form::Choice;
use crate::simulation::lanes::{Lanes, Normals, all, correlate};
use crate::simulation::matrix::Matrix;

/// Steps `N` variables on four paths, each as its distance from its mean.
pub(crate) struct Stepper<const N: usize> {
    /// The share of a distance that is left after a step of m months: βᵐ.
    pub persistence: [Lanes; N],
    /// The lower Cholesky factor of the covariances of a step's errors.
    factor: [[Lanes; N]; N],
}

impl<const N: usize> Stepper<N> {
    pub fn new(economy: &Economy, variables: [Variable; N], months: f64) -> Self {
        let processes = variables.map(|variable| economy.of(variable));
        let lower = step_correlations(economy, &variables, months).cholesky();
        let deviations = processes.map(|process| step_deviation(process, months));
        let factor = Matrix::from_fn(N, |row, column| deviations[row] * lower.0[row][column]);
        Self {
            persistence: processes.map(|process| all(libm::pow(process.beta, months) as f32)),
            factor: factor.in_lanes(),
        }
    }

    /// Fills `steps` with a run that starts at the means.
    pub fn run(&self, steps: &mut [[Lanes; N]], normals: &mut Normals) {
        normals.fill(steps.as_flattened_mut());
        correlate(steps, &self.factor);
        for step in 1..steps.len() {
            let before = steps[step - 1];
            for (at, distance) in steps[step].iter_mut().enumerate() {
                *distance += self.persistence[at] * before[at];
            }
        }
    }
}

/// The standard deviation of the error in a step of m months: σ √(1 − β²ᵐ).
fn step_deviation(process: Process, months: f64) -> f64 {
    process.deviation * (1.0 - libm::pow(process.beta, 2.0 * months)).sqrt()
}

/// The correlations of a step's errors, in which the monthly errors pile up:
/// ρᵢⱼ Sᵢⱼ ÷ √(Sᵢᵢ Sⱼⱼ), where Sᵢⱼ = (1 − (βᵢβⱼ)ᵐ) ÷ (1 − βᵢβⱼ).
fn step_correlations(economy: &Economy, variables: &[Variable], months: f64) -> Matrix {
    let monthly = economy.correlations();
    let piled = |first: Variable, second: Variable| {
        let both = economy.of(first).beta * economy.of(second).beta;
        (1.0 - libm::pow(both, months)) / (1.0 - both)
    };
    Matrix::from_fn(variables.len(), |row, column| {
        let first = variables[row];
        let second = variables[column];
        monthly.0[first.position()][second.position()] * piled(first, second)
            / (piled(first, first) * piled(second, second)).sqrt()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;
    use crate::simulation::statistics::{correlation, deviation};

    #[test]
    fn annual_steps_settle_at_the_spread_and_correlations_of_the_monthly_model() {
        let variables = [
            Variable::Inflation,
            Variable::DividendGrowth,
            Variable::DividendYield,
            Variable::LongCorporate,
        ];
        let stepper = Stepper::new(&Economy::default(), variables, 12.0);
        let mut steps = vec![[Lanes::ZERO; 4]; 100_000];
        stepper.run(&mut steps, &mut Normals::new(&mut Stream::new(1, 0)));

        let mut seen = vec![Vec::new(); variables.len()];
        for distances in steps {
            for (seen, lanes) in seen.iter_mut().zip(distances) {
                seen.extend(lanes.to_array().map(f64::from));
            }
        }
        for (seen, printed) in seen.iter().zip([0.0075, 0.02, 0.0075, 0.01875]) {
            assert!((deviation(seen) / printed - 1.0).abs() < 0.01);
        }
        // ρ √((1 − β₁²)(1 − β₂²)) ÷ (1 − β₁β₂). Four edges of 0.6 lie between variables 1 and 8.
        for (other, settled) in [(1, 0.0941), (2, 0.3), (3, 0.1296)] {
            let found = correlation(&seen[0], &seen[other]);
            assert!((found - settled).abs() < 0.01, "{other}");
        }
    }
}
