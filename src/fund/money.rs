//! A fund's amounts, written in a unit that suits its size.

use super::{Fund, Side};
use crate::form::text;

/// A unit that amounts can be shown in.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Magnitude {
    size: f64,
    word: &'static str,
    abbreviation: &'static str,
}

const ONES: Magnitude = Magnitude {
    size: 1.0,
    word: "",
    abbreviation: "",
};
const THOUSANDS: Magnitude = Magnitude {
    size: 1e3,
    word: " thousand",
    abbreviation: "k",
};
const MILLIONS: Magnitude = Magnitude {
    size: 1e6,
    word: " million",
    abbreviation: "m",
};
const BILLIONS: Magnitude = Magnitude {
    size: 1e9,
    word: " billion",
    abbreviation: "bn",
};

/// A fund's size is shown with no more than five whole digits.
const LARGEST_SHOWN: f64 = 1e5;
/// A fund smaller than each of these gets one more decimal.
const SMALL_SIZES: [f64; 3] = [200.0, 20.0, 2.0];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Money {
    currency: String,
    magnitude: Magnitude,
    /// The document's units in one unit shown.
    divisor: f64,
    decimals: usize,
}

impl Money {
    /// The smallest unit that suits the fund's size, and is no smaller than its document's.
    pub fn of(fund: &Fund) -> Self {
        let scale = fund.scale.size();
        let size = fund.total(Side::Asset).max(fund.total(Side::Liability)) * scale;
        let fits = |unit: &Magnitude| unit.size >= scale && size / unit.size < LARGEST_SHOWN;
        let magnitude = [ONES, THOUSANDS, MILLIONS]
            .into_iter()
            .find(fits)
            .unwrap_or(BILLIONS);
        let shown = size / magnitude.size;
        Self {
            currency: fund.currency().into(),
            magnitude,
            divisor: magnitude.size / scale,
            decimals: 1 + SMALL_SIZES.iter().filter(|&&small| shown < small).count(),
        }
    }

    /// "AUD million"
    pub fn unit(&self) -> String {
        format!("{}{}", self.currency, self.magnitude.word)
    }

    /// "AUD m"
    pub fn short_unit(&self) -> String {
        format!("{}\u{A0}{}", self.currency, self.magnitude.abbreviation)
            .trim_end()
            .into()
    }

    pub fn decimals(&self) -> usize {
        self.decimals
    }

    pub fn in_unit(&self, amount: f64) -> f64 {
        amount / self.divisor
    }

    /// "1,045.6", for use under a heading that gives the unit.
    pub fn figure(&self, amount: f64) -> String {
        text::fixed(self.in_unit(amount), self.decimals)
    }

    /// Whether an amount is large enough not to be written as zero.
    pub fn shows(&self, amount: f64) -> bool {
        self.figure(amount) != self.figure(0.0)
    }

    /// Up to the last digit shown, so that paying in a shortfall as it is written is enough.
    pub fn rounded_up(&self, amount: f64) -> f64 {
        let last_digit = self.divisor / libm::exp10(self.decimals as f64);
        text::tidy(amount / last_digit).ceil() * last_digit
    }

    /// "AUD 1,045.6m", for use in a sentence.
    pub fn amount(&self, amount: f64) -> String {
        format!(
            "{}\u{A0}{}{}",
            self.currency,
            self.figure(amount),
            self.magnitude.abbreviation
        )
    }
}

impl Fund {
    pub fn share_of_liabilities(&self, amount: f64) -> Option<String> {
        let liabilities = self.total(Side::Liability);
        (liabilities > 0.0).then(|| text::percent(amount / liabilities, 1))
    }
}
