//! Funds on which a plausible shortcut gives a wrong answer. They are in `tests/fixtures/funds`.

use crate::support::*;
use serde_json::{Value, json};

/// The expected figures are from revaluing every position in all eight combinations, and are
/// printed to 0.1.
#[test]
fn hedged_shares_need_what_a_full_revaluation_gives() {
    for (name, solvency, capital_adequacy) in [
        ("equity", 89.6, 121.5),
        ("collar", 29.6, 33.2),
        ("covered-call", 74.0, 105.2),
        ("synthetic-short", 5.0, 7.4),
    ] {
        assert_near(reserve(&awkward(name), TASKFORCE), solvency, 0.05);
        assert_near(
            reserve(&awkward(name), TASKFORCE_ADEQUACY),
            capital_adequacy,
            0.05,
        );
    }
}

#[test]
fn selling_a_few_more_swaptions_makes_no_jump() {
    assert_near(
        reserve(&awkward("swaption-before-jump"), TASKFORCE),
        92.0,
        0.5,
    );
    assert_near(
        reserve(&awkward("swaption-after-jump"), TASKFORCE),
        92.0,
        0.5,
    );
}

#[test]
fn a_guarantee_on_linked_business_has_a_finite_reserve_that_cash_covers() {
    let unhedged = awkward("guarantee-unhedged");
    assert!((195.0..235.0).contains(&reserve(&unhedged, TASKFORCE)));
    assert!(reserve(&unhedged, TASKFORCE_ADEQUACY) > reserve(&unhedged, TASKFORCE));
    assert!(!open(&unhedged).covered(TASKFORCE).unwrap());
    assert!(
        open(&awkward("guarantee-cash-312"))
            .covered(TASKFORCE)
            .unwrap()
    );
}

fn at_dividend_yield(fund: &Value, dividend_yield: f64) -> Value {
    let mut moved = fund.clone();
    moved["market"]["dividend_yield"] = json!(dividend_yield);
    moved
}

#[test]
fn a_fall_in_yields_to_zero_is_nothing_to_a_fund_that_gains_from_it() {
    // APRA's fall is 2.5 points, so it reaches zero from the first yield and not from the second.
    let protected = awkward("equity-put-yield-2.4");
    let charge = reserve(&protected, APRA);
    assert_near(charge, 28.0, 0.05 * 28.0 + 1.0);
    assert_near(
        charge,
        reserve(&at_dividend_yield(&protected, 0.026), APRA),
        0.5,
    );
}

#[test]
fn a_rise_in_shares_that_the_fund_gains_from_does_not_swell_what_its_dealer_owes() {
    let call = awkward("bought-call-0.0251");
    assert!(reserve(&call, APRA) <= 15.0);
    assert_near(
        reserve(&call, APRA),
        reserve(&at_dividend_yield(&call, 0.033), APRA),
        1.0,
    );
}

#[test]
fn a_fund_that_loses_when_the_yield_reaches_zero_is_given_a_stated_reading() {
    let written = at_dividend_yield(&awkward("written-call"), 0.012);
    let document = open(&written);
    for basis in document.bases().into_iter().filter(|basis| *basis != GPS) {
        assert!(document.reserve(basis).unwrap() > 0.0, "{basis}");
    }
    let caution = document
        .cautions(APRA)
        .unwrap()
        .into_iter()
        .find(|caution| caution.kind == "share_rise")
        .unwrap();
    assert!(
        caution.message.contains("10% of today’s yield"),
        "{}",
        caution.message
    );
    // Shares are then worth ten times as much, so a call on 300 struck at 315 costs nearly 2,700.
    assert_near(document.reserve(APRA).unwrap(), 2_685.0, 30.0);
}

#[test]
fn a_written_call_never_needs_less_as_the_yield_nears_its_floor() {
    let yields = (0..40).map(|steps| 0.04 - 0.0009 * f64::from(steps));
    let funds: Vec<_> = yields
        .map(|level| at_dividend_yield(&awkward("written-call"), level))
        .collect();
    for basis in [AS, LPS] {
        let reserves: Vec<_> = funds.iter().map(|fund| reserve(fund, basis)).collect();
        assert!(reserves.is_sorted(), "{basis}: {reserves:?}");
    }
}

#[test]
fn the_life_standards_test_a_written_call_against_a_rise_in_shares() {
    assert_near(reserve(&awkward("written-call"), LPS), 174.0, 0.5);
    assert!(reserve(&awkward("written-call"), AS) > 100.0);
}

#[test]
fn an_unrated_national_government_bond_is_the_commonwealths_only_in_australian_dollars() {
    let commonwealth = awkward("gov-no-rating");
    assert_near(reserve(&commonwealth, APRA), 0.0, 1e-9);
    // APRA 2010, Appendix E: 0.5% of 1,000.
    assert_near(reserve(&commonwealth, GPS), 5.0, 1e-9);

    let elsewhere = with(&commonwealth, json!({"currency": "ARS"}));
    assert_near(reserve(&elsewhere, GPS), 80.0, 1e-9);
    let mut rated = commonwealth.clone();
    rated["assets"][0]["rating"] = json!("BB");
    assert_near(reserve(&rated, GPS), 80.0, 1e-9);
}

#[test]
fn gps_114_charges_the_value_on_the_balance_sheet() {
    // APRA 2010, Appendix E: 20% of the holding of 100, and not of the 250 that it owns.
    assert_near(reserve(&awkward("geared-trust"), GPS), 20.0, 1e-9);
    let office = fund(
        json!([{"kind": "property", "value": 100, "reported_value": 60}]),
        json!([]),
    );
    assert_near(reserve(&office, GPS), 12.0, 1e-9);
}

#[test]
fn a_fund_outside_australia_reverts_only_to_means_that_its_user_gives() {
    // Cash of 1,000 against 15-year liabilities at 4.4%. The shock is 0.8% + 0.2% + 20% of 2.4%.
    let fall_from =
        |nominal: f64| (1.044 / (1.0 + nominal)).powi(15) - (1.044 / (1.0148 + nominal)).powi(15);
    let reserve_at = |nominal: f64| {
        1000.0 * (1.044 / (1.0 + nominal)).powi(15) / (1.0 - fall_from(nominal)) - 1000.0
    };
    let american = awkward("usd-fund");
    assert_near(reserve(&american, TASKFORCE), reserve_at(0.044), 1e-9);
    assert_near(reserve_at(0.044), 235.0, 0.5);

    // The Australian figure, given as the user's own: a quarter of the way from 2% to 3.4%.
    let given = with(
        &american,
        json!({"parameters": {TASKFORCE: {"real_yield_mean": 0.034}}}),
    );
    assert_near(reserve(&given, TASKFORCE), reserve_at(0.044 + 0.0035), 1e-9);
}

#[test]
fn a_forward_is_netted_against_the_foreign_shares_that_it_hedges() {
    let hedged = awkward("fx-equity-hedged");
    let mut unhedged = hedged.clone();
    unhedged["assets"].as_array_mut().unwrap().pop();
    assert_near(reserve(&unhedged, TASKFORCE), 143.0, 0.5);
    assert_near(reserve(&hedged, TASKFORCE), 143.0, 0.5);

    let mut over_hedged = hedged.clone();
    over_hedged["assets"][2]["notional"] = json!(1000);
    assert_near(reserve(&over_hedged, TASKFORCE), 178.0, 2.0);
}
