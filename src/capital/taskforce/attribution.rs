//! The proposal's reserve split by risk, for charts. Nothing here affects the reserve.

use super::falls::{CombinedFall, SymmetricFalls};
use super::reverted::Reverted;
use crate::capital::{Breakdown, Risk};
use crate::fund::Class;
use crate::working::Number;

pub(super) fn attribute<N: Number>(
    reverted: &Reverted<N>,
    symmetric: &SymmetricFalls<N>,
    combined: &CombinedFall<N>,
    risks: &mut Breakdown,
) {
    let before_credit = &reverted.before_credit;
    let reverted_surplus = before_credit.assets.value() - before_credit.liabilities.value();
    risks[Risk::Reversion] += reverted.book.surplus.value() - reverted_surplus;
    risks[Risk::Credit] += before_credit.assets.value() - reverted.assets.value();

    let growth = combined.falls.growth.value();
    let property = fall_in_property(reverted, symmetric).min(growth).max(0.0);
    let mismatch = combined.falls.mismatch.value().abs();
    let currency = combined.falls.currency.value();
    let root = combined.before_bonus_cuts.value();
    risks[Risk::Equity] += growth.abs() - property;
    risks[Risk::Property] += property;
    risks[Risk::Rates] += mismatch;
    risks[Risk::Currency] += currency;
    risks[Risk::Diversification] += root - growth.abs() - mismatch - currency;

    let bonus_reset = reverted.liabilities.value() - before_credit.liabilities.value();
    risks[Risk::Bonuses] += combined.total.value() - root + bonus_reset;
}

/// Property's part of E under the upward shock.
fn fall_in_property<N: Number>(reverted: &Reverted<N>, symmetric: &SymmetricFalls<N>) -> f64 {
    let properties = reverted
        .book
        .held
        .iter()
        .filter(|held| held.position.class == Class::Property);
    let fall: f64 = properties
        .map(|held| symmetric.by_slot[held.slot].value())
        .sum();
    symmetric.concentration_factor.value() * fall
}
