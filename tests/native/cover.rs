//! Whether a reserve is covered, and what would cure a shortfall.

use crate::every_kind::any_company;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

#[test]
fn one_statutory_funds_surplus_does_not_cover_anothers_shortfall() {
    let company = awkward("two-funds");
    for result in results(&company) {
        assert_eq!(result["covered"], false, "{}", result["basis"]);
        assert_eq!(result["by_fund"][0]["covered"], false);
        assert_eq!(result["by_fund"][1]["covered"], true);
    }
    // Shares fall to 3.3 ÷ 4.55 of their value, and the main fund starts 100 in deficit.
    let short_by = result(&company, AS)["short_by"].as_f64().unwrap();
    assert_near(short_by, 1000.0 * 4.55 / 3.3 - 900.0, 1e-6);
    assert!(!open(&company).covered(AS).unwrap());
}

#[test]
fn the_table_names_the_fund_that_is_short() {
    let table = run(
        &["reserve", "-", "--basis", AS],
        awkward("two-funds").to_string(),
    )
    .out;
    let row = table.lines().find(|line| line.starts_with(AS)).unwrap();
    assert_eq!(
        row.split_whitespace().skip(3).collect::<Vec<_>>(),
        ["no", "478.8"]
    );
    assert!(table.contains("Main fund"), "{table}");
}

#[test]
fn a_matched_fund_with_no_surplus_covers_a_reserve_of_nothing() {
    let liabilities = json!([{"kind": "fixed", "value": 0.3, "duration": 7}]);
    let matched = fund(
        json!([government_bond(0.1, 7.0), government_bond(0.2, 7.0)]),
        liabilities,
    );
    assert_eq!(result(&matched, TASKFORCE)["covered"], true);
    assert_eq!(result(&matched, TASKFORCE)["short_by"], 0.0);
}

#[test]
fn cash_that_is_itself_charged_must_be_more_than_the_gap() {
    let bare = fund(
        json!([{"kind": "equity", "value": 100}]),
        json!([{"kind": "immediate", "value": 100}]),
    );
    // GPS 114 takes 16% of listed shares, and 0.5% of the cash.
    assert_near(
        result(&bare, GPS)["short_by"].as_f64().unwrap(),
        16.0 / 0.995,
        1e-6,
    );
}

/// `company` once each statutory fund has been paid what it is short by.
fn cured(company: &Value, result: &Value) -> Value {
    let payments = result["by_fund"]
        .as_array()
        .unwrap()
        .iter()
        .enumerate()
        .map(|(at, fund)| {
            let cash = government_cash(fund["short_by"].as_f64().unwrap() * (1.0 + 1e-9));
            if at == 0 {
                cash
            } else {
                with(&cash, json!({"fund": fund["name"]}))
            }
        });
    adding(company, payments)
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn paying_in_the_amount_short_gives_cover(company in any_company()) {
        for result in results(&company) {
            let basis = result["basis"].as_str().unwrap();
            prop_assert_eq!(result["covered"] == true, result["short_by"] == 0.0);
            prop_assert!(
                open(&cured(&company, &result)).covered(basis).unwrap(),
                "{}",
                basis
            );
        }
    }
}

#[test]
fn the_test_of_adequacy_prints_each_statutory_fund_under_its_name() {
    let arguments = ["simulate", "adequacy", "--fund", "-", "--paths", "1000"];
    let printed = run(&arguments, awkward("two-funds").to_string()).out;
    for heading in ["Statutory fund “Main fund”", "Statutory fund “B”"] {
        assert!(printed.contains(heading), "{printed}");
    }
}
