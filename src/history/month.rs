//! The date of a value in a series.

use crate::form::date::MONTH_NAMES;

/// The months in a year.
pub(crate) const YEAR: i32 = 12;
/// The months in a quarter.
pub(crate) const QUARTER: i32 = 3;

/// Months since the start of year 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Month(pub i32);

impl Month {
    /// January is `month` 1.
    pub fn new(year: i32, month: i32) -> Self {
        Self(YEAR * year + month - 1)
    }

    pub fn plus(self, months: i32) -> Self {
        Self(self.0 + months)
    }

    /// How many months this is after `earlier`.
    pub fn since(self, earlier: Self) -> i32 {
        self.0 - earlier.0
    }

    /// Its end, as a year and a fraction.
    pub fn in_years(self) -> f64 {
        f64::from(self.0 + 1) / 12.0
    }

    pub fn year(self) -> i32 {
        self.0 / YEAR
    }

    pub fn name(self) -> &'static str {
        MONTH_NAMES[self.0 as usize % MONTH_NAMES.len()]
    }

    /// Reads "2005-06".
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (year, month) = text.split_once('-')?;
        let year = year.parse().ok()?;
        let month = month.parse().ok()?;
        let is_valid = (1000..=9999).contains(&year) && (1..=12).contains(&month);
        is_valid.then(|| Self::new(year, month))
    }
}

/// "2005-06"
impl std::fmt::Display for Month {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}-{:02}", self.0 / YEAR, self.0 % YEAR + 1)
    }
}
