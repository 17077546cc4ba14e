//! What reading one position needs to know of the rest of the fund.

use super::names::Names;
use crate::fund::position_inputs::PositionInputs;
use crate::fund::yields::Markets;
use crate::fund::{Currency, HOME, Held, Position, Yields};

pub(super) struct Context {
    pub currencies: Vec<Currency>,
    /// For the home currency and each that has a market; none if the home market is wrong.
    pub markets: Vec<Yields<f64>>,
    pub statutory_funds: Names,
    /// The liabilities that assets may back, by row.
    pub backable: Names,
}

impl Context {
    /// The place of the currency with this `code`, which is added if it is new.
    pub fn currency(&mut self, code: String) -> usize {
        if let Some(known) = self.currencies.iter().position(|known| known.code == code) {
            return known;
        }
        self.currencies.push(Currency { code, market: None });
        self.currencies.len() - 1
    }

    pub fn market(&self, currency: usize) -> Option<&Yields<f64>> {
        self.markets.get(currency).or(self.markets.get(HOME))
    }

    /// Its value as entered, or else as calculated from its terms.
    pub fn value_of(&self, position: &Position) -> f64 {
        if let Some(value) = position.entered
            && position.part.is_none()
        {
            return value;
        }
        let Some((own, home)) = self.market(position.currency).zip(self.market(HOME)) else {
            return 0.0;
        };
        let inputs = PositionInputs {
            tape: (),
            index: 0,
            position,
            markets: Markets { own, home },
        };
        Held::enter(0, position, &inputs).value
    }
}
