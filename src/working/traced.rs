//! Formulas run on [`Traced`], which writes each operation on a [`Tape`].

use super::number::{Input, Number};
use super::steps::{Grid, Landmark, Step};
use super::tape::Tape;
use super::term::Op;
use crate::form::{Source, Unit};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A number that remembers how it was reached. A plain constant is on no tape until it is used.
#[derive(Clone, Copy)]
pub(crate) struct Traced<'t> {
    value: f64,
    recorded: Option<Recorded<'t>>,
}

#[derive(Clone, Copy)]
struct Recorded<'t> {
    tape: &'t Tape,
    term: u32,
}

impl<'t> Traced<'t> {
    fn on(tape: &'t Tape, term: u32, value: f64) -> Self {
        Self {
            value,
            recorded: Some(Recorded { tape, term }),
        }
    }

    fn term(self) -> Option<u32> {
        self.recorded.map(|recorded| recorded.term)
    }

    /// Its term, for which a constant has first to be recorded.
    fn term_on(self, tape: &Tape) -> u32 {
        self.term()
            .unwrap_or_else(|| tape.record(Op::Constant, &[], self.value))
    }

    fn terms_on(numbers: &[Self], tape: &Tape) -> Vec<u32> {
        numbers.iter().map(|number| number.term_on(tape)).collect()
    }

    fn is_constant(self, value: f64) -> bool {
        self.recorded.is_none() && self.value == value
    }

    fn is_same(self, other: Self) -> bool {
        self.value == other.value && self.term() == other.term()
    }

    /// The result of an operation, whose `value` is known. On constants alone it is a constant.
    fn apply(op: Op, arguments: &[Self], value: f64) -> Self {
        match arguments.iter().find_map(|argument| argument.recorded) {
            Some(Recorded { tape, .. }) if !tape.is_overfull() => {
                let term = tape.record(op, &Self::terms_on(arguments, tape), value);
                Self::on(tape, term, value)
            }
            _ => value.into(),
        }
    }

    fn new_step(
        tape: &'t Tape,
        body: Option<u32>,
        value: f64,
        symbol: &'static str,
        unit: Unit,
    ) -> Self {
        if tape.is_overfull() {
            return value.into();
        }
        Self::on(tape, tape.record_step(body, value, symbol, unit), value)
    }

    fn values(table: &[[Self; 2]]) -> Vec<[f64; 2]> {
        table.iter().map(|row| row.map(|cell| cell.value)).collect()
    }

    fn describe(self, change: impl FnOnce(&mut Step)) -> Self {
        if let Some(Recorded { tape, term }) = self.recorded {
            tape.describe(term, change);
        }
        self
    }
}

impl From<f64> for Traced<'_> {
    fn from(value: f64) -> Self {
        Self {
            value,
            recorded: None,
        }
    }
}

// Constant zeros and ones drop out, so that a formula shows only the terms that apply.
impl Add for Traced<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        match (self.is_nil(), other.is_nil()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self::apply(Op::Add, &[self, other], self.value + other.value),
        }
    }
}

impl Sub for Traced<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        match (self.is_nil(), other.is_nil()) {
            (_, true) => self,
            (true, _) => -other,
            _ => Self::apply(Op::Subtract, &[self, other], self.value - other.value),
        }
    }
}

impl Mul for Traced<'_> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self.is_nil() || other.is_constant(1.0) {
            self
        } else if other.is_nil() || self.is_constant(1.0) {
            other
        } else {
            Self::apply(Op::Multiply, &[self, other], self.value * other.value)
        }
    }
}

impl Div for Traced<'_> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.is_constant(1.0) {
            self
        } else {
            Self::apply(Op::Divide, &[self, other], self.value / other.value)
        }
    }
}

impl Neg for Traced<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        Self::apply(Op::Negate, &[self], -self.value)
    }
}

impl<'t> Number for Traced<'t> {
    type Tape = &'t Tape;

    fn input(tape: &'t Tape, value: f64, describe: impl FnOnce() -> Input) -> Self {
        let input = describe();
        Self::new_step(tape, None, value, input.symbol, input.unit).describe(|step| {
            step.label = input.label;
            step.source = input.source;
            step.place = Some(input.place);
        })
    }

    fn stage(tape: &'t Tape, scope: &str, title: &'static str, source: Source) {
        let title = if scope.is_empty() {
            title.into()
        } else {
            format!("{scope}: {title}")
        };
        tape.start_stage(title, source);
    }

