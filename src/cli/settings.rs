//! A page's settings, from a fund document and from flags.

use super::questions::pair;
use super::{in_file, read};
use crate::files::document;
use crate::form::{Node, Place};
use crate::papers;
use std::path::PathBuf;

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
            Some(path) => document::parse(&read(path)?).map_err(in_file(path))?,
            None => papers::opening_example(),
        };
        let flags = flags
            .iter()
            .filter_map(|(key, given)| Some(((*key).to_owned(), given.clone()?)));
        for (key, given) in flags.chain(self.set.iter().cloned()) {
            // An experiment is named by a digit, and is a choice all the same.
            let value = Node::from_json(&given).ok().filter(|_| key != "experiment");
            entries.set(&Place::of(section).key(key), value.unwrap_or(given.into()));
        }
        Ok(entries)
    }
}
