//! The reverse stress test: how far each yield can move before the surplus is gone.

use crate::exhibits::{Block, Cell, Exhibit, Table};
use crate::form::{Choice, text};
use crate::fund::{Fund, Yield, reverse};

/// One row of the table. Each takes a search, so the page asks for them one at a time.
pub(crate) fn breaking_points(fund: &Fund, which: Yield) -> Vec<Cell> {
    let today = fund.market.level(which).0;
    let fall = fund.breaking_point(which, false).map(|size| -size.0);
    let rise = fund.breaking_point(which, true).map(|size| size.0);
    vec![
        which.label().into(),
        Cell::percent(today, 2),
        limit(today, fall),
        limit(today, rise),
    ]
}

/// "+1.25 to 4.20%": the change in points, and the yield that it leads to.
fn limit(today: f64, change: Option<f64>) -> Cell {
    let Some(change) = change else {
        return "survives".into();
    };
    let reached = text::percent(today + change, 2);
    Cell::signed(100.0 * change, 2).followed_by(&format!(" to {reached}"))
}

/// The `rows` are the [`breaking_points`] of each yield.
pub(crate) fn reverse_stress(fund: &Fund, rows: Vec<Vec<Cell>>) -> Exhibit {
    if fund
        .statutory_funds()
        .any(|(_, surplus)| surplus < -fund.rounding())
    {
        let hint = "There is already a deficit, so there is no surplus to lose.";
        return vec![Block::Hint(hint.into())];
    }
    let mut caption = format!(
        "Each moves alone, in points, at every term, with bonuses cut as needed. “Survives” means \
         up to {} points.",
        100.0 * reverse::FURTHEST.0,
    );
    if fund.is_company() {
        caption += " The first statutory fund to fail sets the limit.";
    }
    let table = Table {
        rows,
        ..Table::headed(["Yield", "Today", "Down", "Up"])
    };
    vec![Block::table(
        "How far each yield can move before the surplus is gone",
        caption,
        table,
    )]
}
