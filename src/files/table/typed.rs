//! A workbook's numbers and truth values, held as text like every other cell.
//!
//! They carry an invisible mark, so that a number is never put through the guesswork that
//! typed text needs.

use crate::form::text::tidy;
use std::borrow::Cow;

/// Unicode's invisible separator.
const MARK: char = '\u{2063}';

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Typed {
    Number(f64),
    /// A number shown in per cent: 0.05 for 5%.
    Rate(f64),
    Flag(bool),
}

impl Typed {
    /// Nothing for a cell of ordinary text.
    pub fn of(cell: &str) -> Option<Self> {
        let value = cell.strip_prefix(MARK)?;
        let number = |digits: &str| {
            digits
                .parse()
                .ok()
                .filter(|number: &f64| number.is_finite())
        };
        match value.strip_suffix('%') {
            Some(rate) => number(rate).map(Self::Rate),
            None => number(value)
                .map(Self::Number)
                .or_else(|| value.parse().ok().map(Self::Flag)),
        }
    }

    /// The marked text that [`Self::of`] reads back.
    pub(super) fn cell(self) -> String {
        match self {
            Self::Number(number) => format!("{MARK}{number}"),
            Self::Rate(rate) => format!("{MARK}{rate}%"),
            Self::Flag(flag) => format!("{MARK}{flag}"),
        }
    }
}

/// A cell as its spreadsheet shows it.
pub(crate) fn shown(cell: &str) -> Cow<'_, str> {
    match Typed::of(cell) {
        Some(Typed::Rate(rate)) => format!("{}%", tidy(100.0 * rate)).into(),
        _ => cell.trim_start_matches(MARK).into(),
    }
}
