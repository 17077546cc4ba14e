//! Futures and inflation swaps, against the plain positions that replicate them.

use crate::every_kind::fund_of_any_kinds;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

fn shares(value: f64) -> Value {
    json!({"kind": "equity", "value": value})
}

fn indexed_bond(value: f64, duration: f64) -> Value {
    with(
        &government_bond(value, duration),
        json!({"kind": "indexed_bond"}),
    )
}

fn share_future(direction: &str, notional: f64) -> Value {
    json!({"kind": "share_future", "direction": direction, "notional": notional})
}

fn bond_future(direction: &str, notional: f64, duration: f64) -> Value {
    json!({
        "kind": "bond_future", "direction": direction, "notional": notional, "duration": duration,
    })
}

fn inflation_swap(direction: &str, notional: f64, maturity: f64) -> Value {
    json!({
        "kind": "inflation_swap", "direction": direction, "notional": notional,
        "maturity": maturity, "exchange_traded": true,
    })
}

/// The real yield of a fund from `fund_of_any_kinds`, whose curve has two points.
fn real_yield(fund: &Value, term: f64) -> f64 {
    let point = |at: usize, part: usize| fund["market"]["real_yield"][at][part].as_f64().unwrap();
    let share = ((term - point(0, 0)) / (point(1, 0) - point(0, 0))).clamp(0.0, 1.0);
    point(0, 1) + share * (point(1, 1) - point(0, 1))
}

#[track_caller]
fn assert_replicates(fund: &Value, with_contract: &[Value], plain: &[Value]) {
    let with_contract = open(&adding(fund, with_contract.to_vec()));
    let plain = open(&adding(fund, plain.to_vec()));
    for basis in plain.bases() {
        let gap = with_contract.reserve(basis).unwrap() - plain.reserve(basis).unwrap();
        assert!(gap.abs() < 1e-7, "{basis} differs by {gap}");
    }
}

/// Some of each, so that no sale leaves the fund short of a class.
fn well_stocked(fund: &Value) -> Value {
    adding(
        fund,
        [
            shares(3000.0),
            government_bond(3000.0, 8.0),
            indexed_bond(500.0, 8.0),
        ],
    )
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_bought_share_future_is_shares_bought_with_cash(
        fund in fund_of_any_kinds(),
        size in 1.0..500.0,
    ) {
        let future = [government_cash(size), share_future("bought", size)];
        assert_replicates(&well_stocked(&fund), &future, &[shares(size)]);
    }

    #[test]
    fn a_sold_share_future_is_shares_sold_for_cash(
        fund in fund_of_any_kinds(),
        size in 1.0..500.0,
    ) {
        let hedged = [shares(size), share_future("sold", size)];
        assert_replicates(&well_stocked(&fund), &hedged, &[government_cash(size)]);
    }

    #[test]
    fn a_bond_future_is_a_government_bond_bought_or_sold(
        fund in fund_of_any_kinds(),
        size in 1.0..500.0,
        duration in 1.0..15.0,
    ) {
        let fund = well_stocked(&fund);
        let bought = [government_cash(size), bond_future("bought", size, duration)];
        assert_replicates(&fund, &bought, &[government_bond(size, duration)]);
        let sold = [
            government_bond(size, duration),
            bond_future("sold", size, duration),
        ];
        assert_replicates(&fund, &sold, &[government_cash(size)]);
    }

    #[test]
    fn an_inflation_swap_turns_a_nominal_bond_into_an_indexed_one(
        fund in fund_of_any_kinds(),
        notional in 1.0..500.0_f64,
        maturity in 1.0..25.0,
    ) {
        let each_leg = notional / (1.0 + real_yield(&fund, maturity)).powf(maturity);
        let nominal = government_bond(each_leg, maturity);
        let indexed = indexed_bond(each_leg, maturity);
        let fund = well_stocked(&fund);
        let receiving = [
            nominal.clone(),
            inflation_swap("pay_fixed", notional, maturity),
        ];
        assert_replicates(&fund, &receiving, std::slice::from_ref(&indexed));
        let paying = [indexed, inflation_swap("receive_fixed", notional, maturity)];
        assert_replicates(&fund, &paying, &[nominal]);
    }
}

fn owing_1000(assets: Value) -> Value {
    fund(assets, json!([{"kind": "immediate", "value": 1000}]))
}

#[test]
fn a_future_sold_with_no_shares_loses_when_they_rise() {
    let naked = owing_1000(json!([
        government_cash(1000.0),
        share_future("sold", 300.0)
    ]));
    // The yield falls from 4% to 2.75%, or to 1.5% on APRA's basis.
    let loss = 300.0 * (4.0 / 2.75 - 1.0);
    for basis in [AS, LPS, TASKFORCE] {
        assert_near(
            reserve(&naked, basis),
            1000.0 * loss / (1000.0 - loss),
            1e-9,
        );
    }
    assert_near(reserve(&naked, APRA), 300.0 * (4.0 / 1.5 - 1.0), 1e-9);
    assert!(reserve(&naked, GPS) > 0.15 * 300.0);
}

