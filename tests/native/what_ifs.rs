//! What-ifs, against hand calculations and against the funds that they should lead to.

use crate::every_kind::any_company;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

fn try_what_if(base: &Value, what_if: Value) -> Run {
    let what_if = with(&json!({"name": "Test"}), what_if);
    let document = with(base, json!({"what_ifs": [what_if]}));
    run(
        &["reserve", "-", "--what-if", "Test", "--json"],
        document.to_string(),
    )
}

fn after(base: &Value, what_if: Value) -> Value {
    try_what_if(base, what_if).json()
}

fn as_it_is(document: &Value) -> Value {
    run(&["reserve", "-", "--json"], document.to_string()).json()
}

fn figure(printed: &Value, key: &str) -> f64 {
    printed[key].as_f64().unwrap()
}

#[track_caller]
fn assert_same(computed: &Value, expected: &Value) {
    for key in ["assets", "liabilities"] {
        assert_near(figure(computed, key), figure(expected, key), 1e-7);
    }
    let results = |printed: &Value| printed["results"].as_array().unwrap().clone();
    assert_eq!(results(computed).len(), 8);
    for (ours, theirs) in results(computed).iter().zip(results(expected)) {
        assert_near(figure(ours, "amount"), figure(&theirs, "amount"), 1e-7);
        assert_eq!(ours["covered"], theirs["covered"]);
    }
}

/// The price of a holding of this Macaulay `duration`, once its yield has moved by `change`.
fn price(duration: f64, own_yield: f64, change: f64) -> f64 {
    ((1.0 + own_yield) / (1.0 + own_yield + change)).powf(duration)
}

fn in_market(document: &Value, changes: Value) -> Value {
    with(
        document,
        json!({"market": with(&document["market"], changes)}),
    )
}

#[test]
fn a_crash_revalues_the_annuity_fund_and_works_each_basis_afresh() {
    let base = case("annuity-fund");
    let moves = json!({"shares": -0.3, "property": -0.1, "real_yield": -0.01, "inflation": 0.002,
        "credit_spread": 0.005});
    let yields = json!({"real_yield": 0.0195, "inflation": 0.0295, "dividend_yield": 0.037 / 0.7,
        "rental_yield": 0.075 / 0.9});
    let mut by_hand = in_market(&base, yields);
    let assets = [
        380.0 * price(7.0, 0.057, -0.008),
        220.0 * price(5.0, 0.064, -0.003),
        90.0 * price(4.0, 0.057, -0.003),
        110.0 * price(9.0, 0.0295, -0.01),
        50.0,
        120.0 * 0.7,
        30.0 * 0.9,
    ];
    for (row, value) in assets.into_iter().enumerate() {
        by_hand["assets"][row]["value"] = json!(value);
    }
    by_hand["assets"][1]["yield"] = json!(0.061);
    by_hand["liabilities"][0]["value"] = json!(720.0 * price(8.0, 0.057, -0.008));
    by_hand["liabilities"][1]["value"] = json!(190.0 * price(11.0, 0.0295, -0.01));
    assert_same(&after(&base, json!({"moves": moves})), &as_it_is(&by_hand));
}

#[test]
fn a_fair_forward_hedges_a_move_in_the_currency() {
    let shares = json!({"kind": "equity", "value": 100, "currency": "USD"});
    let liabilities = json!([{"kind": "immediate", "value": 50}]);
    let open = fund(json!([shares]), liabilities);
    let moves = json!({"moves": {"currency": -0.2}});
    assert_near(figure(&after(&open, moves.clone()), "assets"), 80.0, 1e-9);

    // It pays in a year, so it gains the present value of 20.
    let forward = json!({"kind": "forward", "direction": "sold", "notional": 100, "maturity": 1,
        "currency": "USD", "exchange_traded": true});
    let hedged = after(&adding(&open, [forward]), moves);
    assert_near(figure(&hedged, "assets"), 80.0 + 20.0 / 1.064, 1e-9);
}

#[test]
fn a_put_keeps_its_strike_in_money_when_shares_fall() {
    let put = |notional: f64, strike: f64| {
        json!({"kind": "option", "underlying": "equity", "right": "put", "direction": "bought",
            "notional": notional, "strike": strike, "expiry": 2, "volatility": 0.2, "rating": "AA"})
    };
    let holding = |value: f64, put| {
        let liabilities = json!([{"kind": "immediate", "value": 50}]);
        fund(
            json!([{"kind": "equity", "value": value}, put]),
            liabilities,
        )
    };
    let by_hand = in_market(
        &holding(80.0, put(80.0, 1.25)),
        json!({"dividend_yield": 0.05}),
    );
    let fallen = after(
        &holding(100.0, put(100.0, 1.0)),
        json!({"moves": {"shares": -0.2}}),
    );
    assert_same(&fallen, &as_it_is(&by_hand));
}

