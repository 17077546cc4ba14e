//! The description of an entry: its key, its label and what it may hold.

use super::range::Range;
use super::unit::Unit;

/// One entry of a form. The reader, the page and the working all take its name and limits from
/// here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub entry: Entry,
    /// What leaving it empty means; empty itself when the entry is required.
    pub default: &'static str,
}

impl Field {
    pub const fn new(key: &'static str, label: &'static str, entry: Entry) -> Self {
        Self {
            key,
            label,
            entry,
            default: "",
        }
    }

    pub const fn number(key: &'static str, label: &'static str, range: Range) -> Self {
        Self::new(key, label, Entry::Number(range))
    }

    /// Makes it optional, with words for what leaving it empty means.
    pub const fn or(self, default: &'static str) -> Self {
        Self { default, ..self }
    }
}

/// What an entry may hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Entry {
    Text,
    /// A day, written as 2005-06-30.
    Date,
    Number(Range),
    /// Pairs of a key, as stored, and a label, as shown.
    Choice(&'static [(&'static str, &'static str)]),
    /// With its value when left out.
    Flag(bool),
    /// One rate for all terms, or a list of `[term, rate]`.
    Curve(Range),
    /// A list of `[term, amount]`.
    CashFlows,
}

impl Entry {
    /// The limits on its numbers, if it has one set of them.
    pub fn range(self) -> Option<Range> {
        match self {
            Self::Number(range) | Self::Curve(range) => Some(range),
            Self::Text | Self::Date | Self::Choice(_) | Self::Flag(_) | Self::CashFlows => None,
        }
    }

    pub fn admits(self, number: f64) -> bool {
        self.range().is_some_and(|range| range.contains(number))
    }

    pub fn admits_negatives(self) -> bool {
        self.range().is_some_and(|range| range.least < 0.0)
    }

    /// How the option with this `key` is shown, if this is a choice and has it.
    pub fn option_label(self, key: &str) -> Option<&'static str> {
        let Self::Choice(options) = self else {
            return None;
        };
        let (_, label) = options.iter().find(|(known, _)| *known == key)?;
        Some(label)
    }

    /// The key of the option that has these `words` as its key or its label, in either case.
    pub fn option_key(self, words: &str) -> Option<&'static str> {
        let Self::Choice(options) = self else {
            return None;
        };
        let is_it = |name: &str| name.eq_ignore_ascii_case(words.trim());
        let (key, _) = options
            .iter()
            .find(|(key, label)| is_it(key) || is_it(label))?;
        Some(key)
    }

    pub fn unit(self) -> Unit {
        self.range().map_or(Unit::Factor, |range| range.unit)
    }
}
