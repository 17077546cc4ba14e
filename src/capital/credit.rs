//! Credit allowances by grade: a rise in yield, then a default factor.
//!
//! A [`CreditTable`] holds them as parameters, and [`CreditLoads`] as the inputs of a calculation.

use crate::form::{Parameter, Problem, Range, Source};
use crate::fund::{Book, Credit, Grade, Held, Rating, Stress};
use crate::working::Number;

/// The heading of a row or a column in a table of parameters.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    /// Its part of each cell's key in a document.
    pub key: &'static str,
    pub label: &'static str,
}

impl Heading {
    pub const fn new(key: &'static str, label: &'static str) -> Self {
        Self { key, label }
    }
}

/// The rows of a table by counterparty grade (APRA 2010, Appendix A).
pub(super) const GRADE_HEADINGS: [Heading; 7] = [
    Heading::new("1", "Grade 1 (AAA)"),
    Heading::new("2", "Grade 2 (AA)"),
    Heading::new("3", "Grade 3 (A)"),
    Heading::new("4", "Grade 4 (BBB)"),
    Heading::new("5", "Grade 5 (BB)"),
    Heading::new("6", "Grade 6 (B, unrated)"),
    Heading::new("7", "Grade 7 (CCC)"),
];

/// A grade's place in [`GRADE_HEADINGS`].
pub(super) fn row_of_grade(grade: Grade) -> usize {
    match grade {
        Grade::One => 0,
        Grade::Two => 1,
        Grade::Three => 2,
        Grade::Four => 3,
        Grade::Five => 4,
        Grade::Six => 5,
        Grade::Seven => 6,
    }
}

/// With no rating, the grade is 6 (APRA 2010, Appendix A).
pub(super) fn grade_of(rating: Rating) -> Grade {
    rating.grade.unwrap_or(Grade::Six)
}

/// The allowance for one grade.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CreditLoad<T> {
    /// q, the share of the value that is lost.
    pub default_factor: T,
    /// s, the rise in yield.
    pub yield_movement: T,
}

/// Finds an issuer's row in a table; `None` if it has no allowance.
type RowOf = fn(&Credit) -> Option<usize>;

#[derive(Clone, Debug)]
pub(crate) struct CreditTable {
    rows: Vec<CreditLoad<Parameter>>,
    row_of: RowOf,
}

impl CreditTable {
    /// A table with no rows yet. [`CreditTable::add_row`] must add each one that `row_of` can give.
    pub(super) fn empty(row_of: RowOf) -> Self {
        Self {
            rows: Vec::new(),
            row_of,
        }
    }

    pub(super) fn add_row(&mut self, heading: Heading, printed: CreditLoad<f64>, source: Source) {
        let cell = |column: &str, range, figure| {
            let key = format!("{column}_{}", heading.key);
            Parameter::number(&key, heading.label, range, figure, source)
        };
        let movement_range = Range::rate(0.0, 0.5);
        self.rows.push(CreditLoad {
            default_factor: cell("default_factor", Range::SHARE, printed.default_factor)
                .written("q")
                .in_column("Default factor"),
            yield_movement: cell("yield_movement", movement_range, printed.yield_movement)
                .written("s")
                .in_column("Yield movement"),
        });
    }

    pub fn parameters(&mut self) -> Vec<&mut Parameter> {
        self.rows
            .iter_mut()
            .flat_map(|row| [&mut row.default_factor, &mut row.yield_movement])
            .collect()
    }

    /// The table as inputs of a calculation.
    pub fn enter<N: Number>(&self, tape: N::Tape) -> CreditLoads<N> {
        let rows = self.rows.iter().map(|row| CreditLoad {
            default_factor: N::parameter(tape, &row.default_factor),
            yield_movement: N::parameter(tape, &row.yield_movement),
        });
        CreditLoads {
            rows: rows.collect(),
            row_of: self.row_of,
        }
    }
}

pub(crate) struct CreditLoads<N> {
    rows: Vec<CreditLoad<N>>,
    row_of: RowOf,
}

impl<N: Number> CreditLoads<N> {
    /// For a basis that makes no allowance for credit.
    pub fn none() -> Self {
        Self {
            rows: Vec::new(),
            row_of: |_| None,
        }
    }

    pub fn load_on(&self, held: &Held<N>) -> Option<CreditLoad<N>> {
        let credit = held.position.credit.as_ref()?;
        let row = (self.row_of)(credit)?;
        Some(self.rows[row])
    }

    pub fn applies_to(&self, held: &Held<N>) -> bool {
        self.load_on(held).is_some()
    }

    /// The value under `stress` with the yield movement s added, times 1 − q.
    pub fn value_under(
        &self,
        book: &Book<N>,
        held: &Held<N>,
        stress: &Stress<N>,
    ) -> Result<N, Problem> {
        let load = self.load_on(held).unwrap_or(CreditLoad {
            default_factor: N::zero(),
            yield_movement: N::zero(),
        });
        let value = book.value_under(held, &stress.with_spread(load.yield_movement))?;
        Ok(value * (N::one() - load.default_factor))
    }
}
