//! A finished working, and the ways to walk through it.

use super::term::{Op, Term};
use crate::form::{Place, Source, Unit};
use std::borrow::Cow;
use std::collections::BTreeSet;

/// A value that has a name: an input, or a formula over earlier steps.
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
    pub(super) stage: usize,
    pub(super) term: u32,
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
    pub(super) terms: Vec<Term>,
    /// The arguments of every term, end to end, each as an index into `terms`.
    pub(super) arguments: Vec<u32>,
    pub(super) steps: Vec<Step>,
    pub(super) stages: Vec<Stage>,
    /// Each with the index of its step.
    pub(super) landmarks: Vec<(Landmark, usize)>,
}

/// A heading, whose source its steps share unless they cite their own.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub title: String,
    pub(super) source: Source,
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

impl Grid {
    /// The figure in the row and the column that have these names.
    pub fn cell(&self, row: &str, column: &str) -> Option<f64> {
        let row = self.rows.iter().position(|name| *name == row)?;
        let column = self.columns.iter().position(|name| *name == column)?;
        self.cells.get(row * self.columns.len() + column).copied()
    }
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
                let (_, steps) = &mut outline[step.stage];
                steps.push(index);
            }
        }
        outline.retain(|(_, steps)| !steps.is_empty());
        outline
    }

    /// The last step with this `symbol` up to the reserve of the statutory fund at that place.
    pub fn step_in_fund(&self, symbol: &str, statutory_fund: usize) -> Option<usize> {
        let reserve = self.steps_marked(Landmark::Required).nth(statutory_fund)?;
        let is_wanted = |step: &Step| step.symbol == symbol && step.position.is_none();
        self.steps[..=reserve].iter().rposition(is_wanted)
    }

    /// The steps that this step's formula names, each once, in the order they appear.
    pub fn operands(&self, step: usize) -> Vec<usize> {
        let mut seen = BTreeSet::new();
        let mut operands = Vec::new();
        let mut pending = Vec::from_iter(self.body(step));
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

    pub(super) fn term(&self, term: u32) -> &Term {
        &self.terms[term as usize]
    }

    pub(super) fn arguments_of(&self, term: u32) -> &[u32] {
        let range = &self.term(term).arguments;
        &self.arguments[range.start as usize..range.end as usize]
    }

    /// The term that is a step's formula. An input has none.
    pub(super) fn body(&self, step: usize) -> Option<u32> {
        self.arguments_of(self.steps[step].term).first().copied()
    }
}
