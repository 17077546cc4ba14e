//! Cash flows, derivatives and composite positions, against closed forms.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

/// The nominal yield in [`fund`]'s market, and the Taskforce's solvency shock to it.
const YIELD: f64 = 0.064;
const SHOCK: f64 = 0.016;

fn cash() -> Value {
    json!({"kind": "cash", "value": 1000, "rating": "AAA", "issuer": "national_government"})
}

fn holding(asset: &Value) -> Value {
    fund(json!([asset, cash()]), json!([]))
}

fn worth(asset: &Value) -> f64 {
    step(&holding(asset), TASKFORCE, "A") - 1000.0
}

fn annuity(years: i32, rate: f64) -> f64 {
    (1.0 - (1.0 + rate).powi(-years)) / rate
}

fn option(underlying: &str, right: &str, more: Value) -> Value {
    let terms = json!({
        "kind": "option", "underlying": underlying, "right": right, "direction": "bought",
        "notional": 100, "expiry": 1, "strike": 1, "volatility": 0.2,
    });
    with(&terms, more)
}

#[test]
fn level_cash_flows_are_an_annuity_certain() {
    let flows: Vec<_> = (1..=20).map(|year| json!([year, 10])).collect();
    for (kind, rate, shock) in [("fixed", YIELD, SHOCK), ("indexed", 0.034, 0.008)] {
        let fund = fund(
            json!([cash()]),
            json!([{"kind": kind, "cash_flows": flows}]),
        );
        assert_near(step(&fund, TASKFORCE, "L"), 10.0 * annuity(20, rate), 1e-9);
        assert_near(
            step(&fund, TASKFORCE, "K"),
            10.0 * (annuity(20, rate) - annuity(20, rate + shock)),
            1e-9,
        );
    }
}

#[test]
fn a_coupon_bond_keeps_the_spread_that_reproduces_its_value() {
    let price = |rate: f64| 5.0 * annuity(10, rate) + 100.0 * (1.0 + rate).powi(-10);
    let bond = json!({"kind": "bond", "value": price(0.08), "coupon": 0.05, "maturity": 10});
    for given in [json!({"face": 100}), json!({"yield": 0.08})] {
        assert_near(
            step(&holding(&with(&bond, given)), TASKFORCE, "F"),
            price(0.08) - price(0.08 + SHOCK),
            1e-8,
        );
    }
    let half_yearly = with(
        &bond,
        json!({"value": 100, "maturity": 0.75, "frequency": 2}),
    );
    let price = |rate: f64| 2.5 * (1.0 + rate).powf(-0.25) + 102.5 * (1.0 + rate).powf(-0.75);
    assert_near(
        step(&holding(&half_yearly), TASKFORCE, "F"),
        100.0 * (1.0 - price(YIELD + SHOCK) / price(YIELD)),
        1e-9,
    );
}

#[test]
fn on_apras_basis_each_cash_flow_takes_the_factor_for_its_own_term() {
    let fund = fund(
        json!([cash()]),
        json!([{"kind": "indexed", "cash_flows": [[1, 100], [3.01, 100], [30, 100]]}]),
    );
    let rise = |(term, factor): (f64, f64)| {
        100.0 * ((1.0 + 0.034 * (1.0 - factor)).powf(-term) - 1.034_f64.powf(-term))
    };
    assert_near(
        reserve(&fund, APRA),
        [(1.0, 0.7), (3.01, 0.55), (30.0, 0.45)]
            .map(rise)
            .iter()
            .sum(),
        1e-9,
    );
}

#[test]
fn a_floating_note_bears_its_spread_and_no_interest_rate_risk() {
    for (maturity, charge) in [(0.25, 1.5), (4.0, 6.0)] {
        let note = holding(
            &json!({"kind": "floating_note", "value": 100, "maturity": maturity, "rating": "A"}),
        );
        assert_near(reserve(&note, APRA), charge, 1e-9);
        assert_eq!(step(&note, TASKFORCE, "F"), 0.0);
        assert_near(
            step(&note, TASKFORCE, "A″"),
            1000.0 + 100.0 * (1.0 - 0.004 * maturity) * 0.995,
            1e-9,
        );
    }
}

