//! A table that holds several investment options, or several dates, one after another.

use super::block::{Block, Table};
use super::role::Role;
use crate::files::import::words::{is_total, lists, stem};
use crate::files::table::typed::shown;
use crate::files::table::{Row, blanks, numbers};
use crate::form::text::{quoted, some_of};
use std::collections::{BTreeMap, BTreeSet};

/// Headings that may name whole portfolios, or parts of one.
const LIKELY_HEADINGS: &str = "portfolio name|portfolio|portfolio code|fund name|fund|fund code|\
                               product|product name|account|account name|plan";
/// A column with more names than this is not of portfolios.
const MOST_PORTFOLIOS: usize = 200;

/// Settles which column, if any, names the portfolios.
pub(super) fn find_column(table: &mut Table, notes: &mut Vec<String>) {
    let has_own_totals = table.has(Role::Total);
    for block in &mut table.blocks {
        for column in 0..block.columns.headings.len() {
            let role = block.columns.role_of(column);
            let heading = block.columns.headings[column].clone();
            let name = stem(heading.rsplit('_').next().unwrap_or_default());
            if role != Role::Portfolio && !lists(LIKELY_HEADINGS, &name) {
                continue;
            }
            let Some(names) = names_on_every_row(block, column) else {
                if role == Role::Portfolio {
                    block.columns.assign(column, Role::Ignored);
                }
                continue;
            };
            // A list of funds held has a different one on each row.
            let is_of_holdings =
                names.len() > 1 && names.len() * 2 > block.rows.len() && role == Role::Name;
            if role == Role::Portfolio || is_of_holdings {
                continue;
            }
            if names.len() == 1 || has_own_totals || weights_start_again(block) {
                block.columns.assign_behind(column, Role::Portfolio);
            } else if role != Role::Fund {
                block.columns.assign(column, Role::Ignored);
                let names: Vec<_> = names.into_iter().map(quoted).collect();
                notes.push(format!(
                    "{} names {}, and all are read together. To read one, mark it as the investment option.",
                    quoted(&heading),
                    some_of(&names)
                ));
            }
        }
    }
}

/// Nothing if the column is often empty, or names too many.
fn names_on_every_row<'s>(block: &Block<'s>, column: usize) -> Option<BTreeSet<&'s str>> {
    let has_value = |row: &&Row| !block.columns.cell(row, Role::Value).is_empty();
    let cells: Vec<_> = block
        .plain_rows()
        .filter(has_value)
        .map(|row| row.cell(column))
        .collect();
    let named = cells.iter().filter(|cell| !blanks::is_blank(cell));
    let names: BTreeSet<_> = named
        .clone()
        .copied()
        .filter(|cell| !is_total(cell))
        .collect();
    let is_heading_of_groups = block.columns.role_of(column) == Role::Portfolio;
    let is_filled = 2 * named.count() > cells.len() || is_heading_of_groups;
    (is_filled && (1..=MOST_PORTFOLIOS).contains(&names.len())).then_some(names)
}

/// Whether the weights add up to a whole more than once.
fn weights_start_again(block: &Block) -> bool {
    const WHOLES: std::ops::Range<f64> = 1.5..50.0;
    let holdings = block.plain_rows().filter(|row| !row.filled().any(is_total));
    let weights = holdings
        .filter_map(|row| numbers::parse_by_either_mark(block.columns.cell(row, Role::Weight)));
    let sum: f64 = weights.map(|weight| weight.number).sum();
    WHOLES.contains(&sum) || sum > 100.0 * WHOLES.start
}

/// A table for each portfolio and date. A row that names neither goes with the row above.
pub(super) fn part(table: Table) -> Vec<Table> {
    let varies = |role: &Role| {
        let mut cells = table.cells(*role).filter(|cell| is_name(cell));
        cells
            .next()
            .is_some_and(|first| cells.any(|cell| cell != first))
    };
    let roles: Vec<Role> = [Role::Portfolio, Role::AsAt]
        .into_iter()
        .filter(varies)
        .collect();
    let mut parts: Vec<Table> = Vec::new();
    let mut by_name = BTreeMap::new();
    let mut current = 0;
    for block in table.blocks.iter().filter(|_| !roles.is_empty()) {
        for placed in &block.rows {
            let cells: Vec<_> = roles
                .iter()
                .map(|&role| block.columns.cell(placed.row, role))
                .collect();
            if cells.iter().all(|cell| is_name(cell)) || parts.is_empty() {
                let name = cells.into_iter().map(shown).collect::<Vec<_>>().join(", ");
                current = *by_name.entry(name.clone()).or_insert(parts.len());
                if current == MOST_PORTFOLIOS {
                    return vec![table];
                }
                if current == parts.len() {
                    parts.push(Table {
                        name,
                        preamble: table.preamble.clone(),
                        titles: table.titles.clone(),
                        blocks: Vec::new(),
                    });
                }
            }
            let blocks = &mut parts[current].blocks;
            if blocks
                .last()
                .is_none_or(|last| !std::ptr::eq(last.header, block.header))
            {
                blocks.push(Block {
                    header: block.header,
                    columns: block.columns.clone(),
                    rows: Vec::new(),
                });
            }
            if let Some(last) = blocks.last_mut() {
                last.rows.push(placed.clone());
            }
        }
    }
    if parts.is_empty() { vec![table] } else { parts }
}

fn is_name(cell: &str) -> bool {
    !blanks::is_blank(cell) && !is_total(cell)
}
