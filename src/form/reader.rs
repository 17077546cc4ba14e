use super::text::{self, quoted};
use super::{Choice, Entry, Field, Node, Place, Problem, Range};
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
        value.filter(|_| problems.is_empty()).ok_or(problems)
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

    pub fn section<'b>(&self, key: &'static str, noun: &'b str) -> Reader<'b>
    where
        'a: 'b,
    {
        let (node, place) = (self.node.get(key), self.place.key(key));
        Reader {
            node,
            place,
            findings: self.findings,
            noun,
            row: None,
        }
        .expect_record()
    }

    pub fn rows(&self, key: &'static str, noun: &'a str) -> impl Iterator<Item = Self> + use<'a> {
        let (list, place, findings) = (self.node.get(key), self.place.key(key), self.findings);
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
        if !matches!(
            (self.node, self.row),
            (Node::Record(_), _) | (Node::Absent, None)
        ) {
            self.report_structure(
                self.place.clone(),
                "Write this as named fields in curly brackets.",
            );
        }
        self
    }

    pub fn subject(&self) -> String {
        let name = self.node.get("name").text().filter(|name| !name.is_empty());
        match (self.row, name) {
            (Some(row), Some(name)) => format!("{} {} {}", self.noun, row + 1, quoted(name)),
            (Some(row), None) => format!("{} {}", self.noun, row + 1),
            (None, _) => self.noun.to_owned(),
        }
    }

    pub fn report_at<T>(&self, place: Place, label: &str, message: impl Into<String>) -> Option<T> {
        self.findings.add(Problem::new(
            place,
            format!("{}, {}", self.subject(), lower_first(label)),
            message,
        ));
        None
    }

    pub fn report<T>(&self, field: &Field, message: impl Into<String>) -> Option<T> {
        self.report_at(self.place.key(field.key), field.label, message)
    }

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
        let (Entry::Number(range) | Entry::Curve(range)) = field.entry else {
            return None;
        };
        check_number(self.node.get(field.key), range)
            .map_or_else(|message| self.report(field, message), Some)
    }

    pub fn optional_number(&self, field: &Field) -> Option<f64> {
        self.has(field).then(|| self.number(field)).flatten()
    }

    /// Trimmed text, if there is any.
    pub fn text(&self, field: &Field) -> Option<&'a str> {
        match self.node.get(field.key) {
            Node::Absent => None,
            Node::Text(text) => Some(text.trim()).filter(|text| !text.is_empty()),
            _ => self.report(field, "Write this as text, in quotes."),
        }
    }

    pub fn flag(&self, field: &Field) -> bool {
        let default = field.entry == Entry::Flag(true);
        let flag = check_flag(self.node.get(field.key), default);
        flag.map_or_else(|message| self.report(field, message), Some)
            .unwrap_or(default)
    }

    /// One of the options that `field` lists. Leaving it out is a problem unless the field has a default.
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
        let place = self.place.key(field.key);
        if items.is_empty() {
            return self.report(field, "Give at least one term with its figure.");
        }
        let read_pair = |(row, item): (usize, &Node)| {
            if item.items().len() != 2 {
                self.report_structure(
                    place.index(row),
                    "Write each point as a pair, such as [10, 0.03].",
                );
                return None;
            }
            let [term, figure] =
                [0, 1].map(
                    |part| match check_number(&item.items()[part], ranges[part]) {
                        Ok(number) => Some(number),
                        Err(message) => self.report_at(
                            place.index(row).index(part),
                            &format!("{}, row {}", field.label, row + 1),
                            message,
                        ),
                    },
                );
            Some([term?, figure?])
        };
        items
            .iter()
            .enumerate()
            .map(read_pair)
            .collect::<Vec<_>>()
            .into_iter()
            .collect()
    }
}

fn lower_first(label: &str) -> String {
    let is_acronym = label.chars().nth(1).is_some_and(char::is_uppercase);
    let mut letters = label.chars();
    match letters.next() {
        Some(first) if !is_acronym => first.to_lowercase().chain(letters).collect(),
        _ => label.to_owned(),
    }
}

pub(crate) fn check_number(node: &Node, range: Range) -> Result<f64, String> {
    match node {
        Node::Number(number) => range.check(*number),
        Node::Text(text) if text.trim().parse().is_ok_and(f64::is_finite) => Err(format!(
            "{} is text. Write the number without quotes.",
            quoted(text)
        )),
        Node::Text(text) if !text.trim().is_empty() => Err(format!(
            "{} is not a number. Use digits and a decimal point.",
            quoted(text)
        )),
        _ => Err("Enter a number.".into()),
    }
}

pub(super) fn check_flag(node: &Node, default: bool) -> Result<bool, String> {
    if node.is_absent() {
        Ok(default)
    } else {
        node.flag()
            .ok_or_else(|| "Write true or false, without quotes.".into())
    }
}

pub(super) fn check_choice(node: &Node, options: &[(&str, &str)]) -> Result<usize, String> {
    let keys = || options.iter().map(|(key, _)| *key);
    keys()
        .position(|key| Some(key) == node.text())
        .ok_or_else(|| match node.text() {
            Some(given) => format!(
                "{} is not known. Choose {}.",
                quoted(given),
                text::series(keys(), "or")
            ),
            None => format!("Choose {}.", text::series(keys(), "or")),
        })
}
