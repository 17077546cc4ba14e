//! A position while its entries are being settled.

use crate::files::import::holdings::lines::Line;
use crate::form::{Field, Node};
use crate::fund::{Kind, Side, fields};

pub(crate) struct Position<'l, 's> {
    pub line: &'l Line<'l, 's>,
    pub side: Side,
    pub kind: Kind,
    /// By key, in the order that the document gives them.
    entries: Vec<(&'static str, Node)>,
}

impl<'l, 's> Position<'l, 's> {
    pub(super) fn new(line: &'l Line<'l, 's>, kind: Kind) -> Self {
        Self {
            line,
            side: line.stated_side.unwrap_or(kind.side()),
            kind,
            entries: Vec::new(),
        }
    }

    pub fn get(&self, field: &Field) -> &Node {
        let entry = self.entries.iter().find(|(key, _)| *key == field.key);
        entry.map_or(&Node::Absent, |(_, entry)| entry)
    }

    pub fn has(&self, field: &Field) -> bool {
        !self.get(field).is_absent()
    }

    pub fn set(&mut self, field: &Field, entry: impl Into<Node>) {
        match self.entries.iter_mut().find(|(key, _)| *key == field.key) {
            Some((_, old)) => *old = entry.into(),
            None => self.entries.push((field.key, entry.into())),
        }
    }

    pub fn remove(&mut self, field: &Field) {
        self.entries.retain(|(key, _)| *key != field.key);
    }

    /// The fields that its kind uses, given its entries.
    pub fn fields_used(&self) -> Vec<&'static Field> {
        fields::used_by(self.kind, &self.record())
    }

    pub fn record(&self) -> Node {
        Node::record(self.entries.iter().cloned())
    }

    /// Whether it is owed only because the file lists it as an asset with a negative value.
    pub fn is_negative_holding(&self) -> bool {
        self.side == Side::Liability
            && self.line.stated_side != Some(Side::Liability)
            && self.line.amount < Some(0.0)
    }

    /// Its value, counted against the fund if it is owed.
    pub fn net_value(&self) -> f64 {
        let value = self.get(&fields::VALUE).number().unwrap_or(0.0);
        match self.side {
            Side::Asset => value,
            Side::Liability => -value,
        }
    }
}
