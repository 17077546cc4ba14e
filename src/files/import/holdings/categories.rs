//! The kind of position that each of a file's categories stands for.

use super::blocks::Block;
use super::role::Role;
use super::vocabulary;
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Topic, option};
use crate::files::import::found::kind_options;
use crate::files::import::words::plain;
use crate::files::table::Row;
use crate::form::Choice;
use crate::form::text::{count, quoted};
use crate::fund::Kind;
use std::collections::BTreeMap;

/// The key of the option that leaves a category's rows out.
const SKIP: &str = "skip";

/// A row that is a position, and its kind.
#[derive(Clone, Copy)]
pub(super) struct Holding<'s> {
    pub row: &'s Row,
    pub kind: Kind,
}

/// The rows that have the same text in the column of kinds.
struct Category<'s> {
    name: &'s str,
    first: &'s Row,
    rows: usize,
}

/// Gives each row the kind of its category. A row whose category has none is skipped.
pub(super) fn with_kinds<'s>(
    block: &Block,
    rows: &[&'s Row],
    context: &mut Context,
) -> Vec<Holding<'s>> {
    let has_contract_terms =
        block.columns.has(Role::Notional) && block.columns.has(Role::Direction);
    let mut kinds = BTreeMap::new();
    for category in categories(block, rows) {
        let kind = category.decide_kind(has_contract_terms, &mut context.decisions);
        kinds.insert(category.name, kind);
    }
    let mut holdings = Vec::new();
    for &row in rows {
        let category = block.columns.cell(row, Role::Kind);
        match kinds[category] {
            Some(kind) => holdings.push(Holding { row, kind }),
            None => context
                .skipped
                .add(row, format!("{} is left out.", quoted(category))),
        }
    }
    holdings
}

/// In order of name.
fn categories<'s>(block: &Block, rows: &[&'s Row]) -> Vec<Category<'s>> {
    let mut by_name = BTreeMap::new();
    for &row in rows {
        let name = block.columns.cell(row, Role::Kind);
        let category = by_name.entry(name).or_insert(Category {
            name,
            first: row,
            rows: 0,
        });
        category.rows += 1;
    }
    by_name.into_values().collect()
}

impl Category<'_> {
    /// Nothing if its rows are left out, or it has to be asked.
    fn decide_kind(&self, has_contract_terms: bool, decisions: &mut Decisions) -> Option<Kind> {
        let mut options = kind_options(Kind::ALL);
        options.push(option(SKIP, "Leave these rows out"));
        let suggests = self.likely_kind(has_contract_terms).map(Kind::key);
        let topic = Topic::Category(self.name.into());
        let key = decisions.make(topic, options, suggests, |chosen| self.note(chosen))?;
        Kind::from_key(&key)
    }

    fn likely_kind(&self, has_contract_terms: bool) -> Option<Kind> {
        let named = vocabulary::kind(self.name);
        let is_described = named.is_some() && has_contract_terms;
        if vocabulary::is_derivative(self.name) && !is_described {
            // Without its terms, all that is known of a derivative is its value.
            return Some(Kind::Cash);
        }
        named
    }

    fn note(&self, chosen: Option<&str>) -> String {
        let name = quoted(self.name);
        let rows = count(self.rows, "row", "rows");
        let spot = &self.first.spot;
        match chosen {
            None if self.name.is_empty() => {
                format!("No kind is given on {rows}, from {spot}. Say what they hold.")
            }
            None => format!("{name}, on {rows} from {spot}, is not a known kind. Say what it is."),
            Some(key) if key == Kind::Cash.key() && vocabulary::is_derivative(self.name) => {
                format!(
                    "{name} ({rows}) count at market value, as cash. \
                 What they hedge or add is not in the reserve."
                )
            }
            Some(key) if key != SKIP && plain(key) != plain(self.name) => {
                format!("{name} ({rows}) is read as {key}.")
            }
            Some(_) => String::new(),
        }
    }
}
