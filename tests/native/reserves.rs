//! Reserves against an independent implementation (`expected.json`) and against closed forms.

use crate::support::*;
use serde_json::{Value, json};

#[test]
fn every_case_matches_the_independent_implementation() {
    let expected: Value = serde_json::from_str(include_str!("../fixtures/expected.json")).unwrap();
    let mut checked = 0;
    for (name, bases) in expected.as_object().unwrap() {
        let fund = case(name);
        for basis in bases.as_object().unwrap().keys() {
            assert_near(
                reserve(&fund, basis),
                bases[basis]["amount"].as_f64().unwrap(),
                1e-6,
            );
            for (key, value) in bases[basis]["steps"].as_object().unwrap() {
                let ours = match key.as_str() {
                    "A''" => "A″",
                    "L'" => "L′",
                    "root" => "R",
                    "diversification_factor" => "DF",
                    "rates_up" => "Shortfall, interest rates up",
                    "rates_down" => "Shortfall, interest rates down",
                    "real_up" => "Charge, real rates up",
                    "real_down" => "Charge, real rates down",
                    "inflation_up" => "Charge, inflation up",
                    "inflation_down" => "Charge, inflation down",
                    "currency_up" => "Charge, own currency up",
                    "currency_down" => "Charge, own currency down",
                    "equity" => "EQY",
                    "property" => "PROP",
                    "credit_spreads" => "CSP",
                    same => same,
                };
                let value = value.as_f64().unwrap();
                // Only a risk that the fund does not have may be missing from the working.
                let computed = if value == 0.0 {
                    step_if_any(&fund, basis, ours).unwrap_or(0.0)
                } else {
                    step(&fund, basis, ours)
                };
                assert!(
                    (computed - value).abs() <= 1e-6,
                    "{name}, {basis}, {key}: {computed} for {value}"
                );
            }
            checked += 1;
        }
    }
    assert_eq!(checked, 28);
}

#[test]
fn mean_reversion_follows_the_rule_of_section_9_3_1() {
    let fund = case("annuity-fund");
    // 0.85% − 25% × 2.95%, 0.75% − 25% × 2.75%, 1% − 25% × 3.7%, 2% − 25% × 7.5%
    for (symbol, change) in [
        ("δr", 0.001125),
        ("δi", 0.000625),
        ("δd", 0.00075),
        ("δp", 0.00125),
    ] {
        assert_near(step(&fund, TASKFORCE, symbol), change, 1e-12);
    }
}

#[test]
fn a_curve_is_read_at_each_positions_term_and_at_ten_years_for_shocks() {
    let mut fund = fund(
        json!([government_bond(100.0, 4.0)]),
        json!([{"kind": "indexed", "value": 90, "duration": 30}]),
    );
    fund["market"]["real_yield"] = json!([[2, 0.01], [6, 0.02], [14, 0.048]]);
    fund["market"]["inflation"] = json!([[5, 0.02], [15, 0.04]]);
    // At ten years both stand at their means. At four they are 1.5% and 2%, and at thirty the real
    // yield is 4.8%.
    assert_near(
        step(&fund, TASKFORCE, "F"),
        100.0 * (1.0 - (1.035_f64 / 1.051).powi(4)),
        1e-9,
    );
    assert_near(
        step(&fund, TASKFORCE, "K"),
        90.0 * (1.0 - (1.048_f64 / 1.056).powi(30)),
        1e-9,
    );
}

#[test]
fn a_foreign_yield_reverts_only_to_a_mean_that_the_user_gives() {
    let mut fund = fund(
        json!([{"kind": "equity", "value": 100, "currency": "USD"}]),
        json!([{"kind": "immediate", "value": 50}]),
    );
    fund["market"]["dividend_yield"] = json!(0.03);
    assert_near(step(&fund, TASKFORCE, "A′"), 100.0, 1e-12);
    fund["foreign_markets"] = json!([
        {
            "currency": "USD", "dividend_yield": 0.02, "dividend_yield_mean": 0.025,
            "reversion_speed": 0.2,
        },
    ]);
    assert_near(step(&fund, TASKFORCE, "A′"), 100.0 * 2.0 / 2.1, 1e-12);
}

