//! A page's settings, from a fund document and from flags.

use super::input::read_entries;
use super::questions::pair;
use crate::form::{Node, Place};
use crate::papers;
use std::path::PathBuf;

/// An experiment is named by a digit, and is a choice all the same.
const NEVER_A_NUMBER: &str = "experiment";

#[derive(clap::Args)]
pub(super) struct Overrides {
    /// A fund document to take the fund and its settings from [default: the annuity fund example]
    #[arg(long, value_name = "FUND.json")]
    fund: Option<PathBuf>,
    /// Any setting, by its key in the fund document, with rates as decimals; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = pair)]
    set: Vec<(String, String)>,
}

impl Overrides {
    /// The document, with `flags` and then `--set` written into one `section` of it.
    pub fn entries(
        &self,
        section: &'static str,
        flags: &[(&'static str, Option<String>)],
    ) -> Result<Node, String> {
        let mut entries = match &self.fund {
            Some(path) => read_entries(path)?,
            None => papers::opening_example(),
        };
        let section = Place::of(section);
        for (key, given) in flags {
            if let Some(given) = given {
                entries.set(&section.key(*key), entry(key, given));
            }
        }
        for (key, given) in &self.set {
            entries.set(&section.key(key.clone()), entry(key, given));
        }
        Ok(entries)
    }
}

/// What was typed, as JSON if it reads as JSON, and otherwise as text.
fn entry(key: &str, given: &str) -> Node {
    match Node::from_json(given) {
        Ok(node) if key != NEVER_A_NUMBER => node,
        _ => given.into(),
    }
}
