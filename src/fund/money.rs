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
/// Millions serve for longer, since a large fund's reserve can be a small part of a billion.
const MOST_MILLIONS: f64 = 1e7;
/// An amount under this share of the fund's size is only what arithmetic leaves.
const NOTHING: f64 = 1e-9;
/// A fund smaller than each of these gets one more decimal.
const SMALL_SIZES: [f64; 3] = [200.0, 20.0, 2.0];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Money {
    currency: String,
    magnitude: Magnitude,
    /// The document's units in one unit shown.
    divisor: f64,
    decimals: usize,
    /// The largest amount that counts as nothing.
    nothing: f64,
}

impl Money {
    /// The smallest unit that suits the fund's size, and is no smaller than its document's.
    pub fn of(fund: &Fund) -> Self {
        let scale = fund.scale.size();
        let size = fund.total(Side::Asset).max(fund.total(Side::Liability)) * scale;
        let fits = |unit: &Magnitude| unit.size >= scale && size / unit.size < LARGEST_SHOWN;
        let large_unit = if size / MILLIONS.size < MOST_MILLIONS {
            MILLIONS
        } else {
            BILLIONS
        };
        let magnitude = [ONES, THOUSANDS]
            .into_iter()
            .find(fits)
            .unwrap_or(large_unit);
        let shown = size / magnitude.size;
        Self {
            currency: fund.currency().into(),
            magnitude,
            divisor: magnitude.size / scale,
            decimals: 1 + SMALL_SIZES.iter().filter(|&&small| shown < small).count(),
            nothing: NOTHING * size / scale,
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

    /// The usual decimals, or as many more as keep `amount` from rounding to zero.
    pub fn decimals_for(&self, amount: f64) -> usize {
        if self.shows(amount) || self.is_nothing(amount) {
            return self.decimals;
        }
        let first_digit = -libm::log10(self.in_unit(amount).abs()).floor();
        first_digit as usize
    }

    pub fn is_nothing(&self, amount: f64) -> bool {
        amount.abs() <= self.nothing
    }

    pub fn in_unit(&self, amount: f64) -> f64 {
        amount / self.divisor
    }

    /// "1,045.6", for use under a heading that gives the unit.
    pub fn figure(&self, amount: f64) -> String {
        text::fixed(self.in_unit(amount), self.decimals_for(amount))
    }

    /// Whether an amount is large enough to show at the usual decimals.
    pub fn shows(&self, amount: f64) -> bool {
        text::fixed(self.in_unit(amount), self.decimals) != text::fixed(0.0, self.decimals)
    }

    /// Up to the last digit shown, so that paying in a shortfall as it is written is enough.
    pub fn rounded_up(&self, amount: f64) -> f64 {
        let last_digit = self.divisor / libm::exp10(self.decimals_for(amount) as f64);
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
