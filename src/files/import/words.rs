//! Headings and labels, without the differences that do not matter.
//!
//! A list of words is one string with bars between them, such as `"total|totals"`. That takes far
//! less room in the download than a slice of strings.

use crate::files::table::Row;
use crate::files::table::typed::shown;
use crate::fund::Scale;

const THOUSANDS: &str = "k|000|000s|thousand|thousands";
const MILLIONS: &str = "m|mn|mm|million|millions";
const BILLIONS: &str = "b|bn|billion|billions";
const OTHER_UNITS: &str = "pct|percent|years|yrs|in|aud|usd|nzd|gbp|eur|a|us|pa";

/// Lower case, with single spaces for all punctuation.
pub(super) fn plain(text: &str) -> String {
    let lower = text.to_lowercase();
    let words: Vec<_> = lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    words.join(" ")
}

/// Whether `word` is among `words`, which have bars between them.
pub(super) fn lists(words: &str, word: &str) -> bool {
    words
        .as_bytes()
        .split(|byte| *byte == b'|')
        .any(|listed| listed == word.as_bytes())
}

/// Whether any word of `text` is among `words`.
pub(super) fn mentions(text: &str, words: &str) -> bool {
    plain(text).split(' ').any(|word| lists(words, word))
}

fn is_unit(word: &str) -> bool {
    [THOUSANDS, MILLIONS, BILLIONS, OTHER_UNITS]
        .iter()
        .any(|units| lists(units, word))
}

/// A heading without its units: "market value" for "Market Value ($m)".
pub(super) fn stem(heading: &str) -> String {
    let before_brackets = heading.split(['(', '[']).next().unwrap_or_default();
    let mut stem = plain(before_brackets);
    while let Some((rest, last)) = stem.rsplit_once(' ')
        && is_unit(last)
    {
        stem.truncate(rest.len());
    }
    stem
}

/// The unit that a heading of amounts states.
#[derive(Clone, Copy)]
pub(super) struct StatedUnit {
    /// The nearest unit that a fund can have.
    pub scale: Scale,
    /// How many of those it is: 1,000 for billions, and otherwise 1.
    multiple: f64,
}

impl StatedUnit {
    pub fn in_heading(heading: &str) -> Option<Self> {
        // The first word names the column, and is never its unit.
        plain(heading).split(' ').skip(1).find_map(Self::of_word)
    }

    fn of_word(word: &str) -> Option<Self> {
        let unit = |scale, multiple| Some(Self { scale, multiple });
        if lists(THOUSANDS, word) {
            unit(Scale::Thousand, 1.0)
        } else if lists(MILLIONS, word) {
            unit(Scale::Million, 1.0)
        } else if lists(BILLIONS, word) {
            unit(Scale::Million, 1000.0)
        } else {
            None
        }
    }

    /// In whole currency units.
    pub fn size(self) -> f64 {
        self.multiple * self.scale.size()
    }
}

/// "Total", "Sub-total bonds", "Net assets". A company may be called Total too, so this is not
/// enough alone.
pub(super) fn is_total(cell: &str) -> bool {
    mentions(cell, "total|totals|subtotal|subtotals")
        || lists("sum|net assets|surplus", &plain(cell))
}

/// Each heading once, with single spaces. One that is empty or repeated is told apart by the
/// number of its column.
pub(super) fn distinct_headings<'h>(cells: impl Iterator<Item = &'h str>) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for (column, cell) in cells.enumerate() {
        let mut heading = shown(cell).split_whitespace().collect::<Vec<_>>().join(" ");
        if heading.is_empty() || headings.contains(&heading) {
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
