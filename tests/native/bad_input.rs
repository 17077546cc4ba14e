//! Each mistake is refused with its place and its fix.

use crate::support::*;
use proptest::prelude::*;
use resilience::Document;
use serde_json::{Value, json};

fn changed(pointer: &str, value: Value) -> Value {
    let mut fund = case("annuity-fund");
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    fund.pointer_mut(parent).unwrap()[key] = value;
    fund
}

#[test]
fn each_bad_entry_is_named_with_its_fix() {
    for (pointer, value, field, words) in [
        (
            "/assets/1/value",
            json!(null),
            "assets[1].value",
            "Asset 2 “Corporate bonds, A”, value (assets[1].value): Enter a number",
        ),
        (
            "/assets/1/value",
            json!("lots"),
            "assets[1].value",
            "“lots” is not a number",
        ),
        (
            "/assets/1/value",
            json!("220"),
            "assets[1].value",
            "without quotes",
        ),
        ("/assets/1/value", json!(-5), "assets[1].value", "0 or more"),
        (
            "/assets/1/value",
            json!(1e300),
            "assets[1].value",
            "too large",
        ),
        (
            "/assets/0/duration",
            json!(null),
            "assets[0].duration",
            "Enter a number",
        ),
        (
            "/assets/2/rating",
            json!("BBX"),
            "assets[2].rating",
            "“BBX” is not a known rating",
        ),
        (
            "/assets/2/duraton",
            json!(4),
            "assets[2].duraton",
            "Did you mean “duration”?",
        ),
        (
            "/assets/2/kind",
            json!("fixed"),
            "assets[2].kind",
            "Choose bond, indexed_bond",
        ),
        (
            "/assets/2/currency",
            json!("dollars"),
            "assets[2].currency",
            "three letters",
        ),
        ("/assets", json!([]), "assets", "no assets"),
        (
            "/assets",
            json!([{"kind": "cash", "value": 0}]),
            "assets",
            "no assets",
        ),
        ("/liabilities", json!(7), "liabilities", "list"),
        (
            "/market/dividend_yield",
            json!(0),
            "market.dividend_yield",
            "above 0%",
        ),
        (
            "/market/real_yield",
            json!(2.95),
            "market.real_yield",
            "0.05 is 5%",
        ),
        (
            "/market/real_yield",
            json!([[5, 0.02], [5, 0.03]]),
            "market.real_yield[1][0]",
            "longer than the one before",
        ),
        (
            "/market/real_yield",
            json!([0.02, 0.03]),
            "market.real_yield[0]",
            "pair",
        ),
        ("/format", json!(2), "format", "newer Resilience"),
        ("/format", json!(null), "format", "Add \"format\": 1"),
        (
            "/parameters",
            json!({TASKFORCE: {"correlation": 2}}),
            "parameters.taskforce-solvency.correlation",
            "−1 to 1",
        ),
        (
            "/parameters",
            json!({TASKFORCE: {"corelation": 0}}),
            "parameters.taskforce-solvency.corelation",
            "“correlation”?",
        ),
        (
            "/foreign_markets",
            json!([{"currency": "USD", "inflation_mean": 0.02, "reversion_speed": 0.3}]),
            "foreign_markets[0].reversion_speed",
            "25%",
        ),
    ] {
        let error = Document::from_json(&changed(pointer, value).to_string()).unwrap_err();
        assert_eq!(error.fields()[0], field);
        assert!(
            error.to_string().contains(words),
            "no “{words}” in: {error}"
        );
    }
}

#[test]
fn every_mistake_is_reported_at_once() {
    let mut fund = changed("/assets/0/rating", json!("Z"));
    fund["liabilities"][1]["duration"] = json!(-1);
    let error = Document::from_json(&fund.to_string()).unwrap_err();
    assert_eq!(
        error.fields(),
        ["assets[0].rating", "liabilities[1].duration"]
    );
}

#[test]
fn broken_json_and_a_repeated_field_give_the_line() {
    for (json, words) in [
        ("{\n\"format\": 1,,}", "line 2"),
        (
            "{\"format\": 1,\n\"format\": 1}",
            "“format” is given twice at line 2",
        ),
    ] {
        assert!(
            Document::from_json(json)
                .unwrap_err()
                .to_string()
                .contains(words)
        );
    }
}

#[test]
fn shocks_that_exhaust_the_assets_leave_no_finite_reserve() {
    let fund = fund(
        json!([government_bond(10.0, 1.0)]),
        json!([{"kind": "fixed", "value": 1000, "duration": 20}]),
    );
    assert!(
        open(&fund)
            .reserve(TASKFORCE)
            .unwrap_err()
            .to_string()
            .contains("no finite reserve exists")
    );
}

#[test]
fn a_scenario_that_takes_the_dividend_yield_below_zero_is_nothing_to_a_fund_that_holds_shares() {
    let mut fund = fund(
        json!([{"kind": "equity", "value": 100}]),
        json!([{"kind": "immediate", "value": 100}]),
    );
    fund["market"]["dividend_yield"] = json!(0.005);
    fund["parameters"] = json!({AS: {"sixteen_scenarios": true}});
    // The rise of 1.25 points takes the yield to three and a half times itself.
    assert_near(reserve(&fund, AS), 250.0, 1e-9);
}

#[test]
fn what_is_assumed_or_unused_is_noted() {
    let mut fund = changed("/assets/5/yield", json!(0.09));
    fund["assets"][1]["rating"] = json!("A1");
    fund["assets"][2]["rating"] = json!(null);
    let notes = open(&fund).notes(TASKFORCE).unwrap().join("\n");
    for words in [
        "“yield” is not used for “Australian shares”",
        "Moody’s long-term",
        "BB is assumed for “Corporate bonds, BBB”",
    ] {
        assert!(notes.contains(words), "{notes}");
    }
}

fn pointers(value: &Value, path: String) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields
            .iter()
            .map(|(key, child)| (key.clone(), child))
            .collect(),
        Value::Array(items) => items
            .iter()
            .enumerate()
            .map(|(at, child)| (at.to_string(), child))
            .collect(),
        _ => Vec::new(),
    };
    children
        .into_iter()
        .flat_map(|(key, child)| pointers(child, format!("{path}/{key}")))
        .chain([path.clone()])
        .collect()
}

proptest! {
    #![proptest_config(seeded(2048))]

    #[test]
    fn no_damage_to_a_document_gives_a_panic_or_a_nan(
        name in prop::sample::select(&["apra-appendix-b", "apra-appendix-c", "life-company"][..]),
        place: prop::sample::Index,
        damage in prop_oneof![
            prop::sample::select(vec![json!(null), json!([]), json!({}), json!(""), json!(true), json!([[]]), json!(0), json!(1e-320)]),
            prop::num::f64::NORMAL.prop_map(Value::from),
            (-1.0..200.0).prop_map(Value::from),
            ".{0,6}".prop_map(Value::from),
        ],
    ) {
        let mut fund = case(name);
        let pointer = place.get(&pointers(&fund, String::new())).clone();
        *fund.pointer_mut(&pointer).unwrap() = damage;
        match Document::from_json(&fund.to_string()) {
            Err(error) => prop_assert!(!error.to_string().is_empty()),
            Ok(document) => for basis in document.bases() {
                prop_assert!(document.reserve(basis).map_or(true, |reserve| reserve >= 0.0 && reserve.is_finite()));
            },
        }
    }
}
