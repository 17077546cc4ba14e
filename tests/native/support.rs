//! Funds to start from, and ways to run them through the crate and the command.

use proptest::test_runner::{Config, RngSeed};
use resilience::Document;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

pub const TASKFORCE: &str = "taskforce-solvency";
pub const APRA: &str = "apra-2010";
pub const AS: &str = "as-solvency";
pub const TASKFORCE_ADEQUACY: &str = "taskforce-capital-adequacy";
pub const LPS: &str = "lps-solvency";
pub const GPS: &str = "gps-114";

fn document_in(folder: &str, name: &str) -> Value {
    let path = format!("{}/{folder}/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// One of the calculator's own examples.
pub fn case(name: &str) -> Value {
    document_in("src/papers/cases", name)
}

/// A fund that is easy to get wrong.
pub fn awkward(name: &str) -> Value {
    document_in("tests/fixtures/funds", name)
}

/// A fund in a market that stands at the Taskforce's means, so that nothing reverts.
pub fn fund(assets: Value, liabilities: Value) -> Value {
    json!({
        "format": 1,
        "market": {
            "real_yield": 0.034, "inflation": 0.03, "dividend_yield": 0.04, "rental_yield": 0.08,
        },
        "assets": assets,
        "liabilities": liabilities,
    })
}

pub fn government_bond(value: f64, duration: f64) -> Value {
    json!({
        "kind": "bond", "value": value, "duration": duration, "rating": "AAA",
        "issuer": "national_government",
    })
}

pub fn government_cash(value: f64) -> Value {
    json!({"kind": "cash", "value": value, "rating": "AAA", "issuer": "national_government"})
}

/// `fund` with more assets.
pub fn adding(fund: &Value, more: impl IntoIterator<Item = Value>) -> Value {
    let mut larger = fund.clone();
    larger["assets"].as_array_mut().unwrap().extend(more);
    larger
}

/// `base` with the fields of `changes`.
pub fn with(base: &Value, changes: Value) -> Value {
    base.as_object()
        .unwrap()
        .clone()
        .into_iter()
        .chain(changes.as_object().unwrap().clone())
        .collect()
}

pub fn refusal(document: &Value) -> String {
    Document::from_json(&document.to_string())
        .unwrap_err()
        .to_string()
}

pub fn open(document: &Value) -> Document {
    Document::from_json(&document.to_string()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn reserve(document: &Value, basis: &str) -> f64 {
    open(document)
        .reserve(basis)
        .unwrap_or_else(|error| panic!("{error}"))
}

/// What `resilience reserve --json` says of each basis that has a result.
pub fn results(document: &Value) -> Vec<Value> {
    let printed = run(&["reserve", "-", "--json"], document.to_string()).out;
    let printed: Value = serde_json::from_str(&printed).unwrap();
    printed["results"].as_array().unwrap().clone()
}

pub fn result(document: &Value, basis: &str) -> Value {
    run(
        &["reserve", "-", "--basis", basis, "--json"],
        document.to_string(),
    )
    .json()["results"][0]
        .clone()
}

/// The last fund-level step with this symbol or label. The working leaves out a step that does not
/// apply.
pub fn step_if_any(document: &Value, basis: &str, name: &str) -> Option<f64> {
    let steps = open(document).working(basis).unwrap();
    let named = steps
        .iter()
        .rfind(|step| step.position.is_none() && (step.symbol == name || step.label == name));
    named.map(|step| step.value)
}

#[track_caller]
pub fn step(document: &Value, basis: &str, name: &str) -> f64 {
    step_if_any(document, basis, name).unwrap_or_else(|| panic!("{basis} has no step “{name}”"))
}

#[track_caller]
pub fn assert_near(computed: f64, expected: f64, tolerance: f64) {
    assert!(
        (computed - expected).abs() <= tolerance,
        "computed {computed}, expected {expected}"
    );
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2005),
        failure_persistence: None,
        ..Config::default()
    }
}

pub struct Run {
    pub succeeded: bool,
    pub out: String,
    pub err: String,
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> Value {
        assert!(self.succeeded, "{}", self.err);
        serde_json::from_str(&self.out).unwrap()
    }

    #[track_caller]
    pub fn assert_fails_saying(&self, words: &[&str]) {
        assert!(!self.succeeded, "it succeeded: {}", self.out);
        self.assert_says(words);
    }

    #[track_caller]
    pub fn assert_says(&self, words: &[&str]) {
        for word in words {
            assert!(self.err.contains(word), "no “{word}” in: {}", self.err);
        }
    }
}

/// Runs the command with `input` on standard input.
pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_resilience"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may refuse before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let out = String::from_utf8_lossy(&output.stdout).into_owned();
    let err = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(!err.contains("panicked"), "{err}");
    Run {
        succeeded: output.status.success(),
        out,
        err,
    }
}
