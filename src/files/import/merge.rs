//! Putting what was imported together with the fund that is open.

use super::{Content, Import};
use crate::annuity::Terms;
use crate::annuity::mortality::{OWN_TABLE, Source};
use crate::capital::Basis;
use crate::files::document::SETTINGS;
use crate::form::{Choice, Node, Place, Settings, choices};
use crate::fund::{Scale, Side, fields};
use crate::history::Records;

choices! {
    pub(crate) enum Merge {
        Replace = ("replace", "Start a new fund"),
        KeepLiabilities = ("keep-liabilities", "Keep the liabilities"),
        Add = ("add", "Add to this fund"),
    }
}

fn unit_size(document: &Node) -> f64 {
    document
        .get(fields::SCALE.key)
        .text()
        .and_then(Scale::from_key)
        .map_or(1.0, Scale::size)
}

fn currency(document: &Node) -> &str {
    document
        .get(fields::FUND_CURRENCY.key)
        .text()
        .unwrap_or(fields::FUND_CURRENCY.default)
}

/// Appends the positions on one side of `from`, restated in the unit of `into`.
fn append(into: &mut Node, from: &Node, side: Side) {
    let factor = unit_size(from) / unit_size(into);
    for position in from.get(side.list_key()).items() {
        into.set(
            &side.place().index(usize::MAX),
            fields::with_amounts_scaled(position, factor),
        );
    }
}

impl Import {
    /// The ways it can be merged, the likeliest first.
    pub fn merges(&self) -> &'static [Merge] {
        match self.content {
            Content::Workbook => &[Merge::Replace],
            Content::Holdings if !self.document.get("assets").items().is_empty() => Merge::ALL,
            _ => &[Merge::Add],
        }
    }

    /// A warning, if merging this way would add amounts in two currencies together.
    pub fn currency_clash(&self, current: &Node, merge: Merge) -> Option<String> {
        let [file, fund] = [&self.document, current].map(currency);
        (merge != Merge::Replace
            && self.content < Content::Series
            && !file.eq_ignore_ascii_case(fund))
        .then(|| {
            format!(
                "The file is in {file} and the open fund is in {fund}. Amounts are not converted."
            )
        })
    }

    pub fn merged(&self, current: &Node, merge: Merge) -> Node {
        let imported = &self.document;
        let mut merged = current.clone();
        match (self.content, merge) {
            (Content::Workbook, _) => return imported.clone(),
            (Content::Curve, _) => merged.set(&Place::of("market"), imported.get("market").clone()),
            (Content::Series, _) => {
                merged = Records::added(merged, imported.get(Records::KEY).items())
            }
            (Content::LifeTable, _) => {
                imported
                    .get(OWN_TABLE)
                    .fields()
                    .iter()
                    .for_each(|(sex, rates)| {
                        merged.set(&Place::of(OWN_TABLE).key(sex.clone()), rates.clone())
                    });
                merged.set(
                    &Place::of(Terms::KEY).key("table"),
                    Source::Own.key().into(),
                );
            }
            (_, Merge::Add) => Side::ALL
                .iter()
                .for_each(|&side| append(&mut merged, imported, side)),
            _ => {
                let kept = [Basis::OVERRIDES, Basis::COPIES]
                    .into_iter()
                    .chain(SETTINGS);
                merged = kept.fold(imported.clone(), |merged, key| {
                    merged.with(key, current.get(key).clone())
                });
                if merge == Merge::KeepLiabilities {
                    append(&mut merged, current, Side::Liability);
                }
            }
        }
        merged
    }
}
