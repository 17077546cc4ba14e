//! How the annuity's shares, pounds and returns are written.

use crate::annuity::Goal;
use crate::exhibits::Cell;

/// A share in bonds: "12.5%".
pub(super) fn share(bonds: f64) -> Cell {
    Cell::significant(100.0 * bonds, 4).followed_by("%")
}

pub(super) fn pounds(amount: f64) -> Cell {
    Cell::fixed(amount, 0).preceded_by("£")
}

/// The capital or the return that a `goal` is about.
pub(super) fn amount(goal: Goal, figure: f64) -> Cell {
    if !figure.is_finite() {
        return "none".into();
    }
    match goal {
        Goal::LeastCapital(_) => pounds(figure),
        Goal::BestReturn => Cell::percent(figure, 1),
    }
}
