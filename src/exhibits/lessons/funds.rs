//! A fund's value under a stress, as the calculator works it out.

use crate::form::Node;
use crate::fund::{Book, Fund, Stress};

/// A fund's two sides. They are not numbers if it cannot be valued.
pub(super) struct Totals {
    pub assets: f64,
    pub liabilities: f64,
}

impl Totals {
    /// When the dividend yield rises by so many percentage `points`.
    pub fn after_dividend_rise(points: f64, document: &Node) -> Self {
        let stress = Stress {
            dividend: points / 100.0,
            ..Stress::none()
        };
        Self::under(stress, document)
    }

    pub fn after_nominal_rise(points: f64, document: &Node) -> Self {
        let stress = Stress {
            nominal: points / 100.0,
            ..Stress::none()
        };
        Self::under(stress, document)
    }

    pub fn surplus(&self) -> f64 {
        self.assets - self.liabilities
    }

    fn under(stress: Stress<f64>, document: &Node) -> Self {
        let totals = Fund::of(document).ok().and_then(|fund| {
            let book = Book::open_each(&fund, ()).next()?;
            book.totals_under(&|_| stress)
        });
        Self {
            assets: totals.as_ref().map_or(f64::NAN, |totals| totals.assets),
            liabilities: totals.map_or(f64::NAN, |totals| totals.liabilities),
        }
    }
}
