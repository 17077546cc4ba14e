//! Numbers and lists as people write and read them.

use super::unit::Unit;

/// Significant digits that are enough to check a rate by hand.
pub(crate) const RATE_DIGITS: i32 = 6;
/// The same for any other quantity.
pub(crate) const QUANTITY_DIGITS: i32 = 7;
/// All that a user could have typed, and none of the noise that arithmetic leaves.
const EDITABLE_DIGITS: i32 = 14;
const MOST_DECIMALS: i32 = 12;

/// `value` to so many decimals, with thousands separators and a true minus sign.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let plain = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
    let mut out = String::new();
    let rounds_to_zero = !plain.bytes().any(|digit| (b'1'..=b'9').contains(&digit));
    if value < 0.0 && !rounds_to_zero {
        out.push('−');
    }
    for (at, digit) in whole.chars().enumerate() {
        if at > 0 && (whole.len() - at) % 3 == 0 {
            out.push(',');
        }
        out.push(digit);
    }
    out + fraction
}

/// As [`fixed`], with a plus sign on whatever does not round to zero.
pub(crate) fn signed(value: f64, decimals: usize) -> String {
    let text = fixed(value, decimals);
    if value > 0.0 && text != fixed(0.0, decimals) {
        format!("+{text}")
    } else {
        text
    }
}

/// A standard error to so many decimals, or up to two more where it would otherwise pass for
/// none.
pub(crate) fn standard_error(error: f64, decimals: usize) -> String {
    let shows_a_digit = |decimals: &usize| error * 10f64.powi(*decimals as i32) > 0.5;
    let enough = (decimals..=decimals + 2).find(shows_a_digit);
    fixed(error, enough.unwrap_or(decimals))
}

pub(crate) fn percent(rate: f64, decimals: usize) -> String {
    fixed(rate * 100.0, decimals) + "%"
}

/// `value` to so many significant digits, but never short of a whole number, without trailing
/// zeros.
pub(crate) fn significant(value: f64, digits: i32) -> String {
    let magnitude = if value == 0.0 {
        0
    } else {
        libm::log10(value.abs()).floor() as i32
    };
    let decimals = digits.saturating_sub(magnitude).saturating_sub(1);
    let text = fixed(value, decimals.clamp(0, MOST_DECIMALS) as usize);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

/// A value with enough digits to check by hand, in per cent if it is a rate.
pub(crate) fn quantity(value: f64, unit: Unit) -> String {
    match unit {
        Unit::Rate => significant(value * 100.0, RATE_DIGITS) + "%",
        Unit::Serial => value.to_string(),
        Unit::Amount | Unit::Years | Unit::Factor => significant(value, QUANTITY_DIGITS),
    }
}

/// A value as it stands in a field, where rates are in per cent.
pub(crate) fn editable(value: f64, unit: Unit) -> String {
    let shown = if unit == Unit::Rate {
        value * 100.0
    } else {
        value
    };
    let text = significant(shown, EDITABLE_DIGITS).replace('−', "-");
    match unit {
        Unit::Amount | Unit::Factor => text,
        Unit::Rate | Unit::Years | Unit::Serial => text.replace(',', ""),
    }
}

/// As [`editable`], with no separators.
pub(crate) fn plain(value: f64, unit: Unit) -> String {
    editable(value, unit).replace(',', "")
}

/// Rounds away the last digits that arithmetic leaves, so that 2.95 ÷ 100 is stored as 0.0295.
pub(crate) fn tidy(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}

/// Reads a number that has no commas, where rates are in per cent.
pub(crate) fn parse_plain(text: &str, unit: Unit) -> Option<f64> {
    let text = text.replace(char::is_whitespace, "").replace('−', "-");
    let digits = match unit {
        Unit::Rate => text.trim_end_matches('%'),
        Unit::Amount => text.trim_start_matches('$'),
        Unit::Years | Unit::Factor | Unit::Serial => &text,
    };
    let number: f64 = digits.parse().ok()?;
    if !number.is_finite() {
        return None;
    }
    Some(if unit == Unit::Rate {
        tidy(number / 100.0)
    } else {
        number
    })
}

/// Whether `digits` is a whole number in groups of three, as in 1,234,567.
pub(crate) fn is_grouped(digits: &str, separator: char) -> bool {
    let Some((first, rest)) = digits.split_once(separator) else {
        return false;
    };
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest
            .split(separator)
            .all(|group| group.len() == 3 && is_digits(group))
}

/// "1 asset", "3,004 assets".
pub(crate) fn count(number: usize, one: &str, many: &str) -> String {
    let noun = if number == 1 { one } else { many };
    format!("{} {noun}", fixed(number as f64, 0))
}

/// "a, b or c", with `conjunction` before the last.
pub(crate) fn series<T: AsRef<str>>(
    items: impl IntoIterator<Item = T>,
    conjunction: &str,
) -> String {
    let items: Vec<String> = items
        .into_iter()
        .map(|item| item.as_ref().to_owned())
        .collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// Up to `most` of `items` as lines, then a line that counts the rest.
pub(crate) fn first_few<T: ToString>(items: &[T], most: usize) -> Vec<String> {
    let mut lines: Vec<_> = items.iter().take(most).map(T::to_string).collect();
    if items.len() > most {
        let rest = fixed((items.len() - most) as f64, 0);
        lines.push(format!("… and {rest} more."));
    }
    lines
}

/// "a, b and c", or the first few and then "and 4 more".
pub(crate) fn some_of<T: ToString>(items: &[T]) -> String {
    const MOST: usize = 5;
    let mut named: Vec<_> = items.iter().take(MOST).map(T::to_string).collect();
    if items.len() > MOST {
        named.push(count(items.len() - MOST, "more", "more"));
    }
    series(named, "and")
}

/// The user's text in quotes, cut short if it would swamp a message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 48;
    let shown: String = text
        .chars()
        .take(LONGEST)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let is_cut = text.chars().nth(LONGEST).is_some();
    let ellipsis = if is_cut { "…" } else { "" };
    format!("“{shown}{ellipsis}”")
}

/// As it starts a sentence.
pub(crate) fn upper_first(words: &str) -> String {
    let mut letters = words.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// `stem`, or else the first of "stem 2", "stem 3" and so on that is not taken.
pub(crate) fn unused_name(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = stem.to_owned();
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{stem} {number}");
    }
    name
}

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    let mut near = Vec::new();
    for candidate in candidates {
        // One slip is allowed for every three letters.
        let most_slips = (candidate.len() / 3).max(1);
        let slips = strsim::osa_distance(&word, &candidate.to_lowercase());
        if slips <= most_slips {
            near.push((slips, candidate));
        }
    }
    let (_, nearest) = near.into_iter().min()?;
    Some(nearest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_with_separators_and_no_negative_zero() {
        assert_eq!(fixed(-1234567.891, 1), "−1,234,567.9");
        assert_eq!(fixed(-0.01, 1), "0.0");
        assert_eq!(signed(12.0, 1), "+12.0");
        assert_eq!(signed(0.01, 1), "0.0");
        assert_eq!(quantity(0.001125, Unit::Rate), "0.1125%");
        assert_eq!(editable(0.0295, Unit::Rate), "2.95");
        assert_eq!(editable(293190000.23, Unit::Amount), "293,190,000.23");
    }
}
