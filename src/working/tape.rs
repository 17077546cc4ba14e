use super::{Grid, Input, Landmark, Number, Op, Stage, Step, Term, Working};
use crate::form::{Source, Unit};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Records a calculation as it runs.
#[derive(Default)]
pub(crate) struct Tape {
    working: RefCell<Working>,
    /// The term of each curve, by that of its first point.
    curves: RefCell<BTreeMap<u32, u32>>,
    /// Recording stops beyond this many terms, and the calculation runs on unrecorded.
    room: Option<usize>,
}

impl Tape {
    pub fn with_room(terms: usize) -> Self {
        Self {
            room: Some(terms),
            ..Self::default()
        }
    }

    pub fn is_overfull(&self) -> bool {
        self.room
            .is_some_and(|room| self.working.borrow().term_count() > room)
    }

    pub fn finish(self) -> Working {
        self.working.into_inner()
    }

    fn push<'t>(&'t self, op: Op, arguments: &[Traced<'t>], value: f64) -> Traced<'t> {
        if self.is_overfull() {
            return value.into();
        }
        Traced {
            value,
            recorded: Some((self, self.record(op, arguments, value))),
        }
    }

    fn record<'t>(&'t self, op: Op, arguments: &[Traced<'t>], value: f64) -> u32 {
        let terms: Vec<u32> = arguments
            .iter()
            .map(|argument| argument.term_on(self))
            .collect();
        let mut working = self.working.borrow_mut();
        let start = working.arguments.len() as u32;
        working.arguments.extend(&terms);
        working.terms.push(Term {
            op,
            arguments: start..start + terms.len() as u32,
            value,
        });
        working.terms.len() as u32 - 1
    }

    fn name<'t>(
        &'t self,
        body: &[Traced<'t>],
        value: f64,
        symbol: &'static str,
        unit: Unit,
    ) -> Traced<'t> {
        let index = self.working.borrow().steps.len() as u32;
        let named = self.push(Op::Step(index), body, value);
        let Some((_, term)) = named.recorded else {
            return named;
        };
        let mut working = self.working.borrow_mut();
        let stage = working.stages.len().saturating_sub(1);
        let source = working.stages.last().map_or("", |stage| stage.source);
        let (label, remark, position, place) = ("".into(), "", None, None);
        working.steps.push(Step {
            symbol,
            label,
            value,
            unit,
            source,
            remark,
            position,
            place,
            stage,
            term,
        });
        named
    }

