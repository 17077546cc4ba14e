//! Lengths of time as files write them: "10", "10Y", "3 months", "Year 2".

use crate::files::import::words::{lists, mentions};
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::form::text::tidy;

/// How many of a unit there are in a year, if the `word` is one.
fn per_year(word: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 5] = [
        ("y|yr|yrs|year|years", 1.0),
        ("q|qtr|quarter|quarters", 4.0),
        ("m|mo|mos|mth|mths|month|months", 12.0),
        ("w|wk|wks|week|weeks", 365.25 / 7.0),
        ("d|day|days", 365.25),
    ];
    let word = word.to_lowercase();
    UNITS
        .iter()
        .find(|(words, _)| lists(words, &word))
        .map(|&(_, count)| count)
}

/// The periods in a year that a heading such as "Term (months)" counts, if it says.
pub(super) fn counted_by(heading: &str) -> Option<f64> {
    let words = heading.split(|c: char| !c.is_alphabetic());
    words
        .filter(|word| word.len() > 1)
        .filter_map(per_year)
        .next_back()
}

/// As [`counted_by`], for a heading that may have other words, as "Duration at month end" has.
/// Nothing if it counts years.
pub(super) fn shorter_unit_in(heading: &str) -> Option<f64> {
    counted_by(heading).filter(|_| mentions(heading, "months|mths|mos|weeks|days"))
}

pub(super) struct NumberInText {
    /// Where it starts in its text, and where it ends.
    pub at: usize,
    pub end: usize,
    pub size: f64,
}

/// A comma within a number is its decimal mark.
pub(super) fn numbers_in(text: &str) -> Vec<NumberInText> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let mut numbers = Vec::new();
    let mut from = 0;
    while let Some(found) = text[from..].find(|c: char| c.is_ascii_digit()) {
        let at = from + found;
        let written = text[at..].split(|c| !is_numeric(c)).next().unwrap_or("");
        let end = at + written.len();
        let size = written.trim_end_matches(',').replace(',', ".").parse();
        numbers.extend(size.map(|size| NumberInText { at, end, size }));
        from = end;
    }
    numbers
}

/// The years in a text that gives a number and its unit, among any other words.
pub(super) fn with_unit(text: &str) -> Option<f64> {
    numbers_in(text).into_iter().find_map(|number| {
        let before = text[..number.at].trim_matches([' ', '_']);
        let after = text[number.end..].trim_start_matches([' ', '-']);
        let word_after = after.split(|c: char| !c.is_alphabetic()).next();
        let is_last = number.end == text.len();
        let unit = word_after
            .and_then(per_year)
            .or_else(|| per_year(before).filter(|_| is_last))?;
        Some(tidy(number.size / unit))
    })
}

/// The years in a text that is one number and its unit, and no more: "18 months", but not "3-5y".
pub(super) fn alone_with_unit(text: &str) -> Option<f64> {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
    with_unit(text).filter(|_| per_year(unit.trim()).is_some())
}

/// A bare number counts periods, of which there are so many `per_year`.
pub(super) fn in_years(cell: &str, decimal: Decimal, per_year: f64) -> Option<f64> {
    match numbers::parse(cell, decimal) {
        Some(figure) => (!figure.is_per_cent).then(|| tidy(figure.number / per_year)),
        None => with_unit(&shown(cell)),
    }
}

/// A plain number, by either decimal mark.
pub(super) fn number_in(cell: &str) -> Option<f64> {
    numbers::parse_by_either_mark(cell)
        .filter(|figure| !figure.is_per_cent)
        .map(|figure| figure.number)
}
