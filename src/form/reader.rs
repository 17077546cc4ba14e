//! Reading a record's entries as typed values, and gathering what is wrong with them.

use super::check::{check_choice, check_flag, check_number};
use super::choice::Choice;
use super::date::Date;
use super::field::{Entry, Field};
use super::node::Node;
use super::place::Place;
use super::problem::{About, Problem};
use super::range::Range;
use super::text::{self, quoted};
use super::unit::Unit;
use std::cell::RefCell;

/// What reading a document turned up: every problem, not just the first.
#[derive(Default)]
pub(crate) struct Findings {
    problems: RefCell<Vec<Problem>>,
}

impl Findings {
    pub fn is_clear(&self) -> bool {
        self.problems.borrow().is_empty()
    }

    pub fn count(&self) -> usize {
        self.problems.borrow().len()
    }

    pub fn add(&self, problem: Problem) {
        self.problems.borrow_mut().push(problem);
    }

    /// `value` if nothing was wrong with the entries it came from.
    pub fn conclude<T>(self, value: Option<T>) -> Result<T, Vec<Problem>> {
        let problems = self.problems.into_inner();
        match value {
            Some(value) if problems.is_empty() => Ok(value),
            _ => Err(problems),
        }
    }
}

/// Reads one record. A method that returns `None` for a bad entry has already reported it.
pub(crate) struct Reader<'a> {
    pub node: &'a Node,
    pub place: Place,
    pub findings: &'a Findings,
    /// What the record is called in a message, and its row if it is one of a list.
    noun: &'a str,
    row: Option<usize>,
}

impl<'a> Reader<'a> {
    pub fn new(node: &'a Node, noun: &'a str, findings: &'a Findings) -> Self {
        Self {
            node,
            place: Place::default(),
            findings,
            noun,
            row: None,
        }
        .expect_record()
    }

    /// Reads the record under `key`, which may be left out.
    pub fn section<'b>(&self, key: &'static str, noun: &'b str) -> Reader<'b>
    where
        'a: 'b,
    {
        Reader {
            node: self.node.get(key),
            place: self.place.key(key),
            findings: self.findings,
            noun,
            row: None,
        }
        .expect_record()
    }

