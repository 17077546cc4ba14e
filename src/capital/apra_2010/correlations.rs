//! The correlation matrix (APRA 2010, chapter 4).

use super::module::{ByModule, Module};
use crate::form::{Choice, Parameter, Range, Unit};
use crate::working::Number;

pub(super) const CORRELATION_RANGE: Range = Range::new(Unit::Factor, 0.0, 1.0);

/// The matrix is symmetric, so each module has only its correlations with the modules before it.
#[derive(Clone, Debug)]
pub(in crate::capital) struct Correlations<T>(ByModule<Vec<T>>);

/// A row of the printed matrix, up to the diagonal.
fn printed_row(module: Module) -> &'static [f64] {
    match module {
        Module::Real => &[],
        Module::Inflation => &[0.2],
        Module::Currency => &[0.0, 0.0],
        Module::Volatility => &[0.0, 0.2, 0.4],
        Module::Equity => &[0.2, 0.4, 0.6, 0.8],
        Module::Property => &[0.2, 0.4, 0.2, 0.2, 0.4],
        Module::Spreads => &[0.2, 0.2, 0.4, 0.6, 0.8, 0.2],
    }
}

fn published_row(row: Module) -> Vec<Parameter> {
    const SOURCE: &str = "APRA 2010, chapter 4";
    let mut cells = Vec::new();
    for (column, &figure) in row.earlier().iter().zip(printed_row(row)) {
        let key = format!("correlation_{}_{}", column.key(), row.key());
        let cell = Parameter::number(&key, row.code(), CORRELATION_RANGE, figure, SOURCE);
        cells.push(cell.written("ρ").in_column(column.code()));
    }
    cells
}

impl<T> Correlations<T> {
    /// Corr(x, y), where `column` is one of the modules before `row`.
    pub fn between(&self, row: Module, column: Module) -> &T {
        &self.0[row][column.position()]
    }
}

impl Correlations<Parameter> {
    pub(super) fn published() -> Self {
        Self(ByModule::from_fn(&published_row))
    }

    pub(super) fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        self.0.values_mut().iter_mut().flatten()
    }

    /// The matrix as inputs of a calculation.
    pub(super) fn enter<N: Number>(&self, tape: N::Tape) -> Correlations<N> {
        Correlations(ByModule::from_fn(&|row| {
            let cells = self.0[row].iter();
            cells.map(|cell| N::parameter(tape, cell)).collect()
        }))
    }
}
