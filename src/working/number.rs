use super::Landmark;
use crate::form::{Parameter, Place, Source, Unit};
use std::borrow::Cow;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// How an entry of the document is shown in the working.
pub(crate) struct Input {
    pub symbol: &'static str,
    pub label: Cow<'static, str>,
    pub unit: Unit,
    pub source: Source,
    pub place: Place,
}

/// What formulas are written over. Any choice that depends on a value goes through these methods rather
/// than a Rust `if`, so that the recorded formula stays right when an input changes.
pub(crate) trait Number:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// Where steps are recorded.
    type Tape: Copy;

    fn input(tape: Self::Tape, value: f64, describe: impl FnOnce() -> Input) -> Self;
    /// Starts a heading, whose source the following steps share. `scope` names a statutory fund, or is empty.
    fn stage(tape: Self::Tape, scope: &str, title: &'static str, source: Source);
    /// Lays steps out as a table under the current heading, a row at a time.
    fn tabulate(
        tape: Self::Tape,
        title: &'static str,
        rows: &[&'static str],
        columns: &[&'static str],
        cells: &[Self],
    );
    /// Keeps a constant in the working, where it would otherwise drop out of the formulas that use it.
    fn kept(self, tape: Self::Tape) -> Self;
    fn value(self) -> f64;
    /// Whether this is a zero that no input can change, so that work on it can be skipped.
    fn is_nil(self) -> bool;

    fn pow(self, exponent: Self) -> Self;
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    /// The same number, which has been checked to be above zero. A workbook checks again whenever it changes.
    fn positive(self) -> Self;
    fn ln(self) -> Self;
    fn exp(self) -> Self;
    /// The standard normal distribution function.
    fn normal(self) -> Self;
    fn sum(items: impl IntoIterator<Item = Self>) -> Self;
    /// The largest of `items`; zero if there are none.
    fn largest(items: impl IntoIterator<Item = Self>) -> Self;
    fn min(self, other: Self) -> Self;
    /// `then` if `self` is above `limit` by more than rounding error, else `otherwise`.
    fn if_above(self, limit: Self, then: Self, otherwise: Self) -> Self;
    /// The value beside the first key that `self` is not above, or else the last value.
    fn look_up(self, table: &[[Self; 2]]) -> Self;
    /// Linear between `points`, which are in order of term, and flat beyond them.
    fn interpolate(points: &[[Self; 2]], term: Self) -> Self;

    /// Names this value as a step. The methods below describe the step just named.
    fn step(self, symbol: &'static str, label: &'static str, unit: Unit) -> Self;
    fn of(self, position: usize) -> Self;
    /// Adds `case`, such as a currency or a scenario, to the label.
    fn under(self, case: &str) -> Self;
    fn cite(self, source: Source) -> Self;
    fn remark(self, remark: &'static str) -> Self;
    fn mark(self, landmark: Landmark) -> Self;

    fn amount(self, symbol: &'static str, label: &'static str) -> Self {
        self.step(symbol, label, Unit::Amount)
    }

    fn rate(self, symbol: &'static str, label: &'static str) -> Self {
        self.step(symbol, label, Unit::Rate)
    }

    fn factor(self, symbol: &'static str, label: &'static str) -> Self {
        self.step(symbol, label, Unit::Factor)
    }

    fn zero() -> Self {
        0.0.into()
    }

    fn one() -> Self {
        1.0.into()
    }

    fn max(self, other: Self) -> Self {
        Self::largest([self, other])
    }

    fn at_least_zero(self) -> Self {
        Self::zero().max(self)
    }

    fn squared(self) -> Self {
        self.pow(2.0.into())
    }

    fn parameter(tape: Self::Tape, parameter: &Parameter) -> Self {
        Self::input(tape, parameter.value, || Input {
            symbol: parameter.symbol,
            label: parameter.full_label().into(),
            unit: parameter.entry.unit(),
            source: if parameter.is_changed() {
                "Changed by you"
            } else {
                parameter.source
            },
            place: parameter.place.clone(),
        })
    }
}

impl Number for f64 {
    type Tape = ();

    #[inline]
    fn input((): (), value: f64, _: impl FnOnce() -> Input) -> Self {
        value
    }

    fn stage((): (), _: &str, _: &'static str, _: Source) {}

    fn tabulate((): (), _: &'static str, _: &[&'static str], _: &[&'static str], _: &[Self]) {}

    fn kept(self, (): ()) -> Self {
        self
    }

    fn value(self) -> f64 {
        self
    }

    fn is_nil(self) -> bool {
        self == 0.0
    }

    // libm, not the platform's routines, so that every target gives the same digits.
    fn pow(self, exponent: Self) -> Self {
        match exponent {
            2.0 => self * self,
            // Twice as quick as `pow`, and good to 14 digits.
            _ if self > 0.0 => libm::exp(exponent * libm::log(self)),
            _ => libm::pow(self, exponent),
        }
    }

    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    fn abs(self) -> Self {
        f64::abs(self)
    }

    fn positive(self) -> Self {
        self
    }

    fn ln(self) -> Self {
        libm::log(self)
    }

    fn exp(self) -> Self {
        libm::exp(self)
    }

    fn normal(self) -> Self {
        0.5 * libm::erfc(-self * std::f64::consts::FRAC_1_SQRT_2)
    }

    fn look_up(self, table: &[[Self; 2]]) -> Self {
        let found = table
            .iter()
            .find(|[key, _]| !is_above(self, *key))
            .or(table.last());
        if self.is_nan() {
            self
        } else {
            found.map_or(0.0, |[_, value]| *value)
        }
    }

    fn sum(items: impl IntoIterator<Item = Self>) -> Self {
        items.into_iter().fold(0.0, |total, item| total + item)
    }

    // Unlike `f64::max`, this keeps a NaN, so that a failure cannot hide behind a floor of zero.
    fn largest(items: impl IntoIterator<Item = Self>) -> Self {
        items
            .into_iter()
            .reduce(|best, item| {
                if item > best || item.is_nan() {
                    item
                } else {
                    best
                }
            })
            .unwrap_or(0.0)
    }

    fn min(self, other: Self) -> Self {
        if other < self || other.is_nan() {
            other
        } else {
            self
        }
    }

    fn if_above(self, limit: Self, then: Self, otherwise: Self) -> Self {
        if is_above(self, limit) {
            then
        } else {
            otherwise
        }
    }

    fn interpolate(points: &[[Self; 2]], term: Self) -> Self {
        let after = points.partition_point(|[knot, _]| *knot <= term);
        match (
            after.checked_sub(1).map(|before| points[before]),
            points.get(after),
        ) {
            (Some([t0, r0]), Some([t1, r1])) => r0 + (r1 - r0) * (term - t0) / (t1 - t0),
            (Some([_, rate]), None) | (None, Some(&[_, rate])) => rate,
            (None, None) => 0.0,
        }
    }

    #[inline]
    fn step(self, _: &'static str, _: &'static str, _: Unit) -> Self {
        self
    }

    fn of(self, _: usize) -> Self {
        self
    }

    fn under(self, _: &str) -> Self {
        self
    }

    fn cite(self, _: Source) -> Self {
        self
    }

    fn remark(self, _: &'static str) -> Self {
        self
    }

    fn mark(self, _: Landmark) -> Self {
        self
    }
}

/// A share of exactly 25% must not exceed 25% because of the order it was added up in.
pub(super) fn is_above(value: f64, limit: f64) -> bool {
    value - limit > 1e-12 * limit.abs()
}
