//! Time and memory to read a large fund and work out its capital on every basis.

use resilience::Document;
use serde_json::{Value, json};
use std::time::Instant;

fn fund_of(size: usize) -> String {
    const KINDS: [&str; 8] = ["bond", "bond", "bond", "indexed_bond", "equity", "bond", "property", "cash"];
    let asset = |row: usize| {
        let mut asset = json!({"name": format!("Holding {row}"), "kind": KINDS[row % 8], "value": 100 + row % 37});
        if KINDS[row % 8].ends_with("bond") {
            asset["duration"] = json!(1.0 + (row * 7 % 130) as f64 / 10.0);
            asset["rating"] = json!(["AAA", "AA", "A", "BBB", "BB"][row % 5]);
            asset["currency"] = json!(["AUD", "AUD", "USD"][row % 3]);
        }
        asset
    };
    let liability = |row: usize| json!({"kind": "fixed", "value": 900, "duration": 6 + row % 5});
    let market = json!({"real_yield": [[1, 0.025], [10, 0.0295]], "inflation": 0.0275, "dividend_yield": 0.037, "rental_yield": 0.075});
    let (assets, liabilities): (Value, Value) =
        ((0..size * 9 / 10).map(asset).collect(), (0..size / 10).map(liability).collect());
    json!({"format": 1, "market": market, "assets": assets, "liabilities": liabilities}).to_string()
}

/// Where the system reports it.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: f64 = status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes / 1000.0)
}

fn measure(size: &str, path: &str) -> Result<(), Box<dyn std::error::Error>> {
    let (json, start) = (std::fs::read_to_string(path)?, Instant::now());
    let document = Document::from_json(&json)?;
    let read = start.elapsed().as_secs_f64();
    for basis in document.bases() {
        std::hint::black_box(document.reserve(basis)?);
    }
    let (total, memory) =
        (start.elapsed().as_secs_f64(), peak_megabytes().map_or("unknown".into(), |peak| format!("{peak:.0} MB")));
    let verdict = if total <= 1.0 { "within" } else { "MISSES" };
    println!(
        "All bases natively, {size:>6} positions: {total:.3} s ({read:.3} s reading), peak memory {memory}; {verdict} 1 s"
    );
    Ok(())
}

/// Each size is measured in a process of its own, so that the peak memory is that size's alone.
fn main() -> Result<(), Box<dyn std::error::Error>> {
    if let [_, size, path] = std::env::args().collect::<Vec<_>>().as_slice() {
        return measure(size, path);
    }
    let path = format!("{}/fund.json", env!("CARGO_TARGET_TMPDIR"));
    for size in [10_000, 30_000, 100_000] {
        std::fs::write(&path, fund_of(size))?;
        std::process::Command::new(std::env::current_exe()?).args([&size.to_string(), &path]).status()?;
    }
    Ok(())
}
