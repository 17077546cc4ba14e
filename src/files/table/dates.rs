//! Dates as files spell them.

use crate::form::choices;
pub(crate) use crate::form::date::Date;

choices! {
    /// How a date such as 01/02/2005 is read.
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

const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
/// No date is spelt with more bytes.
const LONGEST: usize = 40;
/// Where it only matters whether a cell is a date, two-digit years are read from here.
const ANY_CENTURY: i32 = 1950;

/// A word of a date.
#[derive(Clone, Copy)]
enum Piece {
    /// A value, and its count of digits.
    Number(i32, usize),
    Month(i32),
    Quarter(i32),
}

impl Piece {
    fn of(word: &str) -> Option<Self> {
        let digits = ["st", "nd", "rd", "th"]
            .iter()
            .find_map(|ending| word.strip_suffix(ending))
            .unwrap_or(word);
        if let Ok(number) = digits.parse() {
            return Some(Self::Number(number, digits.len()));
        }
        if let Some(Ok(quarter @ 1..=4)) = word.strip_prefix('q').map(str::parse) {
            return Some(Self::Quarter(quarter));
        }
        let is_named = |month: &&str| word.len() >= 3 && month.starts_with(word);
        let index = MONTHS.iter().position(is_named)?;
        Some(Self::Month(index as i32 + 1))
    }
}

fn without_time_of_day(cell: &str) -> &str {
    match cell.split_once(':') {
        Some((date_and_hour, _)) => date_and_hour
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .trim_end_matches(['T', ' ']),
        None => cell,
    }
}

/// Nothing if any word is no part of a date.
fn pieces(cell: &str) -> Option<Vec<Piece>> {
    let is_weekday = |word: &str| WEEKDAYS.iter().any(|day| word.starts_with(day));
    // "2005Q2" is two words.
    let spaced = without_time_of_day(cell).to_lowercase().replace('q', " q");
    spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty() && !is_weekday(word))
        .map(Piece::of)
        .collect()
}

/// A month, a quarter or a year stands for its last day. A two-digit year is `earliest_year` or one
/// of the 99 after it.
pub(crate) fn parse(cell: &str, order: Order, earliest_year: i32) -> Option<Date> {
    use Piece::{Month, Number, Quarter};
    let in_full = |year: i32, digits| match digits {
        2 => Some(earliest_year + (year - earliest_year).rem_euclid(100)),
        4 => Some(year),
        _ => None,
    };
    let pieces = pieces(cell.get(..cell.len().min(LONGEST))?)?;
    match pieces[..] {
        // 2005-06-30
        [
            Number(year, 4),
            Number(month, 1..=2) | Month(month),
            Number(day, 1..=2),
        ] => Date::new(year, month, day),
        // 30 June 2005, or June 30, 2005
        [Number(day, 1..=2), Month(month), Number(year, digits)]
        | [Month(month), Number(day, 1..=2), Number(year, digits)] => {
            Date::new(in_full(year, digits)?, month, day)
        }
        // 30/06/2005, or 06/30/2005
        [
            Number(first, 1..=2),
            Number(second, 1..=2),
            Number(year, digits),
        ] => match order {
            Order::DayFirst => Date::new(in_full(year, digits)?, second, first),
            Order::MonthFirst => Date::new(in_full(year, digits)?, first, second),
        },
        // Jun-05
        [Month(month), Number(year, digits)] => Date::end_of(in_full(year, digits)?, month),
        // 2005 June
        [Number(year, 4), Month(month)] => Date::end_of(year, month),
        // 2005-06, or 6/2005; but 2005.06 is a number.
        [Number(year, 4), Number(month, 2)] | [Number(month, 1..=2), Number(year, 4)]
            if !cell.contains(['.', ',']) =>
        {
            Date::end_of(year, month)
        }
        // 2005Q2
        [Number(year, 4), Quarter(quarter)] | [Quarter(quarter), Number(year, 4)] => {
            Date::end_of(year, 3 * quarter)
        }
        // 20050630
        [Number(packed, 8)] => Date::new(packed / 10_000, packed / 100 % 100, packed % 100),
        [Number(year @ 1700..=2300, 4)] => Date::end_of(year, 12),
        _ => None,
    }
}

/// A spreadsheet's count of days that has lost its format: five digits, from 1927 to 2173.
pub(crate) fn of_serial(cell: &str) -> Option<Date> {
    let digits = super::typed::shown(cell);
    if digits.len() != 5 {
        return None;
    }
    let days: u32 = digits.parse().ok()?;
    Date::of_serial(days.into(), false)
}

/// "1969/70" stands for the end of June 1970.
pub(crate) fn of_financial_year(cell: &str) -> Option<Date> {
    const JUNE: i32 = 6;
    let (first, second) = cell.split_once(['/', '-', '–'])?;
    if first.len() != 4 || second.len() != 2 {
        return None;
    }
    let ending = first.parse::<i32>().ok()? + 1;
    if second.parse() != Ok(ending % 100) {
        return None;
    }
    Date::end_of(ending, JUNE)
}

/// Whether a cell is a date in either order.
pub(crate) fn is_date(cell: &str) -> bool {
    parse(cell, Order::DayFirst, ANY_CENTURY).is_some()
        || parse(cell, Order::MonthFirst, ANY_CENTURY).is_some()
}

/// The order that `cells` show, or else one of them that could be read either way.
pub(crate) fn order<'c>(cells: impl Iterator<Item = &'c str>) -> Result<Order, &'c str> {
    let mut shows_day_first = false;
    let mut shows_month_first = false;
    let mut ambiguous = None;
    for cell in cells {
        let day_first = parse(cell, Order::DayFirst, ANY_CENTURY);
        let month_first = parse(cell, Order::MonthFirst, ANY_CENTURY);
        match (day_first, month_first) {
            (Some(_), None) => shows_day_first = true,
            (None, Some(_)) => shows_month_first = true,
            _ if day_first != month_first => ambiguous = ambiguous.or(Some(cell)),
            _ => {}
        }
    }
    if shows_month_first && !shows_day_first {
        return Ok(Order::MonthFirst);
    }
    let is_settled = shows_day_first && !shows_month_first;
    match ambiguous {
        Some(cell) if !is_settled => Err(cell),
        _ => Ok(Order::DayFirst),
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
