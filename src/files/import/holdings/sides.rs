//! Telling liabilities from assets by where their rows stand, and by their signs.

use super::lines::Line;
use crate::files::import::words::{contains, is_total, mentions, plain};
use crate::fund::Side;

/// The rows between "Total assets" and "Total liabilities" are liabilities.
pub(super) fn take_from_totals(lines: &mut [Line]) {
    let place_of = |label: &str| {
        let is_label = |cell: &str| contains(cell, "total") && plain(cell) == label;
        (lines.iter()).position(|line| line.row.filled().any(is_label))
    };
    let Some(end) = place_of("total liabilities") else {
        return;
    };
    let Some(start) = place_of("total assets").filter(|&start| start < end) else {
        return;
    };
    for line in &mut lines[start + 1..=end] {
        line.stated_side.get_or_insert(Side::Liability);
    }
}

/// Where most liabilities are written as positive, a negative one is set against them, as
/// reinsurance recoveries are.
pub(super) fn mark_offsets(lines: &mut [Line]) {
    let is_owed =
        |line: &Line| line.stated_side == Some(Side::Liability) && !line.row.filled().any(is_total);
    let is_negative = |line: &Line| line.amount.is_some_and(|amount| amount < 0.0);
    let owed = || lines.iter().filter(|line| is_owed(line));
    let positives = owed().filter(|line| line.amount > Some(0.0)).count();
    if positives < owed().filter(|line| is_negative(line)).count() {
        return;
    }
    for line in lines {
        if is_owed(line) && is_negative(line) && is_recoverable(line) {
            line.stated_side = Some(Side::Asset);
            line.is_offset = true;
        }
    }
}

/// An overdraft is owed whatever its sign.
fn is_recoverable(line: &Line) -> bool {
    const DEBTS: &str = "overdraft|loan|loans|borrowings|creditors|payable|payables|accruals";
    !line.row.filled().any(|cell| mentions(cell, DEBTS))
}
