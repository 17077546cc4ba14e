//! Finding the tables among a file's titles, totals and legal text.

use super::columns::Columns;
use super::vocabulary::{self, Role};
use crate::files::import::{Decisions, Topic, words};
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::{Row, Source, Spot};
use crate::form::Problem;
use crate::form::text::{count, significant};
use crate::fund::Side;
use std::collections::BTreeSet;

/// A row of headings and the rows under it.
pub(super) struct Block<'s> {
    pub columns: Columns,
    pub rows: Vec<&'s Row>,
    /// The side that its sheet is named after.
    pub side: Option<Side>,
    header: &'s Row,
}

/// The tables to read, with their columns settled.
pub(super) fn find<'s>(
    source: &'s Source,
    decisions: &mut Decisions,
    skipped: &mut Vec<(Spot, String)>,
) -> Result<Vec<Block<'s>>, Problem> {
    let mut blocks: Vec<Block> = Vec::new();
    for sheet in &source.sheets {
        let first_of_sheet = blocks.len();
        for row in &sheet.rows {
            match (headings(row), blocks[first_of_sheet..].last_mut()) {
                (Some(columns), Some(block)) if block.runs_on_through(row, &columns) => {
                    skipped.push((row.spot.clone(), "The headings again.".into()));
                }
                (Some(columns), _) => blocks.push(Block {
                    columns,
                    rows: Vec::new(),
                    side: vocabulary::side(&sheet.name).filter(|_| sheet.name.len() > 1),
                    header: row,
                }),
                (None, Some(block)) => block.rows.push(row),
                (None, None) => skipped.push((
                    row.spot.clone(),
                    format!("Not in a table: {}", row.opening()),
                )),
            }
        }
    }
    blocks.retain(|block| !block.rows.is_empty());
    if blocks.is_empty() {
        return Err(refusal(
            "No table of holdings was found. It needs a row of headings, such as side, name, kind, value, duration \
             and rating, with a position on each row below. Cash flows and curves need a column headed term or date.",
        ));
    }
    let mut blocks = choose(blocks, decisions, skipped);
    blocks
        .iter_mut()
        .for_each(|block| block.columns.settle(&block.rows, decisions));
    Ok(blocks)
}

/// Whether the file has headings that only a list of holdings would.
pub(in crate::files::import) fn is_clear_in(source: &Source) -> bool {
    let is_clear = |columns: Columns| {
        [Role::Kind, Role::Side, Role::Duration, Role::Name]
            .iter()
            .any(|&role| columns.of(role).is_some())
    };
    source.rows().filter_map(headings).any(is_clear)
}

fn headings(row: &Row) -> Option<Columns> {
    let columns = (!numbers::are_among(row)).then(|| Columns::recognise(row))?;
    (columns.known()
        >= if columns.of(Role::Value).is_some() {
            2
        } else {
            3
        })
    .then_some(columns)
}

impl Block<'_> {
    /// Counts columns without a heading too, if the file has room for them.
    pub fn width(&self) -> usize {
        self.header.cells().count()
    }

    pub fn cells(&self, role: Role) -> impl Iterator<Item = &str> {
        let column = self.columns.of(role);
        column
            .into_iter()
            .flat_map(|column| self.rows.iter().map(move |row| row.cell(column)))
    }

    /// Headings repeated straight after a position are a page break, not a new table.
    fn runs_on_through(&self, header: &Row, columns: &Columns) -> bool {
        let last = self.rows.last().copied().unwrap_or(self.header);
        self.columns == *columns
            && last.spot.line + 1 == header.spot.line
            && last.filled().count() > 2
    }

    /// Enough to tell tables apart: how many positions, their value, and which sides they are on.
    fn summary(&self) -> (usize, f64, BTreeSet<Side>) {
        let cell = |row, role| self.columns.cell(row, role);
        let figure = |row| {
            [Decimal::Point, Decimal::Comma]
                .iter()
                .find_map(|&mark| numbers::parse(cell(row, Role::Value), mark))
        };
        let is_total = |row: &Row| {
            self.columns.cell(row, Role::Kind).is_empty() && row.filled().any(words::is_total)
        };
        let positions = || {
            self.rows
                .iter()
                .filter(|row| !is_total(row))
                .filter_map(|row| Some((*row, figure(row)?.number)))
        };
        let side = |row| {
            vocabulary::side(cell(row, Role::Side))
                .or(self.side)
                .or_else(|| Some(vocabulary::kind(cell(row, Role::Kind))?.side()))
        };
        (
            positions().count(),
            positions().map(|(_, value)| value).sum(),
            positions().filter_map(|(row, _)| side(row)).collect(),
        )
    }
}

/// Assets and liabilities in two tables are both read. A second table of the same total restates the first.
fn choose<'s>(
    blocks: Vec<Block<'s>>,
    decisions: &mut Decisions,
    skipped: &mut Vec<(Spot, String)>,
) -> Vec<Block<'s>> {
    const SAME_TOTAL: f64 = 0.005;
    if blocks.len() == 1 {
        return blocks;
    }
    let summaries: Vec<_> = blocks.iter().map(Block::summary).collect();
    let describe = |(at, (rows, value, _)): (usize, &(usize, f64, _))| {
        let (spot, rows) = (&blocks[at].header.spot, count(*rows, "row", "rows"));
        (
            (at + 1).to_string(),
            format!("From {spot}: {rows}, total {}", significant(*value, 6)),
        )
    };
    let mut options: Vec<_> = summaries.iter().enumerate().map(describe).collect();
    options.push(("all".into(), "All of them, added together".into()));
    let is_two_sides = matches!(summaries.as_slice(), [(.., a), (.., b)] if a.len() == 1 && b.len() == 1 && a != b);
    let restates = summaries
        .iter()
        .all(|(_, value, _)| (value - summaries[0].1).abs() <= SAME_TOTAL * value.abs());
    let suggests = [(is_two_sides, "all"), (restates, "1")]
        .into_iter()
        .find(|(holds, _)| *holds)
        .map(|(_, key)| key);
    let tables = count(blocks.len(), "table", "tables");
    let chosen = decisions.make(Topic::Table, options, suggests, |chosen| match chosen {
        None => format!("The file has {tables}. Say which to read, so that nothing is counted twice."),
        Some("all") => format!("The file has {tables}, and all were read."),
        Some(only) if restates => format!(
            "The file has {tables} with the same total, as when one looks through another. Only table {only} was read."
        ),
        Some(only) => format!("The file has {tables}. Only table {only} was read."),
    });
    let is_chosen = |at: usize| {
        chosen
            .as_ref()
            .is_some_and(|chosen| chosen == "all" || *chosen == (at + 1).to_string())
    };
    let (read, left): (Vec<_>, Vec<_>) = blocks
        .into_iter()
        .enumerate()
        .partition(|(at, _)| is_chosen(*at));
    for (at, block) in left.iter().filter(|_| chosen.is_some()) {
        let rows = count(block.rows.len(), "line", "lines");
        skipped.push((
            block.header.spot.clone(),
            format!(
                "Table {}, with {rows} below, is not the one chosen.",
                at + 1
            ),
        ));
    }
    read.into_iter().map(|(_, block)| block).collect()
}
