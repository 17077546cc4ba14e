//! Gathering a workbook's cells as they are read, within limits. A tiny file can describe a vast sheet.

use super::dates::Date;
use super::typed::Typed;
use super::{MOST_ROWS, Row, Sheet, Spot, too_many_rows};
use crate::files::refusal;
use crate::form::Problem;
use csv::StringRecord;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

const MOST_COLUMNS: usize = 2000;
/// Of text and cells together, once read.
const MOST_HELD: usize = 300 << 20;
const MOST_UNPACKED: u64 = 600 << 20;
/// Real workbooks shrink by up to about 30 times.
const MOST_EXPANSION: u64 = 150;

pub(super) type Archive<'b> = ZipArchive<Cursor<&'b [u8]>>;

pub(super) fn damaged(cause: impl std::fmt::Display) -> Problem {
    refusal(format!(
        "It is not a workbook that can be read ({cause}). Open it in a spreadsheet, and save it as xlsx or CSV."
    ))
}

fn too_large() -> Problem {
    refusal(
        "It expands to far more than any list of holdings. Copy the table to a new workbook, or save it as CSV.",
    )
}

/// Checks that the archive unpacks to a sane size, whatever its directory claims.
pub(super) fn open_archive(bytes: &[u8]) -> Result<Archive<'_>, Problem> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut allowance = (bytes.len() as u64 * MOST_EXPANSION).clamp(16 << 20, MOST_UNPACKED);
    if archive
        .decompressed_size()
        .is_some_and(|claimed| claimed > allowance.into())
    {
        return Err(too_large());
    }
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(damaged)?;
        let size = io::copy(&mut part.take(allowance + 1), &mut io::sink()).map_err(damaged)?;
        allowance = allowance.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(archive)
}

/// What a number format makes of a number.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Style {
    #[default]
    Plain,
    PerCent,
    Date,
}

impl Style {
    /// From a format's code, less its quoted text, escapes and bracketed colours.
    pub fn of_code(code: &str) -> Self {
        let (mut bare, mut letters) = (String::new(), code.chars());
        while let Some(letter) = letters.next() {
            match letter {
                '\\' | '_' | '*' => drop(letters.next()),
                '"' | '[' => {
                    drop(letters.find(|&end| end == if letter == '[' { ']' } else { '"' }))
                }
                _ => bare.push(letter.to_ascii_lowercase()),
            }
        }
        match bare {
            _ if bare.contains('%') => Self::PerCent,
            _ if bare.contains(['y', 'd']) || bare.contains("mmm") => Self::Date,
            _ => Self::Plain,
        }
    }

    pub fn built_in(id: u32) -> Self {
        match id {
            9 | 10 => Self::PerCent,
            14..=17 | 22 => Self::Date,
            _ => Self::Plain,
        }
    }

    pub fn cell(self, number: f64, counts_from_1904: bool) -> String {
        let date = (self == Self::Date)
            .then(|| Date::of_serial(number, counts_from_1904))
            .flatten();
        date.map_or_else(
            || {
                if self == Self::PerCent {
                    Typed::Rate(number)
                } else {
                    Typed::Number(number)
                }
                .cell()
            },
            |date| date.to_string(),
        )
    }
}

#[derive(Default)]
pub(super) struct Grid {
    sheets: Vec<Sheet>,
    /// The line and cells of the row being gathered.
    line: usize,
    cells: Vec<String>,
    rows: usize,
    held: usize,
}

impl Grid {
    pub fn start_sheet(&mut self, name: &str) -> Result<(), Problem> {
        self.end_row()?;
        self.sheets.push(Sheet {
            name: name.into(),
            rows: Vec::new(),
        });
        self.held += 1000;
        Ok(())
    }

    /// Cells must come a row at a time. Both counts start at 0.
    pub fn put(&mut self, row: usize, column: usize, text: String) -> Result<(), Problem> {
        if text.is_empty() {
            return Ok(());
        }
        if row.saturating_add(1) != self.line {
            self.end_row()?;
            self.line = row.saturating_add(1);
        }
        if column >= MOST_COLUMNS {
            return Err(refusal(
                "It has cells beyond the 2,000th column. Remove them, or copy the table to a new workbook.",
            ));
        }
        self.held += text.len() + 8 * (column + 1).saturating_sub(self.cells.len()).max(1);
        if self.held > MOST_HELD {
            return Err(too_large());
        }
        self.cells
            .resize(self.cells.len().max(column + 1), String::new());
        self.cells[column] = text;
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Problem> {
        let at = self.sheets.len().saturating_sub(1);
        if let Some(sheet) = self.sheets.last_mut().filter(|_| !self.cells.is_empty()) {
            let row = Row {
                spot: Spot {
                    sheet: Some((at, sheet.name.clone())),
                    line: self.line,
                },
                cells: StringRecord::from(&self.cells[..]),
            };
            if row.filled().next().is_some() {
                sheet.rows.push(row);
            }
            self.rows += 1;
        }
        self.cells.clear();
        if self.rows > MOST_ROWS {
            Err(too_many_rows())
        } else {
            Ok(())
        }
    }

    pub fn finish(mut self) -> Result<Vec<Sheet>, Problem> {
        self.end_row()?;
        Ok(self.sheets)
    }
}
