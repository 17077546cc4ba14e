//! A what-if's changes to the fund's positions, and the positions that it adds.

use super::WhatIf;
use crate::form::text::{self, quoted};
use crate::form::{Choice, Entry, Field, Node, Place, Range, Reader, Unit};
use crate::fund::fields::{self, NAME, OVER_LIMIT};
use crate::fund::{Fund, Rating, Side};

pub(crate) const POSITION: Field = Field::new("position", "Position", Entry::Text);
const VALUE: Field = Field::number("value", "Value", Range::SIGNED_AMOUNT).or("as now");
const RATING: Field = fields::RATING.or("as now");
const NOTIONAL: Field = Field::number("notional", "Notional", Range::AMOUNT).or("as now");
/// What a change may give anew, in the order applied: a new notional scales the value.
pub(crate) const CHANGEABLE: [Field; 4] = [NOTIONAL, VALUE, fields::DURATION.or("as now"), RATING];

#[derive(Clone)]
pub(crate) struct PositionChanges {
    changes: Vec<Change>,
    added: Vec<Added>,
}

/// One entry of one position.
#[derive(Clone)]
struct Change {
    name: String,
    position: Place,
    field: &'static Field,
    entry: Node,
}

#[derive(Clone)]
struct Added {
    side: Side,
    entries: Node,
}

impl PositionChanges {
    pub const KEY: &str = "changes";

    /// `subject` names the what-if, and `base` is the document that it is laid over.
    pub(super) fn read(what_if: &Reader, subject: &str, base: &Node) -> Self {
        let noun = format!("{subject}, change");
        let mut changes = Vec::new();
        for entry in what_if.reading(what_if.node).rows(Self::KEY, &noun) {
            changes.extend(read_changes(&entry, base));
        }
        let mut added = Vec::new();
        for &side in Side::ALL {
            for entry in what_if.rows(side.list_key(), side.label()) {
                let entries = entry.node.clone();
                added.push(Added { side, entries });
            }
        }
        Self { changes, added }
    }

    pub(super) fn is_none(&self) -> bool {
        self.changes.is_empty() && self.added.is_empty()
    }

    /// Nothing else is bought or sold to pay for a change, so the surplus takes it.
    pub(super) fn apply(&self, entries: &mut Node) {
        for change in &self.changes {
            let before = entries.at(&change.position);
            let is_derivative = fields::kind_of(before).is_some_and(|kind| kind.is_derivative());
            let after = match change.entry.number() {
                Some(value) if *change.field == VALUE && !is_derivative => {
                    with_value(&valued(entries, &change.position), value)
                }
                Some(notional) if *change.field == NOTIONAL => with_notional(before, notional),
                _ => before.clone().with(change.field.key, change.entry.clone()),
            };
            entries.set(&change.position, after);
        }
        for added in &self.added {
            entries.append(&added.side.place(), added.entries.clone());
        }
    }

    pub(super) fn in_words(&self) -> Vec<String> {
        let changes = self.changes.iter().map(Change::in_words);
        changes
            .chain(self.added.iter().map(Added::in_words))
            .collect()
    }
}

/// The position at `place`, with its value filled in if that is left to be calculated.
fn valued(entries: &Node, place: &Place) -> Node {
    let position = entries.at(place).clone();
    if !position.get(VALUE.key).is_absent() {
        return position;
    }
    let fund = Fund::of(entries).ok();
    let calculated = fund.and_then(|fund| Some(fund.position_at(place)?.value));
    position.with(VALUE.key, calculated)
}

/// The limit stays where it was, so what is bought or sold adds to the excess or comes out of it.
fn with_value(position: &Node, value: f64) -> Node {
    let resized = fields::resized(position, value);
    let excess = position.get(OVER_LIMIT.key).number();
    let Some((excess, before)) = excess.zip(position.get(VALUE.key).number()) else {
        return resized;
    };
    let excess = text::tidy(excess + value - before);
    resized.with(OVER_LIMIT.key, Some(excess).filter(|&excess| excess > 0.0))
}

/// More or less of the same contract, so a value that was entered changes in proportion.
fn with_notional(position: &Node, notional: f64) -> Node {
    let before = position.get(NOTIONAL.key).number();
    let factor = before.map(|before| notional / before);
    let factor = factor.filter(|factor| factor.is_finite()).unwrap_or(1.0);
    fields::with_amounts_scaled(position, factor).with(NOTIONAL.key, notional)
}

