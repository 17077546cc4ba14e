//! The life standards' figures as published, and as parameters that a user can change.

use crate::capital::Level;
use crate::capital::credit::{CreditLoad, CreditTable, GRADE_HEADINGS, grade_of, row_of_grade};
use crate::form::{Group, Parameter, Parameters, Range, Source};
use crate::fund::{Credit, YieldFloor};

const ACTUARIAL_SOURCE: Source = "Taskforce 2005, Table 1";
const PRUDENTIAL_SOURCE: Source = "APRA 2010, Appendix D";

/// One standard's shocks as printed. A change in yield is a fixed amount, plus any `_share` of the
/// yield.
struct Printed {
    dividend: f64,
    dividend_share: Option<f64>,
    least_dividend: Option<f64>,
    rental: f64,
    nominal_rise: f64,
    nominal_fall: f64,
    nominal_share: Option<f64>,
    /// The most that nominal yields fall, as a share of the yield.
    fall_cap: Option<f64>,
    real: f64,
    currency: f64,
}

/// AS 2.03, and LPS 2.04 which kept its shocks.
const SOLVENCY: Printed = Printed {
    dividend: 0.0125,
    dividend_share: None,
    least_dividend: None,
    rental: 0.0125,
    nominal_rise: 0.0175,
    nominal_fall: 0.0175,
    nominal_share: None,
    fall_cap: Some(0.2),
    real: 0.006,
    currency: 0.1,
};

const AS_3_03: Printed = Printed {
    dividend: 0.005,
    dividend_share: Some(0.4),
    least_dividend: Some(0.0125),
    rental: 0.025,
    nominal_rise: 0.01,
    nominal_fall: 0.01,
    nominal_share: Some(0.2),
    fall_cap: None,
    real: 0.01,
    currency: 0.15,
};

const LPS_3_04: Printed = Printed {
    least_dividend: None,
    nominal_rise: 0.013,
    nominal_fall: 0.002,
    nominal_share: Some(0.25),
    ..AS_3_03
};

/// The credit allowances for grades 1 to 7, as printed.
struct PrintedCredit {
    default_factors: [f64; GRADE_HEADINGS.len()],
    yield_movements: [f64; GRADE_HEADINGS.len()],
}

const LPS_2_04_CREDIT: PrintedCredit = PrintedCredit {
    default_factors: [0.0, 0.0, 0.0, 0.0075, 0.02, 0.0625, 0.0975],
    yield_movements: [0.002, 0.003, 0.004, 0.006, 0.008, 0.009, 0.009],
};

const LPS_3_04_CREDIT: PrintedCredit = PrintedCredit {
    default_factors: [0.0, 0.0, 0.0025, 0.0175, 0.04, 0.11, 0.17],
    yield_movements: [0.003, 0.004, 0.006, 0.009, 0.01, 0.011, 0.011],
};

/// A change in yield that is fixed, or fixed plus a share of the yield.
#[derive(Clone, Debug)]
pub(super) struct Shock {
    pub fixed: Parameter,
    pub share: Option<Parameter>,
}

/// A limit on the fall in nominal yields.
#[derive(Clone, Debug)]
struct FallCap {
    applies: Parameter<bool>,
    share_of_yield: Parameter,
}

#[derive(Clone, Debug)]
pub(crate) struct Standard {
    pub(super) source: Source,
    pub(super) equity: Shock,
    pub(super) least_equity: Option<Parameter>,
    pub(super) property: Parameter,
    pub(super) nominal_rise: Shock,
    pub(super) nominal_fall: Shock,
    fall_cap: Option<FallCap>,
    pub(super) indexed: Parameter,
    pub(super) currency: Parameter,
    pub(in crate::capital) credit: Option<CreditTable>,
    pub all_sixteen: Parameter<bool>,
    pub diversify_liabilities: Parameter<bool>,
    /// See [`YieldFloor`].
    pub least_yield: Parameter,
}

impl Standard {
    /// AS 2.03 or AS 3.03.
    pub fn actuarial(level: Level) -> Self {
        let shocks = match level {
            Level::Solvency => &SOLVENCY,
            Level::CapitalAdequacy => &AS_3_03,
        };
        Self::new(shocks, None, ACTUARIAL_SOURCE)
    }

    /// LPS 2.04 or LPS 3.04.
    pub fn prudential(level: Level) -> Self {
        match level {
            Level::Solvency => Self::new(&SOLVENCY, Some(&LPS_2_04_CREDIT), PRUDENTIAL_SOURCE),
            Level::CapitalAdequacy => {
                Self::new(&LPS_3_04, Some(&LPS_3_04_CREDIT), PRUDENTIAL_SOURCE)
            }
        }
    }

