//! Rows and columns from a file, before any meaning is given to them.

mod delimited;
pub(crate) mod numbers;

use super::decode::decode;
use super::{check_size, refusal};
use crate::form::{Problem, text};
use csv::StringRecord;
use encoding_rs::Encoding;

pub(crate) const MOST_ROWS: usize = 500_000;

pub(crate) struct Sheet {
    /// Without the empty ones.
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    /// Where the user's editor or spreadsheet shows it, counting from 1.
    pub line: usize,
    cells: StringRecord,
}

pub(crate) struct Source {
    pub sheets: Vec<Sheet>,
    /// The separator, if the file is text.
    pub separator: Option<u8>,
    /// The code page used, if the file is text but not Unicode.
    pub code_page: Option<&'static Encoding>,
}

impl Source {
    pub fn read(bytes: &[u8], code_page: Option<&'static Encoding>) -> Result<Self, Problem> {
        check_size(bytes.len() as u64)?;
        let decoded = decode(bytes, code_page)?;
        let (separator, rows) = delimited::read(&decoded.text)?;
        Ok(Self { sheets: vec![Sheet { rows }], separator: Some(separator), code_page: decoded.code_page })
    }
}

impl Row {
    /// Trimmed; empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", trim)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(trim)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The number of columns up to the last one filled.
    pub fn width(&self) -> usize {
        self.cells().enumerate().filter(|(_, cell)| !cell.is_empty()).last().map_or(0, |(last, _)| last + 1)
    }
}

/// Also drops the invisible marks that copying and joining files leave behind.
fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\0' | '\u{1A}' | '\u{200B}' | '\u{200E}' | '\u{FEFF}')
    })
}

fn too_many_rows() -> Problem {
    refusal(format!("It has more than {}. Group small holdings first.", text::count(MOST_ROWS, "row", "rows")))
}
