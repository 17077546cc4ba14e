//! Holds today's program to what the first release stored and printed, which is kept in `tests/frozen/format-1`.
//!
//! Those files never change. A figure that moves on purpose goes into `tests/frozen/changed-figures.json`, with why.

use crate::office::scratch;
use crate::support::*;
use serde_json::{Map, Value};
use std::path::{Path, PathBuf};
use std::process::Command;

/// Lists of sentences or steps, which may be reworded and rearranged. Only the shape of their items is held.
const REWORDABLE_LISTS: [&str; 5] = [
    "notes",
    "findings",
    "readings",
    "not_reproducible",
    "working",
];
/// The fields that tell a list's items apart, so that items can be added anywhere.
const NAMING_FIELDS: [&str; 4] = ["basis", "title", "source", "figure"];
const NULLABLE_FIELDS: [&str; 5] = [
    "explanation",
    "position",
    "formula",
    "substitution",
    "remark",
];

fn frozen(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/frozen/format-1")
        .join(name)
}

fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn json_of(arguments: &[&str]) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_resilience"));
    let output = command
        .current_dir(frozen(""))
        .args(arguments)
        .arg("--json")
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{arguments:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

fn name_of(item: &Value) -> Option<String> {
    let names: Vec<_> = NAMING_FIELDS
        .iter()
        .filter_map(|field| item[field].as_str())
        .collect();
    (!names.is_empty()).then(|| names.join(": "))
}

fn has_shape_of(released: &Value, today: &Value) -> bool {
    let Value::Object(fields) = released else {
        return std::mem::discriminant(released) == std::mem::discriminant(today);
    };
    fields.iter().all(|(key, field)| match today.get(key) {
        Some(_) if NULLABLE_FIELDS.contains(&key.as_str()) => true,
        Some(now) => has_shape_of(field, now),
        None => false,
    })
}

fn is_same_figure(expected: &Value, today: &Value) -> bool {
    let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit() && !".−".contains(c), "");
    match (expected, today) {
        (Value::Number(expected), Value::Number(today)) => {
            let expected = expected.as_f64().unwrap();
            (expected - today.as_f64().unwrap()).abs() <= 1e-9 * expected.abs().max(1.0)
        }
        (Value::String(expected), Value::String(today)) => digits(expected) == digits(today),
        _ => expected == today,
    }
}

struct Comparison {
    /// The figures, and the whole rows of them, that have changed on purpose, by path.
    changed: Map<String, Value>,
    /// Today's value wherever it is not as expected, by path.
    faults: Map<String, Value>,
}

impl Comparison {
    fn new() -> Self {
        let mut changed = Map::new();
        for change in read_json(&frozen("../changed-figures.json"))
            .as_array()
            .unwrap()
        {
            assert!(
                change["why"].as_str().is_some_and(|why| !why.is_empty()),
                "every change says why"
            );
            changed.extend(change["figures"].as_object().unwrap().clone());
        }
        Self {
            changed,
            faults: Map::new(),
        }
    }

    fn compare(&mut self, path: &str, released: &Value, today: &Value) {
        let field = path.rsplit('/').next().unwrap();
        let changed = self.changed.get(path).cloned();
        let released = changed.as_ref().unwrap_or(released);
        let holds = match (released, today) {
            _ if NULLABLE_FIELDS.contains(&field) => today.is_null() || today.is_string(),
            (Value::Object(fields), Value::Object(_)) => {
                for (key, value) in fields {
                    self.compare(&format!("{path}/{key}"), value, &today[key]);
                }
                true
            }
            (Value::Array(items), Value::Array(now)) if REWORDABLE_LISTS.contains(&field) => items
                .first()
                .is_none_or(|first| now.iter().all(|item| has_shape_of(first, item))),
            (Value::Array(items), Value::Array(now)) => {
                self.compare_lists(path, items, now);
                true
            }
            // A table's cells are figures written as text. Other text may be reworded.
            (Value::String(_), Value::String(_)) if !path.contains("/rows/") => true,
            _ => is_same_figure(released, today),
        };
        if !holds {
            self.faults.insert(path.into(), today.clone());
        }
    }

    fn compare_lists(&mut self, path: &str, released: &[Value], today: &[Value]) {
        for (at, item) in released.iter().enumerate() {
            let name = name_of(item);
            let counterpart = match name {
                Some(_) => today.iter().find(|other| name_of(other) == name),
                None => today.get(at),
            };
            let name = name.unwrap_or(at.to_string());
            self.compare(
                &format!("{path}/{name}"),
                item,
                counterpart.unwrap_or(&Value::Null),
            );
        }
    }
}

#[test]
fn every_command_keeps_its_fields_their_types_and_its_figures() {
    let mut comparison = Comparison::new();
    let mut commands = 0;
    for file in frozen("outputs").read_dir().unwrap() {
        let path = file.unwrap().path();
        let released = read_json(&path);
        let arguments: Vec<_> = released["arguments"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(Value::as_str)
            .collect();
        comparison.compare(
            path.file_stem().unwrap().to_str().unwrap(),
            &released["output"],
            &json_of(&arguments),
        );
        commands += 1;
    }
    assert_eq!(commands, 21);
    assert!(
        comparison.faults.is_empty(),
        "not as released:\n{:#}",
        Value::Object(comparison.faults)
    );
}

#[test]
fn a_lost_field_a_new_type_and_a_moved_figure_are_each_caught() {
    let released =
        serde_json::json!({"a": 1.0, "b": 2.0, "c": 3.0, "rows": [["x", "1.5"]], "notes": ["old"]});
    let today = serde_json::json!({"b": "2", "c": 3.001, "rows": [["y", "1.6"]], "notes": ["new"], "added": 0});
    let mut comparison = Comparison::new();
    comparison.compare("test", &released, &today);
    assert_eq!(
        Vec::from_iter(comparison.faults.keys()),
        ["test/a", "test/b", "test/c", "test/rows/0/1"]
    );
}

#[test]
fn the_released_document_has_every_kind_and_its_workbook_opens_whole() {
    let fund = read_json(&frozen("fund.json"));
    let positions = ["assets", "liabilities"]
        .into_iter()
        .flat_map(|side| fund[side].as_array().unwrap());
    let kinds: std::collections::BTreeSet<_> = positions
        .map(|position| position["kind"].as_str())
        .collect();
    assert_eq!(kinds.len(), 21);
    assert_eq!(open(&fund).bases().last(), Some(&"Board’s view"));
    assert_eq!(
        as_floats(&json_of(&["import", "fund.xlsx"])),
        as_floats(&fund)
    );
}

#[test]
fn export_names_its_file_and_a_seed_gives_the_released_paths() {
    let folder = scratch("frozen");
    let workbook = folder.join("today.xlsx");
    let workbook = workbook.to_str().unwrap();
    assert_eq!(
        json_of(&["export", "fund.json", "--out", workbook])["out"],
        workbook
    );

    let paths = folder.join("paths.csv");
    let flags = [
        "--paths",
        "2",
        "--years",
        "2",
        "--paths-csv",
        paths.to_str().unwrap(),
    ];
    json_of(&[&["simulate", "--fund", "fund.json"][..], &flags].concat());
    assert_eq!(
        std::fs::read(paths).unwrap(),
        std::fs::read(frozen("paths.csv")).unwrap()
    );
}

/// So that 1 and 1.0 are equal.
fn as_floats(value: &Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.iter().map(as_floats).collect(),
        Value::Object(fields) => fields
            .iter()
            .map(|(key, field)| (key.clone(), as_floats(field)))
            .collect(),
        other => other.clone(),
    }
}
