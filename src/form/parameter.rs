//! Published figures, switches and choices that the user may override.
//!
//! A model holds each as a [`Parameter`] of its own type. An editor or a file sees them all as
//! [`Listed`].

use super::check::{check_choice, check_flag, check_number};
use super::choice::Choice;
use super::field::Entry;
use super::node::Node;
use super::place::Place;
use super::range::Range;
use super::reader::Reader;
use super::text;

/// Where a figure or a formula comes from: author, year and section.
pub(crate) type Source = &'static str;

/// The number that starts a stream of random draws.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Seed(pub u64);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Parameter<T = f64> {
    pub key: String,
    pub label: &'static str,
    /// Set when the parameter is a cell of a table, whose row is `label`.
    pub column: Option<&'static str>,
    pub symbol: &'static str,
    pub entry: Entry,
    pub source: Source,
    /// Where an override stands in the document.
    pub place: Place,
    pub published: T,
    pub value: T,
    /// The document gives it, if only as the published value.
    pub is_given: bool,
}

/// A parameter of any type, with its values as a document holds them.
pub(crate) type Listed = Parameter<Node>;

impl<T: Clone> Parameter<T> {
    pub fn new(key: &str, label: &'static str, entry: Entry, published: T, source: Source) -> Self {
        Self {
            key: key.to_owned(),
            label,
            column: None,
            symbol: "",
            entry,
            source,
            place: Place::default(),
            value: published.clone(),
            published,
            is_given: false,
        }
    }
}

impl Parameter<f64> {
    pub fn number(
        key: &str,
        label: &'static str,
        range: Range,
        published: f64,
        source: Source,
    ) -> Self {
        Self::new(key, label, Entry::Number(range), published, source)
    }
}

impl Parameter<usize> {
    pub fn count(
        key: &str,
        label: &'static str,
        range: Range,
        published: usize,
        source: Source,
    ) -> Self {
        Self::new(key, label, Entry::Number(range), published, source)
    }
}

impl Parameter<bool> {
    pub fn switch(key: &str, label: &'static str, published: bool, source: Source) -> Self {
        Self::new(key, label, Entry::Flag(published), published, source)
    }

    pub fn is_on(&self) -> bool {
        self.value
    }
}

impl<C: Choice> Parameter<C> {
    pub fn choice(key: &str, label: &'static str, published: C, source: Source) -> Self {
        Self::new(key, label, Entry::Choice(C::OPTIONS), published, source)
    }
}

impl<T: PartialEq> Parameter<T> {
    /// With the symbol that formulas know it by.
    pub fn written(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    pub fn in_column(self, column: &'static str) -> Self {
        Self {
            column: Some(column),
            ..self
        }
    }

    pub fn is_changed(&self) -> bool {
        self.value != self.published
    }

    pub fn full_label(&self) -> String {
        match self.column {
            Some(column) => format!("{column}, {}", self.label),
            None => self.label.to_owned(),
        }
    }

    /// Reports that its value, though in range, will not do.
    pub fn report(&self, section: &Reader, message: &str) {
        let label = self.full_label();
        section.report_at::<()>(self.place.clone(), &label, self.entry.unit(), message);
    }
}

impl Listed {
    /// One of its values in words or figures.
    pub fn shown(&self, value: &Node) -> String {
        match (self.entry, value) {
            (_, Node::Flag(true)) => "on".into(),
            (_, Node::Flag(false)) => "off".into(),
            (Entry::Choice(_), _) => {
                let label = value.text().and_then(|key| self.entry.option_label(key));
                label.unwrap_or_default().into()
            }
            (entry, _) => text::quantity(value.number().unwrap_or_default(), entry.unit()),
        }
    }
}

/// A type that a parameter can have.
pub(crate) trait Value: Copy + PartialEq {
    /// The error says how to mend the entry.
    fn read(node: &Node, entry: Entry) -> Result<Self, String>;
    fn to_node(self) -> Node;
}

impl Value for f64 {
    fn read(node: &Node, entry: Entry) -> Result<Self, String> {
        let Entry::Number(range) = entry else {
            return Err("This takes no number.".into());
        };
        check_number(node, range)
    }

    fn to_node(self) -> Node {
        self.into()
    }
}

impl Value for usize {
    fn read(node: &Node, entry: Entry) -> Result<Self, String> {
        Ok(f64::read(node, entry)? as Self)
    }

    fn to_node(self) -> Node {
        (self as f64).into()
    }
}

impl Value for Seed {
    fn read(node: &Node, entry: Entry) -> Result<Self, String> {
        Ok(Self(f64::read(node, entry)? as u64))
    }

    fn to_node(self) -> Node {
        (self.0 as f64).into()
    }
}

impl Value for bool {
    fn read(node: &Node, entry: Entry) -> Result<Self, String> {
        check_flag(node, entry == Entry::Flag(true))
    }

    fn to_node(self) -> Node {
        self.into()
    }
}

impl<C: Choice> Value for C {
    fn read(node: &Node, _: Entry) -> Result<Self, String> {
        Ok(C::ALL[check_choice(node, C::OPTIONS)?])
    }

    fn to_node(self) -> Node {
        self.key().into()
    }
}

/// What can be done with a parameter whatever its type.
pub(crate) trait AnyParameter {
    fn key(&self) -> &str;
    /// Takes its value from `overrides`, if it is there. A wrong one is reported, and changes
    /// nothing.
    fn read(&mut self, overrides: &Reader);
    fn is_changed(&self) -> bool;
    fn listed(&self) -> Listed;
}

impl<T: Value> AnyParameter for Parameter<T> {
    fn key(&self) -> &str {
        &self.key
    }

    fn read(&mut self, overrides: &Reader) {
        self.place = overrides.place.key(self.key.clone());
        let node = overrides.node.get(&self.key);
        if node.is_absent() {
            return;
        }
        match T::read(node, self.entry) {
            Ok(value) => {
                self.value = value;
                self.is_given = true;
            }
            Err(message) => self.report(overrides, &message),
        }
    }

    fn is_changed(&self) -> bool {
        Parameter::is_changed(self)
    }

    fn listed(&self) -> Listed {
        Listed {
            key: self.key.clone(),
            label: self.label,
            column: self.column,
            symbol: self.symbol,
            entry: self.entry,
            source: self.source,
            place: self.place.clone(),
            published: self.published.to_node(),
            value: self.value.to_node(),
            is_given: self.is_given,
        }
    }
}
