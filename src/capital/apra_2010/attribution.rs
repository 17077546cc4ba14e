//! The charge split by risk and by statutory fund, for charts and tables. No result depends on it.

use super::fund_charge::FundCharge;
use super::module::Module;
use super::prescribed::{Line, Prescribed};
use crate::capital::{Breakdown, Detail, Risk};
use crate::working::Number;

/// `adjustment` is what the company's floor and offsets add to the sum of the funds' charges.
pub(super) fn detail<N: Number>(
    funds: &[FundCharge<N>],
    adjustment: f64,
    prescribed: &[Prescribed<N>],
) -> Detail {
    Detail {
        by_risk: by_risk(funds, adjustment),
        by_fund: funds.iter().map(|fund| fund.total.reset.value()).collect(),
        prescribed: prescribed_lines(prescribed),
        prescribed_by_fund: prescribed.iter().map(|fund| fund.total.value()).collect(),
    }
}

/// Each module's charge in full. What combining them saves is put down to diversification.
fn by_risk<N: Number>(funds: &[FundCharge<N>], adjustment: f64) -> Breakdown {
    let mut risks = Breakdown::default();
    for fund in funds {
        for module in Module::EACH {
            let charge = fund.by_module[module].value();
            risks[risk_of(module)] += charge;
            risks[Risk::Diversification] -= charge;
        }
        risks[Risk::Diversification] += fund.combined.value();
        risks[Risk::Default] += fund.default.value();
    }
    risks[Risk::Offsets] = adjustment;
    risks
}

fn risk_of(module: Module) -> Risk {
    match module {
        Module::Real => Risk::Rates,
        Module::Inflation => Risk::Inflation,
        Module::Currency => Risk::Currency,
        Module::Volatility => Risk::Volatility,
        Module::Equity => Risk::Equity,
        Module::Property => Risk::Property,
        Module::Spreads => Risk::Credit,
    }
}

/// Each line's label, and its total over the funds. Empty if no amount is prescribed.
fn prescribed_lines<N: Number>(funds: &[Prescribed<N>]) -> Vec<(&'static str, f64)> {
    if funds.is_empty() {
        return Vec::new();
    }
    let total = |line: Line| {
        let amounts = funds.iter().map(|fund| amount_on(line, fund));
        amounts.fold(0.0, |total, amount| total + amount)
    };
    let lines = Line::EACH.into_iter();
    lines.map(|line| (line.label(), total(line))).collect()
}

/// Signed so that the other lines add up to the last.
fn amount_on<N: Number>(line: Line, fund: &Prescribed<N>) -> f64 {
    match line {
        Line::AssetRisk => fund.asset_risk.value(),
        Line::InsuranceRisk => fund.insurance_risk.value(),
        Line::AggregationBenefit => -fund.aggregation_benefit.value(),
        Line::ExcessDiscretions => fund.excess_discretions.value(),
        Line::VariableAnnuities => fund.variable_annuities.value(),
        Line::Total => fund.total.value(),
    }
}
