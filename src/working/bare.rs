//! Formulas run on `f64`, which records nothing. Naming a step costs no time.

use super::number::{Input, Number};
use super::steps::Landmark;
use crate::form::{Source, Unit};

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
        if self.is_nan() {
            return self;
        }
        let found = table.iter().find(|[key, _]| !is_above(self, *key));
        found.or(table.last()).map_or(0.0, |[_, value]| *value)
    }

    fn sum(items: impl IntoIterator<Item = Self>) -> Self {
        items.into_iter().fold(0.0, |total, item| total + item)
    }

    // Unlike `f64::max`, this keeps a NaN, so that a failure cannot hide behind a floor of zero.
    fn largest(items: impl IntoIterator<Item = Self>) -> Self {
        let larger = |best: f64, item: f64| {
            if item > best || item.is_nan() {
                item
            } else {
                best
            }
        };
        items.into_iter().reduce(larger).unwrap_or(0.0)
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
        let next = points.partition_point(|[knot, _]| *knot <= term);
        let before = next.checked_sub(1).map(|previous| points[previous]);
        let after = points.get(next).copied();
        match (before, after) {
            (Some([t0, r0]), Some([t1, r1])) => r0 + (r1 - r0) * (term - t0) / (t1 - t0),
            (Some([_, rate]), None) | (None, Some([_, rate])) => rate,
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
    const ROUNDING: f64 = 1e-12;
    value - limit > ROUNDING * limit.abs()
}
