//! The kind of position that each of a file's categories stands for.

use super::blocks::Block;
use super::role::Role;
use super::{contracts, vocabulary};
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Topic, option};
use crate::files::import::found::kind_options;
use crate::files::import::words::plain;
use crate::files::table::Row;
use crate::files::table::numbers::Decimal;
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

/// Rows that are given their kind together.
struct Category<'s> {
    name: String,
    first: &'s Row,
    rows: usize,
    grouping: Grouping,
}

#[derive(Clone, Copy, PartialEq)]
enum Grouping {
    /// They have the same text in the column of kinds.
    ByKind,
    /// They are listed with plain assets, but have the terms of a derivative.
    HiddenContracts,
}

/// Gives each row the kind of its category. A row whose category has none is skipped.
pub(super) fn with_kinds<'s>(
    block: &Block,
    rows: &[&'s Row],
    decimal: Decimal,
    context: &mut Context,
) -> Vec<Holding<'s>> {
    let has_contract_terms =
        block.columns.has(Role::Notional) && block.columns.has(Role::Direction);
    let mut decide = |categories: Vec<Category>| {
        let mut kinds = BTreeMap::new();
        for category in categories {
            let kind = category.decide_kind(has_contract_terms, &mut context.decisions);
            kinds.insert(category.name, kind);
        }
        kinds
    };
    let stated = |row: &'s Row| block.columns.cell(row, Role::Kind);
    let by_kind = decide(categories(rows, Grouping::ByKind, |row| {
        Some(stated(row).into())
    }));
    let as_contract = |row: &'s Row| {
        let kind = by_kind[stated(row)]?;
        let is_hidden = !vocabulary::is_derivative(stated(row))
            && contracts::is_hidden_in(block, row, kind, decimal);
        is_hidden.then(|| format!("{} derivatives", stated(row)))
    };
    let of_contracts = decide(categories(rows, Grouping::HiddenContracts, as_contract));

    let mut holdings = Vec::new();
    for &row in rows {
        let contract = as_contract(row);
        let (category, kind) = match &contract {
            Some(name) => (name.as_str(), of_contracts[name]),
            None => (stated(row), by_kind[stated(row)]),
        };
        match kind {
            Some(kind) => holdings.push(Holding { row, kind }),
            None => context
                .skipped
                .add(row, format!("{} is left out.", quoted(category))),
        }
    }
    holdings
}

/// The rows that have a name, grouped by it and in its order.
fn categories<'s>(
    rows: &[&'s Row],
    grouping: Grouping,
    name_of: impl Fn(&'s Row) -> Option<String>,
) -> Vec<Category<'s>> {
    let mut by_name = BTreeMap::new();
    for &row in rows {
        let Some(name) = name_of(row) else { continue };
        let category = by_name.entry(name).or_insert_with_key(|name| Category {
            name: name.clone(),
            first: row,
            rows: 0,
            grouping,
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
        let topic = Topic::Category(self.name.clone());
        let key = decisions.make(topic, options, suggests, |chosen| self.note(chosen))?;
        Kind::from_key(&key)
    }

    fn likely_kind(&self, has_contract_terms: bool) -> Option<Kind> {
        match self.grouping {
            Grouping::HiddenContracts => None,
            // Without its terms, all that is known of a derivative is its value.
            Grouping::ByKind if vocabulary::is_derivative(&self.name) && !has_contract_terms => {
                Some(Kind::Cash)
            }
            Grouping::ByKind => vocabulary::kind(&self.name),
        }
    }

    fn is_of_derivatives(&self) -> bool {
        self.grouping == Grouping::HiddenContracts || vocabulary::is_derivative(&self.name)
    }

    fn note(&self, chosen: Option<&str>) -> String {
        let name = quoted(&self.name);
        let rows = count(self.rows, "row", "rows");
        let spot = &self.first.spot;
        match chosen {
            None if self.grouping == Grouping::HiddenContracts => format!(
                "{name}: a sale, or a notional far above the value, is on {rows} from {spot}. A \
                 plain holding has neither. Say what it is."
            ),
            None if self.name.is_empty() => {
                format!("No kind is given on {rows}, from {spot}. Say what they hold.")
            }
            None => format!("{name}, on {rows} from {spot}, is not a known kind. Say what it is."),
            Some(key) if key == Kind::Cash.key() && self.is_of_derivatives() => {
                format!(
                    "{name} ({rows}) count at market value, as cash. \
                 What they hedge or add is not in the reserve."
                )
            }
            Some(key) if key != SKIP && plain(key) != plain(&self.name) => {
                format!("{name} ({rows}) is read as {key}.")
            }
            Some(_) => String::new(),
        }
    }
}
