//! APRA 2010 and the standards it summarises, against its printed examples and hand calculations.

use crate::support::*;
use serde_json::{Value, json};

fn assessed(fund: &Value) -> Value {
    run(
        &["reserve", "-", "--basis", APRA, "--json"],
        fund.to_string(),
    )
    .json()["results"][0]
        .clone()
}

fn linear(assets: Value, liabilities: Value) -> Value {
    let mut fund = fund(assets, liabilities);
    fund["revaluation"] = json!("linear");
    fund["market"]["real_yield"] = json!(0.03);
    fund
}

fn shares(value: f64) -> Value {
    json!({"kind": "equity", "value": value})
}

#[test]
fn the_examples_in_chapter_3() {
    let rates = linear(
        json!([government_bond(100.0, 1.0)]),
        json!([{"kind": "fixed", "value": 200, "duration": 10}]),
    );
    assert_near(step(&rates, APRA, "Charge, real rates down"), 24.9, 1e-9);
    let cash = |value, currency| json!({"kind": "cash", "value": value, "currency": currency});
    let currencies = fund(
        json!([cash(40, "GBP"), cash(30, "NZD")]),
        json!([{"kind": "immediate", "value": 50, "currency": "NZD"}]),
    );
    assert_near(
        step(&currencies, APRA, "Charge, own currency up"),
        10.0,
        1e-9,
    );
    assert_near(
        step(&currencies, APRA, "Charge, own currency down"),
        5.0,
        1e-9,
    );
    assert_near(
        reserve(&fund(json!([shares(100.0)]), json!([])), APRA),
        38.5,
        0.05,
    );
    let bond = linear(
        json!([{"kind": "bond", "value": 100, "duration": 10, "rating": "BBB"}]),
        json!([]),
    );
    assert_near(step(&bond, APRA, "Charge, spreads up"), 25.0, 1e-9);
}

#[test]
fn appendix_b() {
    let mut fund = case("apra-appendix-b");
    assert_near(reserve(&fund, APRA), 193.8, 0.06);
    assert_near(reserve(&fund, "gps-114"), 73.0, 1e-9);
    fund["other_risks"] = json!({"insurance_risk": 200});
    // The paper's 305.1 is the sum of rounded parts. This is the same from the unrounded charge.
    let unrounded = (193.745835_f64.powi(2) + 200.0 * 200.0 + 0.4 * 193.745835 * 200.0).sqrt();
    assert_near(
        assessed(&fund)["prescribed_capital_amount"]
            .as_f64()
            .unwrap(),
        unrounded,
        1e-5,
    );
    assert_near(unrounded, 305.1, 0.1);
    assert_near(step(&fund, APRA, "Aggregation benefit"), 88.7, 0.05);
    let working = run(
        &["reserve", "-", "--basis", APRA, "--working"],
        fund.to_string(),
    )
    .out;
    let row = |name| {
        working
            .lines()
            .rfind(|line| line.trim_start().starts_with(name) && !line.contains('='))
            .unwrap()
    };
    assert_eq!(
        row("sign ").split_whitespace().collect::<Vec<_>>(),
        ["sign", "1", "−1", "1", "1", "1", "1", "1"]
    );
    assert_eq!(
        row("CUR ").split_whitespace().collect::<Vec<_>>(),
        ["CUR", "0", "0", "625", "0", "625", "314.3", "237"]
    );
}

#[test]
fn appendix_c() {
    let fund = case("apra-appendix-c");
    // The paper rounds the equity and property falls to 208.5 and 157 on the way.
    for (name, printed, tolerance) in [
        ("Charge, real rates up", 66.0, 1e-9),
        ("Charge, inflation up", 66.0, 1e-9),
        ("Asset risk charge", 119.3, 0.05),
        ("Asset and insurance risk together", 124.8, 0.05),
        ("Charge with default added, bonuses unaltered", 307.1, 0.1),
        ("The same, with no discretions exercised", 341.5, 0.1),
        ("Prescribed capital amount", 141.5, 0.1),
    ] {
        assert_near(step(&fund, APRA, name), printed, tolerance);
    }
}

#[test]
fn each_counterparty_has_its_default_factor() {
    for (asset, charge) in [
        (json!({"kind": "reinsurance", "rating": "A"}), 2.0),
        (
            json!({"kind": "reinsurance", "rating": "A", "general_insurance": true}),
            4.0,
        ),
        (
            json!({
                "kind": "reinsurance", "rating": "A", "general_insurance": true,
                "authorised": false,
            }),
            6.0,
        ),
        (
            json!({
                "kind": "reinsurance", "rating": "CCC", "general_insurance": true,
                "authorised": false,
            }),
            20.0,
        ),
        (json!({"kind": "reinsurance"}), 6.0),
        (json!({"kind": "unpaid_premium"}), 4.0),
        (json!({"kind": "unpaid_premium", "overdue": true}), 8.0),
        (json!({"kind": "related_loan", "currency": "USD"}), 100.0),
    ] {
        let fund = fund(
            json!([with(&asset, json!({"value": 100})), shares(65.0)]),
            json!([]),
        );
        // Default is added outside the root, to the shares' 25.
        assert_near(reserve(&fund, APRA), charge + 25.0, 1e-9);
    }
}