#[test]
fn a_swap_turns_cash_into_a_bond() {
    let owed = json!([{"kind": "fixed", "cash_flows": [[1, 64], [2, 64], [3, 1064]]}]);
    let swap = json!({
        "kind": "swap", "direction": "receive_fixed", "notional": 1000, "coupon": YIELD,
        "maturity": 3, "exchange_traded": true,
    });
    let hedged = fund(json!([cash(), swap]), owed);
    for basis in open(&hedged)
        .bases()
        .into_iter()
        .filter(|basis| *basis != "gps-114")
    {
        assert_near(reserve(&hedged, basis), 0.0, 1e-9);
    }
    assert_near(
        worth(&with(
            &swap,
            json!({"direction": "pay_fixed", "coupon": 0.054}),
        )),
        10.0 * annuity(3, YIELD),
        1e-9,
    );
}

#[test]
fn a_forward_removes_currency_risk() {
    let abroad = with(&cash(), json!({"currency": "USD"}));
    let forward = json!({
        "kind": "forward", "direction": "sold", "currency": "USD", "notional": 1064, "maturity": 1,
        "exchange_traded": true,
    });
    let owed = json!([{"kind": "immediate", "value": 1000}]);
    assert_near(
        reserve(&fund(json!([abroad]), owed.clone()), APRA),
        250.0,
        1e-9,
    );
    for basis in [APRA, TASKFORCE] {
        assert_near(
            reserve(&fund(json!([abroad, forward]), owed.clone()), basis),
            0.0,
            1e-9,
        );
    }
}

#[test]
fn option_values_match_published_ones() {
    let valued = |option: Value, nominal: f64, market: Value| {
        let mut fund = with(&holding(&option), market);
        fund["market"]["real_yield"] = json!(nominal.exp_m1() - 0.03);
        fund["market"]["dividend_yield"] = json!(0.03_f64.exp_m1());
        step(&fund, TASKFORCE, "A") - 1000.0
    };
    // Hull, Options, Futures and Other Derivatives: a two-month call on an index at 930, struck at
    // 900, is worth 51.83.
    let index = option(
        "equity",
        "call",
        json!({"notional": 930, "strike": 900.0 / 930.0, "expiry": 1.0 / 6.0}),
    );
    assert_near(valued(index, 0.08, json!({})), 51.83, 0.005);
    // Haug, Option Pricing Formulas: a six-month call on a currency at 1.56, struck at 1.60, is
    // worth 0.0291.
    let currency = option(
        "currency",
        "call",
        json!({
            "currency": "EUR", "notional": 1.56, "strike": 1.6 / 1.56, "expiry": 0.5,
            "volatility": 0.12,
        }),
    );
    let abroad =
        json!({"foreign_markets": [{"currency": "EUR", "real_yield": 0.08_f64.exp_m1() - 0.03}]});
    assert_near(valued(currency, 0.06, abroad), 0.0291, 0.00005);
    // At the money, Bachelier's value is the annuity × σ√T ÷ √2π.
    let swaption = option(
        "interest_rate",
        "put",
        json!({"expiry": 4, "tenor": 10, "strike": YIELD, "volatility": 0.01}),
    );
    assert_near(
        worth(&swaption),
        100.0 * annuity(10, YIELD) / (1.0 + YIELD).powi(4) * 0.02 / std::f64::consts::TAU.sqrt(),
        1e-9,
    );
}

