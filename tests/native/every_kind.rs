//! What must hold on every basis for funds made from every kind of position.

use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};
use std::collections::BTreeSet;

const AMOUNTS: [&str; 3] = ["value", "notional", "bonuses"];

fn one_of(words: &'static [&'static str]) -> impl Strategy<Value = &'static str> {
    select(words)
}

prop_compose! {
    fn option_terms()(
        underlying in one_of(&["equity", "interest_rate", "currency"]),
        right in one_of(&["call", "put"]),
        notional in 1.0..200.0_f64,
        expiry in 0.25..5.0,
        moneyness in 0.8..1.2_f64,
    ) -> Value {
        let terms = json!({
            "underlying": underlying, "right": right, "notional": notional, "expiry": expiry,
        });
        with(
            &terms,
            match underlying {
                "interest_rate" => {
                    json!({"strike": 0.05 * moneyness, "volatility": 0.01, "tenor": 10})
                }
                "currency" => json!({"strike": moneyness, "volatility": 0.11, "currency": "USD"}),
                _ => json!({"strike": moneyness, "volatility": 0.18}),
            },
        )
    }
}

prop_compose! {
    fn asset()(
        kind in one_of(&[
            "bond", "indexed_bond", "cash", "floating_note", "equity", "property", "hybrid",
            "geared_trust", "option", "forward", "swap", "reinsurance", "unpaid_premium",
            "related_loan", "share_future", "bond_future", "inflation_swap",
        ]),
        value in 1.0..300.0,
        term in 0.5..15.0,
        share in 0.1..0.6,
        is_long: bool,
        option in option_terms(),
        rating in one_of(&["AAA", "A", "BBB", "B"]),
        currency in one_of(&["AUD", "AUD", "USD"]),
    ) -> Value {
        let direction = if is_long { "bought" } else { "sold" };
        let fields = match kind {
            "bond" if is_long => json!({
                "value": value, "coupon": 0.05, "maturity": term, "rating": rating,
            }),
            "bond" | "indexed_bond" => json!({
                "value": value, "duration": term, "rating": rating, "currency": currency,
            }),
            "reinsurance" => json!({"value": value, "duration": term, "rating": rating}),
            "cash" => json!({"value": value, "rating": rating, "currency": currency}),
            "floating_note" => json!({"value": value, "maturity": term, "rating": rating}),
            "equity" | "property" => json!({"value": value, "currency": currency}),
            "hybrid" => json!({
                "value": value, "equity_share": share, "duration": term, "rating": rating,
            }),
            "geared_trust" => {
                let holds = if is_long { "equity" } else { "property" };
                json!({"value": value, "holds": holds, "gearing": share, "duration": 3})
            }
            "option" => with(&option, json!({"direction": direction, "rating": rating})),
            "forward" => {
                json!({
                    "notional": value, "direction": direction, "maturity": share, "currency": "USD",
                    "rating": rating,
                })
            }
            "share_future" => json!({"notional": value, "direction": direction}),
            "bond_future" => json!({"notional": value, "direction": direction, "duration": term}),
            "swap" | "inflation_swap" => {
                let direction = if is_long {
                    "receive_fixed"
                } else {
                    "pay_fixed"
                };
                json!({
                    "notional": value, "direction": direction, "coupon": 0.05, "maturity": term,
                    "rating": rating,
                })
            }
            _ => json!({"value": value}),
        };
        with(&fields, json!({"kind": kind}))
    }
}

prop_compose! {
    fn liability()(
        kind in one_of(&[
            "fixed", "indexed", "immediate", "deferred_tax", "guarantee", "linked", "participating",
        ]),
        value in 1.0..600.0_f64,
        duration in 0.5..15.0,
        option in option_terms(),
    ) -> Value {
        let fields = match kind {
            "fixed" | "indexed" => json!({"value": value, "duration": duration}),
            "participating" => json!({
                "value": value, "duration": duration, "bonuses": value / 5.0, "policy_share": 0.8,
            }),
            "guarantee" => option,
            _ => json!({"value": value}),
        };
        with(&fields, json!({"kind": kind}))
    }
}

