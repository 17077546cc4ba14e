//! One entry of a table or a card. A figure stays a number until it is printed.

use crate::form::text;
use crate::fund::Money;
use crate::simulation::statistics::Estimate;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Cell {
    Words(String),
    Number(Figure),
    /// A figure that does not exist. It is printed as a dash.
    Missing,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Figure {
    /// Unrounded, in the unit that it is shown in.
    value: f64,
    standard_error: Option<f64>,
    digits: Digits,
    /// Words or a sign on either side of it: "£", "%".
    prefix: String,
    suffix: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Digits {
    Decimals(usize),
    /// As `Decimals`, with a plus sign on a gain.
    Signed(usize),
    Significant(i32),
    /// With no separators, as for a calendar year.
    Serial,
}

impl Cell {
    fn number(value: f64, digits: Digits) -> Self {
        if !value.is_finite() {
            return Self::Missing;
        }
        Self::Number(Figure {
            value,
            standard_error: None,
            digits,
            prefix: String::new(),
            suffix: String::new(),
        })
    }

    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::number(value, Digits::Decimals(decimals))
    }

    pub fn signed(value: f64, decimals: usize) -> Self {
        Self::number(value, Digits::Signed(decimals))
    }

    pub fn significant(value: f64, digits: i32) -> Self {
        Self::number(value, Digits::Significant(digits))
    }

    /// A year, a lag or any other number that takes no separators.
    pub fn serial(value: f64) -> Self {
        Self::number(value, Digits::Serial)
    }

    /// A `rate` in per cent, with its sign: "2.5%".
    pub fn percent(rate: f64, decimals: usize) -> Self {
        Self::fixed(rate * 100.0, decimals).followed_by("%")
    }

    /// An `amount` of the fund's, under a heading that gives the unit.
    pub fn money(amount: f64, money: &Money) -> Self {
        Self::fixed(money.in_unit(amount), money.decimals_for(amount))
    }

    /// As [`Cell::money`], with a plus sign on a gain.
    pub fn change(amount: f64, money: &Money) -> Self {
        Self::signed(money.in_unit(amount), money.decimals_for(amount))
    }

    /// "95.2 ± 0.1"
    pub fn estimate(estimate: Estimate, decimals: usize) -> Self {
        let mut cell = Self::fixed(estimate.value, decimals);
        if let Self::Number(figure) = &mut cell {
            figure.standard_error = Some(estimate.error).filter(|error| error.is_finite());
        }
        cell
    }

    /// Only a number takes the `prefix`.
    pub fn preceded_by(mut self, prefix: &str) -> Self {
        if let Self::Number(figure) = &mut self {
            figure.prefix.insert_str(0, prefix);
        }
        self
    }

    /// Only a number takes the `suffix`.
    pub fn followed_by(mut self, suffix: &str) -> Self {
        if let Self::Number(figure) = &mut self {
            figure.suffix.push_str(suffix);
        }
        self
    }

    pub fn value(&self) -> Option<f64> {
        let Self::Number(figure) = self else {
            return None;
        };
        Some(figure.value)
    }

    pub fn standard_error(&self) -> Option<f64> {
        let Self::Number(figure) = self else {
            return None;
        };
        figure.standard_error
    }

    /// As it is printed, but for any standard error.
    pub fn without_error(&self) -> String {
        match self {
            Self::Number(figure) => Self::Number(Figure {
                standard_error: None,
                ..figure.clone()
            })
            .to_string(),
            Self::Words(_) | Self::Missing => self.to_string(),
        }
    }

    /// The standard error as it is printed: "0.1".
    pub fn printed_error(&self) -> Option<String> {
        let Self::Number(figure) = self else {
            return None;
        };
        figure.printed_error()
    }
}

impl Figure {
    fn printed_error(&self) -> Option<String> {
        let (Digits::Decimals(decimals) | Digits::Signed(decimals)) = self.digits else {
            return None;
        };
        Some(text::standard_error(self.standard_error?, decimals))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let figure = match self {
            Self::Words(words) => return out.write_str(words),
            Self::Missing => return out.write_str("–"),
            Self::Number(figure) => figure,
        };
        let digits = match figure.digits {
            Digits::Decimals(decimals) => text::fixed(figure.value, decimals),
            Digits::Signed(decimals) => text::signed(figure.value, decimals),
            Digits::Significant(digits) => text::significant(figure.value, digits),
            Digits::Serial => figure.value.to_string(),
        };
        let margin = figure
            .printed_error()
            .map(|error| format!(" ± {error}"))
            .unwrap_or_default();
        write!(out, "{}{digits}{margin}{}", figure.prefix, figure.suffix)
    }
}

impl From<String> for Cell {
    fn from(words: String) -> Self {
        Self::Words(words)
    }
}

impl From<&String> for Cell {
    fn from(words: &String) -> Self {
        Self::Words(words.clone())
    }
}

impl From<&str> for Cell {
    fn from(words: &str) -> Self {
        Self::Words(words.into())
    }
}
