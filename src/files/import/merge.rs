//! Putting what was imported together with the fund that is open.

use super::outcome::{Content, Import};
use crate::annuity::Terms;
use crate::annuity::mortality::{OWN_TABLE, Source};
use crate::capital::Basis;
use crate::files::document::{HIDDEN_BASES, SETTINGS};
use crate::form::text::{quoted, some_of};
use crate::form::{Choice, Node, Place, Settings, choices};
use crate::fund::{Scale, Side, fields};
use crate::history::Records;
use std::collections::BTreeSet;

choices! {
    pub(crate) enum Merge {
        Replace = ("replace", "Start a new fund"),
        KeepLiabilities = ("keep-liabilities", "Keep the liabilities"),
        Add = ("add", "Add to this fund"),
    }
}

impl Import {
    /// The ways it can be merged, the likeliest first.
    pub fn merges(&self) -> &'static [Merge] {
        let has_assets = !self.document.get("assets").items().is_empty();
        match self.content {
            Content::Workbook => &[Merge::Replace],
            Content::Holdings if has_assets => Merge::ALL,
            Content::Holdings
            | Content::CashFlows
            | Content::Curve
            | Content::Series
            | Content::LifeTable => &[Merge::Add],
        }
    }

    /// What could go wrong in merging it this way into the document `current`.
    pub fn warnings(&self, current: &Node, merge: Merge) -> Vec<String> {
        let clash = self.currency_clash(current, merge);
        clash
            .into_iter()
            .chain(self.repeated_names(current, merge))
            .collect()
    }

    /// A warning, if the fund would keep positions that have the same names as the file's.
    fn repeated_names(&self, current: &Node, merge: Merge) -> Option<String> {
        let sides_kept = match (self.content, merge) {
            (Content::Holdings | Content::CashFlows, Merge::Add) => Side::ALL,
            (Content::Holdings, Merge::KeepLiabilities) => &[Side::Liability],
            _ => &[],
        };
        let mut repeated = Vec::new();
        for &side in sides_kept {
            let kept = names(current, side);
            repeated.extend(
                names(&self.document, side)
                    .intersection(&kept)
                    .map(|name| quoted(name)),
            );
        }
        (!repeated.is_empty()).then(|| {
            format!(
                "The open fund already has {}. Unless you delete the old rows, both will count.",
                some_of(&repeated)
            )
        })
    }

    /// A warning, if merging this way would add amounts in two currencies together.
    fn currency_clash(&self, current: &Node, merge: Merge) -> Option<String> {
        let joins_the_fund = match self.content {
            Content::Holdings | Content::CashFlows | Content::Curve => merge != Merge::Replace,
            Content::Series | Content::LifeTable | Content::Workbook => false,
        };
        let file = currency(&self.document);
        let fund = currency(current);
        if !joins_the_fund || !self.has_own_currency || file.eq_ignore_ascii_case(fund) {
            return None;
        }
        Some(format!(
            "The file is in {file} and the open fund is in {fund}. Amounts are not converted."
        ))
    }

    /// The document `current`, once this has been merged into it.
    pub fn merged(&self, current: &Node, merge: Merge) -> Node {
        let imported = &self.document;
        match self.content {
            Content::Holdings | Content::CashFlows => {
                let merged = with_positions(current, imported, merge);
                // What is kept of the open fund stays in its currency, unless the file gives one.
                if merge == Merge::KeepLiabilities && !self.has_own_currency {
                    return merged.with(fields::FUND_CURRENCY.key, currency(current));
                }
                merged
            }
            Content::Curve => with_market(current, imported),
            Content::Series => Records::added(current.clone(), imported.get(Records::KEY).items()),
            Content::LifeTable => with_life_table(current, imported),
            Content::Workbook => imported.clone(),
        }
    }
}

fn with_positions(current: &Node, imported: &Node, merge: Merge) -> Node {
    match merge {
        Merge::Replace => with_settings(imported, current),
        Merge::KeepLiabilities => {
            let mut merged = with_settings(imported, current);
            append(&mut merged, current, Side::Liability);
            merged
        }
        Merge::Add => {
            let mut merged = current.clone();
            for &side in Side::ALL {
                append(&mut merged, imported, side);
            }
            merged
        }
    }
}

/// A new fund keeps the user's parameters and the settings of every page.
fn with_settings(imported: &Node, current: &Node) -> Node {
    let mut merged = imported.clone();
    for key in [Basis::OVERRIDES, Basis::COPIES, HIDDEN_BASES]
        .into_iter()
        .chain(SETTINGS)
    {
        merged = merged.with(key, current.get(key).clone());
    }
    merged
}

fn with_market(current: &Node, imported: &Node) -> Node {
    let mut merged = current.clone();
    merged.set(&Place::of("market"), imported.get("market").clone());
    merged
}

/// A table for one sex leaves the other's as it was.
fn with_life_table(current: &Node, imported: &Node) -> Node {
    let mut merged = current.clone();
    for (sex, rates) in imported.get(OWN_TABLE).fields() {
        merged.set(&Place::of(OWN_TABLE).key(sex.clone()), rates.clone());
    }
    let table_in_use = Place::of(Terms::KEY).key("table");
    merged.set(&table_in_use, Source::Own.key().into());
    for (key, setting) in imported.get(Terms::KEY).fields() {
        merged.set(&Place::of(Terms::KEY).key(key.clone()), setting.clone());
    }
    merged
}

/// Appends the positions on one side of `from`, restated in the unit of `into`.
fn append(into: &mut Node, from: &Node, side: Side) {
    let factor = unit_size(from) / unit_size(into);
    for position in from.get(side.list_key()).items() {
        into.append(&side.place(), fields::with_amounts_scaled(position, factor));
    }
}

fn names(document: &Node, side: Side) -> BTreeSet<&str> {
    let positions = document.get(side.list_key()).items().iter();
    let mut names = BTreeSet::new();
    names.extend(positions.filter_map(|position| position.get(fields::NAME.key).text()));
    names
}

fn unit_size(document: &Node) -> f64 {
    let key = document.get(fields::SCALE.key).text();
    key.and_then(Scale::from_key).map_or(1.0, Scale::size)
}

fn currency(document: &Node) -> &str {
    let field = fields::FUND_CURRENCY;
    document.get(field.key).text().unwrap_or(field.default)
}
