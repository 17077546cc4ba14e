//! Yield curves, and the markets of a fund's own and foreign currencies.

use super::per_yield::{PerYield, Yield};
use super::units::{Rate, Years};
use crate::form::Place;
use crate::working::Number;

/// The place of a fund's own currency among its currencies.
pub(crate) const HOME: usize = 0;
const AUSTRALIAN_DOLLAR: &str = "AUD";

/// Rates by term: linear between the points, which are in order, and flat beyond them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Curve {
    Flat(Rate),
    Points(Vec<(Years, Rate)>),
}

impl Curve {
    /// The term at which the papers read "the" yield.
    pub const REFERENCE_TERM: Years = Years(10.0);

    pub fn at(&self, term: Years) -> Rate {
        match self {
            Self::Flat(rate) => *rate,
            Self::Points(points) => {
                let points: Vec<_> = points.iter().map(|(term, rate)| [term.0, rate.0]).collect();
                Rate(f64::interpolate(&points, term.0))
            }
        }
    }

    /// Whether it is nearer to zero than `distance` at any term.
    pub fn comes_within(&self, distance: f64) -> bool {
        let rates = match self {
            Self::Flat(rate) => vec![rate.0],
            Self::Points(points) => points.iter().map(|(_, rate)| rate.0).collect(),
        };
        let reaches_down = rates.iter().any(|rate| *rate < distance);
        let reaches_up = rates.iter().any(|rate| *rate > -distance);
        reaches_down && reaches_up
    }

    /// The same shape, moved in parallel to pass through `level` at the reference term.
    pub fn moved_to(&self, level: Rate) -> Self {
        let Self::Points(points) = self else {
            return Self::Flat(level);
        };
        let shift = level.0 - self.at(Self::REFERENCE_TERM).0;
        let moved = points
            .iter()
            .map(|&(term, rate)| (term, Rate(rate.0 + shift)));
        Self::Points(moved.collect())
    }
}

/// Dividend and rental yields have no term, so their curves are always flat.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Market(pub(super) PerYield<Curve>);

impl Market {
    pub fn curve(&self, which: Yield) -> &Curve {
        &self.0[which]
    }

    /// The yield at the reference term.
    pub fn level(&self, which: Yield) -> Rate {
        self.curve(which).at(Curve::REFERENCE_TERM)
    }

    pub fn nominal(&self) -> Rate {
        Rate(self.level(Yield::Real).0 + self.level(Yield::Inflation).0)
    }

    pub fn with_level(&self, which: Yield, level: Rate) -> Self {
        let mut moved = self.clone();
        moved.0[which] = self.curve(which).moved_to(level);
        moved
    }
}

/// What the user knows of another currency's market.
#[derive(Clone, Debug)]
pub(crate) struct ForeignMarket {
    pub place: Place,
    /// The home market stands in for any that is missing.
    pub curves: PerYield<Option<Curve>>,
    /// A yield reverts only if it has a mean (Taskforce 2005, §9.3.1, note 3).
    pub means: PerYield<Option<Rate>>,
    pub reversion_speed: Option<Rate>,
}

#[derive(Clone, Debug)]
pub(crate) struct Currency {
    pub code: String,
    pub market: Option<ForeignMarket>,
}

impl Currency {
    pub fn is_australian(&self) -> bool {
        self.code == AUSTRALIAN_DOLLAR
    }
}
