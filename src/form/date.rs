//! Days of the Gregorian calendar.

use std::fmt;

/// Days since 1 January of the year 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Date(pub i32);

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
    pub fn new(year: i32, month: i32, day: i32) -> Option<Self> {
        let is_real = (1000..=9999).contains(&year)
            && (1..=12).contains(&month)
            && (1..=days_in(year, month)).contains(&day);
        is_real.then(|| {
            Self(
                days_before(year)
                    + (1..month)
                        .map(|earlier| days_in(year, earlier))
                        .sum::<i32>()
                    + day
                    - 1,
            )
        })
    }

    pub fn end_of(year: i32, month: i32) -> Option<Self> {
        Self::new(year, month, days_in(year, month))
    }

    /// From a spreadsheet's count of days. The 1900 system counts a 29 February 1900 that never was.
    pub fn of_serial(serial: f64, counts_from_1904: bool) -> Option<Self> {
        let start = if counts_from_1904 {
            Self::new(1904, 1, 1)
        } else {
            Self::new(1899, 12, 30 + i32::from((1.0..60.0).contains(&serial)))
        };
        start
            .filter(|_| (-1e5..1e6).contains(&serial))
            .map(|start| Self(start.0 + serial.floor() as i32))
    }

    /// Its year, month and day.
    pub fn parts(self) -> [i32; 3] {
        let year = (self.0 / 366 + 1..)
            .find(|&year| days_before(year + 1) > self.0)
            .unwrap_or(1);
        let (mut month, mut day) = (1, self.0 - days_before(year) + 1);
        while day > days_in(year, month) {
            (month, day) = (month + 1, day - days_in(year, month));
        }
        [year, month, day]
    }

    /// Whole years to an anniversary, since stresses change at whole years, and days ÷ 365.25 beyond it.
    pub fn years_until(self, later: Self) -> f64 {
        let [year, month, day] = self.parts();
        let anniversary = |years: i32| {
            Self::new(year + years, month, day.min(days_in(year + years, month))).unwrap_or(self)
        };
        let whole = later.parts()[0] - year;
        let whole = whole - i32::from(anniversary(whole) > later);
        ((f64::from(whole) + f64::from(later.0 - anniversary(whole).0) / 365.25) * 1e4).round()
            / 1e4
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [year, month, day] = self.parts();
        write!(f, "{year}-{month:02}-{day:02}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn serials_and_terms() {
        let serial = |serial, is_1904| Date::of_serial(serial, is_1904).unwrap().to_string();
        assert_eq!(
            [
                serial(1.0, false),
                serial(61.0, false),
                serial(36526.5, false),
                serial(0.0, true)
            ],
            ["1900-01-01", "1900-03-01", "2000-01-01", "1904-01-01"]
        );
        let years = |year, month, day| {
            Date::new(2005, 6, 30)
                .unwrap()
                .years_until(Date::new(year, month, day).unwrap())
        };
        assert_eq!([years(2008, 6, 30), years(2005, 12, 30)], [3.0, 0.501]);
        assert!(years(2005, 6, 29) < 0.0);
    }
}
