//! Which way each class's yield goes.

use super::Rules;
use crate::fund::{Class, Stress};
use crate::working::Number;

/// Whether each yield goes up.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Scenario {
    dividend: bool,
    rental: bool,
    nominal: bool,
    real: bool,
}

impl Scenario {
    pub fn all_sixteen() -> Vec<Self> {
        let scenario = |falls: u8| {
            let [dividend, rental, nominal, real] = [8, 4, 2, 1].map(|bit| falls & bit == 0);
            Self {
                dividend,
                rental,
                nominal,
                real,
            }
        };
        (0..16).map(scenario).collect()
    }

    /// Interest rates up and down with shares falling, and then with shares rising if the fund can lose by that.
    pub fn usual(can_lose_on_a_rise: bool) -> Vec<Self> {
        let dividends: &[bool] = if can_lose_on_a_rise {
            &[true, false]
        } else {
            &[true]
        };
        let with_rates = |&dividend: &bool| {
            [true, false].map(|rates| Self {
                dividend,
                rental: true,
                nominal: rates,
                real: rates,
            })
        };
        dividends.iter().flat_map(with_rates).collect()
    }

    pub fn with_shares_falling(self) -> Self {
        Self {
            dividend: true,
            ..self
        }
    }

    pub fn yield_rises(self, class: Class) -> bool {
        match class {
            Class::Equity => self.dividend,
            Class::Property => self.rental,
            Class::Nominal => self.nominal,
            Class::Indexed => self.real,
            Class::Unmoved => true,
        }
    }

    /// Its changes in yield, each times `factor`.
    pub fn stress<N: Number>(self, rules: &Rules<N>, factor: N) -> Stress<N> {
        let Rules {
            rise, nominal_fall, ..
        } = *rules;
        let pick = |rises, rise: N, fall: N| {
            if rises {
                factor * rise
            } else {
                -(factor * fall)
            }
        };
        Stress {
            dividend: pick(self.dividend, rise.dividend, rise.dividend),
            rental: pick(self.rental, rise.rental, rise.rental),
            nominal: pick(self.nominal, rise.nominal, nominal_fall),
            real: pick(self.real, rise.real, rise.real),
            ..rise
        }
    }

    pub fn name(self, is_one_of_sixteen: bool) -> String {
        let [dividend, rental, nominal, real] =
            [self.dividend, self.rental, self.nominal, self.real]
                .map(|rises| if rises { "up" } else { "down" });
        if is_one_of_sixteen {
            format!("dividend yield {dividend}, rental {rental}, nominal {nominal}, real {real}")
        } else if self.dividend {
            format!("interest rates {nominal}")
        } else {
            format!("interest rates {nominal}, dividend yield down")
        }
    }
}
