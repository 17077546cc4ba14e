//! The paper's risk modules, the directions that they stress in, and a value for each of them.

use crate::form::{Choice, Source, choices};
use std::ops::{Index, IndexMut};

choices! {
    /// The modules that are correlated, in the paper's order. Default is added outside them.
    pub(crate) enum Module {
        Real = ("real", "Real interest rates"),
        Inflation = ("inflation", "Expected inflation"),
        Currency = ("currency", "Currency"),
        Volatility = ("volatility", "Volatility"),
        Equity = ("equity", "Equity"),
        Property = ("property", "Property"),
        Spreads = ("spreads", "Credit spreads"),
    }
}

/// The way that a stress moves. For equity and property it is the way of the yield, not the price.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Direction {
    Up,
    Down,
}

impl Module {
    pub(super) const COUNT: usize = Self::ALL.len();

    pub(super) const EACH: [Self; Self::COUNT] = [
        Self::Real,
        Self::Inflation,
        Self::Currency,
        Self::Volatility,
        Self::Equity,
        Self::Property,
        Self::Spreads,
    ];

    /// Its heading in the paper's tables.
    pub(super) fn code(self) -> &'static str {
        match self {
            Self::Real => "RIR",
            Self::Inflation => "INF",
            Self::Currency => "CUR",
            Self::Volatility => "VOL",
            Self::Equity => "EQY",
            Self::Property => "PROP",
            Self::Spreads => "CSP",
        }
    }

    pub(super) fn source(self) -> Source {
        match self {
            Self::Real => "APRA 2010, §3.1",
            Self::Inflation => "APRA 2010, §3.2",
            Self::Currency => "APRA 2010, §3.3",
            Self::Volatility => "APRA 2010, §3.4",
            Self::Equity => "APRA 2010, §3.5",
            Self::Property => "APRA 2010, §3.6",
            Self::Spreads => "APRA 2010, §3.7",
        }
    }

    /// What the working calls a stress. It is empty where the paper has no such stress.
    pub(super) fn case(self, direction: Direction) -> &'static str {
        match (self, direction) {
            (Self::Real, Direction::Up) => "real rates up",
            (Self::Real, Direction::Down) => "real rates down",
            (Self::Inflation, Direction::Up) => "inflation up",
            (Self::Inflation, Direction::Down) => "inflation down",
            (Self::Currency, Direction::Up) => "own currency up",
            (Self::Currency, Direction::Down) => "own currency down",
            (Self::Volatility, Direction::Up) => "volatility up",
            (Self::Volatility, Direction::Down) => "volatility down",
            (Self::Equity, Direction::Up) => "dividend yields up",
            (Self::Equity, Direction::Down) => "dividend yields down",
            (Self::Property, Direction::Up) => "rental yields up",
            (Self::Spreads, Direction::Up) => "spreads up",
            (Self::Property | Self::Spreads, Direction::Down) => "",
        }
    }

    /// The direction that the correlation matrix assumes (chapter 4).
    pub(super) fn assumed_direction(self) -> Direction {
        match self {
            Self::Real | Self::Inflation | Self::Currency => Direction::Down,
            Self::Volatility | Self::Equity | Self::Property | Self::Spreads => Direction::Up,
        }
    }

    pub(super) fn opposite_direction(self) -> Direction {
        match self.assumed_direction() {
            Direction::Up => Direction::Down,
            Direction::Down => Direction::Up,
        }
    }

    /// sign(x): 1 for the direction that the matrix assumes, and otherwise −1 (chapter 4).
    pub(super) fn sign(self, direction: Direction) -> f64 {
        if direction == self.assumed_direction() {
            1.0
        } else {
            -1.0
        }
    }

    /// The modules that the paper lists before this one.
    pub(super) fn earlier(self) -> &'static [Self] {
        &Self::ALL[..self.position()]
    }
}

/// A value for each [`Direction`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ByDirection<T> {
    pub up: T,
    pub down: T,
}

impl<T: Copy> ByDirection<T> {
    pub(super) fn same(value: T) -> Self {
        Self {
            up: value,
            down: value,
        }
    }
}

impl<T> Index<Direction> for ByDirection<T> {
    type Output = T;

    fn index(&self, direction: Direction) -> &T {
        match direction {
            Direction::Up => &self.up,
            Direction::Down => &self.down,
        }
    }
}

impl<T> IndexMut<Direction> for ByDirection<T> {
    fn index_mut(&mut self, direction: Direction) -> &mut T {
        match direction {
            Direction::Up => &mut self.up,
            Direction::Down => &mut self.down,
        }
    }
}

/// A value for each [`Module`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ByModule<T>([T; Module::COUNT]);

impl<T> ByModule<T> {
    /// Calls `value_of` for each module in turn.
    pub(super) fn from_fn(value_of: &dyn Fn(Module) -> T) -> Self {
        Self(Module::EACH.map(value_of))
    }

    pub(super) fn same(value: T) -> Self
    where
        T: Copy,
    {
        Self([value; Module::COUNT])
    }

    /// In the order of [`Module::EACH`].
    pub(super) fn values(&self) -> &[T; Module::COUNT] {
        &self.0
    }

    pub(super) fn values_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> Index<Module> for ByModule<T> {
    type Output = T;

    fn index(&self, module: Module) -> &T {
        &self.0[module.position()]
    }
}

impl<T> IndexMut<Module> for ByModule<T> {
    fn index_mut(&mut self, module: Module) -> &mut T {
        &mut self.0[module.position()]
    }
}

/// Each module's charge in each direction. Where the fund gains, the charge is zero.
pub(crate) type Charges<N> = ByModule<ByDirection<N>>;