    /// `first` is the term of the first of the `points`.
    fn curve<'t>(&'t self, first: u32, points: &[[Traced<'t>; 2]]) -> Traced<'t> {
        let mut curves = self.curves.borrow_mut();
        let term = *curves
            .entry(first)
            .or_insert_with(|| self.record(Op::Curve, points.as_flattened(), 0.0));
        Traced {
            value: 0.0,
            recorded: Some((self, term)),
        }
    }
}

/// A number that remembers how it was reached. A plain constant is on no tape until it is used.
#[derive(Clone, Copy)]
pub(crate) struct Traced<'t> {
    value: f64,
    recorded: Option<(&'t Tape, u32)>,
}

impl<'t> Traced<'t> {
    fn term_on(self, tape: &'t Tape) -> u32 {
        self.recorded.map_or_else(
            || tape.record(Op::Constant, &[], self.value),
            |(_, term)| term,
        )
    }

    fn is_constant(self, value: f64) -> bool {
        self.recorded.is_none() && self.value == value
    }

    fn apply(op: Op, arguments: &[Self], value: f64) -> Self {
        let tape = arguments.iter().find_map(|argument| argument.recorded);
        tape.map_or(value.into(), |(tape, _)| tape.push(op, arguments, value))
    }

    fn is_same(self, other: Self) -> bool {
        self.value == other.value
            && self.recorded.map(|(_, term)| term) == other.recorded.map(|(_, term)| term)
    }

    fn values(table: &[[Self; 2]]) -> Vec<[f64; 2]> {
        table.iter().map(|row| row.map(|cell| cell.value)).collect()
    }

    fn describe(self, change: impl FnOnce(&mut Step)) -> Self {
        if let Some((tape, term)) = self.recorded {
            let mut working = tape.working.borrow_mut();
            if let Op::Step(step) = working.term(term).op {
                change(&mut working.steps[step as usize]);
            }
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
        let Input {
            symbol,
            label,
            unit,
            source,
            place,
        } = describe();
        let named = tape.name(&[], value, symbol, unit);
        named.describe(|step| (step.label, step.source, step.place) = (label, source, Some(place)))
    }

    fn stage(tape: &'t Tape, scope: &str, title: &'static str, source: Source) {
        let title = if scope.is_empty() {
            title.into()
        } else {
            format!("{scope}: {title}")
        };
        tape.working.borrow_mut().stages.push(Stage {
            title,
            source,
            grids: Vec::new(),
        });
    }

    fn tabulate(
        tape: &'t Tape,
        title: &'static str,
        rows: &[&'static str],
        columns: &[&'static str],
        cells: &[Self],
    ) {
        let cells = cells.iter().map(|cell| cell.value).collect();
        if let Some(stage) = tape.working.borrow_mut().stages.last_mut() {
            stage.grids.push(Grid {
                title,
                rows: rows.into(),
                columns: columns.into(),
                cells,
            });
        }
    }

    fn kept(self, tape: &'t Tape) -> Self {
        Self {
            recorded: Some((tape, self.term_on(tape))),
            ..self
        }
    }

    fn value(self) -> f64 {
        self.value
    }

    fn is_nil(self) -> bool {
        self.is_constant(0.0)
    }

    fn pow(self, exponent: Self) -> Self {
        Self::apply(
            Op::Power,
            &[self, exponent],
            Number::pow(self.value, exponent.value),
        )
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
        if let [[_, first], rest @ ..] = table
            && rest.iter().all(|[_, value]| value.is_same(*first))
        {
            return *first;
        }
        let arguments = [&[self], table.as_flattened()].concat();
        Self::apply(
            Op::LookUp,
            &arguments,
            self.value.look_up(&Self::values(table)),
        )
    }

    fn sum(items: impl IntoIterator<Item = Self>) -> Self {
        match Vec::from_iter(items.into_iter().filter(|item| !item.is_nil())).as_slice() {
            [only] => *only,
            items => Self::apply(
                Op::Sum,
                items,
                <f64 as Number>::sum(items.iter().map(|item| item.value)),
            ),
        }
    }

    fn largest(items: impl IntoIterator<Item = Self>) -> Self {
        match Vec::from_iter(items).as_slice() {
            [only] => *only,
            [first, second] if first.is_same(*second) => *first,
            items => Self::apply(
                Op::Largest,
                items,
                f64::largest(items.iter().map(|item| item.value)),
            ),
        }
    }

    fn min(self, other: Self) -> Self {
        Self::apply(
            Op::Smallest,
            &[self, other],
            Number::min(self.value, other.value),
        )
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
        let Some((tape, first)) = points.first().and_then(|[knot, _]| knot.recorded) else {
            return value.into();
        };
        tape.push(Op::Interpolate, &[term, tape.curve(first, points)], value)
    }

    // A constant stays nameless: a term that does not apply to this fund is left out of its working.
    fn step(self, symbol: &'static str, label: &'static str, unit: Unit) -> Self {
        let Some((tape, _)) = self.recorded else {
            return self;
        };
        tape.name(&[self], self.value, symbol, unit)
            .describe(|step| step.label = label.into())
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
        if let Some((tape, term)) = self.recorded {
            let mut working = tape.working.borrow_mut();
            if let Op::Step(step) = working.term(term).op {
                working.landmarks.push((landmark, step as usize));
            }
        }
        self
    }
}
