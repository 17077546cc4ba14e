//! A student's answer, as it is typed.

use super::flows::amount;
use crate::form::typing::DecimalMark;

/// A unit before or after the number is passed over: "$87m" and "87%" are both 87.
pub(crate) fn read(typed: &str, mark: DecimalMark) -> Option<f64> {
    const UNITS: [&str; 6] = ["million", "aud", "a$", "$", "%", "m"];
    let without = |text: String, unit: &&str| text.replace(unit, "");
    let bare = UNITS.iter().fold(typed.to_lowercase(), without);
    amount(bare.trim(), mark)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_may_carry_its_unit() {
        for typed in ["87.5", "$87.5m", "87.5 %", "AUD 87.5 million"] {
            assert_eq!(read(typed, DecimalMark::Point), Some(87.5), "{typed}");
        }
        assert_eq!(read("1,194.3", DecimalMark::Point), Some(1194.3));
        assert_eq!(read("lots", DecimalMark::Point), None);
    }
}
