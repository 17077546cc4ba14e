//! Numbers as files spell them.

use super::Row;
use super::typed::Typed;
use crate::form::choices;
use crate::form::text::{is_grouped, tidy};

choices! {
    pub(crate) enum Decimal {
        Point = ("point", "A point: 1,234.56"),
        Comma = ("comma", "A comma: 1.234,56"),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Figure {
    /// As written: 5 for "5%".
    pub number: f64,
    pub is_per_cent: bool,
}

/// Whether a cell says that there is no figure.
pub(crate) fn is_blank(cell: &str) -> bool {
    const WORDS: [&str; 8] = ["n/a", "na", "n.a.", "#n/a", "nil", "none", "null", "nan"];
    cell.chars()
        .all(|c| matches!(c, '-' | '–' | '—' | '$' | ' '))
        || WORDS.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The digits and marks of a number, with its sign and whether it is per cent.
fn strip(cell: &str) -> Option<(&str, bool, bool)> {
    let start = cell.find(|c: char| c.is_ascii_digit() || c == '.' || c == ',')?;
    let end = cell.rfind(|c: char| c.is_ascii_digit() || c == '.')? + 1;
    let (before, digits, after) = (&cell[..start], cell.get(start..end)?, &cell[end..]);
    let is_minus = |c: char| matches!(c, '-' | '−' | '–');
    let is_sign = |c: char| is_minus(c) || c.is_whitespace() || "()+%$£€¥'=\"".contains(c);
    // Letters pass as a currency, as in "A$" or "USD"; "5m" or "Q3" is not a plain number.
    let is_ornament = |part: &str| {
        let word = part.trim_matches(is_sign);
        word.bytes().all(|letter| letter.is_ascii_uppercase())
            && (word.is_empty()
                || CURRENCIES.contains(&word)
                || (word.len() <= 2 && part.contains('$')))
    };
    let is_bracketed = before.contains('(');
    let minuses = before.matches(is_minus).count()
        + after.matches(is_minus).count()
        + usize::from(is_bracketed);
    (is_ornament(before)
        && is_ornament(after)
        && is_bracketed == after.contains(')')
        && minuses <= 1)
        .then_some((digits, minuses == 1, cell.contains('%')))
}

const CURRENCIES: [&str; 12] = [
    "AUD", "CAD", "CHF", "CNY", "EUR", "GBP", "HKD", "JPY", "NZD", "SGD", "USD", "ZAR",
];

pub(crate) fn parse(cell: &str, decimal: Decimal) -> Option<Figure> {
    match Typed::of(cell) {
        Some(Typed::Number(number)) => {
            return Some(Figure {
                number,
                is_per_cent: false,
            });
        }
        Some(Typed::Rate(rate)) => {
            return Some(Figure {
                number: tidy(100.0 * rate),
                is_per_cent: true,
            });
        }
        _ => {}
    }
    // Most cells are plain, and a large file has a great many.
    let is_plain =
        |byte: &u8| byte.is_ascii_digit() || (*byte == b'.' && decimal == Decimal::Point);
    if cell.as_bytes().iter().all(is_plain) {
        return cell
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .map(|number| Figure {
                number,
                is_per_cent: false,
            });
    }
    if cell
        .as_bytes()
        .iter()
        .any(|byte| byte.is_ascii_lowercase() && *byte != b'e')
    {
        return None;
    }
    let (digits, is_negative, is_per_cent) = strip(cell)?;
    let (mark, other) = if decimal == Decimal::Point {
        ('.', ',')
    } else {
        (',', '.')
    };
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let grouping = whole
        .chars()
        .find(|&c| c == other || c.is_whitespace() || c == '\'' || c == '’');
    let mut plain = match grouping {
        Some(separator) if is_grouped(whole, separator) || is_in_lakhs(whole, separator) => {
            whole.replace(separator, "")
        }
        Some(_) => return None,
        None => whole.to_owned(),
    };
    if !fraction.is_empty() {
        plain.extend([".", fraction]);
    }
    let number: f64 = plain
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())?;
    Some(Figure {
        number: if is_negative { -number } else { number },
        is_per_cent,
    })
}

/// Whether any of a row's cells is a number, by either mark.
pub(crate) fn are_among(row: &Row) -> bool {
    row.filled().any(|cell| {
        [Decimal::Point, Decimal::Comma]
            .iter()
            .any(|&mark| parse(cell, mark).is_some())
    })
}

/// 12,34,567
fn is_in_lakhs(whole: &str, separator: char) -> bool {
    let groups: Vec<_> = whole.split(separator).map(str::len).collect();
    separator == ','
        && matches!(groups.as_slice(), [1 | 2, middle @ .., 3] if !middle.is_empty() && middle.iter().all(|&n| n == 2))
}

/// What a file's numbers show about its decimal mark.
#[derive(Debug, PartialEq)]
pub(crate) enum Evidence<'c> {
    Shows(Decimal),
    /// Either mark reads every number alike.
    Immaterial,
    /// A cell such as 1.234, with nothing to say which it means.
    Ambiguous(&'c str),
}

pub(crate) fn decimal_mark<'c>(cells: impl Iterator<Item = &'c str>) -> Evidence<'c> {
    let (mut points, mut commas, mut ambiguous) = (0, 0, None);
    // So many settle it. A later cell that breaks the pattern is reported where it stands.
    const ENOUGH: usize = 1000;
    for cell in cells.filter(|cell| Typed::of(cell).is_none() && cell.contains(['.', ','])) {
        if points.max(commas) == ENOUGH && points.min(commas) == 0 {
            break;
        }
        match (parse(cell, Decimal::Point), parse(cell, Decimal::Comma)) {
            (Some(_), None) => points += 1,
            (None, Some(_)) => commas += 1,
            (a, b) if a != b => ambiguous = ambiguous.or(Some(cell)),
            _ => {}
        }
    }
    match ambiguous {
        Some(cell) if points == commas || (points > 0 && commas > 0) => Evidence::Ambiguous(cell),
        _ if commas > points => Evidence::Shows(Decimal::Comma),
        _ if points > 0 => Evidence::Shows(Decimal::Point),
        _ => Evidence::Immaterial,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_however_they_are_dressed() {
        let point = [
            "1234.5",
            "1,234.50",
            "$1,234.5",
            "A$ 1,234.5",
            "1 234.5",
            "1'234.5",
            "1234.5 USD",
            "1.2345E+03",
            "+1234.5",
        ];
        let comma = ["1234,5", "1.234,5", "1\u{202F}234,5 €", "1,2345E3"];
        for (cells, decimal) in [(&point[..], Decimal::Point), (&comma[..], Decimal::Comma)] {
            cells.iter().for_each(|cell| {
                assert_eq!(parse(cell, decimal).unwrap().number, 1234.5, "{cell}")
            });
        }
        for cell in ["-12", "−12", "(12)", "($12.00)", "$(12)", "-$12", "12-"] {
            assert_eq!(parse(cell, Decimal::Point).unwrap().number, -12.0, "{cell}");
        }
        assert_eq!(
            parse("5.25 %", Decimal::Point),
            Some(Figure {
                number: 5.25,
                is_per_cent: true
            })
        );
    }

    #[test]
    fn what_only_resembles_a_number_is_refused() {
        for cell in [
            "12m",
            "1,23",
            "1.2.3",
            "12 34",
            "Q3",
            "AAA1",
            "2020-01-02",
            "1/2",
            "(12",
            "--3",
            "1e999",
            ".",
            ",",
        ] {
            assert_eq!(parse(cell, Decimal::Point), None, "{cell}");
        }
    }

    #[test]
    fn the_decimal_mark_is_taken_only_from_numbers_that_show_it() {
        let mark = |cells: &[&'static str]| decimal_mark(cells.iter().copied());
        assert_eq!(mark(&["1.234", "7,5"]), Evidence::Shows(Decimal::Comma));
        assert_eq!(mark(&["1,234", "0.064"]), Evidence::Shows(Decimal::Point));
        assert_eq!(mark(&["1.234", "7"]), Evidence::Ambiguous("1.234"));
        assert_eq!(mark(&["1234", "7"]), Evidence::Immaterial);
    }
}
