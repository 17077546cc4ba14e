//! Thousands, millions and currencies, as headings and titles state them.

use super::words::{BILLIONS, MILLIONS, THOUSANDS, lists, mentions, plain};
use crate::files::table::currencies;
use crate::files::table::numbers::Figure;
use crate::fund::Scale;

/// Beyond this, a row is prose, and what it says of millions is not about the table.
const LONGEST_TITLE: usize = 120;

/// The unit that a file states for its amounts.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct StatedUnit {
    /// The nearest unit that a fund can have.
    pub scale: Scale,
    /// How many of those it is, such as 1,000 for billions.
    multiple: f64,
}

impl StatedUnit {
    pub fn in_heading(heading: &str) -> Option<Self> {
        // The first word names the column. A lone "B" is more often a label than billions.
        let text = plain(heading);
        let mut later_words = text.split(' ').skip(1).filter(|word| *word != "b");
        Self::in_title(heading).or_else(|| later_words.find_map(Self::of_word))
    }

    /// "$m", "AUD 000" or "in thousands", but not "$5 million".
    pub fn in_title(title: &str) -> Option<Self> {
        if title.len() > LONGEST_TITLE {
            return None;
        }
        if let Some((prefix, _)) = currencies::with_prefix(title) {
            return Self::of_word(if prefix == "M" { "m" } else { "k" });
        }
        let text = plain(&title.replace(['$', '£', '€', '¥', '₹'], " dollars "));
        let words: Vec<&str> = text.split(' ').collect();
        let is_currency =
            |word: &str| word == "dollars" || currencies::is_known_code(&word.to_uppercase());
        for (at, &word) in words.iter().enumerate() {
            let before = at.checked_sub(1).map_or("", |before| words[before]);
            let unit = match word.split_at_checked(3) {
                Some((code, unit)) if is_currency(code) && !unit.is_empty() => unit,
                _ if is_currency(before) => word,
                _ if lists("thousands|millions|billions|000s|lakhs|crores", word) => word,
                _ if word == "000" && !before.ends_with(|c: char| c.is_ascii_digit()) => word,
                _ => continue,
            };
            if let Some(unit) = Self::of_word(unit) {
                return Some(unit);
            }
        }
        None
    }

    fn of_word(word: &str) -> Option<Self> {
        let unit = |scale, multiple| Some(Self { scale, multiple });
        if lists(THOUSANDS, word) {
            unit(Scale::Thousand, 1.0)
        } else if lists(MILLIONS, word) {
            unit(Scale::Million, 1.0)
        } else if lists(BILLIONS, word) {
            unit(Scale::Million, 1000.0)
        } else if lists("lakh|lakhs", word) {
            unit(Scale::Thousand, 100.0)
        } else if lists("crore|crores", word) {
            unit(Scale::Million, 10.0)
        } else {
            None
        }
    }

    /// In whole currency units.
    pub fn size(self) -> f64 {
        self.multiple * self.scale.size()
    }
}

/// "in USD" or "Currency: USD", but not "USD Bond Fund".
pub(super) fn currency_in_title(title: &str) -> Option<&'static str> {
    if title.len() > LONGEST_TITLE {
        return None;
    }
    let code = currencies::marked_in(title)?;
    let wordings = format!("currency|amounts|figures|in {}", code.to_lowercase());
    let is_stated = mentions(title, &wordings) && !mentions(title, "hedged");
    (is_stated || StatedUnit::in_title(title).is_some() || title.contains(&format!("({code})")))
        .then_some(code)
}

/// Brings one column's amounts to the document's unit.
#[derive(Clone, Copy)]
pub(super) struct Conversion {
    pub stated: Option<StatedUnit>,
    pub document: Scale,
}

impl Conversion {
    /// A stated unit describes what the user sees, which a number format may already have scaled.
    /// With none stated, a plain figure is in the document's unit and a scaled one in whole units.
    pub fn amount(self, figure: Figure) -> f64 {
        let multiplier = match self.stated {
            Some(unit) => unit.size() / figure.shown_in / self.document.size(),
            None if figure.shown_in > 1.0 => 1.0 / self.document.size(),
            None => 1.0,
        };
        if multiplier == 1.0 {
            return figure.number;
        }
        crate::form::text::tidy(figure.number * multiplier)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_told_from_an_amount_and_from_a_label() {
        let size = |text| StatedUnit::in_title(text).map(StatedUnit::size);
        for thousands in ["$'000", "Amounts in thousands", "(AUD 000s)", "£k"] {
            assert_eq!(size(thousands), Some(1e3), "{thousands}");
        }
        for millions in ["A$m", "All figures in USDm", "EUR million"] {
            assert_eq!(size(millions), Some(1e6), "{millions}");
        }
        for neither in ["Holdings over $5 million", "550,000.00", "Class M"] {
            assert_eq!(size(neither), None, "{neither}");
        }
        assert!(StatedUnit::in_heading("Value in portfolio currency (B)").is_none());
        assert!(StatedUnit::in_heading("Value ($b)").is_some());
    }
}
