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

/// With `value` put at `pointer`, the fund is refused at `field`, in a message that has `words`.
#[track_caller]
fn assert_refused(pointer: &str, value: Value, field: &str, words: &str) {
    let error = Document::from_json(&changed(pointer, value).to_string()).unwrap_err();
    assert_eq!(error.fields()[0], field);
    assert!(
        error.to_string().contains(words),
        "no “{words}” in: {error}"
    );
}

#[test]
fn a_bad_amount_is_named_with_its_fix() {
    let in_full = "Asset 2 “Corporate bonds, A”, value (assets[1].value): Enter a number";
    for (value, words) in [
        (json!(null), in_full),
        (json!("lots"), "“lots” is not a number"),
        (json!("220"), "without quotes"),
        (json!(-5), "0 or more"),
        (json!(1e300), "too large"),
    ] {
        assert_refused("/assets/1/value", value, "assets[1].value", words);
    }
}

#[test]
fn a_bad_detail_of_a_position_is_named_with_its_fix() {
    for (row, key, value, words) in [
        (0, "duration", json!(null), "Enter a number"),
        (2, "rating", json!("BBX"), "“BBX” is not a known rating"),
        (2, "duraton", json!(4), "Did you mean “duration”?"),
        (2, "kind", json!("fixed"), "Choose bond, indexed_bond"),
        (2, "currency", json!("dollars"), "three letters"),
    ] {
        let pointer = format!("/assets/{row}/{key}");
        assert_refused(&pointer, value, &format!("assets[{row}].{key}"), words);
    }
}

#[test]
fn a_bad_section_is_named_with_its_fix() {
    for (key, value, words) in [
        ("assets", json!([]), "no assets"),
        ("assets", json!([{"kind": "cash", "value": 0}]), "no assets"),
        ("liabilities", json!(7), "list"),
        ("format", json!(2), "newer Resilience"),
        ("format", json!(null), "Add \"format\": 1"),
    ] {
        assert_refused(&format!("/{key}"), value, key, words);
    }
}

#[test]
fn a_bad_market_is_named_with_its_fix() {
    assert_refused(
        "/market/dividend_yield",
        json!(0),
        "market.dividend_yield",
        "above 0%",
    );
    let repeated_term = json!([[5, 0.02], [5, 0.03]]);
    for (value, place, words) in [
        (json!(2.95), "", "0.05 is 5%"),
        (repeated_term, "[1][0]", "longer than the one before"),
        (json!([0.02, 0.03]), "[0]", "pair"),
    ] {
        let field = format!("market.real_yield{place}");
        assert_refused("/market/real_yield", value, &field, words);
    }
    assert_refused(
        "/foreign_markets",
        json!([{"currency": "USD", "inflation_mean": 0.02, "reversion_speed": 0.3}]),
        "foreign_markets[0].reversion_speed",
        "25%",
    );
}

#[test]
fn a_bad_parameter_is_named_with_its_fix() {
    for (key, value, words) in [
        ("correlation", 2, "−1 to 1"),
        ("corelation", 0, "“correlation”?"),
    ] {
        let field = format!("parameters.taskforce-solvency.{key}");
        assert_refused(
            "/parameters",
            json!({TASKFORCE: {key: value}}),
            &field,
            words,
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
        let error = Document::from_json(json).unwrap_err();
        assert!(error.to_string().contains(words));
    }
}

#[test]
fn shocks_that_exhaust_the_assets_leave_no_finite_reserve() {
    let fund = fund(
        json!([government_bond(10.0, 1.0)]),
        json!([{"kind": "fixed", "value": 1000, "duration": 20}]),
    );
    let error = open(&fund).reserve(TASKFORCE).unwrap_err();
    assert!(error.to_string().contains("no finite reserve exists"));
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

/// The pointer to everything in `value`, and last to `value` itself, which is at `path`.
fn pointers(value: &Value, path: String) -> Vec<String> {
    let mut found = Vec::new();
    if let Value::Object(fields) = value {
        for (key, child) in fields {
            found.extend(pointers(child, format!("{path}/{key}")));
        }
    }
    if let Value::Array(items) = value {
        for (at, child) in items.iter().enumerate() {
            found.extend(pointers(child, format!("{path}/{at}")));
        }
    }
    found.push(path);
    found
}

fn any_damage() -> impl Strategy<Value = Value> {
    let oddities = vec![
        json!(null),
        json!([]),
        json!({}),
        json!(""),
        json!(true),
        json!([[]]),
        json!(0),
        json!(1e-320),
    ];
    prop_oneof![
        prop::sample::select(oddities),
        prop::num::f64::NORMAL.prop_map(Value::from),
        (-1.0..200.0).prop_map(Value::from),
        ".{0,6}".prop_map(Value::from),
    ]
}

proptest! {
    #![proptest_config(seeded(2048))]

    #[test]
    fn no_damage_to_a_document_gives_a_panic_or_a_nan(
        name in prop::sample::select(&["apra-appendix-b", "apra-appendix-c", "life-company"][..]),
        place: prop::sample::Index,
        damage in any_damage(),
    ) {
        let mut fund = case(name);
        let pointer = place.get(&pointers(&fund, String::new())).clone();
        *fund.pointer_mut(&pointer).unwrap() = damage;
        match Document::from_json(&fund.to_string()) {
            Err(error) => prop_assert!(!error.to_string().is_empty()),
            Ok(document) => for basis in document.bases() {
                if let Ok(reserve) = document.reserve(basis) {
                    prop_assert!(reserve >= 0.0 && reserve.is_finite());
                }
            },
        }
    }
}
