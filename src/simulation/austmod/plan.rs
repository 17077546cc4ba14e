//! A plan's assets and liabilities, rolled forward a year at a time (Grenfell 2007, Appendix C, inputs 7 to 12).

use super::{Assumptions, Holdings, Sector, Year};
use crate::form::{Choice, Group, Node, Parameter, Place, Range, choices};
use crate::simulation::OURS;
use crate::simulation::lanes::{CmpGt, Lanes, all, exp, ln};

choices! {
    enum FlowBasis {
        Wages = ("wages", "Grows with wages"),
        Prices = ("prices", "Grows with prices"),
        Level = ("level", "Stays level"),
        Assets = ("assets", "Keeps its share of assets"),
    }
}

choices! {
    enum Driver {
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
    cash_flow: Parameter,
    flow_basis: Parameter<FlowBasis>,
    driver: Parameter<Driver>,
    share: Parameter,
    margin: Parameter,
    floor: Parameter,
    /// The returns of last year and the year before.
    earlier: [Parameter; 2],
}

impl Default for Plan {
    fn default() -> Self {
        let number = |key, label, range, figure| Parameter::number(key, label, range, figure, OURS);
        let (size, rate) = (
            Range::new(crate::form::Unit::Amount, 1e-6, 1e18),
            Range::rate(-0.9, 1.0),
        );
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
            share: number(
                "crediting_share",
                "Share of that credited",
                Range::rate(0.0, 2.0),
                1.0,
            ),
            margin: number(
                "crediting_margin",
                "Plus a margin",
                Range::rate(-0.2, 0.2),
                0.01,
            ),
            floor: number(
                "crediting_floor",
                "But at least",
                Range::rate(-1.0, 0.2),
                0.0,
            ),
            earlier: [
                number("last_return", "Last year’s return", rate, 0.09),
                number("earlier_return", "The year before’s", rate, 0.09),
            ],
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
            .with(&mut self.share)
            .with(&mut self.margin)
            .with(&mut self.floor)
            .with_each(&mut self.earlier)
    }

    fn driving_sector(&self) -> Option<Sector> {
        [
            None,
            Some(Sector::Bills),
            Some(Sector::Cash),
            Some(Sector::BondRate),
            None,
            Some(Sector::Wages),
        ][self.driver.value as usize]
    }

    fn indexing_sector(&self) -> Option<Sector> {
        [Sector::Wages, Sector::Prices]
            .get(self.flow_basis.value as usize)
            .copied()
            .filter(|_| self.cash_flow.value != 0.0)
    }

    /// The entries that free it from any sector but those that `have` a history.
    pub(super) fn limited_to(&self, have: &dyn Fn(Sector) -> bool) -> Vec<(Place, Node)> {
        let fallbacks = [
            (
                self.driving_sector(),
                &self.driver.place,
                Driver::Average.key(),
            ),
            (
                self.indexing_sector(),
                &self.flow_basis.place,
                FlowBasis::Level.key(),
            ),
        ];
        fallbacks
            .into_iter()
            .filter(|(sector, ..)| sector.is_some_and(|sector| !have(sector)))
            .map(|(_, place, key)| (place.clone(), key.into()))
            .collect()
    }

    /// The sectors that it needs, beyond those invested in.
    pub(super) fn sectors(&self) -> impl Iterator<Item = Sector> {
        let (driver, index) = (self.driving_sector(), self.indexing_sector());
        driver.into_iter().chain(index.filter(|_| index != driver))
    }
}

/// A plan's terms, with amounts as multiples of the opening liabilities.
pub(super) struct Rules {
    holdings: Holdings,
    /// The driving sector, with its tax; otherwise whether returns are averaged.
    driver: Result<(usize, [Lanes; 2]), bool>,
    index: Option<usize>,
    is_flow_in_proportion: bool,
    crediting: [Lanes; 3],
    pub opening: Position,
}

#[derive(Clone, Copy)]
pub(super) struct Position {
    pub assets: Lanes,
    pub liabilities: Lanes,
    pub prices: Lanes,
    flow: Lanes,
    growth: [Lanes; 2],
}

impl Rules {
    pub fn new(assumptions: &Assumptions) -> Self {
        let (plan, lanes) = (&assumptions.plan, |figure: f64| all(figure as f32));
        let is_flow_in_proportion = plan.flow_basis.value == FlowBasis::Assets;
        let flow_unit = if is_flow_in_proportion {
            &plan.assets
        } else {
            &plan.liabilities
        };
        Self {
            holdings: Holdings::new(assumptions),
            driver: plan
                .driving_sector()
                .map(|sector| (sector as usize, assumptions.net_of_costs(sector).map(lanes)))
                .ok_or(plan.driver.value == Driver::Average),
            index: plan.indexing_sector().map(|sector| sector as usize),
            is_flow_in_proportion,
            crediting: [&plan.share, &plan.margin, &plan.floor].map(|term| lanes(term.value)),
            opening: Position {
                assets: lanes(plan.assets.value / plan.liabilities.value),
                liabilities: Lanes::ONE,
                prices: Lanes::ONE,
                flow: lanes(plan.cash_flow.value / flow_unit.value),
                growth: plan.earlier.each_ref().map(|rate| lanes(1.0 + rate.value)),
            },
        }
    }

    /// The cash flow earns half the year's interest. Payments stop once
    /// the liabilities are paid off, and assets that run out stay at zero.
    #[inline(always)]
    pub fn advance(&self, position: &mut Position, year: &Year) {
        let earned = self.holdings.earned(year);
        let driver = match self.driver {
            Ok((sector, [kept, added])) => year[sector] * kept + added,
            Err(true) => {
                exp(ln((Lanes::ONE + earned) * position.growth[0] * position.growth[1]) / all(3.0))
                    - Lanes::ONE
            }
            Err(false) => earned,
        };
        let [share, margin, floor] = self.crediting;
        let credited = (share * driver + margin).fast_max(floor);
        let half_year = |rate: Lanes| Lanes::ONE + all(0.5) * rate;
        let owed = position.liabilities * (Lanes::ONE + credited);
        let flow = if self.is_flow_in_proportion {
            position.flow * position.assets
        } else {
            position.flow
        };
        let remaining = owed + flow * half_year(credited);
        let flow = remaining
            .cmp_gt(Lanes::ZERO)
            .blend(flow, -owed / half_year(credited));
        position.assets = (position.assets * (Lanes::ONE + earned) + flow * half_year(earned))
            .fast_max(Lanes::ZERO);
        position.liabilities = remaining.fast_max(Lanes::ZERO);
        position.prices *= Lanes::ONE + year[Sector::Prices as usize];
        position.flow *= self
            .index
            .map_or(Lanes::ONE, |sector| Lanes::ONE + year[sector]);
        position.growth = [Lanes::ONE + earned, position.growth[0]];
    }
}
