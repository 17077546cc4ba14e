//! A step's formula as text: in symbols, or with the numbers put in.

use super::steps::Working;
use super::term::Op;
use crate::form::{Unit, text};

/// The most terms of a sum that are written out.
const LONGEST_LIST: usize = 8;

impl Working {
    /// `max(0, L′ × A / (A″ − R) − L)`; nothing for an input.
    pub fn formula(&self, step: usize) -> Option<String> {
        self.printed(step, Style::Symbols)
    }

    /// `max(0, 918.2653 × 1,000 / (981.0493 − 39.84537) − 930)`; nothing for an input.
    pub fn substitution(&self, step: usize) -> Option<String> {
        self.printed(step, Style::Numbers)
    }

    /// The formula, its numbers and its value, less any that repeats the one before.
    pub fn equalities(&self, step: usize) -> Vec<String> {
        let own_symbol = self.steps[step].symbol;
        let mut sides = Vec::from_iter(self.formula(step).filter(|formula| formula != own_symbol));
        sides.extend(self.substitution(step));
        sides.push(text::quantity(
            self.steps[step].value,
            self.steps[step].unit,
        ));
        sides.dedup_by(|later, earlier| later == earlier || format!("({later})") == *earlier);
        sides
    }

    fn printed(&self, step: usize, style: Style) -> Option<String> {
        let printer = Printer {
            working: self,
            style,
        };
        Some(printer.print(self.body(step)?).text)
    }
}

/// How the steps that a formula names are written.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Symbols,
    Numbers,
}

/// How tightly some text holds together. It takes brackets where something tighter is needed.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Binding(u8);

impl Binding {
    const CHOICE: Self = Self(0);
    const SUM: Self = Self(1);
    const PRODUCT: Self = Self(2);
    const POWER: Self = Self(3);
    const ATOM: Self = Self(4);
}

struct Printed {
    text: String,
    binding: Binding,
}

impl Printed {
    fn new(text: String, binding: Binding) -> Self {
        Self { text, binding }
    }

    fn atom(text: String) -> Self {
        Self::new(text, Binding::ATOM)
    }

    /// A negative number is bracketed wherever a sign could be misread.
    fn literal(text: String) -> Self {
        Self::atom(if text.starts_with('−') {
            format!("({text})")
        } else {
            text
        })
    }
}

/// How a list of terms is written.
struct ListStyle {
    separator: &'static str,
    /// What goes before a term that stands for several.
    each: &'static str,
    /// What a term needs, to go without brackets.
    binding: Binding,
}

const ARGUMENTS: ListStyle = ListStyle {
    separator: ", ",
    each: "each",
    binding: Binding::CHOICE,
};
const ADDENDS: ListStyle = ListStyle {
    separator: " + ",
    each: "Σ",
    binding: Binding::SUM,
};

struct Printer<'w> {
    working: &'w Working,
    style: Style,
}

