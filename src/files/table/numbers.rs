//! Numbers as files spell them.

use super::currencies;
use super::sheet::Row;
use super::typed::{self, Typed};
use crate::form::choices;
use crate::form::text::{is_grouped, tidy};

choices! {
    /// The decimal mark.
    pub(crate) enum Decimal {
        Point = ("point", "A point: 1,234.56"),
        Comma = ("comma", "A comma: 1.234,56"),
    }
}

impl Decimal {
    fn mark(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// Whether `c` can stand between groups of digits, where this is the decimal mark.
    fn allows_grouping_by(self, c: char) -> bool {
        let other_mark = match self {
            Self::Point => ',',
            Self::Comma => '.',
        };
        c == other_mark || c.is_whitespace() || c == '\'' || c == '’'
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Figure {
    /// As written: 5 for "5%".
    pub number: f64,
    pub is_per_cent: bool,
    /// What its number format divides it by, to show it in thousands or millions; otherwise 1.
    pub shown_in: f64,
}

impl Figure {
    fn plain(number: f64) -> Self {
        Self {
            number,
            is_per_cent: false,
            shown_in: 1.0,
        }
    }

    fn of_rate(rate: f64) -> Self {
        Self {
            is_per_cent: true,
            ..Self::plain(tidy(100.0 * rate))
        }
    }
}

pub(crate) fn parse(cell: &str, decimal: Decimal) -> Option<Figure> {
    match Typed::of(cell) {
        Some(Typed::Number(number)) => return Some(Figure::plain(number)),
        Some(Typed::Rate(rate)) => return Some(Figure::of_rate(rate)),
        Some(Typed::Scaled(number, times)) => {
            return Some(Figure {
                shown_in: typed::divisor(times),
                ..Figure::plain(number)
            });
        }
        Some(Typed::Flag(_)) | None => {}
    }
    // Most cells are plain digits or plain words, and a large file has a great many.
    let is_plain = |byte: u8| byte.is_ascii_digit() || (byte == b'.' && decimal == Decimal::Point);
    if cell.bytes().all(is_plain) {
        return finite(cell).map(Figure::plain);
    }
    if cell
        .bytes()
        .any(|byte| byte.is_ascii_lowercase() && byte != b'e')
    {
        return None;
    }
    let stripped = strip(cell)?;
    let size = finite(&without_grouping(stripped.digits, decimal)?)?;
    Some(Figure {
        is_per_cent: cell.contains('%'),
        ..Figure::plain(if stripped.is_negative { -size } else { size })
    })
}

/// For a first look, before the decimal mark is known.
pub(crate) fn parse_by_either_mark(cell: &str) -> Option<Figure> {
    parse(cell, Decimal::Point).or_else(|| parse(cell, Decimal::Comma))
}

/// Whether any of a row's cells is a number, by either mark.
pub(crate) fn are_among(row: &Row) -> bool {
    row.filled().any(is_number)
}

/// By either mark. "$'000" is a unit, not a number.
pub(crate) fn is_number(cell: &str) -> bool {
    let is_unit = |figure: Figure| {
        figure.number == 0.0
            && cell.trim_end_matches(')').ends_with("000")
            && !cell.contains(['.', ','])
    };
    parse_by_either_mark(cell).is_some_and(|figure| !is_unit(figure))
}

fn finite(digits: &str) -> Option<f64> {
    digits
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

/// A number without its signs, brackets and currency.
struct Stripped<'c> {
    /// With the marks among them.
    digits: &'c str,
    is_negative: bool,
}

/// Nothing if what surrounds the digits is not what surrounds a number.
fn strip(cell: &str) -> Option<Stripped<'_>> {
    let start = cell.find(|c: char| c.is_ascii_digit() || c == '.' || c == ',')?;
    let end = cell.rfind(|c: char| c.is_ascii_digit() || c == '.')? + 1;
    let digits = cell.get(start..end)?;
    let before = &cell[..start];
    let after = &cell[end..];
    // Accountants write a negative amount in brackets.
    let is_bracketed = before.contains('(');
    let minuses = before.matches(is_minus).count()
        + after.matches(is_minus).count()
        + usize::from(is_bracketed);
    let is_number = is_ornament(before)
        && is_ornament(after)
        && is_bracketed == after.contains(')')
        && minuses <= 1;
    is_number.then_some(Stripped {
        digits,
        is_negative: minuses == 1,
    })
}

fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–')
}

/// Letters pass as a currency, as in "A$" or "USD"; "5m" or "Q3" is not a plain number.
fn is_ornament(part: &str) -> bool {
    let is_sign = |c: char| is_minus(c) || c.is_whitespace() || "()+%$£€¥'=\"".contains(c);
    let word = part.trim_matches(is_sign);
    let is_capitals = word.bytes().all(|letter| letter.is_ascii_uppercase());
    let is_dollar = is_capitals && word.len() <= 2 && part.contains('$');
    word.is_empty() || is_dollar || currencies::is_known_code(word)
}

/// "1234.5" for "1.234,5". Nothing if the groups are not of a size that people write.
fn without_grouping(digits: &str, decimal: Decimal) -> Option<String> {
    let (whole, fraction) = digits.split_once(decimal.mark()).unwrap_or((digits, ""));
    let mut plain = match whole.chars().find(|&c| decimal.allows_grouping_by(c)) {
        Some(separator) if is_grouped(whole, separator) || is_in_lakhs(whole, separator) => {
            whole.replace(separator, "")
        }
        Some(_) => return None,
        None => whole.to_owned(),
    };
    if !fraction.is_empty() {
        plain.push('.');
        plain.push_str(fraction);
    }
    Some(plain)
}

/// The Indian grouping: 12,34,567.
fn is_in_lakhs(whole: &str, separator: char) -> bool {
    let lengths: Vec<_> = whole.split(separator).map(str::len).collect();
    let [1 | 2, middle @ .., 3] = lengths.as_slice() else {
        return false;
    };
    separator == ',' && !middle.is_empty() && middle.iter().all(|&length| length == 2)
}

/// What a file's numbers show about its decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Marks<'c> {
    Show(Decimal),
    /// Either mark reads every number alike.
    Immaterial,
    /// A cell such as 1.234, with nothing to say which it means.
    Ambiguous(&'c str),
}

pub(crate) fn decimal_mark<'c>(cells: impl Iterator<Item = &'c str>) -> Marks<'c> {
    // So many settle it. A later cell that breaks the pattern is reported where it stands.
    const ENOUGH: usize = 1000;
    // The counts of cells that only a point, or only a comma, makes sense of.
    let mut points = 0;
    let mut commas = 0;
    let mut ambiguous = None;
    for cell in cells.filter(|cell| Typed::of(cell).is_none() && cell.contains(['.', ','])) {
        if points.max(commas) == ENOUGH && points.min(commas) == 0 {
            break;
        }
        let by_point = parse(cell, Decimal::Point);
        let by_comma = parse(cell, Decimal::Comma);
        match (by_point, by_comma) {
            (Some(_), None) => points += 1,
            (None, Some(_)) => commas += 1,
            _ if by_point != by_comma => ambiguous = ambiguous.or(Some(cell)),
            _ => {}
        }
    }
    let shows_one_mark = (points > 0) != (commas > 0);
    match ambiguous {
        Some(cell) if !shows_one_mark => Marks::Ambiguous(cell),
        _ if commas > points => Marks::Show(Decimal::Comma),
        _ if points > 0 => Marks::Show(Decimal::Point),
        _ => Marks::Immaterial,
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
        for cell in point {
            assert_eq!(
                parse(cell, Decimal::Point).unwrap().number,
                1234.5,
                "{cell}"
            );
        }
        for cell in comma {
            assert_eq!(
                parse(cell, Decimal::Comma).unwrap().number,
                1234.5,
                "{cell}"
            );
        }
        for cell in ["-12", "−12", "(12)", "($12.00)", "$(12)", "-$12", "12-"] {
            assert_eq!(parse(cell, Decimal::Point).unwrap().number, -12.0, "{cell}");
        }
        assert_eq!(
            parse("5.25 %", Decimal::Point),
            Some(Figure {
                number: 5.25,
                is_per_cent: true,
                shown_in: 1.0,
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
        assert_eq!(mark(&["1.234", "7,5"]), Marks::Show(Decimal::Comma));
        assert_eq!(mark(&["1,234", "0.064"]), Marks::Show(Decimal::Point));
        assert_eq!(mark(&["1.234", "7"]), Marks::Ambiguous("1.234"));
        assert_eq!(mark(&["1234", "7"]), Marks::Immaterial);
    }
}