#[test]
fn the_concentration_loading_starts_above_a_quarter() {
    let fall = |banks: f64| {
        let assets = json!([
            {"kind": "equity", "value": banks, "sector": "financial"},
            {"kind": "equity", "value": 1.2 - banks},
        ]);
        step(&fund(assets, json!([])), TASKFORCE, "E") / (1.2 * 1.25 / 5.25)
    };
    assert_near(fall(0.1 + 0.2), 1.0, 1e-12);
    assert_near(fall(0.3001), 1.1, 1e-12);
}

#[test]
fn sixteen_scenarios_find_the_mismatch_that_two_miss() {
    let mut fund = fund(
        json!([government_bond(100.0, 10.0)]),
        json!([{"kind": "indexed", "value": 100, "duration": 10}]),
    );
    fund["revaluation"] = json!("linear");
    assert_near(reserve(&fund, AS), 100.0 * 94.0 / 82.5 - 100.0, 1e-9);
    fund["parameters"] = json!({AS: {"sixteen_scenarios": true}});
    assert_near(reserve(&fund, AS), 100.0 * 106.0 / 82.5 - 100.0, 1e-9);
}

#[test]
fn liabilities_can_be_diversified_too() {
    let assets = json!([government_bond(70.0, 1.0), {"kind": "equity", "value": 30}]);
    let mut fund = fund(
        assets,
        json!([{"kind": "fixed", "value": 100, "duration": 7}]),
    );
    fund["revaluation"] = json!("linear");
    fund["parameters"] = json!({AS: {"diversify_liabilities": true, "cap_fall": false}});
    let bonds = 70.0 * 0.0175_f64;
    let shares = 30.0 * 1.25 / 4.0;
    let factor = bonds.hypot(shares) / (bonds + shares);
    let assets = 70.0 + factor * bonds + 30.0 * 4.0 / (4.0 + factor * 1.25);
    assert_near(
        reserve(&fund, AS),
        100.0 * (1.0 + 7.0 * factor * 0.0175) * 100.0 / assets - 100.0,
        1e-9,
    );
}

#[test]
fn with_its_reforms_off_and_the_old_shocks_the_proposal_is_the_old_standard() {
    let mut fund = case("foreign-and-concentrated");
    fund["parameters"] = json!({
        AS: {"cap_fall": false},
        TASKFORCE: {
            "mean_reversion": false, "new_diversification": false, "credit": false,
            "real_shock": 0.006, "inflation_shock": 0.0115, "inflation_shock_share": 0,
            "currency_shock": 0.1,
        },
    });
    assert_near(reserve(&fund, TASKFORCE), reserve(&fund, AS), 1e-9);
}

#[test]
fn zero_shocks_need_no_reserve_and_a_correlation_of_one_adds_the_falls() {
    let mut fund = case("annuity-fund");
    fund["parameters"] = json!({TASKFORCE: {"correlation": 1}});
    let value = |symbol| step(&fund, TASKFORCE, symbol);
    assert_near(
        value("R"),
        (value("E") + value("F") - value("K")).abs(),
        1e-9,
    );
    fund["parameters"] = json!({TASKFORCE: {
        "reversion_speed": 0, "credit": false, "real_shock": 0, "inflation_shock": 0,
        "inflation_shock_share": 0, "dividend_shock": 0,
    }});
    assert_eq!(reserve(&fund, TASKFORCE), 0.0);
}

#[test]
fn the_working_runs_from_the_reserve_down_to_each_position() {
    let steps = open(&case("annuity-fund")).working(TASKFORCE).unwrap();
    let result = steps.last().unwrap();
    assert_eq!(
        result.formula.as_deref(),
        Some("max(0, L′ × A / (A″ − R) − L)")
    );
    assert_eq!(
        result.substitution.as_deref(),
        Some("max(0, 918.2653 × 1,000 / (981.0493 − 39.84537) − 930)")
    );
    assert_eq!(result.source, "Taskforce 2005, §9.3.3");
    let bond = steps
        .iter()
        .find(|step| step.symbol == "V″" && step.position.as_deref() == Some("Corporate bonds, A"))
        .unwrap();
    assert_eq!(
        bond.formula.as_deref(),
        Some("V × ((1 + y) / (1 + y + δy + s))^D × (1 − q)")
    );
    assert_near(
        bond.value,
        220.0 * (1.064_f64 / 1.06975).powi(5) * 0.995,
        1e-9,
    );
}
