//! The plan's assets and liabilities, rolled forward a year at a time.
//!
//! Amounts are multiples of the opening liabilities, so that single precision suits any plan.

use super::assumptions::Assumptions;
use super::costs::Netting;
use super::plan::{Driver, FlowBasis};
use super::portfolio::Holdings;
use super::sector::{Sector, Year};
use crate::simulation::lanes::{CmpGt, Lanes, all, exp, ln};

/// The plan at a year's end, on four paths.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub assets: Lanes,
    pub liabilities: Lanes,
    /// An index that starts at 1.
    pub prices: Lanes,
    /// Next year's net cash flow in: an amount, or a share of the assets.
    flow: Lanes,
    /// 1 + the return, in the year just ended and in the one before it.
    last_growth: Lanes,
    earlier_growth: Lanes,
}

/// The rate that the crediting rate follows.
enum DrivingRate {
    /// A sector's, after any tax and fees.
    Sector {
        sector: Sector,
        netting: Netting<Lanes>,
    },
    ThreeYearAverage,
    YearsReturn,
}

/// The plan's terms, made ready to roll it forward.
pub(super) struct Rules {
    holdings: Holdings,
    driving_rate: DrivingRate,
    crediting_share: Lanes,
    crediting_margin: Lanes,
    crediting_floor: Lanes,
    flow_grows_with: Option<Sector>,
    is_flow_a_share_of_assets: bool,
    pub opening: Position,
}

impl DrivingRate {
    fn of(assumptions: &Assumptions) -> Self {
        let plan = &assumptions.plan;
        match plan.driving_sector() {
            Some(sector) => Self::Sector {
                sector,
                netting: assumptions.costs.netting(sector).in_lanes(),
            },
            None if plan.driver.value == Driver::Average => Self::ThreeYearAverage,
            None => Self::YearsReturn,
        }
    }
}

impl Rules {
    pub fn new(assumptions: &Assumptions) -> Self {
        let plan = &assumptions.plan;
        let lanes = |figure: f64| all(figure as f32);
        let is_flow_a_share_of_assets = plan.flow_basis.value == FlowBasis::Assets;
        let flow_unit = if is_flow_a_share_of_assets {
            plan.assets.value
        } else {
            plan.liabilities.value
        };
        Self {
            holdings: Holdings::new(assumptions),
            driving_rate: DrivingRate::of(assumptions),
            crediting_share: lanes(plan.crediting_share.value),
            crediting_margin: lanes(plan.crediting_margin.value),
            crediting_floor: lanes(plan.crediting_floor.value),
            flow_grows_with: plan.indexing_sector(),
            is_flow_a_share_of_assets,
            opening: Position {
                assets: lanes(plan.assets.value / plan.liabilities.value),
                liabilities: Lanes::ONE,
                prices: Lanes::ONE,
                flow: lanes(plan.cash_flow.value / flow_unit),
                last_growth: lanes(1.0 + plan.last_return.value),
                earlier_growth: lanes(1.0 + plan.earlier_return.value),
            },
        }
    }

    /// Assets become A(1 + r) + F(1 + r ÷ 2), and liabilities L(1 + c) + F(1 + c ÷ 2), where r is
    /// earned, c is credited and F is the cash flow.
    ///
    /// Payments stop once the liabilities are paid off, and assets that run out stay at zero.
    #[inline(always)]
    pub fn advance(&self, position: &mut Position, year: &Year) {
        let earned = self.holdings.earned(year);
        let growth = Lanes::ONE + earned;
        let credited = self.crediting_rate(position, year, earned);

        let owed = position.liabilities * (Lanes::ONE + credited);
        let planned_flow = self.planned_flow(position);
        let still_owed = owed + planned_flow * half_year_growth(credited);
        let final_payment = -owed / half_year_growth(credited);
        let flow = still_owed
            .cmp_gt(Lanes::ZERO)
            .blend(planned_flow, final_payment);
        let assets = position.assets * growth + flow * half_year_growth(earned);

        position.assets = assets.fast_max(Lanes::ZERO);
        position.liabilities = still_owed.fast_max(Lanes::ZERO);
        position.prices *= Lanes::ONE + year[Sector::Prices];
        if let Some(sector) = self.flow_grows_with {
            position.flow *= Lanes::ONE + year[sector];
        }
        position.earlier_growth = position.last_growth;
        position.last_growth = growth;
    }

    /// c = max(share × driving rate + margin, floor)
    #[inline(always)]
    fn crediting_rate(&self, position: &Position, year: &Year, earned: Lanes) -> Lanes {
        let driving_rate = match self.driving_rate {
            DrivingRate::Sector { sector, netting } => netting.net(year[sector]),
            DrivingRate::ThreeYearAverage => {
                let growth = (Lanes::ONE + earned) * position.last_growth * position.earlier_growth;
                exp(ln(growth) / all(3.0)) - Lanes::ONE
            }
            DrivingRate::YearsReturn => earned,
        };
        (self.crediting_share * driving_rate + self.crediting_margin).fast_max(self.crediting_floor)
    }

    #[inline(always)]
    fn planned_flow(&self, position: &Position) -> Lanes {
        if self.is_flow_a_share_of_assets {
            position.flow * position.assets
        } else {
            position.flow
        }
    }
}

/// The cash flow comes in mid-year, so it earns half the year's interest.
#[inline(always)]
fn half_year_growth(rate: Lanes) -> Lanes {
    Lanes::ONE + all(0.5) * rate
}
