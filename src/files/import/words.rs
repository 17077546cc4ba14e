//! Headings and labels, without the differences that do not matter.

use crate::fund::Scale;

const UNIT_WORDS: &str = "m|mn|mm|million|millions|k|000|000s|thousand|thousands|pct|percent|years|yrs|in|aud|usd|nzd|gbp|eur|a|us|pa";
const BILLIONS: &str = "b|bn|billion|billions";

/// Lower case, with single spaces for all punctuation.
pub(crate) fn plain(text: &str) -> String {
    let lower = text.to_lowercase();
    lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Whether `word` is among `words`, which have bars between them.
pub(crate) fn lists(words: &str, word: &str) -> bool {
    words
        .as_bytes()
        .split(|byte| *byte == b'|')
        .any(|listed| listed == word.as_bytes())
}

/// Whether any word of `text` is among `words`.
pub(crate) fn mentions(text: &str, words: &str) -> bool {
    plain(text).split(' ').any(|word| lists(words, word))
}

/// A heading without its units: "market value" for "Market Value ($m)".
pub(crate) fn stem(heading: &str) -> String {
    let mut stem = plain(heading.split(['(', '[']).next().unwrap_or_default());
    while let Some((rest, _)) = stem
        .rsplit_once(' ')
        .filter(|(_, last)| lists(UNIT_WORDS, last) || lists(BILLIONS, last))
    {
        stem.truncate(rest.len());
    }
    stem
}

/// The unit that a heading of amounts states, and what to multiply by to reach it.
pub(super) fn scale(heading: &str) -> Option<(Scale, f64)> {
    plain(heading)
        .split(' ')
        .skip(1)
        .find_map(|word| match word {
            "m" | "mn" | "mm" | "million" | "millions" => Some((Scale::Million, 1.0)),
            "k" | "000" | "000s" | "thousand" | "thousands" => Some((Scale::Thousand, 1.0)),
            _ => lists(BILLIONS, word).then_some((Scale::Million, 1000.0)),
        })
}

/// "Total", "Sub-total bonds", "Net assets". A company may be called Total too, so this is not enough alone.
pub(super) fn is_total(cell: &str) -> bool {
    mentions(cell, "total|totals|subtotal|subtotals")
        || lists("sum|net assets|surplus", &plain(cell))
}

/// Each heading once, with single spaces. One that is empty or repeated is told apart by its column.
pub(crate) fn distinct_headings<'h>(cells: impl Iterator<Item = &'h str>) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for (column, heading) in cells.enumerate() {
        let heading = crate::files::table::typed::shown(heading)
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let is_unique = !heading.is_empty() && !headings.contains(&heading);
        headings.push(if is_unique {
            heading
        } else {
            format!("{heading} (column {})", column + 1).trim().into()
        });
    }
    headings
}
