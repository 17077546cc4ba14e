//! The four yields that describe a market, and a value for each.

use crate::form::choices;
use std::ops::{Index, IndexMut};

choices! {
    pub(crate) enum Yield {
        Real = ("real_yield", "Real yield"),
        Inflation = ("inflation", "Anticipated inflation"),
        Dividend = ("dividend_yield", "Dividend yield"),
        Rental = ("rental_yield", "Rental yield"),
    }
}

impl Yield {
    pub const EACH: [Self; 4] = [Self::Real, Self::Inflation, Self::Dividend, Self::Rental];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Real => "r",
            Self::Inflation => "i",
            Self::Dividend => "d",
            Self::Rental => "p",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PerYield<T> {
    pub real: T,
    pub inflation: T,
    pub dividend: T,
    pub rental: T,
}

impl<T> PerYield<T> {
    /// Asks for each value in the order of [`Yield::EACH`].
    pub fn from_fn(value: &mut dyn FnMut(Yield) -> T) -> Self {
        Self {
            real: value(Yield::Real),
            inflation: value(Yield::Inflation),
            dividend: value(Yield::Dividend),
            rental: value(Yield::Rental),
        }
    }

    pub fn each_mut(&mut self) -> [&mut T; 4] {
        [
            &mut self.real,
            &mut self.inflation,
            &mut self.dividend,
            &mut self.rental,
        ]
    }
}

impl<T> Index<Yield> for PerYield<T> {
    type Output = T;

    fn index(&self, which: Yield) -> &T {
        match which {
            Yield::Real => &self.real,
            Yield::Inflation => &self.inflation,
            Yield::Dividend => &self.dividend,
            Yield::Rental => &self.rental,
        }
    }
}

impl<T> IndexMut<Yield> for PerYield<T> {
    fn index_mut(&mut self, which: Yield) -> &mut T {
        match which {
            Yield::Real => &mut self.real,
            Yield::Inflation => &mut self.inflation,
            Yield::Dividend => &mut self.dividend,
            Yield::Rental => &mut self.rental,
        }
    }
}
