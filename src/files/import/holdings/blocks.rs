//! Finding the tables among a file's titles, totals and legal text.

use super::columns::Columns;
use super::role::Role;
use super::vocabulary;
use crate::files::import::context::Skipped;
use crate::files::refusal;
use crate::files::table::{Row, Sheet, Source, numbers};
use crate::form::Problem;
use crate::fund::Side;

/// A row of headings and the rows under it.
pub(super) struct Block<'s> {
    pub header: &'s Row,
    pub columns: Columns,
    pub rows: Vec<&'s Row>,
    /// The side that its sheet is named after.
    pub side: Option<Side>,
}

/// Every table in the file. Refuses a file that has none.
pub(super) fn find<'s>(
    source: &'s Source,
    skipped: &mut Skipped,
) -> Result<Vec<Block<'s>>, Problem> {
    let mut blocks = Vec::new();
    for sheet in &source.sheets {
        blocks.extend(find_in_sheet(sheet, skipped));
    }
    blocks.retain(|block| !block.rows.is_empty());
    if blocks.is_empty() {
        return Err(refusal(
            "No table of holdings was found. It needs a row of headings, such as side, name, \
             kind, value, duration and rating, with a position on each row below. \
             Cash flows and curves need a column headed term or date.",
        ));
    }
    Ok(blocks)
}

fn find_in_sheet<'s>(sheet: &'s Sheet, skipped: &mut Skipped) -> Vec<Block<'s>> {
    // "A" stands for an asset in a cell, but not as the name of a sheet.
    let side = vocabulary::side(&sheet.name).filter(|_| sheet.name.len() > 1);
    let mut blocks: Vec<Block> = Vec::new();
    for row in &sheet.rows {
        match (as_headings(row), blocks.last_mut()) {
            (Some(columns), Some(block)) if block.runs_on_through(row, &columns) => {
                skipped.add(row, "The headings again.");
            }
            (Some(columns), _) => blocks.push(Block {
                header: row,
                columns,
                rows: Vec::new(),
                side,
            }),
            (None, Some(block)) => block.rows.push(row),
            (None, None) => skipped.add(row, format!("Not in a table: {}", row.opening())),
        }
    }
    blocks
}

/// Whether the file has headings that only a list of holdings would.
pub(in crate::files::import) fn is_clear_in(source: &Source) -> bool {
    const TELLING: [Role; 4] = [Role::Kind, Role::Side, Role::Duration, Role::Name];
    let is_clear = |columns: Columns| TELLING.iter().any(|&role| columns.has(role));
    source.rows().filter_map(as_headings).any(is_clear)
}

/// A row of headings has no number in it, and names the values and one more role, or any three.
fn as_headings(row: &Row) -> Option<Columns> {
    if numbers::are_among(row) {
        return None;
    }
    let columns = Columns::recognise(row);
    let least = if columns.has(Role::Value) { 2 } else { 3 };
    (columns.count_known() >= least).then_some(columns)
}

impl Block<'_> {
    /// The cells that show how numbers are written.
    pub fn figures(&self) -> impl Iterator<Item = &str> {
        Role::FIGURES
            .into_iter()
            .filter_map(|role| self.columns.of(role))
            .flat_map(|column| self.rows.iter().map(move |row| row.cell(column)))
    }

    /// Headings repeated straight after a position are a page break, not a new table.
    fn runs_on_through(&self, header: &Row, columns: &Columns) -> bool {
        let last = self.rows.last().copied().unwrap_or(self.header);
        let is_straight_after = last.spot.line + 1 == header.spot.line;
        let is_position = last.filled().count() > 2;
        self.columns == *columns && is_straight_after && is_position
    }
}
