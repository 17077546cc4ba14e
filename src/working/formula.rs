//! A step's formula as text: in symbols, or with the numbers put in.

use super::{Op, Working};
use crate::form::text;

/// The most terms of a sum that are written out.
const LONGEST_LIST: usize = 8;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sum,
    Product,
    Power,
    Atom,
}

struct Printer<'w> {
    working: &'w Working,
    numbers: bool,
}

impl Working {
    /// `max(0, L′ × A / (A″ − R) − L)`; nothing for an input.
    pub fn formula(&self, step: usize) -> Option<String> {
        Some(
            Printer {
                working: self,
                numbers: false,
            }
            .print(self.body(step)?)
            .0,
        )
    }

    /// `max(0, 918.2653 × 1,000 / (981.0493 − 39.84537) − 930)`; nothing for an input.
    pub fn substitution(&self, step: usize) -> Option<String> {
        Some(
            Printer {
                working: self,
                numbers: true,
            }
            .print(self.body(step)?)
            .0,
        )
    }

    /// The formula, its numbers and its value, less any that repeats the one before.
    pub fn equalities(&self, step: usize) -> Vec<String> {
        let value = text::quantity(self.steps[step].value, self.steps[step].unit);
        let mut sides: Vec<_> = [self.formula(step), self.substitution(step)]
            .into_iter()
            .flatten()
            .chain([value])
            .collect();
        sides.dedup_by(|later, earlier| later == earlier || format!("({later})") == *earlier);
        sides
    }
}

impl Printer<'_> {
    fn print(&self, term: u32) -> (String, Binding) {
        let arguments = self.working.arguments_of(term);
        let part = |at: usize, least| self.bracketed(arguments[at], least);
        let whole = |at| part(at, Binding::Choice);
        let infix = |sign: &str, left, right| {
            (format!("{} {sign} {}", part(0, left), part(1, right)), left)
        };
        match self.working.term(term).op {
            Op::Constant => literal(text::significant(self.working.term(term).value, 7)),
            Op::Step(step) => {
                let step = &self.working.steps[step as usize];
                literal(if self.numbers {
                    text::quantity(step.value, step.unit)
                } else {
                    step.symbol.to_owned()
                })
            }
            Op::Add if self.working.term(arguments[1]).op == Op::Negate => {
                let deducted =
                    self.bracketed(self.working.arguments_of(arguments[1])[0], Binding::Product);
                (
                    format!("{} − {deducted}", part(0, Binding::Sum)),
                    Binding::Sum,
                )
            }
            Op::Add => infix("+", Binding::Sum, Binding::Sum),
            Op::Subtract => infix("−", Binding::Sum, Binding::Product),
            Op::Multiply => infix("×", Binding::Product, Binding::Product),
            Op::Divide => infix("/", Binding::Product, Binding::Power),
            Op::Negate => (format!("−{}", part(0, Binding::Product)), Binding::Sum),
            Op::Power if self.is_constant(arguments[1], 2.0) => {
                (part(0, Binding::Atom) + "²", Binding::Power)
            }
            Op::Power => (
                format!("{}^{}", part(0, Binding::Atom), part(1, Binding::Atom)),
                Binding::Power,
            ),
            Op::Root => (format!("√({})", whole(0)), Binding::Power),
            Op::Absolute => (format!("|{}|", whole(0)), Binding::Atom),
            Op::Positive => self.print(arguments[0]),
            Op::Logarithm => (format!("ln({})", whole(0)), Binding::Atom),
            Op::Exponential => (format!("exp({})", whole(0)), Binding::Atom),
            Op::Normal => (format!("Φ({})", whole(0)), Binding::Atom),
            Op::LookUp => {
                let value = self.working.term(term).value;
                let found = (2..arguments.len())
                    .step_by(2)
                    .find(|&at| self.working.term(arguments[at]).value == value);
                let found = found.unwrap_or(2);
                if self.numbers {
                    self.print(arguments[found])
                } else {
                    (
                        format!("[{} for {}]", whole(found), whole(0)),
                        Binding::Atom,
                    )
                }
            }
            Op::Largest => (
                format!("max({})", self.list(arguments, ", ", "each")),
                Binding::Atom,
            ),
            Op::Smallest => (
                format!("min({})", self.list(arguments, ", ", "each")),
                Binding::Atom,
            ),
            Op::Sum => {
                let text = self.list(arguments, " + ", "Σ");
                let is_one_term = text.starts_with('Σ') && !text.contains(" + ");
                (
                    text,
                    if is_one_term {
                        Binding::Product
                    } else {
                        Binding::Sum
                    },
                )
            }
            Op::IfAbove => {
                let [value, limit, then] = [0, 1, 2].map(|at| part(at, Binding::Sum));
                (
                    format!("{then} if {value} > {limit}, else {}", whole(3)),
                    Binding::Choice,
                )
            }
            Op::Interpolate if self.numbers => {
                let value = text::quantity(self.working.term(term).value, crate::form::Unit::Rate);
                literal(value)
            }
            Op::Interpolate => (format!("{}({})", whole(1), whole(0)), Binding::Atom),
            // A curve goes by the symbol of its rates.
            Op::Curve => self.print(arguments[1]),
        }
    }

    fn is_constant(&self, term: u32, value: f64) -> bool {
        let term = self.working.term(term);
        term.op == Op::Constant && term.value == value
    }

    fn bracketed(&self, term: u32, least: Binding) -> String {
        let (text, binding) = self.print(term);
        if binding < least {
            format!("({text})")
        } else {
            text
        }
    }

    /// Terms that read alike, as one for each position does, are written once after `each`.
    fn list(&self, terms: &[u32], separator: &str, each: &str) -> String {
        let least = if separator == ", " {
            Binding::Choice
        } else {
            Binding::Sum
        };
        if self.numbers {
            let shown: Vec<_> = terms
                .iter()
                .take(LONGEST_LIST)
                .map(|&term| self.bracketed(term, least))
                .collect();
            let rest = terms.len() - shown.len();
            let more = if rest > 0 {
                format!("{separator}… ({} more)", text::fixed(rest as f64, 0))
            } else {
                "".into()
            };
            return shown.join(separator) + &more;
        }
        let mut kinds: Vec<(String, u32, bool)> = Vec::new();
        for &term in terms {
            let text = self.bracketed(term, least);
            match kinds.iter_mut().find(|(seen, ..)| *seen == text) {
                Some((.., repeated)) => *repeated = true,
                None => kinds.push((text, term, false)),
            }
        }
        let written = kinds.into_iter().map(|(text, term, repeated)| {
            if repeated {
                format!("{each} {}", self.bracketed(term, Binding::Product))
            } else {
                text
            }
        });
        written.collect::<Vec<_>>().join(separator)
    }
}

