//! Cautions on risks that a basis leaves out, or all but leaves out.

use super::caution::{Caution, Effect, Topic};
use super::subject::Subject;
use crate::capital::{Method, Published, Risk};
use crate::form::{Choice, text};
use crate::fund::{Kind, Rate, Yield};

const LOW_RATE: f64 = 0.01;
/// The real yield and inflation in the examples of APRA 2010, chapter 3.
const ORDINARY_RATE: Rate = Rate(0.03);

pub(super) fn volatility(subject: &Subject) -> Option<Caution> {
    if !subject.is_resilience_reserve()
        || !subject
            .fund
            .positions()
            .iter()
            .any(|held| held.option().is_some())
    {
        return None;
    }
    let cost = subject.detail_by(&Published::Apra2010.method())?.by_risk[Risk::Volatility];
    let finding = format!(
        "Options and guarantees keep today’s volatility here. APRA 2010’s stress to it would \
         alone cost {}.",
        subject.money.amount(cost)
    );
    let fix = "Provide for it apart (Taskforce 2005, §9.4.3), or read APRA 2010 beside this.";
    Some(subject.caution(Topic::Volatility, finding, Effect::Omitted(cost), fix))
}

pub(super) fn low_rates(subject: &Subject) -> Option<Caution> {
    let is_low = |which: &Yield| subject.fund.market.level(*which).0.abs() < LOW_RATE;
    let low: Vec<_> = [Yield::Real, Yield::Inflation]
        .into_iter()
        .filter(is_low)
        .collect();
    if !matches!(subject.basis.method, Method::Apra2010(_)) || low.is_empty() {
        return None;
    }
    let mut ordinary = subject.fund.clone();
    for &which in &low {
        ordinary.market = ordinary.market.with_level(which, ORDINARY_RATE);
    }
    let reserve = subject
        .reserve_of(&ordinary)
        .filter(|&other| other > subject.reserve)?;
    let names = text::series(low.iter().map(|which| which.label().to_lowercase()), "and");
    let finding = format!(
        "APRA’s stress is a multiple of the rate, so it all but vanishes with the {names} near \
         zero."
    );
    let effect = Effect::Reserve {
        supposing: "At 3%, as in the paper’s examples",
        reserve,
    };
    let fix =
        "Raise the multiples among the parameters, or read a basis with fixed shocks beside this.";
    Some(subject.caution(Topic::LowRates, finding, effect, fix))
}

pub(super) fn related_loans(subject: &Subject) -> Option<Caution> {
    let loans = subject
        .fund
        .positions()
        .iter()
        .filter(|held| held.kind == Kind::RelatedLoan);
    let value: f64 = loans.map(|loan| loan.value).sum();
    if !subject.is_resilience_reserve() || value <= 0.0 {
        return None;
    }
    let finding = format!(
        "Loans of {} to related parties count as cash here. If inadmissible, they come off the \
         surplus in full.",
        subject.money.amount(value)
    );
    let fix = "Mark them inadmissible if that applies, as it does under LPS 2.04.";
    Some(subject.caution(Topic::RelatedLoans, finding, Effect::Omitted(value), fix))
}

pub(super) fn other_risks(subject: &Subject) -> Option<Caution> {
    let fund = subject.fund;
    let has_more = fund
        .statutory_funds()
        .any(|(fund, _)| fund.has_other_risks())
        || fund.positions().iter().any(|held| held.is_bonuses());
    if !matches!(subject.basis.method, Method::Apra2010(_)) || !has_more {
        return None;
    }
    let prescribed: f64 = subject
        .detail_by(&subject.basis.method)?
        .prescribed_by_fund
        .iter()
        .sum();
    let finding = format!(
        "The figure and its cover are for the asset risk charge alone. With insurance risk, \
         variable annuities and the limit on bonus cuts, the prescribed capital amount is {}.",
        subject.money.amount(prescribed)
    );
    let fix = "Set the surplus against the prescribed capital amount.";
    Some(subject.caution(
        Topic::OtherRisks,
        finding,
        Effect::Omitted(prescribed - subject.reserve),
        fix,
    ))
}
