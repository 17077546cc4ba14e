//! Grenfell's investment model (2007, §15 to §17 and Appendices A to C).

mod assumptions;
mod correlations;
mod cycle;
mod generator;
pub(crate) mod moments;
mod plan;
mod portfolio;
mod projection;
mod shape;

use crate::form::choices;

pub(crate) use assumptions::{Assumptions, Autocorrelation, Correlations, Moments};
pub(crate) use correlations::{Repair, published_matrix};
pub(crate) use generator::{Generator, Refusal, Year};
pub(crate) use portfolio::Holdings;
pub(crate) use projection::{HIGHEST_RATIO, Projection, Quantity};
pub(crate) use shape::Margin;

pub(crate) const SECTORS: usize = 15;

choices! {
    /// Table 3.1. The first eleven can be invested in.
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
    pub fn is_investment(self) -> bool {
        self < Self::Bills
    }
}
