//! The terms of the plan that is projected (Grenfell 2007, Appendix C, inputs 7 to 12).
//!
//! The plan is one of its own, with these few terms. It is not the user's fund.

use super::sector::Sector;
use crate::form::{Choice, Group, Node, Parameter, Place, Range, Unit, choices};
use crate::simulation::inputs::OURS;

choices! {
    /// How the cash flow changes from year to year.
    pub(super) enum FlowBasis {
        Wages = ("wages", "Grows with wages"),
        Prices = ("prices", "Grows with prices"),
        Level = ("level", "Stays level"),
        Assets = ("assets", "Keeps its share of assets"),
    }
}

choices! {
    /// What the rate credited to the liabilities follows.
    pub(super) enum Driver {
        Average = ("average", "3-year average return"),
        Bills = ("bills", "The bill rate"),
        Cash = ("cash", "The return on cash"),
        BondRate = ("bond_rate", "The bond rate"),
        Earnings = ("earnings", "The year’s return"),
        Wages = ("wages", "Wages"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub assets: Parameter,
    pub liabilities: Parameter,
    pub(super) cash_flow: Parameter,
    pub(super) flow_basis: Parameter<FlowBasis>,
    pub(super) driver: Parameter<Driver>,
    pub(super) crediting_share: Parameter,
    pub(super) crediting_margin: Parameter,
    pub(super) crediting_floor: Parameter,
    /// This and `earlier_return` start off the three-year average.
    pub(super) last_return: Parameter,
    pub(super) earlier_return: Parameter,
}

impl Default for Plan {
    fn default() -> Self {
        let number = |key, label, range, figure| Parameter::number(key, label, range, figure, OURS);
        let size = Range::new(Unit::Amount, 1e-6, 1e18);
        let past_return = Range::rate(-0.9, 1.0);
        Self {
            assets: number("assets", "Assets", size, 110.0),
            liabilities: number("liabilities", "Liabilities", size, 100.0),
            cash_flow: number(
                "cash_flow",
                "Net cash flow in, a year",
                Range::SIGNED_AMOUNT,
                3.0,
            ),
            flow_basis: Parameter::choice("flow_basis", "The cash flow", FlowBasis::Wages, OURS),
            driver: Parameter::choice(
                "driver",
                "The crediting rate follows",
                Driver::BondRate,
                OURS,
            ),
            crediting_share: number(
                "crediting_share",
                "Share of that credited",
                Range::rate(0.0, 2.0),
                1.0,
            ),
            crediting_margin: number(
                "crediting_margin",
                "Plus a margin",
                Range::rate(-0.2, 0.2),
                0.01,
            ),
            crediting_floor: number(
                "crediting_floor",
                "But at least",
                Range::rate(-1.0, 0.2),
                0.0,
            ),
            last_return: number("last_return", "Last year’s return", past_return, 0.09),
            earlier_return: number("earlier_return", "The year before’s", past_return, 0.09),
        }
    }
}

impl Plan {
    pub(super) fn group(&mut self) -> Group<'_> {
        Group::titled("The plan")
            .with(&mut self.assets)
            .with(&mut self.liabilities)
            .with(&mut self.cash_flow)
            .with(&mut self.flow_basis)
            .with(&mut self.driver)
            .with(&mut self.crediting_share)
            .with(&mut self.crediting_margin)
            .with(&mut self.crediting_floor)
            .with(&mut self.last_return)
            .with(&mut self.earlier_return)
    }

    /// The sector that the crediting rate follows, unless it follows the portfolio.
    pub(super) fn driving_sector(&self) -> Option<Sector> {
        match self.driver.value {
            Driver::Average | Driver::Earnings => None,
            Driver::Bills => Some(Sector::Bills),
            Driver::Cash => Some(Sector::Cash),
            Driver::BondRate => Some(Sector::BondRate),
            Driver::Wages => Some(Sector::Wages),
        }
    }

    /// The sector that the cash flow grows with, if there is a flow and it grows with one.
    pub(super) fn indexing_sector(&self) -> Option<Sector> {
        if self.cash_flow.value == 0.0 {
            return None;
        }
        match self.flow_basis.value {
            FlowBasis::Wages => Some(Sector::Wages),
            FlowBasis::Prices => Some(Sector::Prices),
            FlowBasis::Level | FlowBasis::Assets => None,
        }
    }

    /// The sectors that it needs, beyond those invested in.
    pub(super) fn sectors(&self) -> Vec<Sector> {
        let mut sectors = Vec::new();
        sectors.extend(self.driving_sector());
        sectors.extend(self.indexing_sector());
        sectors.dedup();
        sectors
    }

    /// The entries that free it from any sector that has no history.
    pub(super) fn limited_to(&self, has_history: &dyn Fn(Sector) -> bool) -> Vec<(Place, Node)> {
        let lacks_history = |sector| !has_history(sector);
        let mut edits = Vec::new();
        if self.driving_sector().is_some_and(lacks_history) {
            edits.push((self.driver.place.clone(), Driver::Average.key().into()));
        }
        if self.indexing_sector().is_some_and(lacks_history) {
            edits.push((self.flow_basis.place.clone(), FlowBasis::Level.key().into()));
        }
        edits
    }
}
