//! Made-up series for the unit tests.

use super::month::{Month, YEAR};
use super::series::{Measure, Role, Series};
use crate::fund::Yield;

/// The date of each series' first value.
pub(super) fn start() -> Month {
    Month::new(1993, 12)
}

/// One value a year.
pub(super) fn yearly(measure: Measure, role: Option<Role>, values: &[f64]) -> Series {
    Series {
        name: "Made up".into(),
        measure,
        role,
        start: start(),
        step: YEAR,
        values: values.to_vec(),
    }
}

pub(super) fn yearly_forces(values: &[f64]) -> Series {
    yearly(Measure::Force, None, values)
}

pub(super) fn yearly_yield(which: Yield, values: &[f64]) -> Series {
    yearly(Measure::Yield, Some(Role::Yield(which)), values)
}

pub(super) fn yearly_nominal(values: &[f64]) -> Series {
    yearly(Measure::Yield, Some(Role::NOMINAL), values)
}

pub(super) fn monthly_yield(values: &[f64]) -> Series {
    Series {
        step: 1,
        ..yearly(Measure::Yield, None, values)
    }
}

#[track_caller]
pub(super) fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() < tolerance,
        "found {found}, expected {expected}"
    );
}
