//! How the result responds to each input, by the chain rule run backwards along the working.

use super::bare::is_above;
use super::steps::Working;
use super::term::Op;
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
        let result = self.term(term).value;
        let arguments = self.arguments_of(term);
        let x = |at: usize| self.term(arguments[at]).value;
        match self.term(term).op {
            Op::Constant | Op::Step(_) | Op::Positive | Op::Add | Op::Sum => {
                for at in 0..arguments.len() {
                    pass(at, 1.0);
                }
            }
            Op::Subtract => {
                pass(0, 1.0);
                pass(1, -1.0);
            }
            Op::Multiply => {
                pass(0, x(1));
                pass(1, x(0));
            }
            Op::Divide => {
                pass(0, 1.0 / x(1));
                pass(1, -result / x(1));
            }
            Op::Power => {
                let base = x(0);
                let exponent = x(1);
                let by_exponent = if base > 0.0 {
                    result * libm::log(base)
                } else {
                    0.0
                };
                pass(0, exponent * libm::pow(base, exponent - 1.0));
                pass(1, by_exponent);
            }
            Op::Negate => pass(0, -1.0),
            Op::Root => pass(0, if result > 0.0 { 0.5 / result } else { 0.0 }),
            Op::Absolute => pass(0, if x(0) == 0.0 { 0.0 } else { x(0).signum() }),
            Op::Logarithm => pass(0, 1.0 / x(0)),
            Op::Exponential => pass(0, result),
            Op::Normal => pass(0, libm::exp(-0.5 * x(0) * x(0)) / TAU.sqrt()),
            // Each of these three follows whichever argument it chose.
            Op::Largest | Op::Smallest => {
                let chosen = (0..arguments.len()).find(|&at| x(at) == result);
                pass(chosen.unwrap_or(0), 1.0);
            }
            Op::IfAbove => {
                let chosen = if is_above(x(0), x(1)) { 2 } else { 3 };
                pass(chosen, 1.0);
            }
            Op::LookUp => {
                let mut keys = (1..arguments.len()).step_by(2);
                let key = keys.find(|&at| !is_above(x(0), x(at)));
                let chosen = key.map_or(arguments.len() - 1, |key| key + 1);
                pass(chosen, 1.0);
            }
            // Only sums of money are ever asked about, and no yield depends on one.
            Op::Interpolate | Op::Curve => {}
        }
    }
}
