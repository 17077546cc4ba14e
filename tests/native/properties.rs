//! What must hold for any fund.

use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

const RATINGS: [&str; 7] = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];

fn position(kinds: &'static [&'static str]) -> impl Strategy<Value = Value> {
    let currency = select(&["AUD", "AUD", "AUD", "USD", "NZD"][..]);
    let details = (
        select(&RATINGS[..]),
        select(&["national_government", "other"][..]),
        select(&["financial", "resources"][..]),
    );
    (select(kinds), 1.0..500.0, 0.0..15.0, currency, details).prop_map(
        |(kind, value, duration, currency, details)| {
            let (rating, issuer, sector) = details;
            json!({
                "kind": kind, "value": value, "duration": duration, "currency": currency,
                "rating": rating, "issuer": issuer, "sector": sector,
            })
        },
    )
}

fn market() -> impl Strategy<Value = Value> {
    (0.0..0.05, 0.0..0.05, 0.0..0.06, 0.03..0.08, 0.05..0.1).prop_map(
        |(short, long, inflation, dividend, rental)| {
            json!({
                "real_yield": [[1, short], [12, long]], "inflation": inflation,
                "dividend_yield": dividend, "rental_yield": rental,
            })
        },
    )
}

pub fn any_fund() -> impl Strategy<Value = Value> {
    let assets = prop::collection::vec(
        position(&["bond", "indexed_bond", "cash", "equity", "property"]),
        1..8,
    );
    let liabilities = prop::collection::vec(position(&["fixed", "indexed", "immediate"]), 1..4);
    (
        assets,
        liabilities,
        market(),
        select(&["compound", "linear"][..]),
    )
        .prop_map(|(assets, liabilities, market, revaluation)| {
            json!({
                "format": 1, "revaluation": revaluation, "market": market, "assets": assets,
                "liabilities": liabilities,
            })
        })
}

/// Each basis's reserve; infinite where the shocks exhaust the assets.
fn reserves(fund: &Value) -> Vec<f64> {
    let document = open(fund);
    document
        .bases()
        .iter()
        .map(|basis| document.reserve(basis).unwrap_or(f64::INFINITY))
        .collect()
}

fn with_positions(fund: &Value, change: impl Fn(Vec<Value>) -> Vec<Value>) -> Value {
    let mut changed = fund.clone();
    for side in ["assets", "liabilities"] {
        changed[side] = change(fund[side].as_array().unwrap().clone()).into();
    }
    changed
}

fn scaled(position: &Value, factor: f64) -> Value {
    let mut position = position.clone();
    position["value"] = (position["value"].as_f64().unwrap() * factor).into();
    position
}

fn agree(a: &[f64], b: &[f64]) -> bool {
    a.iter()
        .zip(b)
        .all(|(a, b)| a == b || (a - b).abs() <= 1e-8 * a.abs().max(1.0))
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn scaling_a_fund_scales_its_reserve(fund in any_fund(), factor in 0.001..1e6) {
        let larger = with_positions(&fund, |positions| {
            positions
                .iter()
                .map(|position| scaled(position, factor))
                .collect()
        });
        let back: Vec<_> = reserves(&larger)
            .iter()
            .map(|reserve| reserve / factor)
            .collect();
        prop_assert!(agree(&reserves(&fund), &back));
    }

    #[test]
    fn order_and_splitting_change_nothing(fund in any_fund(), part in 0.0..1.0) {
        let split = with_positions(&fund, |positions| {
            let parts = |share: f64| {
                positions
                    .iter()
                    .map(move |position| scaled(position, share))
            };
            parts(part).rev().chain(parts(1.0 - part)).collect()
        });
        prop_assert!(agree(&reserves(&fund), &reserves(&split)));
    }

    // One class only: the old standard scales the assets' shock, but not the liabilities', once
    // there are two.
    #[test]
    fn an_exactly_matched_riskless_fund_needs_none(
        flows in prop::collection::vec((1.0..500.0, 0.0..25.0), 1..6),
        market in market(),
        indexed: bool,
    ) {
        let asset = if indexed { "indexed_bond" } else { "bond" };
        let liability = if indexed { "indexed" } else { "fixed" };
        let side = |kind: &str| {
            Value::from_iter(flows.iter().map(|&(value, duration)| {
                let mut position = government_bond(value, duration);
                position["kind"] = kind.into();
                position
            }))
        };
        let matched = json!({
            "format": 1, "market": market, "assets": side(asset), "liabilities": side(liability),
        });
        // GPS 114 alone takes no account of the liabilities.
        let document = open(&matched);
        prop_assert!(
            document
                .bases()
                .iter()
                .all(|basis| *basis == "gps-114" || document.reserve(basis).unwrap().abs() < 1e-9)
        );
    }

    #[test]
    fn a_worse_rating_never_lowers_the_taskforce_reserve(
        fund in any_fund(),
        row: prop::sample::Index,
    ) {
        let row = row.index(fund["assets"].as_array().unwrap().len());
        for basis in [TASKFORCE, "taskforce-capital-adequacy"] {
            let by_rating = RATINGS.map(|rating| {
                let mut rated = fund.clone();
                rated["assets"][row]["rating"] = rating.into();
                open(&rated).reserve(basis).unwrap_or(f64::INFINITY)
            });
            prop_assert!(by_rating.is_sorted(), "{by_rating:?}");
        }
    }

    #[test]
    fn the_working_ends_in_the_reserve_and_holds_only_finite_numbers(fund in any_fund()) {
        let document = open(&fund);
        for basis in document.bases() {
            let Ok(reserve) = document.reserve(basis) else {
                continue;
            };
            let steps = document.working(basis).unwrap();
            prop_assert!(agree(&[steps.last().unwrap().value], &[reserve]));
            prop_assert!(
                steps
                    .iter()
                    .all(|step| step.value.is_finite() && !step.source.is_empty())
            );
        }
    }
}
