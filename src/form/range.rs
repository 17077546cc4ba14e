//! The limits on a number, and what to say when it is outside them.

use super::text;
use super::unit::Unit;

/// The values a number may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Range {
    pub unit: Unit,
    pub least: f64,
    pub most: f64,
    excludes_least: bool,
    is_whole: bool,
}

impl Range {
    /// Far above any real balance sheet, and far enough below overflow to square.
    const LARGEST_AMOUNT: f64 = 1e18;
    pub const AMOUNT: Self = Self::new(Unit::Amount, 0.0, Self::LARGEST_AMOUNT);
    pub const SIGNED_AMOUNT: Self =
        Self::new(Unit::Amount, -Self::LARGEST_AMOUNT, Self::LARGEST_AMOUNT);
    pub const TERM: Self = Self::new(Unit::Years, 0.0, 150.0);
    pub const SHARE: Self = Self::rate(0.0, 1.0);
    pub const CORRELATION: Self = Self::new(Unit::Factor, -1.0, 1.0);

    pub const fn new(unit: Unit, least: f64, most: f64) -> Self {
        Self {
            unit,
            least,
            most,
            excludes_least: false,
            is_whole: false,
        }
    }

    pub const fn rate(least: f64, most: f64) -> Self {
        Self::new(Unit::Rate, least, most)
    }

    pub const fn whole(least: f64, most: f64) -> Self {
        Self {
            is_whole: true,
            ..Self::new(Unit::Factor, least, most)
        }
    }

    pub const fn serial(least: f64, most: f64) -> Self {
        Self {
            unit: Unit::Serial,
            ..Self::whole(least, most)
        }
    }

    /// The same range without its lower end.
    pub const fn above_least(self) -> Self {
        Self {
            excludes_least: true,
            ..self
        }
    }

    pub fn contains(self, value: f64) -> bool {
        let is_high_enough = if self.excludes_least {
            value > self.least
        } else {
            value >= self.least
        };
        is_high_enough && value <= self.most
    }

    /// The error says how to mend the entry.
    pub fn check(self, value: f64) -> Result<f64, String> {
        if !self.contains(value) {
            return Err(self.advice_on(value));
        }
        if self.is_whole && value.fract() != 0.0 {
            return Err("Enter a whole number.".into());
        }
        Ok(value)
    }

    fn advice_on(self, value: f64) -> String {
        let is_amount = self.unit == Unit::Amount;
        if is_amount && value.abs() > self.most {
            return "This amount is too large. Use a larger unit.".into();
        }
        let least = text::quantity(self.least, self.unit);
        let most = text::quantity(self.most, self.unit);
        let wanted = match (is_amount, self.excludes_least) {
            (true, true) => format!("an amount above {least}"),
            (true, false) => format!("an amount of {least} or more"),
            (false, true) => format!("a value above {least} and up to {most}"),
            (false, false) => format!("a value from {least} to {most}"),
        };
        format!("Enter {wanted}, not {}.", text::quantity(value, self.unit))
    }
}