#[test]
fn policy_owners_take_their_share_of_a_fall_and_a_trust_loses_no_more_than_its_units() {
    let base = fund(
        json!([
            {"kind": "equity", "value": 200, "backs": "Units"},
            {"kind": "equity", "value": 100, "backs": "Par"},
            {"kind": "geared_trust", "holds": "equity", "value": 10, "gearing": 0.8},
        ]),
        json!([
            {"name": "Units", "kind": "linked", "value": 150},
            {"name": "Par", "kind": "participating", "value": 50, "duration": 5, "bonuses": 40,
             "policy_share": 0.8},
        ]),
    );
    let fallen = after(&base, json!({"moves": {"shares": -0.3}}));
    assert_near(figure(&fallen, "assets"), 140.0 + 70.0, 1e-9);
    assert_near(
        figure(&fallen, "liabilities"),
        105.0 + 50.0 + (40.0 - 0.8 * 30.0),
        1e-9,
    );
}

#[test]
fn a_new_mix_keeps_the_total_and_shares_out_the_rest() {
    let base = case("annuity-fund");
    let mut by_hand = base.clone();
    // The other assets go from 880 to 440.
    for (row, value) in [190, 110, 45, 55, 25, 560, 15].into_iter().enumerate() {
        by_hand["assets"][row]["value"] = json!(value);
    }
    assert_same(
        &after(&base, json!({"mix": {"equity": 0.56}})),
        &as_it_is(&by_hand),
    );
}

#[test]
fn positions_and_parameters_change_before_markets_move() {
    let base = case("annuity-fund");
    let parameters = json!({"taskforce-solvency": {"dividend_shock": 0.02}});
    let new_shares = |value: f64| json!({"name": "New", "kind": "equity", "value": value});
    let what_if = json!({
        "changes": [{"position": "corporate bonds, bbb", "value": 40, "rating": "BB"}],
        "assets": [new_shares(50.0)],
        "parameters": parameters,
        "moves": {"shares": -0.5},
    });
    let mut by_hand = in_market(
        &adding(&base, [new_shares(25.0)]),
        json!({"dividend_yield": 0.074}),
    );
    by_hand["assets"][2] = with(&base["assets"][2], json!({"value": 40, "rating": "BB"}));
    by_hand["assets"][5]["value"] = json!(60);
    by_hand["parameters"] = parameters;
    assert_same(&after(&base, what_if), &as_it_is(&by_hand));
}

#[test]
fn a_wrong_what_if_is_refused_by_its_place_and_leaves_the_base_alone() {
    let base = case("annuity-fund");
    let cases = [
        (
            json!({"moves": {"shares": -30}}),
            ["what_ifs[0].moves.shares", "as decimals"],
        ),
        (
            json!({"moves": {"shares": -1}}),
            ["what_ifs[0].moves.shares", "above −100%"],
        ),
        (
            json!({"moves": {"share": -0.3}}),
            ["what_ifs[0].moves.share", "Did you mean “shares”?"],
        ),
        (
            json!({"moves": {"property": -0.9}}),
            ["what_ifs[0]", "rental yield"],
        ),
        (
            json!({"mix": {"bond": 0.8, "cash": 0.3}}),
            ["what_ifs[0].mix", "110%"],
        ),
        (
            json!({"changes": [{"position": "Gold"}]}),
            ["changes[0].position", "no position called"],
        ),
        (
            json!({"changes": [{"position": "Cash", "duration": 2}]}),
            ["changes[0].duration", "has no"],
        ),
        (
            json!({"assets": [{"kind": "bond", "value": 5}]}),
            ["what_ifs[0].assets[0].duration", "Test"],
        ),
        (
            json!({"parameters": {"apra-2010": {"tax": 1}}}),
            ["parameters.apra-2010.tax", "no field"],
        ),
    ];
    for (what_if, words) in cases {
        try_what_if(&base, what_if.clone()).assert_fails_saying(&words);
        let holding_it = with(&base, json!({"what_ifs": [what_if]}));
        assert_eq!(as_it_is(&holding_it), as_it_is(&base));
    }
    let document = with(&base, json!({"what_ifs": [{"name": "Crash"}]})).to_string();
    run(&["reserve", "-", "--what-if", "Boom"], document).assert_fails_saying(&["“Crash”"]);
}

#[test]
fn the_printed_results_say_that_they_are_a_what_ifs() {
    let what_ifs = json!({"what_ifs": [{"name": "Crash", "moves": {"shares": -0.3}}]});
    let document = with(&case("annuity-fund"), what_ifs).to_string();
    let printed = run(&["reserve", "-", "--what-if", "crash"], document).out;
    assert!(
        printed.starts_with("What-if “Crash”. Share prices fall 30%."),
        "{printed}"
    );
    assert!(printed.contains("surplus 34.0"), "{printed}");
}

