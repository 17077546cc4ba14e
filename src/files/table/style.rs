//! What an Excel number format makes of a number: a plain or scaled figure, a rate or a date.

use super::dates::Date;
use super::typed::Typed;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Style {
    #[default]
    Plain,
    PerCent,
    Date,
    /// Shown divided by 1,000, so many times.
    Scaled(usize),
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
            Self::scaled(trailing_commas(&code))
        }
    }

    pub fn scaled(times: usize) -> Self {
        const MOST_TIMES: usize = 4;
        match times {
            1..=MOST_TIMES => Self::Scaled(times),
            _ => Self::Plain,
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
            Self::Scaled(times) => Typed::Scaled(number, times).cell(),
            Self::Date => match Date::of_serial(number, counts_from_1904) {
                Some(date) => date.to_string(),
                None => Typed::Number(number).cell(),
            },
        }
    }
}

/// Each comma after the last digit, or just before the point, divides by 1,000.
fn trailing_commas(code: &str) -> usize {
    let for_positives = code.split(';').next().unwrap_or_default();
    let commas_after_digits = |part: &str| {
        let (_, after) = part.rsplit_once(['0', '#', '?'])?;
        Some(after.bytes().take_while(|&byte| byte == b',').count())
    };
    for_positives
        .split('.')
        .filter_map(commas_after_digits)
        .sum()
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
