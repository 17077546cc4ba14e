//! Gathering a workbook's cells into sheets as they are read, within limits.

use super::limits::{self, MOST_COLUMNS, MOST_HELD, MOST_ROWS};
use super::sheet::{Hidden, Row, Sheet, SheetId, Spot};
use crate::form::Problem;
use csv::StringRecord;
use std::ops::Range;

/// What each counts towards the limit on memory, beside its text.
const BYTES_PER_SHEET: usize = 1000;
const BYTES_PER_CELL: usize = 8;

/// Cells that are shown as one. Rows and columns count from 0.
pub(super) struct Merge {
    pub rows: Range<usize>,
    pub first_column: usize,
}

#[derive(Default)]
pub(super) struct Grid {
    sheets: Vec<Sheet>,
    /// Those of the sheet being gathered.
    merges: Vec<Merge>,
    /// The line of the row being gathered, counting from 1.
    line: usize,
    /// That row's cells so far.
    cells: Vec<String>,
    rows_read: usize,
    bytes_held: usize,
}

impl Grid {
    pub fn start_sheet(&mut self, name: &str, is_hidden: bool) -> Result<(), Problem> {
        self.end_sheet()?;
        self.sheets.push(Sheet {
            name: name.into(),
            rows: Vec::new(),
            hidden: Hidden {
                is_whole_sheet: is_hidden,
                ..Hidden::default()
            },
        });
        hold(&mut self.bytes_held, BYTES_PER_SHEET)
    }

    pub fn merge(&mut self, merge: Merge) -> Result<(), Problem> {
        // A cell merged only across its row is a title, and is read once.
        if merge.rows.len() > 1 {
            self.merges.push(merge);
        }
        hold(&mut self.bytes_held, size_of::<Merge>())
    }

    pub fn hide_rows(&mut self, rows: Range<usize>) {
        if let Some(sheet) = self.sheets.last_mut() {
            extend_runs(&mut sheet.hidden.rows, rows);
        }
    }

    pub fn hide_columns(&mut self, columns: Range<usize>) {
        if let Some(sheet) = self.sheets.last_mut() {
            extend_runs(&mut sheet.hidden.columns, columns);
        }
    }

    /// Cells must come a row at a time. Both counts start at 0.
    pub fn put(&mut self, row: usize, column: usize, text: String) -> Result<(), Problem> {
        if text.is_empty() {
            return Ok(());
        }
        let line = row.saturating_add(1);
        if line != self.line {
            self.end_row()?;
            self.line = line;
        }
        if column >= MOST_COLUMNS {
            return Err(limits::too_many_columns());
        }
        let width = self.cells.len().max(column + 1);
        let new_cells = (width - self.cells.len()).max(1);
        let size = text.len() + BYTES_PER_CELL * new_cells;
        hold(&mut self.bytes_held, size)?;
        self.cells.resize(width, String::new());
        self.cells[column] = text;
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Problem> {
        let index = self.sheets.len().saturating_sub(1);
        if let Some(sheet) = self.sheets.last_mut()
            && !self.cells.is_empty()
        {
            let name = sheet.name.clone();
            let spot = Spot {
                sheet: Some(SheetId { index, name }),
                line: self.line,
            };
            let row = Row::new(spot, StringRecord::from(&self.cells[..]));
            if !row.is_empty() {
                sheet.rows.push(row);
            }
            self.rows_read += 1;
        }
        self.cells.clear();
        if self.rows_read > MOST_ROWS {
            return Err(limits::too_many_rows());
        }
        Ok(())
    }

    fn end_sheet(&mut self) -> Result<(), Problem> {
        self.end_row()?;
        let merges = std::mem::take(&mut self.merges);
        let Some(sheet) = self.sheets.last_mut() else {
            return Ok(());
        };
        // Only a damaged file has its rows out of order, but what follows relies on it.
        sheet.rows.sort_by_key(|row| row.spot.line);
        for merge in merges {
            copy_down(&merge, &mut sheet.rows, &mut self.bytes_held)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<Sheet>, Problem> {
        self.end_sheet()?;
        Ok(self.sheets)
    }
}

fn hold(bytes_held: &mut usize, more: usize) -> Result<(), Problem> {
    *bytes_held += more;
    if *bytes_held > MOST_HELD {
        return Err(limits::too_large());
    }
    Ok(())
}

fn extend_runs(runs: &mut Vec<Range<usize>>, more: Range<usize>) {
    let has_room = runs.len() < MOST_ROWS;
    match runs.last_mut() {
        Some(last) if last.end == more.start => last.end = more.end,
        _ if has_room => runs.push(more),
        _ => {}
    }
}

/// Repeats a merged cell's text on each of the other `rows` that it covers.
fn copy_down(merge: &Merge, rows: &mut [Row], bytes_held: &mut usize) -> Result<(), Problem> {
    let first = rows.partition_point(|row| row.spot.line <= merge.rows.start);
    let end = rows.partition_point(|row| row.spot.line <= merge.rows.end);
    let [top, covered @ ..] = &mut rows[first..end] else {
        return Ok(());
    };
    let column = merge.first_column;
    let text = top.cell(column);
    if top.spot.line - 1 != merge.rows.start || text.is_empty() {
        return Ok(());
    }
    for row in covered {
        let width = row.cells.len().max(column + 1);
        // Rewriting a row takes time too, so the whole of it counts.
        hold(bytes_held, text.len() + row.cells.as_slice().len() + width)?;
        let cell = |at| {
            if at == column {
                text
            } else {
                row.untrimmed(at)
            }
        };
        row.cells = (0..width).map(cell).collect();
        row.merged.push(column);
    }
    Ok(())
}
