//! The combinations of rises and falls in the shocks.

use crate::fund::Stress;
use crate::working::Number;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Up,
    Down,
}

impl Way {
    pub const BOTH: [Self; 2] = [Self::Up, Self::Down];

    /// `size`, made negative for a fall.
    pub fn of<N: Number>(self, size: N) -> N {
        match self {
            Self::Up => size,
            Self::Down => -size,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Up => "up",
            Self::Down => "down",
        }
    }
}

/// One of the four ways that real yields and inflation can move.
#[derive(Clone, Copy)]
pub(super) struct RateMove<N> {
    real: Way,
    inflation: Way,
    pub stress: Stress<N>,
}

impl<N: Number> RateMove<N> {
    /// From the upward shocks.
    pub fn all(rise: &Stress<N>) -> Vec<Self> {
        let mut moves = Vec::new();
        for real in Way::BOTH {
            for inflation in Way::BOTH {
                let mut rates = Self {
                    real,
                    inflation,
                    stress: Stress::none(),
                };
                let nominal = real.of(rise.real) + inflation.of(rise.nominal - rise.real);
                rates.stress.real = real.of(rise.real);
                rates.stress.nominal = nominal
                    .rate("Δy", "Nominal yield shock")
                    .under(&rates.name());
                moves.push(rates);
            }
        }
        moves
    }

    pub fn name(&self) -> String {
        format!(
            "real {}, inflation {}",
            self.real.word(),
            self.inflation.word()
        )
    }

    /// The way that both go, unless they part.
    pub fn together(&self) -> Option<Way> {
        (self.real == self.inflation).then_some(self.real)
    }

    /// A `loss` in this move as the root takes it: negative if yields fell.
    pub fn as_fall(&self, loss: N) -> N {
        match self.together() {
            Some(way) => way.of(loss),
            None => self.stress.nominal.if_above(N::zero(), loss, -loss),
        }
    }
}

/// A move in rates with a move in dividend and rental yields.
#[derive(Clone, Copy)]
pub(super) struct Combination<N> {
    pub rates: RateMove<N>,
    pub dividends: Way,
}

impl<N: Number> Combination<N> {
    pub fn name(&self) -> String {
        format!("{}, dividends {}", self.rates.name(), self.dividends.word())
    }

    pub fn stress(&self, rise: &Stress<N>) -> Stress<N> {
        Stress {
            dividend: self.dividends.of(rise.dividend),
            rental: self.dividends.of(rise.rental),
            ..self.rates.stress
        }
    }
}
