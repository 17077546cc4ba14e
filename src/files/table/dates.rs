//! Dates as files spell them.

use crate::form::choices;
pub(crate) use crate::form::date::Date;

choices! {
    pub(crate) enum Order {
        DayFirst = ("day-first", "Day first: 31/12/2005"),
        MonthFirst = ("month-first", "Month first: 12/31/2005"),
    }
}

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

#[derive(Clone, Copy)]
enum Piece {
    /// With its count of digits.
    Number(i32, usize),
    Month(i32),
    Quarter(i32),
}

fn pieces(cell: &str) -> Option<Vec<Piece>> {
    // A time of day follows the date, and is dropped.
    let date = cell.find(':').map_or(cell, |colon| {
        cell[..colon]
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .trim_end_matches(['T', ' '])
    });
    let spaced = date.to_lowercase().replace('q', " q");
    let piece = |word: &str| {
        let digits = ["st", "nd", "rd", "th"]
            .iter()
            .find_map(|ending| word.strip_suffix(ending))
            .unwrap_or(word);
        match (digits.parse(), word.strip_prefix('q').map(str::parse)) {
            (Ok(number), _) => Some(Piece::Number(number, digits.len())),
            (_, Some(Ok(quarter @ 1..=4))) => Some(Piece::Quarter(quarter)),
            _ => MONTHS
                .iter()
                .position(|month| word.len() >= 3 && month.starts_with(word))
                .map(|at| Piece::Month(at as i32 + 1)),
        }
    };
    let is_weekday = |word: &&str| {
        ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
            .iter()
            .any(|day| word.starts_with(day))
    };
    spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty() && !is_weekday(word))
        .map(piece)
        .collect()
}

/// A month, a quarter or a year stands for its last day. A two-digit year is the one in `century` or the 99 after.
pub(crate) fn parse(cell: &str, order: Order, century: i32) -> Option<Date> {
    use Piece::{Month, Number, Quarter};
    const LONGEST: usize = 40;
    let year = |year: i32, digits| match digits {
        2 => Some(century + (year - century).rem_euclid(100)),
        4 => Some(year),
        _ => None,
    };
    match pieces(cell.get(..cell.len().min(LONGEST))?)?[..] {
        [Number(y, 4), Number(m, 1..=2) | Month(m), Number(d, 1..=2)] => Date::new(y, m, d),
        [Number(d, 1..=2), Month(m), Number(y, digits)]
        | [Month(m), Number(d, 1..=2), Number(y, digits)] => Date::new(year(y, digits)?, m, d),
        [Number(a, 1..=2), Number(b, 1..=2), Number(y, digits)] => {
            let (d, m) = if order == Order::DayFirst {
                (a, b)
            } else {
                (b, a)
            };
            Date::new(year(y, digits)?, m, d)
        }
        [Month(m), Number(y, digits)] => Date::end_of(year(y, digits)?, m),
        [Number(y, 4), Month(m)] => Date::end_of(y, m),
        [Number(y, 4), Number(m, 2)] | [Number(m, 1..=2), Number(y, 4)]
            if !cell.contains(['.', ',']) =>
        {
            Date::end_of(y, m)
        }
        [Number(y, 4), Quarter(q)] | [Quarter(q), Number(y, 4)] => Date::end_of(y, 3 * q),
        [Number(packed, 8)] => Date::new(packed / 10_000, packed / 100 % 100, packed % 100),
        [Number(y @ 1700..=2300, 4)] => Date::end_of(y, 12),
        _ => None,
    }
}

/// A spreadsheet's count of days that has lost its format: a five-digit number, from 1927 to 2173.
pub(crate) fn of_serial(cell: &str) -> Option<Date> {
    let digits = super::typed::shown(cell);
    Date::of_serial(
        digits
            .parse::<u32>()
            .ok()
            .filter(|_| digits.len() == 5)?
            .into(),
        false,
    )
}

/// Whether a cell is a date in either order.
pub(crate) fn is_date(cell: &str) -> bool {
    [Order::DayFirst, Order::MonthFirst]
        .into_iter()
        .any(|order| parse(cell, order, 1950).is_some())
}

/// The order that `cells` show, or else one of them that could be read either way.
pub(crate) fn order<'c>(cells: impl Iterator<Item = &'c str>) -> Result<Order, &'c str> {
    let (mut shown, mut ambiguous) = ([false; 2], None);
    for cell in cells {
        match [Order::DayFirst, Order::MonthFirst].map(|order| parse(cell, order, 1950)) {
            [Some(_), None] => shown[0] = true,
            [None, Some(_)] => shown[1] = true,
            [a, b] if a != b => ambiguous = ambiguous.or(Some(cell)),
            _ => {}
        }
    }
    match (shown, ambiguous) {
        ([false, true], _) => Ok(Order::MonthFirst),
        ([true, false], _) | (_, None) => Ok(Order::DayFirst),
        (_, Some(cell)) => Err(cell),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_is_read_however_it_is_spelt() {
        for cell in [
            "2005-06-30",
            "30/06/2005",
            "30.6.05",
            "30-Jun-2005",
            "Jun 30, 2005",
            "30th June 2005",
            "Thursday, 30 June 2005",
            "20050630",
            "2005-06-30T00:00:00Z",
            "30/06/2005 12:00 AM",
            "Jun-05",
            "June 2005",
            "2005-06",
            "2005Q2",
            "Q2 2005",
            "2005/6/30",
        ] {
            assert_eq!(
                parse(cell, Order::DayFirst, 1950)
                    .map(|date| date.to_string())
                    .as_deref(),
                Some("2005-06-30"),
                "{cell}"
            );
        }
        for cell in [
            "31/06/2005",
            "29/02/1900",
            "5.25",
            "2005.06",
            "12",
            "Total",
            "Mar",
            "1/2/3",
        ] {
            assert!(!is_date(cell), "{cell}");
        }
    }

    #[test]
    fn the_order_is_taken_only_from_dates_that_show_it() {
        assert_eq!(
            order(["01/02/2005", "13/02/2005"].into_iter()),
            Ok(Order::DayFirst)
        );
        assert_eq!(
            order(["01/02/2005", "02/13/2005"].into_iter()),
            Ok(Order::MonthFirst)
        );
        assert_eq!(
            order(["01/01/2005", "01/02/2005"].into_iter()),
            Err("01/02/2005")
        );
    }
}