    fn new(printed: &Printed, credit: Option<&PrintedCredit>, source: Source) -> Self {
        let change = |key: &str, label, figure| {
            Parameter::number(key, label, Range::rate(0.0, 0.25), figure, source).written("a")
        };
        let share = |key: &str, label, figure| {
            Parameter::number(key, label, Range::SHARE, figure, source).written("b")
        };
        Self {
            source,
            equity: Shock {
                fixed: change("equity_shock", "Dividend yield change", printed.dividend),
                share: printed.dividend_share.map(|figure| {
                    let label = "Plus this share of the dividend yield";
                    share("equity_shock_share", label, figure)
                }),
            },
            least_equity: printed.least_dividend.map(|figure| {
                change("least_equity_shock", "Least dividend yield change", figure).written("m")
            }),
            property: change("property_shock", "Rental yield change", printed.rental),
            nominal_rise: Shock {
                fixed: change("nominal_rise", "Nominal yield rise", printed.nominal_rise),
                share: printed.nominal_share.map(|figure| {
                    let label = "Plus this share of the yield, rising";
                    share("nominal_rise_share", label, figure)
                }),
            },
            nominal_fall: Shock {
                fixed: change("nominal_fall", "Nominal yield fall", printed.nominal_fall),
                share: printed.nominal_share.map(|figure| {
                    let label = "Plus this share of the yield, falling";
                    share("nominal_fall_share", label, figure)
                }),
            },
            fall_cap: printed.fall_cap.map(|figure| {
                let switch_label = "Cap the fall in nominal yields";
                let label = "Cap on the fall, as a share of the yield";
                FallCap {
                    applies: Parameter::switch("cap_fall", switch_label, true, source),
                    share_of_yield: share("fall_cap", label, figure).written("c"),
                }
            }),
            indexed: change("indexed_shock", "Real yield change", printed.real),
            currency: share("currency_shock", "Currency loss", printed.currency).written("x"),
            credit: credit.map(|printed| credit_table(printed, source)),
            all_sixteen: Parameter::switch(
                "sixteen_scenarios",
                "Test all sixteen scenarios, not two",
                false,
                "Taskforce 2005, §2.4",
            ),
            diversify_liabilities: Parameter::switch(
                "diversify_liabilities",
                "Diversify the liabilities’ yield changes too",
                false,
                "Taskforce 2005, Table 6",
            ),
            least_yield: YieldFloor::parameter(),
        }
    }

    /// The share of the yield that its fall is capped at, if there is a cap and it is switched on.
    pub(super) fn cap_in_use(&self) -> Option<&Parameter> {
        let cap = self.fall_cap.as_ref()?;
        cap.applies.is_on().then_some(&cap.share_of_yield)
    }
}

fn credit_table(printed: &PrintedCredit, source: Source) -> CreditTable {
    let mut table = CreditTable::empty(credit_row);
    for (row, heading) in GRADE_HEADINGS.into_iter().enumerate() {
        let load = CreditLoad {
            default_factor: printed.default_factors[row],
            yield_movement: printed.yield_movements[row],
        };
        table.add_row(heading, load, source);
    }
    table
}

/// A AAA government has no allowance.
fn credit_row(credit: &Credit) -> Option<usize> {
    if credit.is_top_rated_government() {
        return None;
    }
    Some(row_of_grade(grade_of(credit.rating)))
}

impl Parameters for Standard {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let mut method = Group::titled("Method")
            .with(&mut self.all_sixteen)
            .with(&mut self.diversify_liabilities);
        let mut shocks = Group::titled("Shocks")
            .with(&mut self.equity.fixed)
            .with_each(&mut self.equity.share)
            .with_each(&mut self.least_equity)
            .with(&mut self.property)
            .with(&mut self.nominal_rise.fixed)
            .with_each(&mut self.nominal_rise.share)
            .with(&mut self.nominal_fall.fixed)
            .with_each(&mut self.nominal_fall.share);
        if let Some(cap) = &mut self.fall_cap {
            method = method.with(&mut cap.applies);
            shocks = shocks.with(&mut cap.share_of_yield);
        }
        shocks = shocks.with(&mut self.indexed).with(&mut self.currency);
        let derivatives = Group::titled("Derivatives").with(&mut self.least_yield);
        let mut groups = vec![method, shocks, derivatives];
        if let Some(credit) = &mut self.credit {
            groups.push(Group::titled("Credit").with_each(credit.parameters()));
        }
        groups
    }
}
