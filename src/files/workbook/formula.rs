//! A step's expression as a spreadsheet formula.

use super::cells::Address;
use crate::working::{Expression, Op};
use std::collections::BTreeSet;

/// Excel allows 8,192 characters and 255 arguments. Parts longer than these go into cells of their own.
const LONGEST_PART: usize = 1800;
const MOST_ARGUMENTS: usize = 200;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

pub(super) struct Compiler<'a> {
    /// Each step's cell.
    pub addresses: &'a [Address],
    /// Every cell of this sheet that holds a step. Blank cells between them can be summed over.
    pub filled: &'a BTreeSet<Address>,
    /// Where the next part of a long formula goes.
    pub next_part: Address,
    /// Each part's cell, formula and value.
    pub parts: Vec<(Address, String, f64)>,
}

impl Compiler<'_> {
    pub fn formula(&mut self, expression: Expression) -> String {
        self.compile(expression).0
    }

    fn part(&mut self, expression: Expression, least: Binding) -> String {
        match self.compile(expression) {
            (text, _) if text.len() > LONGEST_PART => self.set_apart(text, expression.value()),
            (text, binding) if binding < least => format!("({text})"),
            (text, _) => text,
        }
    }

    fn set_apart(&mut self, formula: String, value: f64) -> String {
        let at = self.next_part;
        self.parts.push((at, formula, value));
        self.next_part.row += 1;
        at.to_string()
    }

    fn compile(&mut self, expression: Expression) -> (String, Binding) {
        let arguments = if matches!(expression.op(), Op::Step(_)) {
            Vec::new()
        } else {
            expression.arguments()
        };
        let mut infix = |sign: char, left, right| {
            (
                format!(
                    "{}{sign}{}",
                    self.part(arguments[0], left),
                    self.part(arguments[1], right)
                ),
                left,
            )
        };
        let call = match expression.op() {
            Op::Constant if expression.value() < 0.0 => format!("({})", expression.value()),
            Op::Constant => expression.value().to_string(),
            Op::Add => return infix('+', Binding::Sum, Binding::Sum),
            Op::Subtract => return infix('-', Binding::Sum, Binding::Product),
            Op::Multiply => return infix('*', Binding::Product, Binding::Product),
            Op::Divide => return infix('/', Binding::Product, Binding::Power),
            Op::Power => return (infix('^', Binding::Atom, Binding::Atom).0, Binding::Power),
            Op::Step(step) => self.addresses[step as usize].to_string(),
            // In a spreadsheet a minus sign binds more tightly than a power.
            Op::Negate => format!("(-{})", self.part(arguments[0], Binding::Atom)),
            Op::Root => self.call("SQRT", arguments[0]),
            Op::Absolute => self.call("ABS", arguments[0]),
            Op::Logarithm => self.call("LN", arguments[0]),
            Op::Exponential => self.call("EXP", arguments[0]),
            Op::Normal => self.call("NORMSDIST", arguments[0]),
            Op::Positive => format!("IF({0}>0,{0},NA())", self.part(arguments[0], Binding::Sum)),
            Op::Sum => self.gather("SUM", &arguments, |a, b| a + b),
            Op::Largest => self.gather("MAX", &arguments, f64::max),
            Op::Smallest => self.gather("MIN", &arguments, f64::min),
            Op::IfAbove => {
                let [value, limit, then, otherwise] =
                    [0, 1, 2, 3].map(|at| self.part(arguments[at], Binding::Sum));
                format!("IF({value}>{limit},{then},{otherwise})")
            }
            Op::LookUp => {
                let parts: Vec<_> = arguments
                    .iter()
                    .map(|&argument| self.part(argument, Binding::Sum))
                    .collect();
                let mut rows = parts[1..].chunks(2).rev();
                let last = rows.next().map(|row| row[1].clone()).unwrap_or_default();
                rows.fold(last, |otherwise, row| {
                    format!("IF({}<={},{},{otherwise})", parts[0], row[0], row[1])
                })
            }
            Op::Interpolate => {
                return (
                    self.interpolation(arguments[0], &arguments[1].arguments()),
                    Binding::Sum,
                );
            }
            Op::Curve => "NA()".into(),
        };
        (call, Binding::Atom)
    }

    fn call(&mut self, function: &str, argument: Expression) -> String {
        format!("{function}({})", self.part(argument, Binding::Sum))
    }

    fn address(&self, expression: Expression) -> Option<Address> {
        if let Op::Step(step) = expression.op() {
            Some(self.addresses[step as usize])
        } else {
            None
        }
    }

    /// A function of many arguments, with neighbouring cells joined into ranges.
    fn gather(
        &mut self,
        function: &str,
        arguments: &[Expression],
        combine: fn(f64, f64) -> f64,
    ) -> String {
        let follows = |a: &Expression, b: &Expression| {
            self.address(*a)
                .zip(self.address(*b))
                .is_some_and(|(above, below)| {
                    let next = Address {
                        row: above.row + 1,
                        ..above
                    };
                    below == next
                        || (above.sheet.is_empty()
                            && above.column == below.column
                            && self.filled.range(next..).next() == Some(&below))
                })
        };
        let runs: Vec<_> = arguments.chunk_by(follows).collect();
        let mut items: Vec<(String, f64)> = Vec::new();
        for run in runs {
            let ends = self.address(run[0]).zip(self.address(run[run.len() - 1]));
            let text = ends.map_or_else(
                || self.part(run[0], Binding::Sum),
                |(first, last)| first.down_to(last.row),
            );
            items.push((
                text,
                run.iter()
                    .map(|item| item.value())
                    .reduce(combine)
                    .unwrap_or(0.0),
            ));
        }
        let joined = |items: &[(String, f64)]| {
            format!(
                "{function}({})",
                items
                    .iter()
                    .map(|(text, _)| text.as_str())
                    .collect::<Vec<_>>()
                    .join(",")
            )
        };
        while items.len() > MOST_ARGUMENTS
            || items.iter().map(|(text, _)| text.len()).sum::<usize>() > 2 * LONGEST_PART
        {
            let longest = items.iter().map(|(text, _)| text.len()).max().unwrap_or(1);
            let subtotal = |group: &[(String, f64)]| {
                let value = group
                    .iter()
                    .map(|(_, value)| *value)
                    .reduce(combine)
                    .unwrap_or(0.0);
                (self.set_apart(joined(group), value), value)
            };
            items = items
                .chunks((2 * LONGEST_PART / longest).clamp(2, MOST_ARGUMENTS))
                .map(subtotal)
                .collect();
        }
        joined(&items)
    }

    /// The first rate, plus each stretch's slope times how much of that stretch the term has passed.
    fn interpolation(&mut self, term: Expression, curve: &[Expression]) -> String {
        let term = self.part(term, Binding::Atom);
        let stretches = curve.len() as u32 / 2 - 1;
        let [[t0, t1], [r0, r1]] = [curve[0], curve[1]].map(|first| {
            let top = self.address(first).unwrap_or(self.next_part);
            [0, 1].map(|down| {
                Address {
                    row: top.row + down,
                    ..top
                }
                .down_to(top.row + down + stretches - 1)
            })
        });
        let first = self.part(curve[1], Binding::Atom);
        format!(
            "{first}+SUMPRODUCT(({r1}-{r0})/({t1}-{t0})*(({term}>{t0})*({term}-{t0})-({term}>{t1})*({term}-{t1})))"
        )
    }
}
