//! A reserve in other markets, with the positions worth what they are today.

use super::Basis;
use crate::form::text;
use crate::fund::{Fund, Rate, Yield};
use std::ops::RangeInclusive;

/// The equal steps that a yield's span is cut into.
const STEPS: usize = 20;
/// A level this near to today's gives way to it.
const SAME_LEVEL: f64 = 1e-9;

fn usual_span(which: Yield) -> RangeInclusive<f64> {
    match which {
        Yield::Real | Yield::Inflation => 0.0..=0.07,
        Yield::Dividend => 0.015..=0.085,
        Yield::Rental => 0.04..=0.11,
    }
}

/// The levels at which to chart `which`, in order: its usual span, widened to take in `today`,
/// which is one of them.
pub(crate) fn levels(which: Yield, today: Rate) -> Vec<Rate> {
    let usual = usual_span(which);
    let low = usual.start().min(today.0);
    let high = usual.end().max(today.0);
    let mut levels: Vec<Rate> = (0..=STEPS)
        .map(|step| text::tidy(low + (high - low) * step as f64 / STEPS as f64))
        .filter(|level| (level - today.0).abs() > SAME_LEVEL)
        .map(Rate)
        .collect();
    let place_of_today = levels.partition_point(|level| *level < today);
    levels.insert(place_of_today, today);
    levels
}

/// The reserve if `which` stood at `level`; nothing where no finite reserve exists.
pub(crate) fn reserve_at(fund: &Fund, basis: &Basis, which: Yield, level: Rate) -> Option<f64> {
    let mut moved = fund.clone();
    moved.market = fund.market.with_level(which, level);
    basis.reserve(&moved).ok()
}
