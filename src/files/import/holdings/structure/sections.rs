//! Titles that say what the rows under them are.

use crate::files::import::holdings::meaning::{Meaning, vocabulary};
use crate::files::import::words::plain;
use crate::files::table::{Row, blanks, numbers};
use crate::fund::{Kind, Side};

#[derive(Clone, Default)]
pub(crate) struct Section {
    /// The title that names its kind, or else the last title; empty if there is none.
    pub name: String,
    /// What lesser titles add, such as "Unlisted" or "Externally managed".
    pub detail: String,
    pub side: Option<Side>,
    /// The kind of the section before, which a title that names none may be a part of.
    pub kind_before: Option<Kind>,
}

/// What a title says.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Title {
    Side(Side),
    /// Nothing but the words of a kind.
    Kind,
    /// Words that qualify a kind.
    Detail,
    /// A kind among other words, as in a fund's name.
    Hint,
    Unknown,
}

impl Title {
    pub fn of(text: &str) -> Self {
        let meaning = Meaning::of(text);
        // "A" stands for an asset in a cell, but not as a title.
        match vocabulary::side(text).filter(|_| text.len() > 1) {
            Some(side) => Self::Side(side),
            None if meaning.is_phrase => Self::Kind,
            None if meaning.is_only_qualifiers => Self::Detail,
            None if meaning.kind.is_some() => Self::Hint,
            None => Self::Unknown,
        }
    }

    /// Whether it could be nothing but a title.
    pub fn is_plain(self) -> bool {
        !matches!(self, Self::Hint | Self::Unknown)
    }
}

/// The text of a row that has one cell of words, and at most a row of dashes beside it.
pub(super) fn lone_text(row: &Row) -> Option<&str> {
    let mut words = row.filled().filter(|cell| !blanks::is_nil(cell));
    let text = words.next().filter(|text| !numbers::is_number(text))?;
    // A label with one dash beside it is a figure that is missing.
    (words.next().is_none() && row.filled().count() != 2).then_some(text)
}

impl Section {
    /// The section that a run of `titles` opens after this one.
    pub(super) fn after(&self, titles: &[&str]) -> Self {
        let mut next = Self {
            detail: String::new(),
            ..self.clone()
        };
        let mut is_named = false;
        for &text in titles {
            let title = Title::of(text);
            match title {
                Title::Side(side) => {
                    next = Self {
                        side: Some(side),
                        ..Self::default()
                    }
                }
                Title::Kind => next.rename(text),
                Title::Hint | Title::Unknown if !is_named => next.rename(text),
                Title::Detail | Title::Hint | Title::Unknown => next.detail += &format!("{text} "),
            }
            is_named |= title == Title::Kind;
        }
        next
    }

    fn rename(&mut self, name: &str) {
        self.kind_before = Meaning::of(&self.name).kind.or(self.kind_before);
        self.name = name.into();
        self.detail.clear();
    }

    /// The same for two sections with the same titles.
    pub(super) fn key(&self) -> String {
        let side = self.side.map_or("", Side::list_key);
        plain(&format!("{side} {} {}", self.name, self.detail))
    }
}
