//! Reverse stress: how far one yield can move before a fund's surplus is gone.

use super::{Book, Fund, Rate, Stress, Yield};

/// No move larger than this is tried.
pub(crate) const FURTHEST: Rate = Rate(0.2);
const STRIDES: usize = 80;
const BISECTIONS: usize = 24;
/// A deficit under this share of the assets is only rounding.
const ROUNDING: f64 = 1e-12;

impl Fund {
    /// The smallest rise (or fall) in `which`, at all terms and in all currencies, that leaves
    /// some statutory fund in deficit. Nothing if no move up to [`FURTHEST`] does.
    pub fn breaking_point(&self, which: Yield, is_rise: bool) -> Option<Rate> {
        let books: Vec<Book<f64>> = Book::open_each(self, ()).collect();
        let is_broken = |size: f64| {
            let stress = Stress::of_yield(which, if is_rise { size } else { -size });
            books.iter().any(|book| is_in_deficit(book, stress))
        };
        if is_broken(0.0) {
            return Some(Rate(0.0));
        }
        // The surplus need not fall steadily, so the search walks out from today.
        let stride = FURTHEST.0 / STRIDES as f64;
        let mut broken = (1..=STRIDES)
            .map(|step| step as f64 * stride)
            .find(|&size| is_broken(size))?;
        let mut sound = broken - stride;
        for _ in 0..BISECTIONS {
            let middle = (sound + broken) / 2.0;
            if is_broken(middle) {
                broken = middle;
            } else {
                sound = middle;
            }
        }
        Some(Rate(broken))
    }
}

fn is_in_deficit(book: &Book<f64>, stress: Stress<f64>) -> bool {
    let after = book.totals_under(&|_| stress);
    after.is_some_and(|after| after.assets - after.liabilities < -ROUNDING * book.assets)
}

impl Stress<f64> {
    /// A parallel `shift` in one yield. The nominal yield follows the real yield and inflation.
    pub fn of_yield(which: Yield, shift: f64) -> Self {
        match which {
            Yield::Real => Self {
                real: shift,
                nominal: shift,
                ..Self::none()
            },
            Yield::Inflation => Self {
                nominal: shift,
                ..Self::none()
            },
            Yield::Dividend => Self {
                dividend: shift,
                ..Self::none()
            },
            Yield::Rental => Self {
                rental: shift,
                ..Self::none()
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;

    #[test]
    fn breaking_points_match_closed_forms() {
        // APRA's Appendix B, which is linear: a surplus of 400, and bonds of 1,500 of duration 5.
        let fund = Study::read(&crate::papers::appendix_b()).unwrap().fund;
        assert!(
            (fund.breaking_point(Yield::Inflation, true).unwrap().0 - 400.0 / 7500.0).abs() < 1e-9
        );
        assert_eq!(fund.breaking_point(Yield::Inflation, false), None);
        assert_eq!(fund.breaking_point(Yield::Dividend, true), None);
        // Shares of 120 lose the surplus of 70 when the yield reaches 3.7% × 120 ÷ 50.
        let fund = Study::read(&crate::papers::opening_example()).unwrap().fund;
        assert!((fund.breaking_point(Yield::Dividend, true).unwrap().0 - 0.037 * 1.4).abs() < 1e-9);
    }
}