/// Shares and bonds to back `liability`, if it is of a kind that needs them. It is then called
/// `name`.
fn backing(liability: &mut Value, name: &str) -> Vec<Value> {
    if liability["kind"] != "linked" && liability["kind"] != "participating" {
        return Vec::new();
    }
    liability["name"] = json!(name);
    let half = 0.6 * liability["value"].as_f64().unwrap();
    let assets = [
        json!({"kind": "equity", "value": half}),
        government_bond(half, 5.0),
    ];
    assets
        .iter()
        .map(|asset| with(asset, json!({"backs": name})))
        .collect()
}

prop_compose! {
    fn market()(
        real in 0.0..0.05,
        slope in -0.01..0.02_f64,
        inflation in 0.0..0.05,
        dividend in 0.02..0.06,
    ) -> Value {
        let curve = json!([[1, real], [12, real + slope]]);
        json!({
            "real_yield": curve, "inflation": inflation, "dividend_yield": dividend,
            "rental_yield": 0.07,
        })
    }
}

prop_compose! {
    /// With enough cash that every basis has a finite reserve.
    pub fn fund_of_any_kinds()(
        mut assets in prop::collection::vec(asset(), 1..8),
        mut liabilities in prop::collection::vec(liability(), 1..4),
        market in market(),
        revaluation in one_of(&["compound", "linear"]),
    ) -> Value {
        for (at, liability) in liabilities.iter_mut().enumerate() {
            assets.extend(backing(liability, &format!("Policies {at}")));
        }
        assets.push(government_cash(1000.0));
        liabilities.push(json!({"kind": "immediate", "value": 800}));
        json!({
            "format": 1, "revaluation": revaluation, "market": market, "assets": assets,
            "liabilities": liabilities,
        })
    }
}

prop_compose! {
    pub fn any_company()(main in fund_of_any_kinds(), other in fund_of_any_kinds()) -> Value {
        let other = each_position(&renamed(&other, "B"), |position| {
            with(
                position,
                json!({
                    "fund": "B",
                }),
            )
        });
        with(
            &joined(&main, &other),
            json!({"statutory_funds": [{"name": "B"}]}),
        )
    }
}

fn positions<'a>(fund: &'a Value, side: &str) -> &'a [Value] {
    fund[side].as_array().unwrap()
}

fn each_position(fund: &Value, change: impl Fn(&Value) -> Value) -> Value {
    let changed = |side| positions(fund, side).iter().map(&change).collect::<Value>();
    with(
        fund,
        json!({"assets": changed("assets"), "liabilities": changed("liabilities")}),
    )
}

fn joined(first: &Value, second: &Value) -> Value {
    let both = |side| [positions(first, side), positions(second, side)].concat();
    with(
        first,
        json!({"assets": both("assets"), "liabilities": both("liabilities")}),
    )
}

/// So that it can be joined to a fund with the same names.
fn renamed(fund: &Value, suffix: &str) -> Value {
    each_position(fund, |position| {
        let mut position = position.clone();
        for key in ["name", "backs"] {
            if let Some(Value::String(name)) = position.get_mut(key) {
                name.push_str(suffix);
            }
        }
        position
    })
}

fn scaled(fund: &Value, keys: &[&str], factor: f64) -> Value {
    each_position(fund, |position| {
        let mut position = position.clone();
        for key in keys {
            if let Some(amount) = position.get_mut(key) {
                *amount = json!(amount.as_f64().unwrap() * factor);
            }
        }
        position
    })
}

fn total(fund: &Value, key: &str) -> f64 {
    let all = ["assets", "liabilities"]
        .into_iter()
        .flat_map(|side| positions(fund, side));
    all.filter_map(|position| position[key].as_f64()).sum()
}

#[track_caller]
fn assert_same_reserves(first: &Value, second: &Value, tolerance: f64) {
    let other = open(second);
    let document = open(first);
    for basis in document.bases() {
        let gap = document.reserve(basis).unwrap() - other.reserve(basis).unwrap();
        assert!(gap.abs() <= tolerance, "{basis} moves by {gap}");
    }
}

