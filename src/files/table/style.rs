//! What an Excel number format makes of a number: a plain figure, a rate or a date.

use super::dates::Date;
use super::typed::Typed;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Style {
    #[default]
    Plain,
    PerCent,
    Date,
}

impl Style {
    /// From a format's code, such as `0.00%` or `d-mmm-yy`.
    pub fn of_code(code: &str) -> Self {
        let code = without_literals(code);
        if code.contains('%') {
            Self::PerCent
        } else if code.contains(['y', 'd']) || code.contains("mmm") {
            Self::Date
        } else {
            Self::Plain
        }
    }

    /// From the number of one of Excel's own formats, whose codes a file does not give.
    pub fn built_in(id: u32) -> Self {
        match id {
            9 | 10 => Self::PerCent,
            14..=17 | 22 => Self::Date,
            _ => Self::Plain,
        }
    }

    /// The text of a cell that holds `number` in this style.
    pub fn cell(self, number: f64, counts_from_1904: bool) -> String {
        match self {
            Self::Plain => Typed::Number(number).cell(),
            Self::PerCent => Typed::Rate(number).cell(),
            Self::Date => match Date::of_serial(number, counts_from_1904) {
                Some(date) => date.to_string(),
                None => Typed::Number(number).cell(),
            },
        }
    }
}

/// A format's code in lower case, less its quoted text, escapes and bracketed colours.
fn without_literals(code: &str) -> String {
    let mut bare = String::new();
    let mut letters = code.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '\\' | '_' | '*' => _ = letters.next(),
            '"' => _ = letters.find(|&end| end == '"'),
            '[' => _ = letters.find(|&end| end == ']'),
            _ => bare.push(letter.to_ascii_lowercase()),
        }
    }
    bare
}
