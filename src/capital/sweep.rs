//! A reserve in other markets, with the positions worth what they are today.

use super::Basis;
use crate::form::text;
use crate::fund::{Fund, Rate, Yield};

const POINTS: usize = 20;

/// The levels at which to chart `which`: its usual span, widened to take in `today`, which is one of them.
pub(crate) fn levels(which: Yield, today: Rate) -> Vec<Rate> {
    let (low, high): (f64, f64) = match which {
        Yield::Real | Yield::Inflation => (0.0, 0.07),
        Yield::Dividend => (0.015, 0.085),
        Yield::Rental => (0.04, 0.11),
    };
    let (low, high) = (low.min(today.0), high.max(today.0));
    let even =
        (0..=POINTS).map(|point| text::tidy(low + (high - low) * point as f64 / POINTS as f64));
    let mut levels: Vec<_> = even
        .filter(|level| (level - today.0).abs() > 1e-9)
        .map(Rate)
        .collect();
    levels.insert(levels.partition_point(|level| *level < today), today);
    levels
}

/// The reserve if `which` stood at `level`; nothing where no finite reserve exists.
pub(crate) fn reserve_at(fund: &Fund, basis: &Basis, which: Yield, level: Rate) -> Option<f64> {
    let mut moved = fund.clone();
    moved.market = fund.market.with_level(which, level);
    basis.reserve(&moved).ok()
}
