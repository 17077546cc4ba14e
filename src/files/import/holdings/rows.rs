//! Telling positions from the totals and notes among them.

use super::blocks::Block;
use super::vocabulary::{self, Role};
use crate::files::import::words;
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Spot};
use crate::form::Problem;
use crate::form::text::{quoted, significant};

/// The rows that are positions. The others go to `skipped`, with the reason.
pub(super) fn positions_in<'s>(
    block: &Block<'s>,
    decimal: Decimal,
    skipped: &mut Vec<(Spot, String)>,
) -> Result<Vec<&'s Row>, Problem> {
    let (mut rows, mut running, mut since_subtotal) = (Vec::new(), 0.0, 0.0);
    let mut known_kinds = std::collections::BTreeMap::new();
    for &row in &block.rows {
        let [name, kind, cell] =
            [Role::Name, Role::Kind, Role::Value].map(|role| block.columns.cell(row, role));
        let value = numbers::parse(cell, decimal).map(|figure| figure.number);
        let adds_up = |sum: f64| {
            value.is_some_and(|value| (value - sum).abs() <= 1e-4 * sum.abs()) && !rows.is_empty()
        };
        let is_known = *known_kinds
            .entry(kind)
            .or_insert_with(|| vocabulary::kind(kind).is_some());
        let is_sum = adds_up(running) || adds_up(since_subtotal);
        let is_labelled_total = || {
            [name, kind, row.filled().next().unwrap_or_default()]
                .into_iter()
                .any(words::is_total)
        };
        let is_total = match (block.columns.of(Role::Kind), value) {
            (_, None) => false,
            _ if is_sum => is_labelled_total() || (name.is_empty() && kind.is_empty()),
            (Some(_), _) if !is_known => is_labelled_total(),
            _ => {
                name.ends_with(['l', 'L', ':'])
                    && matches!(
                        words::plain(name).as_str(),
                        "total" | "subtotal" | "sub total" | "grand total"
                    )
            }
        };
        let reason = if is_total {
            since_subtotal = 0.0;
            let check = if is_sum {
                "agrees with the rows above".into()
            } else {
                format!("is not the {} read above it", significant(running, 9))
            };
            format!("A total of {}, which {check}.", shown(cell))
        } else if value.is_none() && !is_known && (cell.is_empty() || row.filled().count() <= 2) {
            format!("Not a position: {}", row.opening())
        } else if numbers::is_blank(cell)
            && numbers::is_blank(block.columns.cell(row, Role::Notional))
        {
            format!(
                "{} has no value.",
                if name.is_empty() {
                    row.opening()
                } else {
                    quoted(name)
                }
            )
        } else if row.width() > block.width() && !row.is_in_workbook() {
            return Err(refusal(format!(
                "{:#} has more cells than there are headings. Put quotes around any name or number with a comma in it.",
                row.spot
            )));
        } else {
            running += value.unwrap_or(0.0);
            since_subtotal += value.unwrap_or(0.0);
            rows.push(row);
            continue;
        };
        skipped.push((row.spot.clone(), reason));
    }
    Ok(rows)
}
