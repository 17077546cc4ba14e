use super::fields;
use crate::form::{Field, Place, choices};
use crate::working::Number;

/// An annual rate as a decimal: 0.05 is 5%.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Rate(pub f64);

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Years(pub f64);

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
        rates.iter().any(|rate| *rate < distance) && rates.iter().any(|rate| *rate > -distance)
    }

    /// The same shape, moved in parallel to pass through `level` at the reference term.
    pub fn moved_to(&self, level: Rate) -> Self {
        match self {
            Self::Flat(_) => Self::Flat(level),
            Self::Points(points) => {
                let shift = level.0 - self.at(Self::REFERENCE_TERM).0;
                Self::Points(
                    points
                        .iter()
                        .map(|&(term, rate)| (term, Rate(rate.0 + shift)))
                        .collect(),
                )
            }
        }
    }
}

choices! {
    /// The four yields that describe a market.
    pub(crate) enum Yield {
        Real = ("real_yield", "Real yield"),
        Inflation = ("inflation", "Anticipated inflation"),
        Dividend = ("dividend_yield", "Dividend yield"),
        Rental = ("rental_yield", "Rental yield"),
    }
}

impl Yield {
    pub const EACH: [Self; 4] = [Self::Real, Self::Inflation, Self::Dividend, Self::Rental];

    pub fn field(self) -> &'static Field {
        &fields::MARKET[self as usize]
    }

    /// Whether a fund's market may have it at this level.
    pub fn admits(self, level: Rate) -> bool {
        self.field().entry.admits(level.0)
    }

    pub fn place(self) -> Place {
        Place::of("market").key(self.field().key)
    }

    pub fn symbol(self) -> &'static str {
        ["r", "i", "d", "p"][self as usize]
    }
}

/// Dividend and rental yields have no term, so theirs are always flat.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Market(pub(super) [Curve; 4]);

impl Market {
    pub fn curve(&self, which: Yield) -> &Curve {
        &self.0[which as usize]
    }

    pub fn level(&self, which: Yield) -> Rate {
        self.curve(which).at(Curve::REFERENCE_TERM)
    }

    pub fn nominal(&self) -> Rate {
        Rate(self.level(Yield::Real).0 + self.level(Yield::Inflation).0)
    }

    pub fn with_level(&self, which: Yield, level: Rate) -> Self {
        let mut moved = self.clone();
        moved.0[which as usize] = self.curve(which).moved_to(level);
        moved
    }
}

/// What the user knows of another currency's market. Each array is in the order of [`Yield`].
#[derive(Clone, Debug)]
pub(crate) struct ForeignMarket {
    pub place: Place,
    /// The home market stands in for any that is missing.
    pub curves: [Option<Curve>; 4],
    /// A yield reverts only if it has a mean (Taskforce 2005, §9.3.1, note 3).
    pub means: [Option<Rate>; 4],
    pub reversion_speed: Option<Rate>,
}