fn share_option(direction: &str, right: &str, notional: f64, strike: f64) -> Value {
    json!({
        "kind": "option", "underlying": "equity", "direction": direction, "right": right,
        "notional": notional,
        "strike": strike, "expiry": 1, "volatility": 0.18, "exchange_traded": true,
    })
}

fn equity_charge(result: &Value) -> f64 {
    result["by_risk"]["equity"].as_f64().unwrap_or(0.0)
}

fn has_caution(result: &Value, kind: &str) -> bool {
    result["cautions"]
        .as_array()
        .unwrap()
        .iter()
        .any(|caution| caution["kind"] == kind)
}

#[test]
fn the_funds_have_all_24_kinds() {
    let mut runner = TestRunner::new(seeded(0));
    let mut kinds = BTreeSet::new();
    for _ in 0..48 {
        let fund = fund_of_any_kinds().new_tree(&mut runner).unwrap().current();
        let all = [positions(&fund, "assets"), positions(&fund, "liabilities")].concat();
        kinds.extend(all.iter().map(|position| position["kind"].to_string()));
    }
    assert_eq!(kinds.len(), 24);
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn the_traced_result_is_the_bare_one_and_every_step_is_finite(company in any_company()) {
        let document = open(&company);
        for basis in document.bases() {
            let steps = document.working(basis).unwrap();
            assert_near(
                steps.last().unwrap().value,
                document.reserve(basis).unwrap(),
                1e-9,
            );
            prop_assert!(
                steps
                    .iter()
                    .all(|step| step.value.is_finite() && !step.source.is_empty())
            );
        }
    }

    #[test]
    fn splitting_every_position_changes_nothing(fund in fund_of_any_kinds(), part in 0.01..0.99) {
        let rest = renamed(&scaled(&fund, &AMOUNTS, 1.0 - part), ", the rest");
        assert_same_reserves(&fund, &joined(&rest, &scaled(&fund, &AMOUNTS, part)), 1e-7);
    }

    /// No price rises more than tenfold, and the reserve is grossed up by less than three times.
    #[test]
    fn a_small_change_in_the_notionals_is_a_small_change_in_the_reserve(
        fund in fund_of_any_kinds(),
    ) {
        const STEP: f64 = 0.02;
        let bound = 30.0 * STEP * total(&fund, "notional");
        for steps in 1..50 {
            let at = |steps: i32| scaled(&fund, &["notional"], f64::from(steps) * STEP);
            assert_same_reserves(&at(steps), &at(steps + 1), bound + 1e-9);
        }
        assert_same_reserves(&fund, &scaled(&fund, &["notional"], 1.0 + 1e-7), 1e-2);
    }

    #[test]
    fn a_vanishing_option_changes_nothing(
        fund in fund_of_any_kinds(),
        terms in option_terms(),
        direction in one_of(&["bought", "sold"]),
    ) {
        let option = with(
            &terms,
            json!({
                "kind": "option", "direction": direction, "notional": 1e-7, "rating": "A",
            }),
        );
        assert_same_reserves(&fund, &adding(&fund, [option]), 1e-4);
    }

    /// The shares outweigh the fund's other options, so that they are what is hedged.
    #[test]
    fn a_put_or_a_collar_on_shares_held_raises_no_equity_charge_without_a_caution(
        fund in fund_of_any_kinds(),
        hedged in 1.0..500.0_f64,
        floor in 0.7..1.0,
        cap in prop::option::of(1.0..1.3),
    ) {
        let shares = json!({"kind": "equity", "value": hedged + total(&fund, "notional")});
        let unhedged = adding(&fund, [shares]);
        let call = cap.map(|cap| share_option("sold", "call", hedged, cap));
        let protected = adding(
            &unhedged,
            call.into_iter()
                .chain([share_option("bought", "put", hedged, floor)]),
        );
        for (before, after) in results(&unhedged).iter().zip(results(&protected)) {
            let rise = equity_charge(&after) - equity_charge(before);
            prop_assert!(
                rise < 1e-9 || has_caution(&after, "share_hedge"),
                "{} rises {}",
                after["basis"],
                rise
            );
        }
    }
}
