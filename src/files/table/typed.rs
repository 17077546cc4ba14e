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
    /// A number that its format shows divided by 1,000, so many times.
    Scaled(f64, usize),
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
        let unscaled = value.trim_end_matches(',');
        if unscaled.len() < value.len() {
            return Some(Self::Scaled(
                number(unscaled)?,
                value.len() - unscaled.len(),
            ));
        }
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
            Self::Scaled(number, times) => format!("{MARK}{number}{}", ",".repeat(times)),
            Self::Flag(flag) => format!("{MARK}{flag}"),
        }
    }
}

/// What a format that scales so many `times` divides a number by.
pub(super) fn divisor(times: usize) -> f64 {
    libm::pow(1000.0, times as f64)
}

/// A cell as its spreadsheet shows it.
pub(crate) fn shown(cell: &str) -> Cow<'_, str> {
    match Typed::of(cell) {
        Some(Typed::Rate(rate)) => format!("{}%", tidy(100.0 * rate)).into(),
        Some(Typed::Scaled(number, times)) => tidy(number / divisor(times)).to_string().into(),
        Some(Typed::Number(number)) => tidy(number).to_string().into(),
        _ => cell.trim_start_matches(MARK).into(),
    }
}
