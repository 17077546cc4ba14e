//! Which way each class's yield goes.

use super::rules::Rules;
use crate::fund::{Class, Stress};
use crate::working::Number;

const UP_THEN_DOWN: [bool; 2] = [true, false];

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
        let mut all = Vec::new();
        for dividend in UP_THEN_DOWN {
            for rental in UP_THEN_DOWN {
                for nominal in UP_THEN_DOWN {
                    all.extend(UP_THEN_DOWN.map(|real| Self {
                        dividend,
                        rental,
                        nominal,
                        real,
                    }));
                }
            }
        }
        all
    }

    /// Interest rates up and down with shares falling, and then with shares rising if the fund can
    /// lose by that.
    pub fn usual(can_lose_on_a_rise: bool) -> Vec<Self> {
        let with_rates = |dividend| {
            UP_THEN_DOWN.map(|rates| Self {
                dividend,
                rental: true,
                nominal: rates,
                real: rates,
            })
        };
        let mut usual = with_rates(true).to_vec();
        if can_lose_on_a_rise {
            usual.extend(with_rates(false));
        }
        usual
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
        let word = |rises| if rises { "up" } else { "down" };
        let dividend = word(self.dividend);
        let rental = word(self.rental);
        let nominal = word(self.nominal);
        let real = word(self.real);
        if is_one_of_sixteen {
            format!("dividend yield {dividend}, rental {rental}, nominal {nominal}, real {real}")
        } else if self.dividend {
            format!("interest rates {nominal}")
        } else {
            format!("interest rates {nominal}, dividend yield down")
        }
    }
}