#[test]
fn a_written_call_is_charged_for_a_rise_in_shares_and_in_volatility() {
    let call = option("equity", "call", json!({"direction": "sold"}));
    let fund = holding(&call);
    let at_45 = worth(&with(&call, json!({"volatility": 0.5})));
    assert_near(
        step(&fund, APRA, "Charge, volatility up"),
        worth(&call) - at_45,
        1e-9,
    );
    // So far into the money, it is worth the shares less the strike.
    let intrinsic = 100.0 * (4.0 / 1.5) / 1.015 - 100.0 / (1.0 + YIELD);
    assert_near(
        step(&fund, APRA, "Charge, dividend yields down"),
        intrinsic + worth(&call),
        1e-4,
    );
    let owing = with(
        &fund,
        json!({"liabilities": [{"kind": "immediate", "value": 500}]}),
    );
    assert!(
        step(&owing, TASKFORCE, "E") < -30.0,
        "the Taskforce’s worst combination has shares rising"
    );
}

#[test]
fn a_put_lowers_the_taskforce_reserve_and_a_tiny_one_changes_nothing() {
    let mut fund = case("annuity-fund");
    let unhedged = reserve(&fund, TASKFORCE);
    fund["assets"]
        .as_array_mut()
        .unwrap()
        .push(option("equity", "put", json!({"notional": 1e-7})));
    assert_near(reserve(&fund, TASKFORCE), unhedged, 1e-6);
    fund["assets"][7]["notional"] = json!(120);
    assert!(reserve(&fund, TASKFORCE) < unhedged - 3.0);
}

#[test]
fn a_guarantee_is_offset_by_the_same_option_held() {
    let put = option("equity", "put", json!({"exchange_traded": true}));
    let matched = fund(
        json!([cash(), put]),
        json!([with(&put, json!({"kind": "guarantee"}))]),
    );
    assert_near(reserve(&matched, APRA), 0.0, 1e-9);
    assert_near(step(&matched, TASKFORCE, "R"), 0.0, 1e-9);
}

#[test]
fn linked_business_drops_out_and_composites_equal_their_parts() {
    let owed = json!({"kind": "fixed", "value": 900, "duration": 6});
    let plain = fund(
        json!([
            cash(),
            {"kind": "equity", "value": 70},
            {"kind": "bond", "value": 60, "duration": 4, "rating": "A"},
            {"kind": "property", "value": 50},
        ]),
        json!([owed, {"kind": "fixed", "value": 20, "duration": 3}]),
    );
    let composite = fund(
        json!([
            cash(),
            {"kind": "equity", "value": 530, "backs": "Units"},
            {"kind": "hybrid", "value": 100, "equity_share": 0.4, "duration": 4, "rating": "A"},
            {
                "kind": "geared_trust", "value": 30, "holds": "property", "gearing": 0.4,
                "duration": 3,
            },
        ]),
        json!([owed, {"name": "Units", "kind": "linked", "value": 500}]),
    );
    let wholly_linked = fund(
        json!([{"kind": "equity", "value": 5, "backs": "Units"}]),
        json!([{"name": "Units", "kind": "linked", "value": 5}]),
    );
    for basis in open(&plain).bases() {
        // GPS 114 takes its 20% of the trust's value, which is after a debt of 20.
        let saved = if basis == GPS { 0.2 * 20.0 } else { 0.0 };
        assert_near(
            reserve(&composite, basis),
            reserve(&plain, basis) - saved,
            1e-9,
        );
        assert_eq!(reserve(&wholly_linked, basis), 0.0);
    }
}

#[test]
fn bonuses_take_their_share_of_a_fall_until_they_run_out() {
    let with_bonuses = |bonuses: f64| {
        let owed = json!({
            "name": "Par", "kind": "participating", "value": 500, "duration": 0, "bonuses": bonuses,
            "policy_share": 0.8,
        });
        fund(
            json!([{"kind": "equity", "value": 1050, "backs": "Par"}]),
            json!([owed]),
        )
    };
    // The shares fall by 250, of which the bonuses would take 200.
    for (bonuses, cut) in [(300.0, 200.0), (120.0, 120.0)] {
        let fund = with_bonuses(bonuses);
        assert_near(step(&fund, TASKFORCE, "R"), 250.0 - cut, 1e-9);
        assert_near(
            reserve(&fund, AS),
            ((500.0 + bonuses - cut) * 1050.0 / 800.0 - 500.0 - bonuses).max(0.0),
            1e-9,
        );
    }
    assert_near(
        reserve(&with_bonuses(120.0), APRA),
        1050.0 * 2.5 / 6.5 - 120.0,
        1e-9,
    );
}

