//! The calendar year that a life table is for, from its name.

const YEARS: std::ops::RangeInclusive<u32> = 1900..=2100;

/// The first year in the `text`; for a range such as "2015–17", its middle.
pub(super) fn named_in(text: &str) -> Option<f64> {
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let (digits, after) = leading_digits(&rest[start..]);
        if let Ok(first) = digits.parse()
            && YEARS.contains(&first)
        {
            return Some(f64::from(
                (first + last_of_range(first, after).unwrap_or(first)) / 2,
            ));
        }
        rest = after;
    }
    None
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|c: char| !c.is_ascii_digit())
            .unwrap_or(text.len()),
    )
}

/// `after` is what follows the `first` year.
fn last_of_range(first: u32, after: &str) -> Option<u32> {
    const LONGEST_RANGE: u32 = 10;
    let (digits, _) = leading_digits(after.strip_prefix(['-', '–', '/', '_'])?);
    let written: u32 = digits.parse().ok()?;
    (first..=first + LONGEST_RANGE)
        .find(|&year| year == written || (digits.len() == 2 && year % 100 == written))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_of_years_stands_for_its_middle() {
        assert_eq!(named_in("Life Table 2020 - Male"), Some(2020.0));
        assert_eq!(named_in("table-2015-17-males"), Some(2016.0));
        assert_eq!(named_in("1999–2001"), Some(2000.0));
        assert_eq!(named_in("Table 12, of 100000 lives"), None);
    }
}
