//! Gathering a workbook's cells into sheets as they are read, within limits.

use super::limits::{self, MOST_COLUMNS, MOST_HELD, MOST_ROWS};
use super::sheet::{Row, Sheet, SheetId, Spot};
use crate::form::Problem;
use csv::StringRecord;

/// What each counts towards the limit on memory, beside its text.
const BYTES_PER_SHEET: usize = 1000;
const BYTES_PER_CELL: usize = 8;

#[derive(Default)]
pub(super) struct Grid {
    sheets: Vec<Sheet>,
    /// The line of the row being gathered, counting from 1.
    line: usize,
    /// That row's cells so far.
    cells: Vec<String>,
    rows_read: usize,
    bytes_held: usize,
}

impl Grid {
    pub fn start_sheet(&mut self, name: &str) -> Result<(), Problem> {
        self.end_row()?;
        self.sheets.push(Sheet {
            name: name.into(),
            rows: Vec::new(),
        });
        self.bytes_held += BYTES_PER_SHEET;
        Ok(())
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
        self.bytes_held += text.len() + BYTES_PER_CELL * new_cells;
        if self.bytes_held > MOST_HELD {
            return Err(limits::too_large());
        }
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
            let cells = StringRecord::from(&self.cells[..]);
            let row = Row { spot, cells };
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

    pub fn finish(mut self) -> Result<Vec<Sheet>, Problem> {
        self.end_row()?;
        Ok(self.sheets)
    }
}
