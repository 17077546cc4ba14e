//! The units and conventions that a fund's figures are given in.

use crate::form::choices;

/// An annual rate as a decimal: 0.05 is 5%.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Rate(pub f64);

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Years(pub f64);

choices! {
    /// How a position known only by its duration is revalued.
    pub(crate) enum Revaluation {
        Compound = ("compound", "Compound"),
        Linear = ("linear", "Linear, as in the papers’ examples"),
    }
}

choices! {
    /// What an amount of 1 stands for. It labels results and changes no calculation.
    pub(crate) enum Scale {
        One = ("one", "Whole currency units"),
        Thousand = ("thousand", "Thousands"),
        Million = ("million", "Millions"),
    }
}

impl Scale {
    pub fn size(self) -> f64 {
        match self {
            Self::One => 1.0,
            Self::Thousand => 1e3,
            Self::Million => 1e6,
        }
    }
}