#[test]
fn a_future_on_foreign_shares_has_no_currency_position() {
    let at_home = owing_1000(json!([
        government_cash(1000.0),
        share_future("bought", 300.0)
    ]));
    let mut abroad = at_home.clone();
    abroad["assets"][1]["currency"] = json!("USD");
    for basis in [TASKFORCE, APRA] {
        assert_near(reserve(&abroad, basis), reserve(&at_home, basis), 1e-9);
    }
}

fn in_usd(position: Value) -> Value {
    with(&position, json!({"currency": "USD"}))
}

#[test]
fn foreign_shares_sold_by_a_future_are_foreign_cash() {
    let fund = owing_1000(json!([government_cash(800.0)]));
    let cash = in_usd(government_cash(300.0));
    let held = in_usd(shares(300.0));
    let sold = [held.clone(), in_usd(share_future("sold", 300.0))];
    assert_replicates(&fund, &sold, std::slice::from_ref(&cash));
    assert!(reserve(&adding(&fund, sold), TASKFORCE) > 30.0);
    let bought = [cash, in_usd(share_future("bought", 300.0))];
    assert_replicates(&fund, &bought, &[held]);
}

#[test]
fn a_future_sold_on_foreign_shares_that_are_not_held_has_no_currency_position() {
    let naked = |future| owing_1000(json!([government_cash(1000.0), future]));
    let sold = share_future("sold", 300.0);
    assert_near(
        reserve(&naked(in_usd(sold.clone())), TASKFORCE),
        reserve(&naked(sold), TASKFORCE),
        1e-9,
    );
}

#[test]
fn marking_a_derivative_inadmissible_erases_no_debt_and_no_risk() {
    let owed = with(
        &inflation_swap("pay_fixed", 500.0, 10.0),
        json!({"value": -40}),
    );
    let written = json!({
        "kind": "option", "underlying": "equity", "right": "put", "direction": "sold",
        "notional": 300, "expiry": 1, "strike": 1, "volatility": 0.2,
    });
    let fund = owing_1000(json!([government_cash(1100.0)]));
    let marked = |contract: &Value| with(contract, json!({"inadmissible": true}));
    for contract in [owed, written, share_future("sold", 100.0)] {
        assert_replicates(&fund, &[marked(&contract)], &[contract]);
    }
    let an_asset = with(
        &inflation_swap("pay_fixed", 500.0, 10.0),
        json!({"value": 40}),
    );
    assert_replicates(&fund, &[marked(&an_asset)], &[]);
}

#[test]
fn a_note_names_a_contract_once() {
    let swap = with(
        &inflation_swap("pay_fixed", 500.0, 10.0),
        json!({"name": "CPI swap", "value": 40, "inadmissible": true}),
    );
    let fund = owing_1000(json!([government_cash(1000.0), swap]));
    let printed = run(&["reserve", "-", "--json"], fund.to_string()).json();
    assert!(printed.to_string().contains("surplus: “CPI swap”."));
}

#[test]
fn a_bond_future_needs_a_duration_above_zero() {
    let assets = json!([government_cash(1000.0), bond_future("sold", 100.0, 0.0)]);
    assert!(refusal(&owing_1000(assets)).contains("uration of the bond"));
}

#[test]
fn an_inflation_swaps_dealer_owes_only_the_net_of_its_legs() {
    let cleared = inflation_swap("pay_fixed", 500.0, 10.0);
    let with_dealer = with(
        &cleared,
        json!({"exchange_traded": false, "rating": "BBB", "value": 20}),
    );
    let fund = with(
        &owing_1000(json!([government_cash(1000.0), with_dealer])),
        json!({"revaluation": "linear"}),
    );
    assert_near(step(&fund, APRA, "A"), 1020.0, 1e-9);
    // Over seven years, APRA's stresses are 55% of the rate upwards and 45% downwards.
    let indexed_leg = 500.0 / 1.034_f64.powi(10);
    let on_inflation = (indexed_leg - 20.0) * 10.0 * 0.55 * 0.03;
    let on_real_rates = 20.0 * 10.0 * 0.45 * 0.034;
    let steps = open(&fund).working(APRA).unwrap();
    let owed: Vec<_> = steps
        .iter()
        .filter(|step| step.label == "Owed by the dealer under stress")
        .collect();
    assert_eq!(owed.len(), 1);
    assert_near(owed[0].value, 20.0 + on_inflation + on_real_rates, 1e-9);
}

#[test]
fn a_missing_term_is_named() {
    let future = json!({"kind": "bond_future", "direction": "sold", "notional": 100});
    assert!(refusal(&owing_1000(json!([government_cash(1000.0), future]))).contains("uration"));
}
