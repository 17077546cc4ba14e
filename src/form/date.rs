//! Days of the Gregorian calendar.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Days since 1 January of the year 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Date(pub i32);

/// A date as it is written. Months and days count from 1.
pub(crate) struct Calendar {
    pub year: i32,
    pub month: i32,
    pub day: i32,
}

pub(crate) const MONTH_NAMES: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

const DAYS_IN_AN_AVERAGE_YEAR: f64 = 365.25;
const MONTHS_IN_A_YEAR: i32 = 12;
const DAYS_IN_A_LEAP_YEAR: i32 = 366;

fn is_leap(year: i32) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

fn days_in(year: i32, month: i32) -> i32 {
    match month {
        2 => 28 + i32::from(is_leap(year)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn days_before(year: i32) -> i32 {
    let past = year - 1;
    365 * past + past / 4 - past / 100 + past / 400
}

impl Date {
    /// Nothing unless there is such a day, in a year of four digits.
    pub fn new(year: i32, month: i32, day: i32) -> Option<Self> {
        let is_real = (1000..=9999).contains(&year)
            && (1..=12).contains(&month)
            && (1..=days_in(year, month)).contains(&day);
        if !is_real {
            return None;
        }
        let in_earlier_months: i32 = (1..month).map(|earlier| days_in(year, earlier)).sum();
        Some(Self(days_before(year) + in_earlier_months + day - 1))
    }

    /// The reverse of its display.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.splitn(3, '-').map(|part| part.parse().ok());
        Self::new(parts.next()??, parts.next()??, parts.next()??)
    }

    /// "30 June 2005"
    pub fn in_words(self) -> String {
        let Calendar { year, month, day } = self.calendar();
        format!("{day} {} {year}", MONTH_NAMES[month as usize - 1])
    }

    pub fn end_of(year: i32, month: i32) -> Option<Self> {
        Self::new(year, month, days_in(year, month))
    }

    /// From a spreadsheet's count of days.
    pub fn of_serial(serial: f64, counts_from_1904: bool) -> Option<Self> {
        const PLAUSIBLE: std::ops::Range<f64> = -1e5..1e6;
        // The 1900 system counts a 29 February 1900 that never was, so these are a day out.
        const BEFORE_MARCH_1900: std::ops::Range<f64> = 1.0..60.0;
        if !PLAUSIBLE.contains(&serial) {
            return None;
        }
        let day_zero = if counts_from_1904 {
            Self::new(1904, 1, 1)?
        } else if BEFORE_MARCH_1900.contains(&serial) {
            Self::new(1899, 12, 31)?
        } else {
            Self::new(1899, 12, 30)?
        };
        Some(Self(day_zero.0 + serial.floor() as i32))
    }

    pub fn calendar(self) -> Calendar {
        let mut year = self.0 / DAYS_IN_A_LEAP_YEAR + 1;
        while days_before(year + 1) <= self.0 {
            year += 1;
        }
        let mut month = 1;
        let mut day = self.0 - days_before(year) + 1;
        while day > days_in(year, month) {
            day -= days_in(year, month);
            month += 1;
        }
        Calendar { year, month, day }
    }

    /// Whole months back from `later`, as coupon dates fall, and days ÷ 365.25 for the rest. It is
    /// rounded down to four decimals, so that no payment is gained.
    pub fn years_until(self, later: Self) -> f64 {
        const ROUNDING: f64 = 1e-9;
        let mut months = self.months_until(later);
        if later.plus_months(-months) < self {
            months -= 1;
        }
        let days = later.plus_months(-months).0 - self.0;
        let years = f64::from(months) / f64::from(MONTHS_IN_A_YEAR)
            + f64::from(days) / DAYS_IN_AN_AVERAGE_YEAR;
        ((years + ROUNDING) * 1e4).floor() / 1e4
    }

    /// From this date's month to that of `later`, whatever their days.
    pub fn months_until(self, later: Self) -> i32 {
        let from = self.calendar();
        let to = later.calendar();
        MONTHS_IN_A_YEAR * (to.year - from.year) + to.month - from.month
    }

    /// The end of a month stays the end of a month.
    pub fn plus_months(self, months: i32) -> Self {
        let Calendar { year, month, day } = self.calendar();
        let is_month_end = day == days_in(year, month);
        let since_january = month - 1 + months;
        let year = year + since_january.div_euclid(MONTHS_IN_A_YEAR);
        let month = since_january.rem_euclid(MONTHS_IN_A_YEAR) + 1;
        let last_day = days_in(year, month);
        let day = if is_month_end {
            last_day
        } else {
            day.min(last_day)
        };
        Self::new(year, month, day).unwrap_or(self)
    }

    /// The day, in universal time, that is so many seconds after the start of 1970.
    pub fn of_unix_time(seconds: f64) -> Self {
        const SECONDS_IN_A_DAY: f64 = 86_400.0;
        Self(days_before(1970) + (seconds / SECONDS_IN_A_DAY).floor() as i32)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Calendar { year, month, day } = self.calendar();
        write!(f, "{year}-{month:02}-{day:02}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn serials_and_terms() {
        let serial = |serial, is_1904| Date::of_serial(serial, is_1904).unwrap().to_string();
        assert_eq!(serial(1.0, false), "1900-01-01");
        assert_eq!(serial(61.0, false), "1900-03-01");
        assert_eq!(serial(36526.5, false), "2000-01-01");
        assert_eq!(serial(0.0, true), "1904-01-01");
        let years = |year, month, day| {
            Date::new(2005, 6, 30)
                .unwrap()
                .years_until(Date::new(year, month, day).unwrap())
        };
        assert_eq!(years(2008, 6, 30), 3.0);
        assert_eq!(years(2005, 12, 30), 0.5);
        assert_eq!(years(2009, 12, 31), 4.5);
        assert_eq!(years(2005, 8, 31), 0.1666);
        assert_eq!(years(2005, 7, 10), 0.0273);
        assert!(years(2005, 6, 29) < 0.0);
    }
}
