//! Terms given as bands, as accounts give them: "Up to 1 year", "1 to 5 years", "Thereafter".
//!
//! A band is taken to start where the step before it ends, so only its own end is read.

use crate::files::import::calendar::is_any_date;
use crate::files::import::decisions::{Decisions, Evidence};
use crate::files::import::lengths;
use crate::files::import::lengths::{NumberInText, numbers_in};
use crate::files::import::topic::Topic;
use crate::files::import::words::{has_phrase, plain};
use crate::form::choices;
use crate::form::text::{quoted, tidy};

const AT_ONCE: &str = "on demand|at call|on call|immediate";
const UP_TO: &str = "less than|up to|within|under|or less|not later than|no later than";
const FROM: &str = "over|more than|greater than|later than|after|beyond|above|or more|thereafter";
const BETWEEN: &str = "to|and|but";
const NUMBER_WORDS: [(&str, &str); 9] = [
    ("one", "1"),
    ("two", "2"),
    ("three", "3"),
    ("four", "4"),
    ("five", "5"),
    ("six", "6"),
    ("ten", "10"),
    ("twelve", "12"),
    ("twenty", "20"),
];
/// A band with no end is taken to end at this multiple of its start.
const OPEN_END: f64 = 2.0;
/// A larger number is a calendar year.
const MOST_PERIODS: f64 = 1200.0;

choices! {
    /// When a band's payments fall.
    pub(super) enum Timing {
        Middle = ("middle", "In the middle of each band"),
        End = ("end", "At the end of each band"),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Band {
    /// It ends after so many years.
    Closed(f64),
    /// It has no end, and may give its start.
    Open(Option<f64>),
}

impl Band {
    /// A number with no unit counts periods, of which there are so many `per_year`.
    pub fn parse(text: &str, per_year: f64) -> Option<Self> {
        const LONGEST: usize = 70;
        if text.len() > LONGEST || is_any_date(text) {
            return None;
        }
        let text = with_digits(text);
        let words = plain(&text);
        let numbers = numbers_in(&text);
        if numbers.iter().any(|number| number.size > MOST_PERIODS) {
            return None;
        }
        let years = |number: &NumberInText| {
            let counted = lengths::counted_by(&text).unwrap_or(per_year);
            lengths::with_unit(&text[number.at..]).unwrap_or(tidy(number.size / counted))
        };
        let is_capped = has_phrase(&words, UP_TO) || text.contains(['<', '≤']);
        let is_open = has_phrase(&words, FROM) || text.contains(['>', '≥', '+']);
        match &numbers[..] {
            [] if has_phrase(&words, AT_ONCE) => Some(Self::Closed(0.0)),
            [] if words == "thereafter" => Some(Self::Open(None)),
            [end] if is_capped => Some(Self::Closed(years(end))),
            [start] if is_open => Some(Self::Open(Some(years(start)))),
            [start, end] => {
                let link = &text[start.at..end.at];
                let is_range = link.contains(['-', '–']) || has_phrase(&plain(link), BETWEEN);
                (is_range || is_capped).then(|| Self::Closed(years(end)))
            }
            _ => None,
        }
    }

    /// In years, where the step before it ends at `start`.
    pub fn end(self, start: f64) -> f64 {
        match self {
            Self::Closed(end) => end,
            Self::Open(own_start) => OPEN_END * own_start.unwrap_or(start),
        }
    }

    /// The term of its payments, where the step before it ends at `start`.
    pub fn term(self, start: f64, timing: Timing) -> f64 {
        let end = self.end(start);
        // The bands may begin again, as they do for a second product.
        let start = if start < end { start } else { 0.0 };
        match timing {
            Timing::Middle => tidy((start + end) / 2.0),
            Timing::End => end,
        }
    }
}

/// `sample` is one of the bands, as it is written.
pub(super) fn decide_timing(sample: &str, decisions: &mut Decisions) -> Option<Timing> {
    const OPEN: &str = "One with no end is taken to end at twice its start.";
    let note = |chosen| match chosen {
        None => format!(
            "The terms are bands, such as {}, which do not say when each payment falls. {OPEN}",
            quoted(sample)
        ),
        Some(Timing::Middle | Timing::End) => format!("The terms are bands. {OPEN}"),
    };
    decisions.choose(Topic::Bands, Evidence::Suggests(Timing::Middle), note)
}

/// In small letters, with "five" as "5".
fn with_digits(text: &str) -> String {
    let text = text.to_lowercase();
    let in_digits = |word| {
        let known = NUMBER_WORDS.iter().find(|(name, _)| *name == word);
        known.map_or(word, |(_, digits)| *digits)
    };
    let words: Vec<&str> = text.split_whitespace().map(in_digits).collect();
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_band_is_known_by_its_end() {
        for (text, end) in [
            ("On demand", 0.0),
            ("< 3 months", 0.25),
            ("3 months to 1 year", 1.0),
            ("Not later than one year", 1.0),
            ("Later than one year but not later than five years", 5.0),
            ("Years 6-10", 10.0),
            ("10–15y", 15.0),
        ] {
            assert_eq!(Band::parse(text, 1.0), Some(Band::Closed(end)), "{text}");
        }
        assert_eq!(Band::parse("6-18", 12.0), Some(Band::Closed(1.5)));
        assert_eq!(Band::parse("20+", 1.0), Some(Band::Open(Some(20.0))));
    }

    #[test]
    fn a_single_term_or_date_is_no_band() {
        for text in ["10-year", "Year 3", "1.5", "2025-06", "2030-2034", "Total"] {
            assert_eq!(Band::parse(text, 1.0), None, "{text}");
        }
    }
}
