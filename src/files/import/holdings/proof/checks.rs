//! Finding the lines that each total covers, and what is left over.
//!
//! Each total keeps its residue: what it states, less its lines and their own totals' residues. So
//! the file's total is the sum of the holdings and all the residues, and no gap is counted twice.

use super::check::Check;
use super::checker::{Checker, Total};
use super::tally::Rounding;
use crate::files::import::holdings::lines::{List, Part};

/// A check of each total, in the file's order.
pub(super) fn check_totals(list: &List) -> Vec<Check> {
    let lines = &list.lines;
    let mut checker = Checker {
        list,
        rounding: Rounding::of(list),
        residues: vec![None; lines.len()],
        is_covered: vec![false; lines.len()],
        wide_searches: 0,
    };
    let mut checks = Vec::new();
    // A total above its rows has to wait for the totals among them.
    let mut waiting = Vec::new();
    for at in (0..lines.len()).filter(|&at| lines[at].part == Part::Total) {
        let total = Total::new(list, at);
        match checker.agreeing(&total) {
            Some(check) => checks.push(checker.record(check)),
            None if checker.run_above(at).is_empty() && checker.has_holdings_below(at) => {
                waiting.push(total)
            }
            None => checks.push(checker.record(checker.failing(&total))),
        }
    }
    waiting.sort_by_key(|total| total.label.is_grand);
    for total in waiting {
        let check = checker
            .agreeing(&total)
            .unwrap_or_else(|| checker.failing(&total));
        checks.push(checker.record(check));
    }
    checks.sort_by_key(|check| check.at);
    checks
}
