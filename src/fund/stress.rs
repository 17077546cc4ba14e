//! A move in the market.

use super::kind::Class;
use super::per_yield::Yield;
use super::yields::Yields;
use crate::working::Number;

/// Several stresses add up and apply once, from today's values.
#[derive(Clone, Copy)]
pub(crate) struct Stress<N> {
    pub real: N,
    pub nominal: N,
    pub dividend: N,
    pub rental: N,
    /// Added to the real or nominal change, for credit.
    pub spread: N,
    /// The proportional rise in the position's currency. Only derivatives read it.
    pub currency: N,
    /// The proportional rise in an option's volatility.
    pub volatility: N,
    /// How much further the home currency's nominal yield moves than the position's own.
    pub home_gap: N,
    pub twist: Option<Twist<N>>,
}

/// A change in one curve by a multiple of its size at each term (APRA 2010, §3.1 and §3.2).
#[derive(Clone, Copy)]
pub(crate) struct Twist<N> {
    pub curve: Yield,
    /// For terms up to each of [`Twist::BANDS`].
    pub factors: [N; 5],
}

impl<N: Number> Twist<N> {
    /// In years. The last is beyond any term.
    const BANDS: [f64; 5] = [1.0, 3.0, 5.0, 7.0, 1000.0];

    /// An indexed position does not feel a change in inflation.
    fn moves(&self, class: Class) -> bool {
        self.curve == Yield::Real || class != Class::Indexed
    }

    fn shift_at(&self, market: &Yields<N>, term: N) -> N {
        let by_band: [[N; 2]; 5] =
            std::array::from_fn(|band| [Self::BANDS[band].into(), self.factors[band]]);
        term.look_up(&by_band) * market.at(self.curve, term).abs()
    }
}

impl<N: Number> Stress<N> {
    pub fn none() -> Self {
        let nil = N::zero();
        Self {
            real: nil,
            nominal: nil,
            dividend: nil,
            rental: nil,
            spread: nil,
            currency: nil,
            volatility: nil,
            home_gap: nil,
            twist: None,
        }
    }

    /// With `other`'s changes to the four yields added.
    pub fn plus(self, other: Self) -> Self {
        Self {
            real: self.real + other.real,
            nominal: self.nominal + other.nominal,
            dividend: self.dividend + other.dividend,
            rental: self.rental + other.rental,
            ..self
        }
    }

    pub fn with_spread(self, spread: N) -> Self {
        Self { spread, ..self }
    }

    /// The change in the real yield at `term` if `class` is indexed, else in the nominal yield.
    pub(super) fn rate_shift(&self, market: &Yields<N>, class: Class, term: N) -> N {
        let twist = match &self.twist {
            Some(twist) if twist.moves(class) => twist.shift_at(market, term),
            _ => N::zero(),
        };
        let parallel = if class == Class::Indexed {
            self.real
        } else {
            self.nominal
        };
        parallel + twist + self.spread
    }
}

impl Stress<f64> {
    /// A parallel `shift` in one yield. The nominal yield follows the real yield and inflation.
    pub fn of_yield(which: Yield, shift: f64) -> Self {
        match which {
            Yield::Real => Self {
                real: shift,
                nominal: shift,
                ..Self::none()
            },
            Yield::Inflation => Self {
                nominal: shift,
                ..Self::none()
            },
            Yield::Dividend => Self {
                dividend: shift,
                ..Self::none()
            },
            Yield::Rental => Self {
                rental: shift,
                ..Self::none()
            },
        }
    }
}