/// A negative number is bracketed wherever a sign could be misread.
fn literal(text: String) -> (String, Binding) {
    (
        if text.starts_with('−') {
            format!("({text})")
        } else {
            text
        },
        Binding::Atom,
    )
}

#[cfg(test)]
mod tests {
    use crate::form::{Place, Unit};
    use crate::working::{Input, Number, Tape, Traced};

    #[test]
    fn formulas_have_only_the_brackets_and_terms_they_need() {
        let tape = Tape::default();
        Traced::stage(&tape, "", "Test", "");
        let input = |symbol, value, unit| {
            Traced::input(&tape, value, || Input {
                symbol,
                label: "".into(),
                unit,
                source: "",
                place: Place::default(),
            })
        };
        let (v, d, shift) = (
            input("V", 1200.0, Unit::Amount),
            input("d", 0.04, Unit::Rate),
            input("Δ", -0.01, Unit::Rate),
        );
        let moved = (v * d / (d + shift + Traced::zero())).amount("V′", "");
        (Traced::sum([moved, moved]) - (v - v.squared().sqrt())).amount("X", "");
        let working = tape.finish();
        assert_eq!(working.formula(3).unwrap(), "V × d / (d + Δ)");
        assert_eq!(
            working.substitution(3).unwrap(),
            "1,200 × 4% / (4% + (−1%))"
        );
        assert_eq!(working.formula(4).unwrap(), "Σ V′ − (V − √(V²))");
        assert_eq!(working.operands(4), [3, 0]);
        assert_eq!(working.steps()[4].value, 3200.0);
    }
}
