//! Which of a file's several tables to read, so that nothing is counted twice.

use super::blocks::Block;
use super::role::Role;
use super::vocabulary;
use crate::files::import::context::Skipped;
use crate::files::import::decisions::{Decisions, Options, Topic, option};
use crate::files::import::words;
use crate::files::table::{Row, numbers};
use crate::form::text::{count, significant};
use crate::fund::{Kind, Side};
use std::collections::BTreeSet;

/// The key of the option to read every table. The others are numbered from 1.
const ALL: &str = "all";
const FIRST: &str = "1";
/// Totals within this share of each other are the same but for rounding.
const SAME_TOTAL: f64 = 0.005;

/// Enough to tell tables apart.
struct Outline {
    positions: usize,
    total: f64,
    sides: BTreeSet<Side>,
}

impl Outline {
    fn of(block: &Block) -> Self {
        let mut values = Vec::new();
        let mut sides = BTreeSet::new();
        for row in &block.rows {
            let has_kind = !block.columns.cell(row, Role::Kind).is_empty();
            if !has_kind && row.filled().any(words::is_total) {
                continue;
            }
            let cell = block.columns.cell(row, Role::Value);
            let Some(figure) = numbers::parse_by_either_mark(cell) else {
                continue;
            };
            values.push(figure.number);
            if let Some(side) = likely_side(block, row) {
                sides.insert(side);
            }
        }
        Self {
            positions: values.len(),
            total: values.iter().sum(),
            sides,
        }
    }
}

fn likely_side(block: &Block, row: &Row) -> Option<Side> {
    vocabulary::side(block.columns.cell(row, Role::Side))
        .or(block.side)
        .or_else(|| vocabulary::kind(block.columns.cell(row, Role::Kind)).map(Kind::side))
}

/// The tables to read; none while that is a question.
pub(super) fn choose<'s>(
    blocks: Vec<Block<'s>>,
    decisions: &mut Decisions,
    skipped: &mut Skipped,
) -> Vec<Block<'s>> {
    if blocks.len() == 1 {
        return blocks;
    }
    let Some(chosen) = decide(&blocks, decisions) else {
        return Vec::new();
    };
    let mut to_read = Vec::new();
    for (number, block) in (1_usize..).zip(blocks) {
        if chosen == ALL || chosen == number.to_string() {
            to_read.push(block);
        } else {
            let lines = count(block.rows.len(), "line", "lines");
            let reason = format!("Table {number}, with {lines} below, is not the one chosen.");
            skipped.add(block.header, reason);
        }
    }
    to_read
}

/// Assets and liabilities in two tables are both read. A second table of the same total restates
/// the first.
fn decide(blocks: &[Block], decisions: &mut Decisions) -> Option<String> {
    let outlines: Vec<_> = blocks.iter().map(Outline::of).collect();
    let is_restated = have_one_total(&outlines);
    let suggests = if are_the_two_sides(&outlines) {
        Some(ALL)
    } else if is_restated {
        Some(FIRST)
    } else {
        None
    };
    let tables = count(blocks.len(), "table", "tables");
    let note = |chosen: Option<&str>| match chosen {
        None => {
            format!("The file has {tables}. Say which to read, so that nothing is counted twice.")
        }
        Some(ALL) => format!("The file has {tables}, and all were read."),
        Some(only) if is_restated => format!(
            "The file has {tables} with the same total, as when one looks through another. \
             Only table {only} was read."
        ),
        Some(only) => format!("The file has {tables}. Only table {only} was read."),
    };
    decisions.make(
        Topic::Table,
        table_options(blocks, &outlines),
        suggests,
        note,
    )
}

fn are_the_two_sides(outlines: &[Outline]) -> bool {
    let [first, second] = outlines else {
        return false;
    };
    first.sides.len() == 1 && second.sides.len() == 1 && first.sides != second.sides
}

fn have_one_total(outlines: &[Outline]) -> bool {
    let first = outlines[0].total;
    let mut totals = outlines.iter().map(|outline| outline.total);
    totals.all(|total| (total - first).abs() <= SAME_TOTAL * total.abs())
}

fn table_options(blocks: &[Block], outlines: &[Outline]) -> Options {
    let mut options = Vec::new();
    for (at, (block, outline)) in blocks.iter().zip(outlines).enumerate() {
        let label = format!(
            "From {}: {}, total {}",
            block.header.spot,
            count(outline.positions, "row", "rows"),
            significant(outline.total, 6)
        );
        options.push(option(&(at + 1).to_string(), &label));
    }
    options.push(option(ALL, "All of them, added together"));
    options
}