    /// Reads each record in the list under `key`, which may be left out.
    pub fn rows(&self, key: &'static str, noun: &'a str) -> impl Iterator<Item = Self> + use<'a> {
        let list = self.node.get(key);
        let place = self.place.key(key);
        let findings = self.findings;
        if !matches!(list, Node::List(_) | Node::Absent) {
            self.report_structure(place.clone(), "Write this as a list in square brackets.");
        }
        list.items().iter().enumerate().map(move |(row, node)| {
            Self {
                node,
                place: place.index(row),
                findings,
                noun,
                row: Some(row),
            }
            .expect_record()
        })
    }

    /// Reads one record of the list under `key`, and none of the others.
    pub fn row(&self, key: &'static str, row: usize, noun: &'a str) -> Self {
        let place = Place::of(key).index(row);
        Self {
            node: self.node.at(&place),
            place: self.place.key(key).index(row),
            findings: self.findings,
            noun,
            row: Some(row),
        }
        .expect_record()
    }

    /// The same place, with other entries in it.
    pub fn reading<'b>(&'b self, node: &'b Node) -> Reader<'b> {
        Reader {
            node,
            place: self.place.clone(),
            findings: self.findings,
            noun: self.noun,
            row: self.row,
        }
    }

    fn expect_record(self) -> Self {
        let is_omitted_section = self.node.is_absent() && self.row.is_none();
        if !is_omitted_section && !matches!(self.node, Node::Record(_)) {
            self.report_structure(
                self.place.clone(),
                "Write this as named fields in curly brackets.",
            );
        }
        self
    }

    /// The record in a person's words: `Asset 3 “Cash”`.
    pub fn subject(&self) -> String {
        let name = self.node.get("name").text().filter(|name| !name.is_empty());
        match (self.row, name) {
            (Some(row), Some(name)) => format!("{} {} {}", self.noun, row + 1, quoted(name)),
            (Some(row), None) => format!("{} {}", self.noun, row + 1),
            (None, _) => self.noun.to_owned(),
        }
    }

    /// Always `None`, so that a caller can return it in place of the value.
    pub fn report_at<T>(
        &self,
        place: Place,
        label: &str,
        unit: Unit,
        message: impl Into<String>,
    ) -> Option<T> {
        let label = lower_first(label);
        let subject = format!("{}, {label}", self.subject());
        let holds_rate = unit == Unit::Rate;
        self.findings.add(Problem {
            about: About::Field { label, holds_rate },
            ..Problem::new(place, subject, message)
        });
        None
    }

    pub fn report<T>(&self, field: &Field, message: impl Into<String>) -> Option<T> {
        let place = self.place.key(field.key);
        self.report_at(place, field.label, field.entry.unit(), message)
    }

    /// Reports a mistake that the page cannot show, so that it has to be mended in the file.
    pub fn report_structure(&self, place: Place, message: impl Into<String>) {
        self.findings.add(Problem {
            structural: true,
            ..Problem::new(place, self.subject(), message)
        });
    }

    /// Reports any field but the `known`, so that a misspelling never passes for a default.
    pub fn allow_only<'k>(&self, known: impl IntoIterator<Item = &'k str> + Clone) {
        for (key, _) in self.node.fields() {
            if !known.clone().into_iter().any(|known| known == key) {
                let advice = match text::nearest(key, known.clone()) {
                    Some(nearest) => format!("Did you mean “{nearest}”?"),
                    None => format!("Remove it, or use {}.", text::series(known.clone(), "or")),
                };
                let message = format!("There is no field called {}. {advice}", quoted(key));
                self.report_structure(self.place.key(key.clone()), message);
            }
        }
    }

    pub fn has(&self, field: &Field) -> bool {
        !self.node.get(field.key).is_absent()
    }

    pub fn number(&self, field: &Field) -> Option<f64> {
        match check_number(self.node.get(field.key), field.entry.range()?) {
            Ok(number) => Some(number),
            Err(message) => self.report(field, message),
        }
    }

    pub fn optional_number(&self, field: &Field) -> Option<f64> {
        if self.has(field) {
            self.number(field)
        } else {
            None
        }
    }

    /// Trimmed text, if there is any.
    pub fn text(&self, field: &Field) -> Option<&'a str> {
        match self.node.get(field.key) {
            Node::Absent => None,
            Node::Text(text) => Some(text.trim()).filter(|text| !text.is_empty()),
            _ => self.report(field, "Write this as text, in quotes."),
        }
    }

    pub fn date(&self, field: &Field) -> Option<Date> {
        let text = self.text(field)?;
        Date::parse(text).or_else(|| {
            let message = format!("{} is not a date. Write it as 2005-06-30.", quoted(text));
            self.report(field, message)
        })
    }

    /// The list of texts under `key`, which may be left out.
    pub fn texts(&self, key: &'static str) -> Vec<String> {
        let list = self.node.get(key);
        let texts: Vec<_> = list.items().iter().filter_map(Node::text).collect();
        let is_list = matches!(list, Node::List(_) | Node::Absent);
        if !is_list || texts.len() < list.items().len() {
            let message = "Write this as a list of texts, each in quotes.";
            self.report_structure(self.place.key(key), message);
        }
        texts.into_iter().map(str::to_owned).collect()
    }

    /// The field's default, if it is left out or wrong.
    pub fn flag(&self, field: &Field) -> bool {
        let default = field.entry == Entry::Flag(true);
        match check_flag(self.node.get(field.key), default) {
            Ok(flag) => flag,
            Err(message) => self.report(field, message).unwrap_or(default),
        }
    }

    /// One of the options that `field` lists. Leaving it out is a problem unless the field has a
    /// default.
    pub fn choice<C: Choice>(&self, field: &Field) -> Option<C> {
        let Entry::Choice(options) = field.entry else {
            return None;
        };
        if !self.has(field) && !field.default.is_empty() {
            return None;
        }
        match check_choice(self.node.get(field.key), options) {
            Ok(chosen) => C::from_key(options[chosen].0),
            Err(message) => self.report(field, message),
        }
    }

    /// A list of `[term, number]`, each within its range.
    pub fn pairs(&self, field: &Field, ranges: [Range; 2]) -> Option<Vec<[f64; 2]>> {
        let items = self.node.get(field.key).items();
        if items.is_empty() {
            return self.report(field, "Give at least one term with its figure.");
        }
        // Every row is read, so that every mistake is reported.
        let mut pairs = Vec::with_capacity(items.len());
        for (row, item) in items.iter().enumerate() {
            if let Some(pair) = self.pair(field, row, item, ranges) {
                pairs.push(pair);
            }
        }
        (pairs.len() == items.len()).then_some(pairs)
    }

    fn pair(&self, field: &Field, row: usize, item: &Node, ranges: [Range; 2]) -> Option<[f64; 2]> {
        let place = || self.place.key(field.key).index(row);
        if item.items().len() != 2 {
            self.report_structure(place(), "Write each point as a pair, such as [10, 0.03].");
            return None;
        }
        let read = |part: usize| match check_number(&item.items()[part], ranges[part]) {
            Ok(number) => Some(number),
            Err(message) => {
                let label = format!("{}, row {}", field.label, row + 1);
                self.report_at(place().index(part), &label, ranges[part].unit, message)
            }
        };
        let term = read(0);
        let figure = read(1);
        Some([term?, figure?])
    }
}

/// A label as it stands in the middle of a sentence.
pub(crate) fn lower_first(label: &str) -> String {
    let is_acronym = label.chars().nth(1).is_some_and(char::is_uppercase);
    let mut letters = label.chars();
    match letters.next() {
        Some(first) if !is_acronym => first.to_lowercase().chain(letters).collect(),
        _ => label.to_owned(),
    }
}
