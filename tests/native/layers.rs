//! Imports point one way, as the architecture page says.

use std::path::Path;

/// From the bottom up.
const LAYERS: [&str; 13] = [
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
    "ui",
    "api",
    "cli",
];

fn source(path: &Path) -> String {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .map(|entry| source(&entry.unwrap().path()))
            .collect();
    }
    let text = std::fs::read_to_string(path).unwrap_or_default();
    text.split("#[cfg(test)]").next().unwrap().to_owned()
}

#[test]
fn no_layer_imports_from_one_above_it() {
    for (at, layer) in LAYERS.iter().enumerate() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("src")
            .join(layer);
        let text = source(&folder) + &source(&folder.with_extension("rs"));
        assert!(!text.is_empty(), "{layer}");
        LAYERS[at + 1..].iter().for_each(|above| {
            assert!(
                !text.contains(&format!("crate::{above}")),
                "{layer} imports {above}"
            )
        });
    }
}