impl Change {
    fn in_words(&self) -> String {
        let unit = self.field.entry.unit();
        let shown = match self.entry.number() {
            Some(years) if unit == Unit::Years => format!("{} years", text::quantity(years, unit)),
            Some(number) => text::quantity(number, unit),
            None => self.entry.text().unwrap_or_default().into(),
        };
        let label = self.field.label.to_lowercase();
        format!("the {label} of {} is {shown}", quoted(&self.name))
    }
}

impl Added {
    fn in_words(&self) -> String {
        let kind = fields::kind_of(&self.entries).map_or(self.side.label(), |kind| kind.label());
        let name = self.entries.get(NAME.key).text().unwrap_or(kind);
        let size = |field: &Field| {
            let amount = text::quantity(self.entries.get(field.key).number()?, Unit::Amount);
            Some(format!(", with a {} of {amount}", field.key))
        };
        let size = size(&fields::NOTIONAL).or_else(|| size(&VALUE));
        let list = self.side.list_key();
        format!(
            "{} joins the {list}{}",
            quoted(name),
            size.unwrap_or_default()
        )
    }
}

/// Each field that one row of `changes` gives.
fn read_changes(entry: &Reader, base: &Node) -> Vec<Change> {
    entry.allow_only(
        [POSITION.key]
            .into_iter()
            .chain(CHANGEABLE.map(|field| field.key)),
    );
    let Some(name) = entry.text(&POSITION) else {
        entry.report::<()>(&POSITION, "Name the position that changes.");
        return Vec::new();
    };
    let position = match find(base, name) {
        Ok(position) => position,
        Err(message) => return entry.report(&POSITION, message).unwrap_or_default(),
    };
    let mut changes = Vec::new();
    for field in CHANGEABLE.iter().filter(|field| entry.has(field)) {
        if let Some(given) = read_entry(entry, field, base.at(&position)) {
            changes.push(Change {
                name: name.into(),
                position: position.clone(),
                field,
                entry: given,
            });
        }
    }
    changes
}

fn read_entry(entry: &Reader, field: &Field, position: &Node) -> Option<Node> {
    if !fields::applies(position, field.key) {
        let message = format!(
            "This position is not given by a {}, so it has none to change. Clear this.",
            field.key
        );
        return entry.report(field, message);
    }
    if *field != RATING {
        return entry.number(field).map(Node::from);
    }
    let rating = entry.text(field)?;
    match Rating::parse(rating, false) {
        Ok(_) => Some(rating.into()),
        Err(message) => entry.report(field, message),
    }
}

/// The place of the one position that has this `name`. The error says what to do if there is none.
pub(crate) fn find(base: &Node, name: &str) -> Result<Place, String> {
    let mut found = Vec::new();
    for &side in Side::ALL {
        for (row, position) in base.get(side.list_key()).items().iter().enumerate() {
            let own = position.get(NAME.key).text().unwrap_or_default();
            if own.trim().eq_ignore_ascii_case(name.trim()) {
                found.push(side.place().index(row));
            }
        }
    }
    let name = quoted(name);
    match found.as_slice() {
        [place] => Ok(place.clone()),
        [] => Err(format!(
            "The fund has no position called {name}. Name one that it has."
        )),
        _ => Err(format!(
            "More than one position is called {name}. Give each its own name."
        )),
    }
}

/// The entries of a document's what-ifs that name the position at this `place`.
pub(crate) fn references_to(base: &Node, place: &Place) -> Vec<Place> {
    let mut references = Vec::new();
    for (row, what_if) in base.get(WhatIf::LIST).items().iter().enumerate() {
        for (at, change) in what_if.get(PositionChanges::KEY).items().iter().enumerate() {
            let name = change
                .get(POSITION.key)
                .text()
                .filter(|name| !name.is_empty());
            if name.is_some_and(|name| find(base, name).as_ref() == Ok(place)) {
                let change = WhatIf::place(row).key(PositionChanges::KEY).index(at);
                references.push(change.key(POSITION.key));
            }
        }
    }
    references
}

/// Where within a what-if the entry was given, if `place` is in a position added to `base`.
pub(super) fn place_of_added(place: &Place, base: &Node) -> Option<Place> {
    Side::ALL.iter().find_map(|side| {
        let rows_in_base = base.get(side.list_key()).items().len();
        let row = place.row_of(&side.place())?.checked_sub(rows_in_base)?;
        let position = side.place().index(row);
        Some(position.join(&place.after(position.segments().len())))
    })
}
