//! The fifteen sectors, and the moments that describe each.

use crate::form::{Choice, choices};
use crate::simulation::lanes::Lanes;
use std::ops::{Index, IndexMut};

pub(crate) const SECTORS: usize = 15;

/// A year's rates on four paths, before tax and fees.
pub(crate) type Year = [Lanes; SECTORS];

choices! {
    /// Grenfell 2007, Table 3.1.
    pub(crate) enum Sector {
        Shares = ("S", "S Australian shares"),
        International = ("I", "I International shares"),
        Trusts = ("Q", "Q Property trusts"),
        Property = ("P", "P Direct property"),
        Loans = ("L", "L Floating loans"),
        Mortgages = ("M", "M Mortgage trusts"),
        FixedInterest = ("F", "F Fixed interest"),
        Semis = ("G", "G Short semi-government"),
        InternationalBonds = ("J", "J International bonds"),
        Cash = ("C", "C Cash"),
        Indexed = ("N", "N Indexed bonds"),
        Bills = ("B", "B Bill rate"),
        BondRate = ("D", "D Ten-year bond rate"),
        Wages = ("W", "W Wages"),
        Prices = ("X", "X Prices"),
    }
}

impl Sector {
    /// Whether a portfolio can hold it. The others are economic indicators.
    pub fn is_investment(self) -> bool {
        use Sector::*;
        match self {
            Shares | International | Trusts | Property | Loans | Mortgages | FixedInterest
            | Semis | InternationalBonds | Cash | Indexed => true,
            Bills | BondRate | Wages | Prices => false,
        }
    }

    /// Whether it is the growth in wages or in prices.
    pub(super) fn is_inflation(self) -> bool {
        self == Self::Wages || self == Self::Prices
    }

    pub(super) fn investments() -> impl Iterator<Item = Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(|sector| sector.is_investment())
    }

    /// An array with an item for each sector. It can be indexed by sector.
    pub(super) fn each<T>(mut item: impl FnMut(Self) -> T) -> [T; SECTORS] {
        std::array::from_fn(|at| item(Self::ALL[at]))
    }
}

impl<T> Index<Sector> for [T; SECTORS] {
    type Output = T;

    #[inline(always)]
    fn index(&self, sector: Sector) -> &T {
        &self.as_slice()[sector.position()]
    }
}

impl<T> IndexMut<Sector> for [T; SECTORS] {
    #[inline(always)]
    fn index_mut(&mut self, sector: Sector) -> &mut T {
        &mut self.as_mut_slice()[sector.position()]
    }
}

/// The mean and standard deviation of a sector's rates, and the skewness and excess kurtosis of
/// its forces, ln(1 + rate). Each is a figure, a parameter or an estimate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Moments<T = f64> {
    pub mean: T,
    pub deviation: T,
    pub skewness: T,
    pub kurtosis: T,
}

impl<T> Moments<T> {
    /// From the first moment to the fourth.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.mean, &self.deviation, &self.skewness, &self.kurtosis].into_iter()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        [
            &mut self.mean,
            &mut self.deviation,
            &mut self.skewness,
            &mut self.kurtosis,
        ]
        .into_iter()
    }
}

impl Moments {
    /// The same mean and deviation, with normal forces.
    pub fn lognormal(self) -> Self {
        Self {
            skewness: 0.0,
            kurtosis: 0.0,
            ..self
        }
    }
}
