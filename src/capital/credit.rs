//! Credit allowances by grade: a rise in yield, then a default factor.

use crate::form::{Parameter, Range, Source};
use crate::fund::{Book, Credit, Held, Stress};
use crate::working::Number;

#[derive(Clone, Debug)]
pub(crate) struct CreditTable {
    /// The default factor and the yield movement.
    rows: Vec<[Parameter; 2]>,
    /// The row for an issuer, unless it goes unloaded.
    row_of: fn(&Credit) -> Option<usize>,
}

/// A row as printed: its key, its label, the default factor and the yield movement.
pub(super) type Row = (&'static str, &'static str, f64, f64);

impl CreditTable {
    pub fn new(
        rows: impl IntoIterator<Item = Row>,
        row_of: fn(&Credit) -> Option<usize>,
        source: Source,
    ) -> Self {
        let rows = rows.into_iter().map(|(key, label, default, movement)| {
            [
                Parameter::number(
                    &format!("default_factor_{key}"),
                    label,
                    Range::SHARE,
                    default,
                    source,
                )
                .written("q")
                .in_column("Default factor"),
                Parameter::number(
                    &format!("yield_movement_{key}"),
                    label,
                    Range::rate(0.0, 0.5),
                    movement,
                    source,
                )
                .written("s")
                .in_column("Yield movement"),
            ]
        });
        Self {
            rows: rows.collect(),
            row_of,
        }
    }

    pub fn parameters(&mut self) -> Vec<&mut Parameter> {
        self.rows.iter_mut().flatten().collect()
    }

    pub fn enter<N: Number>(&self, tape: N::Tape) -> CreditLoads<N> {
        let rows = self.rows.iter().map(|row| {
            row.each_ref()
                .map(|parameter| N::parameter(tape, parameter))
        });
        CreditLoads {
            rows: rows.collect(),
            row_of: self.row_of,
        }
    }
}

pub(crate) struct CreditLoads<N> {
    rows: Vec<[N; 2]>,
    row_of: fn(&Credit) -> Option<usize>,
}

impl<N: Number> CreditLoads<N> {
    pub fn none() -> Self {
        Self {
            rows: Vec::new(),
            row_of: |_| None,
        }
    }

    fn row(&self, held: &Held<N>) -> Option<[N; 2]> {
        held.position
            .credit
            .as_ref()
            .and_then(self.row_of)
            .map(|row| self.rows[row])
    }

    pub fn applies_to(&self, held: &Held<N>) -> bool {
        self.row(held).is_some()
    }

    /// The value under `stress` plus the yield movement, less the default factor.
    pub fn value_under(
        &self,
        book: &Book<N>,
        held: &Held<N>,
        stress: &Stress<N>,
    ) -> Result<N, crate::form::Problem> {
        let [default, movement] = self.row(held).unwrap_or([N::zero(); 2]);
        Ok(book.value_under(held, &stress.with_spread(movement))? * (N::one() - default))
    }
}
