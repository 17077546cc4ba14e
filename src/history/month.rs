/// Months since the start of year 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Month(pub i32);

impl Month {
    pub fn new(year: i32, month: i32) -> Self {
        Self(12 * year + month - 1)
    }

    pub fn plus(self, months: i32) -> Self {
        Self(self.0 + months)
    }

    /// Its end, as a year and a fraction.
    pub fn in_years(self) -> f64 {
        f64::from(self.0 + 1) / 12.0
    }

    pub fn name(self) -> &'static str {
        [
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
        ][self.0 as usize % 12]
    }

    pub(super) fn parse(text: &str) -> Option<Self> {
        let (year, month) = text.split_once('-')?;
        let (year, month) = (year.parse().ok()?, month.parse().ok()?);
        ((1000..=9999).contains(&year) && (1..=12).contains(&month)).then(|| Self::new(year, month))
    }
}

/// "2005-06"
impl std::fmt::Display for Month {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}-{:02}", self.0 / 12, self.0 % 12 + 1)
    }
}
