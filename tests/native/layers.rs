//! Imports point one way, as the architecture page says.

use crate::outline::Outline;
use std::path::{Path, PathBuf};

/// From the bottom up. Each may import those before it.
const CORE: [&str; 12] = [
    "random",
    "form",
    "working",
    "fund",
    "capital",
    "simulation",
    "annuity",
    "history",
    "files",
    "papers",
    "exhibits",
    "jobs",
];

/// Each may import the whole core, but not another of these.
const FRONT_ENDS: [&str; 3] = ["ui", "cli", "api"];

/// What is not in the core is refused, so `crate::Document` is no way round to `api`.
fn may_import(layer: &str, imported: &str) -> bool {
    let mut below = CORE.iter().take_while(|name| **name != layer);
    imported == layer || below.any(|name| *name == imported)
}

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn outline_of(file: &Path, module: &[String]) -> Outline {
    let source =
        std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    Outline::read(&source, module)
}

/// Each import that breaks the rule, in `module` and the modules that it declares.
fn breaches_in(module: &[String]) -> Vec<String> {
    let folder = source_folder().join(module.join("/"));
    let mut file = folder.with_extension("rs");
    if !file.exists() {
        file = folder.join("mod.rs");
    }
    let outline = outline_of(&file, module);
    let mut breaches = Vec::new();
    for imported in &outline.imports {
        if !may_import(&module[0], imported) {
            breaches.push(format!("{} imports crate::{imported}", module.join("::")));
        }
    }
    for child in &outline.children {
        breaches.extend(breaches_in(child));
    }
    breaches
}

#[test]
fn no_layer_imports_from_one_above_or_beside_it() {
    let mut breaches = Vec::new();
    for layer in CORE.into_iter().chain(FRONT_ENDS) {
        breaches.extend(breaches_in(&[layer.to_owned()]));
    }
    assert!(breaches.is_empty(), "\n{}", breaches.join("\n"));
}

#[test]
fn every_module_at_the_top_is_a_layer() {
    for module in outline_of(&source_folder().join("lib.rs"), &[]).children {
        let name = module[0].as_str();
        assert!(
            CORE.contains(&name) || FRONT_ENDS.contains(&name),
            "give {name} a place among the layers"
        );
    }
}

#[test]
fn the_rule_allows_only_what_is_below() {
    assert!(may_import("fund", "form"));
    assert!(may_import("fund", "fund"));
    assert!(may_import("cli", "jobs"));
    assert!(!may_import("fund", "capital"));
    assert!(!may_import("jobs", "ui"));
    assert!(!may_import("cli", "api"));
    assert!(!may_import("api", "ui"));
    assert!(!may_import("cli", "Document"));
    assert!(!may_import("ui", "*"));
}
