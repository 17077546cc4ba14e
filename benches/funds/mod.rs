//! Large funds, each heavy in one way.

use serde_json::{Value, json};

fn fund(assets: Vec<Value>, liabilities: Vec<Value>) -> Value {
    let curve = json!([[1, 0.025], [10, 0.0295]]);
    let market = json!({
        "real_yield": curve, "inflation": 0.0275, "dividend_yield": 0.037, "rental_yield": 0.075,
    });
    json!({"format": 1, "market": market, "assets": assets, "liabilities": liabilities})
}

fn cash() -> Value {
    json!({"kind": "cash", "value": 1_000_000, "rating": "AA"})
}

fn holding(row: usize) -> Value {
    const KINDS: [&str; 8] = [
        "bond",
        "bond",
        "bond",
        "indexed_bond",
        "equity",
        "bond",
        "property",
        "cash",
    ];
    let mut asset =
        json!({"name": format!("Holding {row}"), "kind": KINDS[row % 8], "value": 100 + row % 37});
    if KINDS[row % 8].ends_with("bond") {
        asset["duration"] = json!(1.0 + (row * 7 % 130) as f64 / 10.0);
        asset["rating"] = json!(["AAA", "AA", "A", "BBB", "BB"][row % 5]);
        asset["currency"] = json!(["AUD", "AUD", "USD"][row % 3]);
    }
    asset
}

pub fn mixed(positions: usize) -> Value {
    let liability = |row: usize| json!({"kind": "fixed", "value": 900, "duration": 6 + row % 5});
    fund(
        (0..positions * 9 / 10).map(holding).collect(),
        (0..positions / 10).map(liability).collect(),
    )
}

/// Each liability has one asset behind it.
pub fn backed(liabilities: usize) -> Value {
    let asset =
        |row: usize| json!({"kind": "equity", "value": 120, "backs": format!("Policy {row}")});
    let liability = |row: usize| {
        let name = format!("Policy {row}");
        if row.is_multiple_of(2) {
            json!({"name": name, "kind": "linked", "value": 100})
        } else {
            json!({
                "name": name, "kind": "participating", "value": 80, "duration": 8, "bonuses": 20,
                "policy_share": 0.8,
            })
        }
    };
    fund(
        (0..liabilities).map(asset).collect(),
        (0..liabilities).map(liability).collect(),
    )
}

pub fn swaptions(count: usize) -> Value {
    let swaption = |row: usize| {
        json!({
            "kind": "option", "underlying": "interest_rate", "right": "put", "direction": "bought",
            "rating": "AA",
            "notional": 100 + row, "expiry": 1 + row % 5, "tenor": 30, "strike": 0.05,
            "volatility": 0.01,
        })
    };
    let owed = json!({"kind": "fixed", "value": 900_000, "duration": 9});
    let mut fund = fund(
        (0..count).map(swaption).chain([cash()]).collect(),
        vec![owed],
    );
    fund["market"]["real_yield"] = json!(0.0295);
    fund
}

/// Liabilities of 600 payments each, on curves of 120 points.
pub fn monthly_payments(liabilities: usize) -> Value {
    let payments: Value = (1..=600)
        .map(|month| json!([f64::from(month) / 12.0, 50]))
        .collect();
    let mut fund = fund(
        vec![cash()],
        vec![json!({"kind": "fixed", "cash_flows": payments}); liabilities],
    );
    let curve: Value = (1..=120)
        .map(|point| json!([f64::from(point) / 2.0, 0.02 + f64::from(point) * 1e-5]))
        .collect();
    fund["market"]["real_yield"] = curve.clone();
    fund["market"]["inflation"] = curve;
    fund
}
