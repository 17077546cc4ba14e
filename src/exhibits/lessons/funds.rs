//! The small funds that several lessons use, and their values under a stress.

use crate::files::document::Study;
use crate::form::Node;
use crate::fund::{Book, Stress};
use crate::papers::sketch::{fund, government, position};

/// The Taskforce's means of the real yield, inflation and the dividend yield.
pub(super) const MEAN_MARKET: [f64; 3] = [0.034, 0.03, 0.04];
/// The solvency standard's rise in the dividend yield.
const DIVIDEND_SHOCK: f64 = 0.0125;

/// Deposits of 100, backed by so many `shares` and the rest in cash. The yield is in per cent.
pub(super) fn with_shares(shares: f64, dividend_yield: f64) -> Node {
    let [real_yield, inflation, _] = MEAN_MARKET;
    fund(
        "Shares behind deposits",
        [real_yield, inflation, dividend_yield / 100.0],
        [
            position("Shares", "equity", shares),
            government(position("Cash", "cash", 100.0 - shares)),
        ],
        [position("Deposits", "immediate", 100.0)],
    )
}

/// What the fund of [`with_shares`] loses when the dividend yield is shocked.
pub(super) fn loss_on_shares(shares: f64, dividend_yield: f64) -> f64 {
    let stress = Stress {
        dividend: DIVIDEND_SHOCK,
        ..Stress::none()
    };
    100.0 - Totals::under(stress, &with_shares(shares, dividend_yield)).assets
}

/// A fund's two sides. They are not numbers if it cannot be valued.
pub(super) struct Totals {
    pub assets: f64,
    pub liabilities: f64,
}

impl Totals {
    pub fn under(stress: Stress<f64>, document: &Node) -> Self {
        let totals = Study::read(document).ok().and_then(|study| {
            let book = Book::open_each(&study.fund, ()).next()?;
            book.totals_under(&|_| stress)
        });
        Self {
            assets: totals.as_ref().map_or(f64::NAN, |totals| totals.assets),
            liabilities: totals
                .as_ref()
                .map_or(f64::NAN, |totals| totals.liabilities),
        }
    }
}
