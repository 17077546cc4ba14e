//! The entries of a document as the inputs of a calculation, each named and placed for the working.

use crate::form::{Field, Place, Unit};
use crate::working::{Input, Number};

const ENTERED: &str = "Entered for the fund";

pub(super) fn enter<N: Number>(
    tape: N::Tape,
    symbol: &'static str,
    field: &Field,
    value: f64,
    place: &dyn Fn() -> Place,
) -> N {
    N::input(tape, value, || Input {
        symbol,
        label: field.label.into(),
        unit: field.entry.unit(),
        source: ENTERED,
        place: place(),
    })
}

/// A list of figures by term, such as a curve or a position's cash flows.
pub(super) struct ListByTerm<'a> {
    /// Of the figures.
    pub symbol: &'static str,
    pub label: &'static str,
    pub unit: Unit,
    pub place: &'a dyn Fn() -> Place,
}

impl ListByTerm<'_> {
    pub fn enter_term<N: Number>(&self, tape: N::Tape, row: usize, term: f64) -> N {
        N::input(tape, term, || Input {
            symbol: "t",
            label: format!("{}, term {}", self.label, row + 1).into(),
            unit: Unit::Years,
            source: ENTERED,
            place: (self.place)().index(row).index(0),
        })
    }

    pub fn enter_figure<N: Number>(&self, tape: N::Tape, row: usize, figure: f64) -> N {
        N::input(tape, figure, || Input {
            symbol: self.symbol,
            label: format!("{}, {} {}", self.label, self.unit.key(), row + 1).into(),
            unit: self.unit,
            source: ENTERED,
            place: (self.place)().index(row).index(1),
        })
    }
}
