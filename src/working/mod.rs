//! The steps behind a number.
//!
//! Each formula is written once, over any [`Number`]. Run on `f64` it gives the bare result at full speed.
//! Run on [`Traced`] it also leaves a [`Working`], from which every explanation is drawn.

mod formula;
mod number;
mod sensitivity;
mod tape;

use crate::form::{Place, Source, Unit};
use std::borrow::Cow;
use std::ops::Range;

pub(crate) use number::{Input, Number};
pub(crate) use tape::{Tape, Traced};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Constant,
    /// A named step, by its index. Its one argument is its formula; an input has none.
    Step(u32),
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Root,
    Absolute,
    Positive,
    Logarithm,
    Exponential,
    Normal,
    Largest,
    Smallest,
    Sum,
    /// `[a, b, then, otherwise]`
    IfAbove,
    /// `[wanted, key₀, value₀, key₁, value₁, …]`
    LookUp,
    /// `[term, curve]`
    Interpolate,
    /// `[term₀, rate₀, term₁, rate₁, …]`, recorded once however often it is read. It has no value.
    Curve,
}

#[derive(Clone, Debug)]
struct Term {
    op: Op,
    arguments: Range<u32>,
    value: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub symbol: &'static str,
    pub label: Cow<'static, str>,
    pub value: f64,
    pub unit: Unit,
    pub source: Source,
    /// Our reading, where the source is silent or misprinted; or a word of explanation.
    pub remark: &'static str,
    /// The position this step belongs to, if it is not the whole fund's.
    pub position: Option<usize>,
    /// For an input, its entry in the document.
    pub place: Option<Place>,
    stage: usize,
    term: u32,
}

/// What a statutory fund's step means for its cover, so that a workbook can find it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Landmark {
    Surplus,
    Available,
    Required,
}

/// A calculation laid out: named steps, each an expression over earlier ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Working {
    terms: Vec<Term>,
    arguments: Vec<u32>,
    steps: Vec<Step>,
    stages: Vec<Stage>,
    landmarks: Vec<(Landmark, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub title: String,
    source: Source,
    pub grids: Vec<Grid>,
}

/// Figures that are easier to follow as a table. Each is also a step.
#[derive(Clone, Debug)]
pub(crate) struct Grid {
    pub title: &'static str,
    pub rows: Vec<&'static str>,
    pub columns: Vec<&'static str>,
    /// A row at a time.
    pub cells: Vec<f64>,
}

/// One node of a formula.
#[derive(Clone, Copy)]
pub(crate) struct Expression<'w> {
    working: &'w Working,
    term: u32,
}

impl Expression<'_> {
    pub fn op(self) -> Op {
        self.working.term(self.term).op
    }

    pub fn value(self) -> f64 {
        self.working.term(self.term).value
    }

    pub fn arguments(self) -> Vec<Self> {
        self.working
            .arguments_of(self.term)
            .iter()
            .map(|&term| Self { term, ..self })
            .collect()
    }
}

impl Working {
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The numbers and operations in all its formulas.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// How often a yield is read from a curve.
    pub fn curve_readings(&self) -> usize {
        self.terms
            .iter()
            .filter(|term| term.op == Op::Interpolate)
            .count()
    }

    /// One step for each statutory fund, in their order.
    pub fn steps_marked(&self, wanted: Landmark) -> impl Iterator<Item = usize> {
        self.landmarks
            .iter()
            .filter(move |(landmark, _)| *landmark == wanted)
            .map(|(_, step)| *step)
    }

    pub fn is_input(&self, step: usize) -> bool {
        self.body(step).is_none()
    }

    /// The heading that a step comes under.
    pub fn stage(&self, step: usize) -> &Stage {
        &self.stages[self.steps[step].stage]
    }

    /// The fund-level steps in the order they were taken, under their headings.
    pub fn outline(&self) -> Vec<(&Stage, Vec<usize>)> {
        let mut outline: Vec<_> = self
            .stages
            .iter()
            .map(|stage| (stage, Vec::new()))
            .collect();
        for (index, step) in self.steps.iter().enumerate() {
            if step.position.is_none() && !self.is_input(index) {
                outline[step.stage].1.push(index);
            }
        }
        outline.retain(|(_, steps)| !steps.is_empty());
        outline
    }

    /// The steps that this step's formula names, each once, in the order they appear.
    pub fn operands(&self, step: usize) -> Vec<usize> {
        let mut seen = std::collections::BTreeSet::new();
        let (mut operands, mut pending) = (Vec::new(), Vec::from_iter(self.body(step)));
        while let Some(term) = pending.pop() {
            match self.term(term).op {
                Op::Step(operand) if seen.insert(operand) => operands.push(operand as usize),
                Op::Step(_) => {}
                _ => pending.extend(self.arguments_of(term).iter().rev()),
            }
        }
        operands
    }

    /// A step's formula as a tree, unless it is an input.
    pub fn expression(&self, step: usize) -> Option<Expression<'_>> {
        self.body(step).map(|term| Expression {
            working: self,
            term,
        })
    }

    fn term(&self, term: u32) -> &Term {
        &self.terms[term as usize]
    }

    fn arguments_of(&self, term: u32) -> &[u32] {
        let range = &self.term(term).arguments;
        &self.arguments[range.start as usize..range.end as usize]
    }

    fn body(&self, step: usize) -> Option<u32> {
        self.arguments_of(self.steps[step].term).first().copied()
    }
}