impl Printer<'_> {
    fn print(&self, term: u32) -> Printed {
        let arguments = self.working.arguments_of(term);
        let value = self.working.term(term).value;
        let whole = |at: usize| self.print(arguments[at]).text;
        match self.working.term(term).op {
            Op::Constant => Printed::literal(text::significant(value, text::QUANTITY_DIGITS)),
            Op::Step(step) => self.step(step as usize),
            Op::Add => self.addition(arguments[0], arguments[1]),
            Op::Subtract => self.subtraction(arguments[0], arguments[1]),
            Op::Multiply => self.product(arguments[0], "×", arguments[1], Binding::PRODUCT),
            Op::Divide => self.product(arguments[0], "/", arguments[1], Binding::POWER),
            Op::Negate => {
                let negated = self.bracketed(arguments[0], Binding::PRODUCT);
                Printed::new(format!("−{negated}"), Binding::SUM)
            }
            Op::Power => self.power(arguments[0], arguments[1]),
            Op::Root => Printed::new(format!("√({})", whole(0)), Binding::POWER),
            Op::Absolute => Printed::atom(format!("|{}|", whole(0))),
            Op::Positive => self.print(arguments[0]),
            Op::Logarithm => Printed::atom(format!("ln({})", whole(0))),
            Op::Exponential => Printed::atom(format!("exp({})", whole(0))),
            Op::Normal => Printed::atom(format!("Φ({})", whole(0))),
            Op::LookUp => self.look_up(arguments, value),
            Op::Largest => Printed::atom(format!("max({})", self.list(arguments, &ARGUMENTS))),
            Op::Smallest => Printed::atom(format!("min({})", self.list(arguments, &ARGUMENTS))),
            Op::Sum => self.sum(arguments),
            Op::IfAbove => self.if_above(arguments),
            Op::Interpolate => match self.style {
                Style::Symbols => Printed::atom(format!("{}({})", whole(1), whole(0))),
                Style::Numbers => Printed::literal(text::quantity(value, Unit::Rate)),
            },
            // A curve goes by the symbol of its rates.
            Op::Curve => self.print(arguments[1]),
        }
    }

    /// In brackets, unless it binds at least as tightly as is `needed`.
    fn bracketed(&self, term: u32, needed: Binding) -> String {
        let Printed { text, binding } = self.print(term);
        if binding < needed {
            format!("({text})")
        } else {
            text
        }
    }

    fn step(&self, step: usize) -> Printed {
        let step = &self.working.steps[step];
        Printed::literal(match self.style {
            Style::Symbols => step.symbol.to_owned(),
            Style::Numbers => text::quantity(step.value, step.unit),
        })
    }

    /// `a + −b` is written as `a − b`.
    fn addition(&self, left: u32, right: u32) -> Printed {
        if self.working.term(right).op == Op::Negate {
            return self.subtraction(left, self.working.arguments_of(right)[0]);
        }
        let left = self.bracketed(left, Binding::SUM);
        let right = self.bracketed(right, Binding::SUM);
        Printed::new(format!("{left} + {right}"), Binding::SUM)
    }

    fn subtraction(&self, left: u32, right: u32) -> Printed {
        let left = self.bracketed(left, Binding::SUM);
        let right = self.bracketed(right, Binding::PRODUCT);
        Printed::new(format!("{left} − {right}"), Binding::SUM)
    }

    fn product(&self, left: u32, sign: &str, right: u32, right_needs: Binding) -> Printed {
        let left = self.bracketed(left, Binding::PRODUCT);
        let right = self.bracketed(right, right_needs);
        Printed::new(format!("{left} {sign} {right}"), Binding::PRODUCT)
    }

    fn power(&self, base: u32, exponent: u32) -> Printed {
        let base = self.bracketed(base, Binding::ATOM);
        let term = self.working.term(exponent);
        let text = if term.op == Op::Constant && term.value == 2.0 {
            format!("{base}²")
        } else {
            format!("{base}^{}", self.bracketed(exponent, Binding::ATOM))
        };
        Printed::new(text, Binding::POWER)
    }

    /// Only the entry of the table that was `found`, and what it was looked up by.
    fn look_up(&self, arguments: &[u32], found: f64) -> Printed {
        let wanted = arguments[0];
        let mut values = arguments[2..].iter().copied().step_by(2);
        let entry = values.find(|&value| self.working.term(value).value == found);
        let entry = self.print(entry.unwrap_or(arguments[2]));
        match self.style {
            Style::Symbols => {
                Printed::atom(format!("[{} for {}]", entry.text, self.print(wanted).text))
            }
            Style::Numbers => entry,
        }
    }

    fn if_above(&self, arguments: &[u32]) -> Printed {
        let value = self.bracketed(arguments[0], Binding::SUM);
        let limit = self.bracketed(arguments[1], Binding::SUM);
        let then = self.bracketed(arguments[2], Binding::SUM);
        let otherwise = self.print(arguments[3]).text;
        Printed::new(
            format!("{then} if {value} > {limit}, else {otherwise}"),
            Binding::CHOICE,
        )
    }

    fn sum(&self, terms: &[u32]) -> Printed {
        let text = self.list(terms, &ADDENDS);
        let is_one_term = text.starts_with(ADDENDS.each) && !text.contains(ADDENDS.separator);
        let binding = if is_one_term {
            Binding::PRODUCT
        } else {
            Binding::SUM
        };
        Printed::new(text, binding)
    }

    fn list(&self, terms: &[u32], list: &ListStyle) -> String {
        let items = match self.style {
            Style::Symbols => self.each_once(terms, list),
            Style::Numbers => self.first_few(terms, list),
        };
        items.join(list.separator)
    }

    fn first_few(&self, terms: &[u32], list: &ListStyle) -> Vec<String> {
        let (shown, rest) = terms.split_at(terms.len().min(LONGEST_LIST));
        let mut items: Vec<_> = shown
            .iter()
            .map(|&term| self.bracketed(term, list.binding))
            .collect();
        if !rest.is_empty() {
            items.push(format!("… ({} more)", text::fixed(rest.len() as f64, 0)));
        }
        items
    }

    /// Terms that read alike, as one for each position does, are written once.
    fn each_once(&self, terms: &[u32], list: &ListStyle) -> Vec<String> {
        struct Alike {
            text: String,
            first: u32,
            is_repeated: bool,
        }
        let mut distinct: Vec<Alike> = Vec::new();
        for &term in terms {
            let text = self.bracketed(term, list.binding);
            match distinct.iter_mut().find(|alike| alike.text == text) {
                Some(alike) => alike.is_repeated = true,
                None => distinct.push(Alike {
                    text,
                    first: term,
                    is_repeated: false,
                }),
            }
        }
        let written = |alike: Alike| {
            if alike.is_repeated {
                format!(
                    "{} {}",
                    list.each,
                    self.bracketed(alike.first, Binding::PRODUCT)
                )
            } else {
                alike.text
            }
        };
        distinct.into_iter().map(written).collect()
    }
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
        let v = input("V", 1200.0, Unit::Amount);
        let d = input("d", 0.04, Unit::Rate);
        let shift = input("Δ", -0.01, Unit::Rate);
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