#[test]
fn a_small_amount_is_not_printed_as_nothing() {
    let liabilities = json!([{"kind": "immediate", "value": 149_999_999_000.0}]);
    let document = fund(json!([government_cash(1.5e11)]), liabilities);
    let printed = run(&["reserve", "-"], document.to_string()).out;
    assert!(printed.contains("surplus 0.001 (AUD million)"), "{printed}");
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_what_if_of_nothing_equals_the_base(base in any_company()) {
        let nothing = json!({"moves": {"shares": 0, "real_yield": 0}});
        prop_assert_eq!(&after(&base, nothing)["results"], &as_it_is(&base)["results"]);
    }

    #[test]
    fn a_tiny_move_in_every_market_changes_little(base in any_company()) {
        let moves = json!({"shares": 1e-10, "property": 1e-10, "real_yield": 1e-11,
            "inflation": 1e-11, "credit_spread": 1e-11, "currency": 1e-10});
        let moved = after(&base, json!({"moves": moves}));
        let unmoved = as_it_is(&base);
        assert_near(figure(&moved, "assets"), figure(&unmoved, "assets"), 1e-4);
        for basis in 0..8 {
            let amount = |printed: &Value| figure(&printed["results"][basis], "amount");
            assert_near(amount(&moved), amount(&unmoved), 1e-4);
        }
    }
}

fn change(base: &Value, entries: Value) -> Value {
    let change = with(&json!({"position": "It"}), entries);
    after(base, json!({"changes": [change]}))
}

#[test]
fn a_change_of_size_is_more_or_less_of_the_same_position() {
    let owed = json!({"kind": "fixed", "value": 300, "duration": 8});
    let holding = |asset: Value| fund(json!([government_bond(500.0, 5.0), asset]), json!([owed]));

    let shares = |value, excess: Value| {
        holding(json!({"name": "It", "kind": "equity", "value": value, "over_limit": excess}))
    };
    let large = shares(300, json!(200));
    assert_same(
        &change(&large, json!({"value": 100})),
        &as_it_is(&shares(100, json!(0))),
    );
    assert_same(
        &change(&large, json!({"value": 150})),
        &as_it_is(&shares(150, json!(50))),
    );

    let swap = |notional, value| {
        holding(json!({
            "name": "It", "kind": "swap", "direction": "receive_fixed", "coupon": 0.07,
            "maturity": 10, "notional": notional, "value": value,
        }))
    };
    assert_same(
        &change(&swap(500, 60), json!({"notional": 250})),
        &as_it_is(&swap(250, 30)),
    );
    let both = json!({"notional": 250, "value": 45});
    assert_same(&change(&swap(500, 60), both), &as_it_is(&swap(250, 45)));

    let owing = |payment| {
        let flows = json!({"name": "It", "kind": "fixed", "cash_flows": [[10, payment]]});
        fund(json!([government_bond(900.0, 5.0)]), json!([flows]))
    };
    let half = as_it_is(&owing(600));
    assert_same(
        &change(&owing(1200), json!({"value": half["liabilities"]})),
        &half,
    );
}

#[test]
fn a_new_duration_alone_leaves_each_statutory_fund_its_mix() {
    let company = |duration| {
        let shares = json!({"kind": "equity", "value": 300, "fund": "S"});
        let owed = |fund| json!({"kind": "fixed", "value": 200, "duration": 8, "fund": fund});
        let bond = with(&government_bond(1000.0, duration), json!({"fund": "M"}));
        let funds = json!({"statutory_funds": [{"name": "M"}, {"name": "S"}]});
        with(
            &fund(json!([bond, shares]), json!([owed("M"), owed("S")])),
            funds,
        )
    };
    let stretched = after(&company(5.0), json!({"mix": {"duration": 8}}));
    assert_same(&stretched, &as_it_is(&company(8.0)));
}

#[test]
fn a_mix_says_what_it_does_to_coupon_bonds_and_to_statutory_funds() {
    let coupons = json!({"kind": "bond", "value": 950, "coupon": 0.05, "maturity": 5, "fund": "S"});
    let document = with(
        &fund(json!([government_bond(50.0, 5.0), coupons]), json!([])),
        json!({
            "statutory_funds": [{"name": "M"}, {"name": "S"}],
            "what_ifs": [{"name": "Test", "mix": {"equity": 0.1, "duration": 8}}],
        }),
    );
    let printed = run(&["reserve", "-", "--what-if", "Test"], document.to_string());
    let words = format!("{} {}", printed.out, printed.err).replace('\n', " ");
    for said in ["statutory fund takes the same mix", "keep their terms"] {
        assert!(words.contains(said), "{words}");
    }
}
