//! A reserve split by risk.

use crate::form::{Choice, choices};
use crate::fund::Class;
use std::ops::{Index, IndexMut};

choices! {
    pub(crate) enum Risk {
        Reversion = ("mean_reversion", "Mean reversion"),
        Rates = ("interest_rates", "Interest rates"),
        Inflation = ("inflation", "Inflation"),
        Currency = ("currency", "Currency"),
        Volatility = ("volatility", "Volatility"),
        Equity = ("equity", "Equity"),
        Property = ("property", "Property"),
        Credit = ("credit", "Credit"),
        Default = ("default", "Counterparty default"),
        Diversification = ("diversification", "Diversification"),
        Bonuses = ("bonuses", "Bonus changes"),
        Offsets = ("offsets", "Tax and offsets"),
        Remainder = ("remainder", "Grossing up, and floor"),
    }
}

impl Risk {
    pub(super) fn of(class: Class) -> Self {
        match class {
            Class::Equity => Self::Equity,
            Class::Property => Self::Property,
            Class::Nominal | Class::Indexed | Class::Unmoved => Self::Rates,
        }
    }
}

/// An amount for each [`Risk`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Breakdown([f64; Risk::ALL.len()]);

impl Breakdown {
    /// Makes it add up to `reserve`. The rest is the shock to the reserve's own assets, or its
    /// floor.
    pub(super) fn close(&mut self, reserve: f64) {
        self[Risk::Remainder] += reserve - self.0.iter().sum::<f64>();
    }
}

impl Index<Risk> for Breakdown {
    type Output = f64;
    fn index(&self, risk: Risk) -> &f64 {
        &self.0[risk.position()]
    }
}

impl IndexMut<Risk> for Breakdown {
    fn index_mut(&mut self, risk: Risk) -> &mut f64 {
        &mut self.0[risk.position()]
    }
}

/// What a calculation can tell beside its result. It takes extra work, so it is asked for.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Detail {
    pub by_risk: Breakdown,
    /// Each statutory fund's own reserve, before any offset between them.
    pub by_fund: Vec<f64>,
    /// The way from APRA's asset risk charge to its prescribed capital amount, the last line.
    /// Empty unless the two differ.
    pub prescribed: Vec<(&'static str, f64)>,
    /// Each statutory fund's prescribed capital amount, if there is one.
    pub prescribed_by_fund: Vec<f64>,
}