    fn tabulate(
        tape: &'t Tape,
        title: &'static str,
        rows: &[&'static str],
        columns: &[&'static str],
        cells: &[Self],
    ) {
        tape.add_grid(Grid {
            title,
            rows: rows.into(),
            columns: columns.into(),
            cells: cells.iter().map(|cell| cell.value).collect(),
        });
    }

    fn kept(self, tape: &'t Tape) -> Self {
        Self::on(tape, self.term_on(tape), self.value)
    }

    fn value(self) -> f64 {
        self.value
    }

    fn is_nil(self) -> bool {
        self.is_constant(0.0)
    }

    fn pow(self, exponent: Self) -> Self {
        let value = Number::pow(self.value, exponent.value);
        Self::apply(Op::Power, &[self, exponent], value)
    }

    fn sqrt(self) -> Self {
        Self::apply(Op::Root, &[self], self.value.sqrt())
    }

    fn abs(self) -> Self {
        Self::apply(Op::Absolute, &[self], self.value.abs())
    }

    fn positive(self) -> Self {
        Self::apply(Op::Positive, &[self], self.value)
    }

    fn ln(self) -> Self {
        Self::apply(Op::Logarithm, &[self], Number::ln(self.value))
    }

    fn exp(self) -> Self {
        Self::apply(Op::Exponential, &[self], Number::exp(self.value))
    }

    fn normal(self) -> Self {
        Self::apply(Op::Normal, &[self], self.value.normal())
    }

    fn look_up(self, table: &[[Self; 2]]) -> Self {
        // Where every row has the same value, the key does not matter.
        if let [[_, first], rest @ ..] = table
            && rest.iter().all(|[_, value]| value.is_same(*first))
        {
            return *first;
        }
        let arguments = [&[self], table.as_flattened()].concat();
        let value = self.value.look_up(&Self::values(table));
        Self::apply(Op::LookUp, &arguments, value)
    }

    fn sum(items: impl IntoIterator<Item = Self>) -> Self {
        let items: Vec<Self> = items.into_iter().filter(|item| !item.is_nil()).collect();
        if let [only] = items[..] {
            return only;
        }
        let value = <f64 as Number>::sum(items.iter().map(|item| item.value));
        Self::apply(Op::Sum, &items, value)
    }

    fn largest(items: impl IntoIterator<Item = Self>) -> Self {
        let items = Vec::from_iter(items);
        match items[..] {
            [only] => only,
            [first, second] if first.is_same(second) => first,
            _ => {
                let value = f64::largest(items.iter().map(|item| item.value));
                Self::apply(Op::Largest, &items, value)
            }
        }
    }

    fn min(self, other: Self) -> Self {
        let value = Number::min(self.value, other.value);
        Self::apply(Op::Smallest, &[self, other], value)
    }

    fn if_above(self, limit: Self, then: Self, otherwise: Self) -> Self {
        let value = self
            .value
            .if_above(limit.value, then.value, otherwise.value);
        Self::apply(Op::IfAbove, &[self, limit, then, otherwise], value)
    }

    fn interpolate(points: &[[Self; 2]], term: Self) -> Self {
        if let [[_, rate]] = points {
            return *rate;
        }
        let value = f64::interpolate(&Self::values(points), term.value);
        let Some(first) = points.first().and_then(|[knot, _]| knot.recorded) else {
            return value.into();
        };
        let tape = first.tape;
        let curve = tape.curve(first.term, || Self::terms_on(points.as_flattened(), tape));
        Self::apply(Op::Interpolate, &[term, Self::on(tape, curve, 0.0)], value)
    }

    // A constant stays nameless: a term that does not apply to this fund is left out of its
    // working.
    fn step(self, symbol: &'static str, label: &'static str, unit: Unit) -> Self {
        let Some(Recorded { tape, term }) = self.recorded else {
            return self;
        };
        let named = Self::new_step(tape, Some(term), self.value, symbol, unit);
        named.describe(|step| step.label = label.into())
    }

    fn of(self, position: usize) -> Self {
        self.describe(|step| step.position = Some(position))
    }

    fn under(self, case: &str) -> Self {
        if case.is_empty() {
            self
        } else {
            self.describe(|step| step.label = format!("{}, {case}", step.label).into())
        }
    }

    fn cite(self, source: Source) -> Self {
        self.describe(|step| step.source = source)
    }

    fn remark(self, remark: &'static str) -> Self {
        self.describe(|step| step.remark = remark)
    }

    fn mark(self, landmark: Landmark) -> Self {
        if let Some(Recorded { tape, term }) = self.recorded {
            tape.mark(term, landmark);
        }
        self
    }
}
