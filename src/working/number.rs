//! The arithmetic that formulas are written in, and the ways to name their steps.

use super::steps::Landmark;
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

/// What formulas are written over. Any choice that depends on a value goes through these methods
/// rather than a Rust `if`, so that the recorded formula stays right when an input changes.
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

    /// An entry of the document. `describe` is called only if steps are being recorded.
    fn input(tape: Self::Tape, value: f64, describe: impl FnOnce() -> Input) -> Self;
    /// Starts a heading, whose source the following steps share. `scope` names a statutory fund,
    /// or is empty.
    fn stage(tape: Self::Tape, scope: &str, title: &'static str, source: Source);
    /// Lays steps out as a table under the current heading, a row at a time.
    fn tabulate(
        tape: Self::Tape,
        title: &'static str,
        rows: &[&'static str],
        columns: &[&'static str],
        cells: &[Self],
    );
    /// Keeps a constant in the working, where it would otherwise drop out of the formulas that use
    /// it.
    fn kept(self, tape: Self::Tape) -> Self;
    fn value(self) -> f64;
    /// Whether this is a zero that no input can change, so that work on it can be skipped.
    fn is_nil(self) -> bool;

    fn pow(self, exponent: Self) -> Self;
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    /// The same number, which has been checked to be above zero. A workbook checks again whenever
    /// it changes.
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
    /// Says that it belongs to the position at this index, not to the whole fund.
    fn of(self, position: usize) -> Self;
    /// Adds `case`, such as a currency or a scenario, to the label.
    fn under(self, case: &str) -> Self;
    /// Gives it a source other than its heading's.
    fn cite(self, source: Source) -> Self;
    /// Adds our reading of the source, or a word of explanation.
    fn remark(self, remark: &'static str) -> Self;
    /// Lets a workbook find it.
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

    /// An input that cites its paper, unless the user has changed it.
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