#[test]
fn a_dealer_is_charged_on_what_it_would_owe_under_stress() {
    let forward = json!({
        "kind": "forward", "direction": "sold", "currency": "USD", "notional": 106.4, "maturity": 1,
        "rating": "BBB",
    });
    let charge = |forward: &Value| {
        assessed(&fund(json!([forward, shares(1.0)]), json!([])))["by_risk"]["default"].as_f64()
    };
    assert_near(charge(&forward).unwrap(), 0.03 * 25.0, 1e-9);
    assert_eq!(
        charge(&with(&forward, json!({"exchange_traded": true}))),
        None
    );
}

#[test]
fn tax_relief_stops_at_the_deferred_tax_liability() {
    for (deferred, charge) in [(100, 250.0 * 0.7), (20, 230.0)] {
        assert_near(
            reserve(
                &fund(
                    json!([shares(650.0)]),
                    json!([{"kind": "deferred_tax", "value": deferred}]),
                ),
                APRA,
            ),
            charge,
            1e-9,
        );
    }
}

#[test]
fn fair_value_offsets_concentration_limits_and_inadmissible_assets() {
    // §5.3: a fall of 20 in a fair value of 100, reported at 90, costs 10.
    let mut reported = fund(
        json!([with(&shares(100.0), json!({"reported_value": 90}))]),
        json!([]),
    );
    reported["market"]["dividend_yield"] = json!(0.1);
    assert_near(reserve(&reported, APRA), 10.0, 1e-9);
    let assets = json!([
        with(&shares(100.0), json!({"over_limit": 35})),
        with(&shares(500.0), json!({"inadmissible": true}))
    ]);
    let limited = fund(assets, json!([{"kind": "immediate", "value": 80}]));
    assert_near(reserve(&limited, APRA), 25.0, 1e-9);
    assert_near(reserve(&limited, TASKFORCE), 80.0 * 1.25 / 4.0, 1e-9);
}

#[test]
fn a_general_insurer_can_leave_inflation_out() {
    let mut fund = linear(
        json!([government_bond(100.0, 5.0)]),
        json!([{"kind": "indexed", "value": 100, "duration": 5}]),
    );
    assert_near(reserve(&fund, APRA), 9.75, 1e-9);
    fund["parameters"] = json!({APRA: {"inflation": false}});
    assert_eq!(reserve(&fund, APRA), 0.0);
}

#[test]
fn variable_annuities_blend_within_the_limits_on_e() {
    let mut fund = fund(json!([shares(65.0)]), json!([]));
    fund["other_risks"] =
        json!({"annuity_best_efforts": 10, "annuity_adjusted": 50, "annuity_effectiveness": 0.6});
    assert!(refusal(&fund).contains("at most 30%"));
    fund["other_risks"]["annuity_experience"] = json!(true);
    assert_near(
        assessed(&fund)["prescribed_capital_amount"]
            .as_f64()
            .unwrap(),
        25.0 + 6.0 + 20.0,
        1e-9,
    );
    fund["other_risks"]["annuity_effectiveness"] = json!(0.75);
    assert!(refusal(&fund).contains("to 70%"));
}

#[test]
fn one_funds_gain_offsets_anothers_loss_but_their_risks_do_not_diversify() {
    let second = |position: Value| with(&position, json!({"fund": "No. 2"}));
    let bond = with(
        &government_bond(100.0, 10.0),
        json!({"kind": "indexed_bond"}),
    );
    let cash =
        json!({"kind": "cash", "value": 100, "rating": "AAA", "issuer": "national_government"});
    let mut company = linear(
        json!([bond, second(cash)]),
        json!([second(
            json!({"kind": "indexed", "value": 40, "duration": 10})
        )]),
    );
    company["statutory_funds"] = json!([{"name": "No. 2"}]);
    // A rise costs the main fund 16.5 and gains the other 6.6. A fall costs the other 5.4, which
    // the main fund's gain covers.
    assert_near(reserve(&company, APRA), 9.9, 1e-9);
    assert_near(reserve(&company, AS), 40.0 * 0.06, 1e-9);

    company["assets"] = json!([
        shares(65.0),
        second(json!({"kind": "property", "value": 107.5}))
    ]);
    company["liabilities"] = json!([]);
    assert_near(reserve(&company, APRA), 25.0 + 27.5, 1e-9);
}

#[test]
fn a_copy_of_a_basis_has_its_own_name_and_parameters() {
    let mut fund = fund(json!([shares(100.0)]), json!([]));
    fund["custom_bases"] =
        json!([{"name": "Board’s view", "copy_of": APRA, "parameters": {"dividend_shock": 0.04}}]);
    assert_eq!(open(&fund).bases().last(), Some(&"Board’s view"));
    assert_near(reserve(&fund, "Board’s view"), 50.0, 1e-9);
    assert_near(reserve(&fund, APRA), 100.0 * 2.5 / 6.5, 1e-9);
    fund["custom_bases"][0]["name"] = json!("gps-114");
    assert!(refusal(&fund).contains("already a basis"));
}

#[test]
fn a_rate_under_one_per_cent_and_positions_that_a_basis_does_not_cover_are_noted() {
    let mut fund = case("life-company");
    fund["market"]["real_yield"] = json!([[1, -0.02], [10, 0.02]]);
    let notes = |basis| open(&fund).notes(basis).unwrap().join("\n");
    assert!(notes(APRA).contains("Real yield is under 1%"));
    assert!(notes("gps-114").contains(
        "Not covered: APRA’s summary of it gives no factor for “US dollar hedge” and 3 others"
    ));
    assert!(notes(AS).contains("Not covered: a change in the volatility of “Index puts”"));
}
