//! Headings and labels, without the differences that do not matter.
//!
//! A list of words is one string with bars between them, such as `"total|totals"`. That takes far
//! less room in the download than a slice of strings.

use crate::files::table::typed::shown;
use crate::files::table::{Row, Source};
use crate::form::text::{count, quoted, some_of};
use std::collections::BTreeSet;

pub(super) const THOUSANDS: &str = "k|000|000s|thousand|thousands";
pub(super) const MILLIONS: &str = "m|mn|mm|mil|mio|million|millions";
pub(super) const BILLIONS: &str = "b|bn|billion|billions";
const OTHER_UNITS: &str = "pct|percent|years|yrs|in|aud|usd|nzd|gbp|eur|a|us|pa";
pub(super) const TOTAL: &str = "total|totals|subtotal|subtotals";
const OTHER_TOTALS: &str = "sum|gross assets|net assets|net asset value|nav|surplus";
const LONGEST_OTHER_TOTAL: usize = 25;

/// Lower case, with single spaces for all punctuation.
pub(super) fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let words = text.split(|c: char| !c.is_alphanumeric());
    for word in words.filter(|word| !word.is_empty()) {
        if !plain.is_empty() {
            plain.push(' ');
        }
        plain.push_str(word);
    }
    plain.to_lowercase()
}

/// As [`plain`], with "AssetClass" as two words.
pub(super) fn plain_heading(heading: &str) -> String {
    let mut spaced = String::with_capacity(heading.len());
    for letter in heading.chars() {
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    plain(&spaced)
}

/// Whether `text`, which is already plain, has any of these `phrases` as whole words.
pub(super) fn has_phrase(text: &str, phrases: &str) -> bool {
    let text = text.as_bytes();
    let starts = (0..text.len()).filter(|&at| at == 0 || text[at - 1] == b' ');
    let opens = |rest: &[u8], phrase: &[u8]| {
        rest.starts_with(phrase) && rest.get(phrase.len()).is_none_or(|&next| next == b' ')
    };
    let mut phrases = phrases.as_bytes().split(|byte| *byte == b'|');
    phrases.any(|phrase| starts.clone().any(|at| opens(&text[at..], phrase)))
}

/// Whether `part`, in small letters, is anywhere in `text`. It makes no copy, so it suits every row.
pub(super) fn contains(text: &str, part: &str) -> bool {
    let mut windows = text.as_bytes().windows(part.len());
    windows.any(|window| window.eq_ignore_ascii_case(part.as_bytes()))
}

/// Whether `word` is among `words`, which have bars between them.
pub(super) fn lists(words: &str, word: &str) -> bool {
    words
        .as_bytes()
        .split(|byte| *byte == b'|')
        .any(|listed| listed == word.as_bytes())
}

/// Whether `text` has any of these words or phrases.
pub(super) fn mentions(text: &str, phrases: &str) -> bool {
    has_phrase(&plain(text), phrases)
}

fn is_unit(word: &str) -> bool {
    [THOUSANDS, MILLIONS, BILLIONS, OTHER_UNITS]
        .iter()
        .any(|units| lists(units, word))
}

/// A heading without its units: "market value" for "Market Value ($m)".
pub(super) fn stem(heading: &str) -> String {
    let before_brackets = heading.split(['(', '[']).next().unwrap_or_default();
    let mut stem = plain_heading(before_brackets);
    while let Some((rest, last)) = stem.rsplit_once(' ')
        && is_unit(last)
    {
        stem.truncate(rest.len());
    }
    stem
}

/// "Total", "Sub-total bonds", "Net assets". A company may be called Total too, so this is not
/// enough alone.
pub(super) fn is_total(cell: &str) -> bool {
    if contains(cell, "total") {
        return mentions(cell, TOTAL) && !mentions(cell, "total return");
    }
    let could_be_another =
        cell.starts_with(['s', 'S', 'n', 'N', 'g', 'G']) && cell.len() <= LONGEST_OTHER_TOTAL;
    could_be_another && lists(OTHER_TOTALS, &stem(cell))
}

/// The calendar year that a heading such as "Value 2025" names.
pub(super) fn year_in(heading: &str) -> Option<u32> {
    let numbers = heading.split(|c: char| !c.is_ascii_digit());
    let mut years = numbers.filter_map(|digits| digits.parse().ok());
    years.rfind(|year| (1990..2100).contains(year))
}

/// Each heading once, with single spaces. One that is empty or repeated is told apart by the
/// number of its column.
pub(super) fn distinct_headings<'h>(cells: impl Iterator<Item = &'h str>) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    let mut taken = BTreeSet::new();
    for (column, cell) in cells.enumerate() {
        let mut heading = shown(cell).split_whitespace().collect::<Vec<_>>().join(" ");
        if heading.is_empty() || !taken.insert(heading.clone()) {
            heading = format!("{heading} (column {})", column + 1).trim().into();
        }
        headings.push(heading);
    }
    headings
}

/// The distinct headings of a row, up to its last filled cell.
pub(super) fn headings_in(header: &Row) -> Vec<String> {
    distinct_headings(header.cells().take(header.width()))
}

/// A sentence on what a file does hold, for a refusal.
pub(super) fn what_was_found(source: &Source) -> String {
    const SEARCHED_ROWS: usize = 20;
    let opening: Vec<&Row> = source.rows().take(SEARCHED_ROWS).collect();
    let Some(widest) = opening
        .into_iter()
        .rev()
        .max_by_key(|row| row.filled().count())
    else {
        return "The file is empty.".into();
    };
    let cells: Vec<_> = widest.filled().map(|cell| quoted(&shown(cell))).collect();
    let rows = count(source.rows().count(), "row", "rows");
    format!(
        "The file has {rows}, and {} holds {}.",
        widest.spot,
        some_of(&cells)
    )
}
