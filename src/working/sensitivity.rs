//! How the result responds to each input, by the chain rule run backwards along the working.

use super::number::is_above;
use super::{Op, Working};
use std::f64::consts::TAU;

impl Working {
    /// The derivative of the last step with respect to each step.
    pub fn sensitivities(&self) -> Vec<f64> {
        let mut slopes = vec![0.0; self.terms.len()];
        if let Some(result) = self.steps.last() {
            slopes[result.term as usize] = 1.0;
        }
        for term in (0..self.terms.len()).rev() {
            let slope = slopes[term];
            if slope != 0.0 {
                let arguments = self.arguments_of(term as u32);
                self.partials(term as u32, |at, partial| {
                    slopes[arguments[at] as usize] += slope * partial
                });
            }
        }
        self.steps
            .iter()
            .map(|step| slopes[step.term as usize])
            .collect()
    }

    /// Gives `pass` each argument's place and partial derivative. At a kink, one side is taken.
    fn partials(&self, term: u32, mut pass: impl FnMut(usize, f64)) {
        let (result, arguments) = (self.term(term).value, self.arguments_of(term));
        let x = |at: usize| self.term(arguments[at]).value;
        let mut both = |first, second| {
            [first, second]
                .into_iter()
                .enumerate()
                .for_each(|(at, slope)| pass(at, slope))
        };
        match self.term(term).op {
            Op::Subtract => both(1.0, -1.0),
            Op::Multiply => both(x(1), x(0)),
            Op::Divide => both(1.0 / x(1), -result / x(1)),
            Op::Power => both(
                x(1) * libm::pow(x(0), x(1) - 1.0),
                if x(0) > 0.0 {
                    result * libm::log(x(0))
                } else {
                    0.0
                },
            ),
            Op::Constant | Op::Step(_) | Op::Positive | Op::Add | Op::Sum => {
                (0..arguments.len()).for_each(|at| pass(at, 1.0))
            }
            Op::Negate => pass(0, -1.0),
            Op::Root => pass(0, if result > 0.0 { 0.5 / result } else { 0.0 }),
            Op::Absolute => pass(0, if x(0) == 0.0 { 0.0 } else { x(0).signum() }),
            Op::Logarithm => pass(0, 1.0 / x(0)),
            Op::Exponential => pass(0, result),
            Op::Normal => pass(0, libm::exp(-0.5 * x(0) * x(0)) / TAU.sqrt()),
            Op::Largest | Op::Smallest => pass(
                (0..arguments.len())
                    .find(|&at| x(at) == result)
                    .unwrap_or(0),
                1.0,
            ),
            Op::IfAbove => pass(if is_above(x(0), x(1)) { 2 } else { 3 }, 1.0),
            Op::LookUp => {
                let key = (1..arguments.len())
                    .step_by(2)
                    .find(|&at| !is_above(x(0), x(at)));
                pass(key.map_or(arguments.len() - 1, |key| key + 1), 1.0);
            }
            // Only sums of money are ever asked about, and no yield depends on one.
            Op::Interpolate | Op::Curve => {}
        }
    }
}
