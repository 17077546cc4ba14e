//! Where a calculation is written down as it runs.

use super::steps::{Grid, Landmark, Stage, Step, Working};
use super::term::{Op, Term};
use crate::form::{Source, Unit};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// A working that is being recorded. Terms are known by their indices.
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

    /// Adds a term, and gives its index.
    pub(super) fn record(&self, op: Op, arguments: &[u32], value: f64) -> u32 {
        let mut working = self.working.borrow_mut();
        let start = working.arguments.len() as u32;
        let end = start + arguments.len() as u32;
        working.arguments.extend(arguments);
        working.terms.push(Term {
            op,
            arguments: start..end,
            value,
        });
        working.terms.len() as u32 - 1
    }

    /// Adds a step under the current heading, and gives the index of its term. The `body` is its
    /// formula, which an input lacks.
    pub(super) fn record_step(
        &self,
        body: Option<u32>,
        value: f64,
        symbol: &'static str,
        unit: Unit,
    ) -> u32 {
        let index = self.working.borrow().steps.len() as u32;
        let term = self.record(Op::Step(index), body.as_slice(), value);
        let mut working = self.working.borrow_mut();
        let stage = working.stages.len().saturating_sub(1);
        let source = working.stages.last().map_or("", |stage| stage.source);
        working.steps.push(Step {
            symbol,
            label: "".into(),
            value,
            unit,
            source,
            remark: "",
            position: None,
            place: None,
            stage,
            term,
        });
        term
    }

    /// The term of the curve whose first point is the term `first`. Its `points` are asked for
    /// only the first time.
    pub(super) fn curve(&self, first: u32, points: impl FnOnce() -> Vec<u32>) -> u32 {
        let mut curves = self.curves.borrow_mut();
        *curves
            .entry(first)
            .or_insert_with(|| self.record(Op::Curve, &points(), 0.0))
    }

    pub(super) fn start_stage(&self, title: String, source: Source) {
        let stage = Stage {
            title,
            source,
            grids: Vec::new(),
        };
        self.working.borrow_mut().stages.push(stage);
    }

    /// Adds a table under the current heading.
    pub(super) fn add_grid(&self, grid: Grid) {
        if let Some(stage) = self.working.borrow_mut().stages.last_mut() {
            stage.grids.push(grid);
        }
    }

    /// Does nothing unless `term` is a step.
    pub(super) fn describe(&self, term: u32, change: impl FnOnce(&mut Step)) {
        let mut working = self.working.borrow_mut();
        if let Op::Step(step) = working.term(term).op {
            change(&mut working.steps[step as usize]);
        }
    }

    /// Does nothing unless `term` is a step.
    pub(super) fn mark(&self, term: u32, landmark: Landmark) {
        let mut working = self.working.borrow_mut();
        if let Op::Step(step) = working.term(term).op {
            working.landmarks.push((landmark, step as usize));
        }
    }
}