#[test]
fn each_bad_position_is_named_with_its_fix() {
    for (asset, field, words) in [
        (
            json!({"kind": "equity", "value": 1, "backs": "Nothing"}),
            "backs",
            "No linked or participating liability is called “Nothing”",
        ),
        (
            json!({"kind": "equity", "value": 1, "fund": "No. 9"}),
            "fund",
            "No statutory fund is called “No. 9”",
        ),
        (
            option("equity", "put", json!({"expiry": -0.1})),
            "expiry",
            "has expired",
        ),
        (
            option("currency", "put", json!({})),
            "currency",
            "foreign currency",
        ),
        (
            json!({"kind": "bond", "value": 1e6, "face": 1, "coupon": 0.05, "maturity": 2}),
            "face",
            "same units",
        ),
        (
            json!({"kind": "bond", "cash_flows": [[1, -5]]}),
            "cash_flows",
            "negative",
        ),
        (
            json!({"kind": "bond", "value": 1, "coupon": 0.05}),
            "maturity",
            "Enter a number",
        ),
        (
            json!({"kind": "equity", "value": 1, "over_limit": 2}),
            "over_limit",
            "no more than the value",
        ),
    ] {
        let message = refusal(&holding(&asset));
        assert!(
            message.contains(&format!("(assets[0].{field})")) && message.contains(words),
            "{message}"
        );
    }
    assert!(
        refusal(&fund(
            json!([cash()]),
            json!([{"name": "Units", "kind": "linked", "value": 1}])
        ))
        .contains("No asset backs")
    );
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn put_call_parity_holds_today_and_under_stress(
        strike in 0.5..1.5,
        expiry in 0.1..20.0_f64,
        volatility in 0.05..0.6,
        rate in 0.0..0.1,
    ) {
        let forward = |underlying, terms: Value| {
            let call = option(underlying, "call", terms.clone());
            let put = with(
                &option(underlying, "put", terms.clone()),
                json!({"direction": "sold"}),
            );
            fund(json!([call, put, cash()]), json!([]))
        };
        let discount = |rate: f64| (1.0 + rate).powf(-expiry);
        let shares = forward(
            "equity",
            json!({
                "strike": strike, "expiry": expiry, "volatility": volatility,
            }),
        );
        assert_near(
            step(&shares, APRA, "A") - 1000.0,
            100.0 * (discount(0.04) - strike * discount(YIELD)),
            1e-9,
        );
        assert_near(
            step(&shares, APRA, "Charge, dividend yields up"),
            100.0 * (discount(0.04) - discount(0.065) * 4.0 / 6.5),
            1e-9,
        );
        assert_near(step(&shares, APRA, "Charge, volatility up"), 0.0, 1e-9);
        let currency = forward(
            "currency",
            json!({
                "strike": strike, "expiry": expiry, "volatility": volatility, "currency": "USD",
            }),
        );
        assert_near(
            step(&currency, APRA, "A") - 1000.0,
            100.0 * (1.0 - strike) * discount(YIELD),
            1e-9,
        );
        let swap = forward(
            "interest_rate",
            json!({
                "strike": rate, "expiry": expiry, "volatility": volatility / 20.0, "tenor": 5,
            }),
        );
        assert_near(
            step(&swap, APRA, "A") - 1000.0,
            100.0 * (YIELD - rate) * annuity(5, YIELD) * discount(YIELD),
            1e-9,
        );
    }
}
