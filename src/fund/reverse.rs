//! Reverse stress: how far one market can move before a fund's surplus is gone.

use super::moved_book::WholeBook;
use super::{Driver, Fund, Moves};

/// No larger moves than these are tried.
pub(crate) const FURTHEST_PRICE_FALL: f64 = 0.8;
pub(crate) const FURTHEST_PRICE_RISE: f64 = 1.0;
pub(crate) const FURTHEST_YIELD_MOVE: f64 = 0.1;
const STRIDES: usize = 40;
const BISECTIONS: usize = 34;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Way {
    Down,
    Up,
}

fn furthest(driver: Driver, way: Way) -> f64 {
    match (driver.is_price(), way) {
        (true, Way::Down) => -FURTHEST_PRICE_FALL,
        (true, Way::Up) => FURTHEST_PRICE_RISE,
        (false, Way::Down) => -FURTHEST_YIELD_MOVE,
        (false, Way::Up) => FURTHEST_YIELD_MOVE,
    }
}

impl Fund {
    /// The move in one market, one way, beyond which some statutory fund is in deficit. Nothing if
    /// the furthest that is tried leaves none so.
    pub fn breaking_point(&self, driver: Driver, way: Way) -> Option<f64> {
        let books = WholeBook::open_each(self);
        let is_short = |size: f64, allowance: f64| {
            let mut surpluses = books
                .iter()
                .map(|book| book.surplus_after(Moves::of(driver, size)));
            surpluses.any(|surplus| surplus.is_ok_and(|surplus| surplus < -allowance))
        };
        // The surplus need not fall steadily, so the search walks out from today.
        let stride = furthest(driver, way) / STRIDES as f64;
        let rounding = self.rounding();
        let mut broken = (1..=STRIDES)
            .map(|step| step as f64 * stride)
            .find(|&size| is_short(size, rounding))?;
        let mut sound = broken - stride;
        for _ in 0..BISECTIONS {
            let middle = (sound + broken) / 2.0;
            if is_short(middle, 0.0) {
                broken = middle;
            } else {
                sound = middle;
            }
        }
        Some(sound)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn breaking_points_match_closed_forms() {
        // APRA's Appendix B, which is linear: a surplus of 400, and bonds of 1,500 of duration 5.
        let fund = Fund::of(&crate::papers::appendix_b()).unwrap();
        let rise = fund.breaking_point(Driver::Inflation, Way::Up).unwrap();
        assert!((rise - 400.0 / 7500.0).abs() < 1e-9);
        assert_eq!(fund.breaking_point(Driver::Inflation, Way::Down), None);
        assert_eq!(fund.breaking_point(Driver::Shares, Way::Down), None);

        // Shares of 120, and a surplus of 70.
        let fund = Fund::of(&crate::papers::opening_example()).unwrap();
        let fall = fund.breaking_point(Driver::Shares, Way::Down).unwrap();
        assert!((fall + 70.0 / 120.0).abs() < 1e-9);
    }
}
