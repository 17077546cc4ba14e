//! A list part-way through its checks, and the runs of lines that a total could cover.

use super::check::{Check, Finding};
use super::labels::Label;
use super::tally::{Rounding, Sum};
use crate::files::import::holdings::lines::{Line, List, Part};
use crate::files::import::holdings::meaning::Meaning;
use crate::files::import::holdings::structure::Role;
use crate::files::import::words::{is_total, plain};
use crate::files::table::{Row, blanks, numbers};
use crate::fund::Kind;

/// A search of the whole table is slow, so only so many are made.
pub(super) const MOST_WIDE_SEARCHES: usize = 400;

pub(super) struct Total<'l> {
    pub at: usize,
    pub line: &'l Line<'l, 'l>,
    pub stated: f64,
    pub label: Label,
    /// The kind that its words name.
    pub kind: Option<Kind>,
}

impl<'l> Total<'l> {
    pub fn new(list: &'l List, at: usize) -> Self {
        let line = &list.lines[at];
        let label = Label::on(line);
        Self {
            at,
            line,
            stated: line.amount.unwrap_or(0.0),
            kind: Meaning::of(&label.subject).kind.filter(|_| !label.is_grand),
            label,
        }
    }

    /// Whether it gives a category in the column of kinds, as its rows do.
    pub fn has_category(&self) -> bool {
        let cell = self.line.cell(Role::Kind);
        !self.label.is_grand && !blanks::is_blank(cell) && !is_total(cell)
    }

    /// The columns in which it has the same words as each of its rows.
    fn key_columns(&self) -> Vec<usize> {
        let columns = &self.line.block.columns;
        let is_key = |(column, cell): &(usize, &str)| {
            !blanks::is_blank(cell)
                && !is_total(cell)
                && !numbers::is_number(cell)
                && !matches!(columns.role_of(*column), Role::Name | Role::Kind)
        };
        self.line
            .row
            .cells()
            .enumerate()
            .filter(is_key)
            .map(|(column, _)| column)
            .collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Residue {
    sum: Sum,
    is_gap: bool,
}

/// Some lines added up.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// The holdings that count, with the residues of the totals among them.
    pub counted: Sum,
    /// The part of that which is unexplained.
    pub gaps: Sum,
    pub restated: Sum,
    pub rows: usize,
}

pub(super) struct Checker<'l> {
    pub list: &'l List<'l, 'l>,
    pub rounding: Rounding,
    /// For each line that is a total and has been checked.
    pub residues: Vec<Option<Residue>>,
    pub is_covered: Vec<bool>,
    pub wide_searches: usize,
}

impl Checker<'_> {
    pub fn line(&self, at: usize) -> &Line<'_, '_> {
        &self.list.lines[at]
    }

    pub fn record(&mut self, check: Check) -> Check {
        self.residues[check.at] = Some(Residue {
            sum: check.residue,
            is_gap: check.finding == Finding::Disagrees,
        });
        for &at in &check.covered {
            self.is_covered[at] = true;
        }
        check
    }

    pub fn add(&self, mut tally: Tally, at: usize) -> Tally {
        let line = self.line(at);
        match (line.part, self.residues[at]) {
            (Part::Position, _) => {
                tally.counted = tally.counted.plus(Sum::of_line(line, self.list))
            }
            (Part::Restated, _) => {
                tally.restated = tally.restated.plus(Sum::of_line(line, self.list))
            }
            (Part::Total, Some(residue)) => {
                tally.counted = tally.counted.plus(residue.sum);
                if residue.is_gap {
                    tally.gaps = tally.gaps.plus(residue.sum);
                }
            }
            (Part::Total | Part::Unvalued | Part::Note, _) => return tally,
        }
        tally.rows += 1;
        tally
    }

    pub fn tally(&self, lines: &[usize]) -> Tally {
        lines
            .iter()
            .fold(Tally::default(), |tally, &at| self.add(tally, at))
    }

    /// The holdings between the line `at` and the total before it, that no total covers yet.
    pub fn run_above(&self, at: usize) -> Vec<usize> {
        self.run((0..at).rev())
    }

    pub fn run_below(&self, at: usize) -> Vec<usize> {
        self.run(at + 1..self.list.lines.len())
    }

    pub fn run(&self, places: impl Iterator<Item = usize>) -> Vec<usize> {
        let run = places.take_while(|&at| self.line(at).part != Part::Total);
        run.filter(|&at| self.line(at).part != Part::Note && !self.is_covered[at])
            .collect()
    }

    pub fn has_holdings_below(&self, at: usize) -> bool {
        let mut below = self.list.lines[at + 1..].iter();
        below.any(|line| line.is_position() || line.part == Part::Unvalued)
    }

    /// The nearest of the `run` that could be all that the total covers.
    pub fn own_part(&self, total: &Total, run: Vec<usize>) -> Vec<usize> {
        let is_own = |&at: &usize| {
            let line = self.line(at);
            let kind = self.list.kind_of(line);
            let is_other_kind = total.kind.is_some() && kind.is_some() && kind != total.kind;
            let is_other_section = !std::ptr::eq(line.section, total.line.section);
            !(is_other_kind
                || is_other_section
                || (total.has_category() && line.category != total.line.category))
        };
        run.into_iter().take_while(is_own).collect()
    }

    /// The lines with the total's own words in its other columns, or in its label.
    pub fn keyed(&self, total: &Total) -> Vec<usize> {
        let places = (0..self.list.lines.len())
            .filter(|&at| at != total.at && self.line(at).part != Part::Note);
        if total.has_category() {
            let keys = total.key_columns();
            let matches = |row: &Row| {
                keys.iter()
                    .all(|&key| row.cell(key) == total.line.row.cell(key))
            };
            return places
                .filter(|&at| {
                    self.line(at).category == total.line.category && matches(self.line(at).row)
                })
                .collect();
        }
        let mut last = None;
        let mut is_named = |line: &Line| match last {
            Some((category, is_named)) if category == line.category => is_named,
            _ => {
                let is_named =
                    plain(&self.list.category(line.category).name) == total.label.subject;
                last = Some((line.category, is_named));
                is_named
            }
        };
        places
            .filter(|&at| !total.label.subject.is_empty() && is_named(self.line(at)))
            .collect()
    }

    /// Whether a title opens a section that has nothing in it but this total.
    pub fn is_alone_in_section(&self, total: &Total) -> bool {
        let is_beside = |at: Option<usize>| {
            at.and_then(|at| self.list.lines.get(at))
                .is_some_and(|line| std::ptr::eq(line.section, total.line.section))
        };
        !total.line.section.name.is_empty()
            && !is_beside(total.at.checked_sub(1))
            && !is_beside(Some(total.at + 1))
    }
}
