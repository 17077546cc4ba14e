//! A fund's amounts, written in a unit that suits its size.

use super::{Fund, Side};
use crate::form::text;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Money {
    currency: String,
    /// The name of the unit shown, and its short form.
    names: (&'static str, &'static str),
    /// The document's units in one unit shown.
    divisor: f64,
    decimals: usize,
}

impl Money {
    /// The smallest unit in which the fund's size needs no more than five whole digits.
    pub fn of(fund: &Fund) -> Self {
        const UNITS: [(f64, (&str, &str)); 4] = [
            (1.0, ("", "")),
            (1e3, (" thousand", "k")),
            (1e6, (" million", "m")),
            (1e9, (" billion", "bn")),
        ];
        let size = fund.total(Side::Asset).max(fund.total(Side::Liability)) * fund.scale.size();
        let fits = |(unit, _): &(f64, _)| *unit >= fund.scale.size() && size / unit < 1e5;
        let (unit, names) = UNITS.into_iter().find(fits).unwrap_or(UNITS[3]);
        let decimals = 1 + [200.0, 20.0, 2.0]
            .iter()
            .filter(|&&least| size / unit < least)
            .count();
        Self {
            currency: fund.currency().into(),
            names,
            divisor: unit / fund.scale.size(),
            decimals,
        }
    }

    /// "AUD million"
    pub fn unit(&self) -> String {
        format!("{}{}", self.currency, self.names.0)
    }

    /// "AUD m"
    pub fn short_unit(&self) -> String {
        format!("{}\u{A0}{}", self.currency, self.names.1)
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
            self.names.1
        )
    }
}

impl Fund {
    pub fn share_of_liabilities(&self, amount: f64) -> Option<String> {
        let liabilities = self.total(Side::Liability);
        (liabilities > 0.0).then(|| text::percent(amount / liabilities, 1))
    }
}
