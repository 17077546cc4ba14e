//! Entering the fields of one position.

use super::inputs::enter;
use super::position::Position;
use super::yields::Markets;
use crate::form::Field;
use crate::working::Number;

pub(super) struct PositionInputs<'a, N: Number> {
    pub tape: N::Tape,
    /// Its place among all the company's positions.
    pub index: usize,
    pub position: &'a Position,
    pub markets: Markets<'a, N>,
}

impl<N: Number> PositionInputs<'_, N> {
    pub fn enter(&self, symbol: &'static str, field: &Field, value: f64) -> N {
        let place = || self.position.place().key(field.key);
        enter::<N>(self.tape, symbol, field, value, &place).of(self.index)
    }
}
