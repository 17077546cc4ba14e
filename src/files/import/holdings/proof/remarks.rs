//! What else bears on a list's total: rows that no total covers, and weights that are not a whole.

use super::check::{Check, Finding};
use super::labels;
use crate::files::import::holdings::amounts::Notation;
use crate::files::import::holdings::lines::{Line, List, Part};
use crate::files::import::holdings::structure::Role;
use crate::files::import::reconciliation::in_full;
use crate::files::import::words::is_total;
use crate::files::table::numbers;
use crate::files::table::typed::shown;
use crate::form::text::{count, quoted, significant, some_of};

pub(super) fn remarks_on_cover(list: &List, is_covered: &[bool], checks: &[Check]) -> Vec<String> {
    let mut remarks = Vec::new();
    let valuing: Vec<_> = checks
        .iter()
        .filter(|check| check.finding == Finding::ValuesTheUnvalued)
        .collect();
    if !valuing.is_empty() {
        let amount = in_full(valuing.iter().map(|check| check.residue.written).sum());
        let totals = count(valuing.len(), "sub-total", "sub-totals");
        remarks.push(format!(
            "{amount} is given only in {totals}, and is read from there."
        ));
    }
    let outside = || {
        list.lines
            .iter()
            .zip(is_covered)
            .filter(|(_, is_covered)| !**is_covered)
            .map(|(line, _)| line)
    };
    let unchecked: Vec<f64> = outside()
        .filter(|line| line.is_position())
        .filter_map(|line| line.amount)
        .collect();
    if !checks.is_empty() && !unchecked.is_empty() {
        let rows = count(unchecked.len(), "row", "rows");
        let amount = in_full(unchecked.iter().sum());
        remarks.push(format!(
            "No total covers {rows} worth {amount}, which is added to both figures."
        ));
    }
    let is_unread = |line: &&Line| line.is_position() && line.amount.is_none();
    let has_gap = checks
        .iter()
        .any(|check| check.finding == Finding::Disagrees);
    if let Some(line) = list.lines.iter().find(is_unread).filter(|_| has_gap) {
        remarks.push(format!(
            "{:#} has a value that is not a number, and counts as nothing here.",
            line.row.spot
        ));
    }
    let mut unvalued = outside().filter(|line| line.part == Part::Unvalued);
    if let Some(first) = unvalued.next() {
        let rows = count(unvalued.count() + 1, "row has", "rows have");
        let name = quoted(&shown(first.name));
        remarks.push(format!(
            "{rows} no value, and no total gives one. The first is {name}, on {}.",
            first.row.spot
        ));
    }
    remarks
}

/// Weights that are far from a whole show that the list is a part of a fund, or more than one.
pub(super) fn remark_on_weights(list: &List, notation: Notation) -> Option<String> {
    const WHOLE: std::ops::Range<f64> = 0.9..1.1;
    let positions = || list.lines.iter().filter(|line| line.is_position());
    let weight = |line: &Line| {
        numbers::parse(line.cell(Role::Weight), notation.decimal)
            .filter(|_| line.pooled_name.is_none())
    };
    // Small weights are often rounded to nothing, so the largest holding gives the fund's size.
    let weighted = positions().filter_map(|line| Some((line.amount?, weight(line)?)));
    let (amount, largest) = weighted.max_by(|(_, a), (_, b)| a.number.total_cmp(&b.number))?;
    let share = positions().filter_map(|line| line.amount).sum::<f64>() / amount * largest.number;
    let is_decimal = !largest.is_per_cent && share < 2.5;
    let share = if is_decimal { share } else { share / 100.0 };
    let reading = if share < 1.0 {
        "only a part of it"
    } else {
        "more than one fund, or count a holding twice"
    };
    (share.is_finite() && share > 0.0 && !WHOLE.contains(&share)).then(|| {
        format!(
            "By the file’s weights, these holdings are {}% of their fund. It may list {reading}.",
            significant(100.0 * share, 2)
        )
    })
}

/// A holding that is called a total may be one that has gone wrong.
pub(super) fn remark_on_names(list: &List) -> Option<String> {
    let is_doubtful = |line: &&Line| {
        line.is_position()
            && line.pooled_name.is_none()
            && is_total(line.name)
            && !labels::is_security(line)
    };
    let doubtful = list.lines.iter().filter(is_doubtful);
    let names: Vec<_> = doubtful
        .map(|line| format!("{} on {}", quoted(line.name), line.row.spot))
        .collect();
    (!names.is_empty()).then(|| {
        format!(
            "Read as a holding, though named like a total: {}.",
            some_of(&names)
        )
    })
}
