//! Excel 97 to 2003 workbooks, read as a stream of records (Microsoft's specification MS-XLS).
//!
//! calamine is not used: it lays a whole sheet of this format out in memory first, and does not say
//! which cells are per cent.

use super::grid::{Grid, Merge};
use super::limits::damaged;
use super::sheet::Sheet;
use super::style::Style;
use super::typed::Typed;
use super::xls_record::{Record, kind};
use crate::files::refusal;
use crate::form::Problem;
use std::collections::BTreeMap;
use std::io::{Cursor, Read};

/// In a run of packed numbers, each takes two bytes for its style and four for its value.
const BYTES_PER_PACKED_CELL: usize = 6;
/// The first byte of a formula's result that is not a number.
const FLAG_RESULT: u8 = 1;
const ERROR_RESULT: u8 = 2;
/// The flags that hide a row, a run of columns, and a sheet.
const HIDDEN_ROW: u64 = 0x20;
const HIDDEN_COLUMNS: u64 = 1;
const HIDDEN_SHEET: u8 = 3;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    let stream = workbook_stream(bytes)?;
    let mut workbook = Workbook::default();
    let mut grid = Grid::default();
    // A chart nests its own begin and end, with copies of cells, inside a sheet's.
    let mut depth = 0_usize;
    let mut rest = &stream[..];
    while let Some(record) = Record::first(rest) {
        let offset = stream.len() - rest.len();
        rest = record.after;
        match record.kind {
            kind::PASSWORD => return Err(has_password()),
            kind::BEGIN => {
                depth += 1;
                if let Some(sheet) = workbook.sheets.get(&offset) {
                    grid.start_sheet(&sheet.name, sheet.is_hidden)?;
                }
            }
            kind::END => depth = depth.saturating_sub(1),
            kind::ROW | kind::COLUMNS if depth == 1 => {
                hide(record, &mut grid).ok_or_else(cut_short)?;
            }
            kind::MERGES if depth == 1 => {
                for merge in merges(record).ok_or_else(cut_short)? {
                    grid.merge(merge)?;
                }
            }
            _ if depth == 1 => {
                let Cells { first, texts } = workbook.take(record).ok_or_else(cut_short)?;
                for (column, text) in (first.column..).zip(texts) {
                    grid.put(first.row, column, text)?;
                }
            }
            _ => {}
        }
    }
    if depth > 0 {
        return Err(damaged("it ends too soon"));
    }
    grid.finish()
}

fn cut_short() -> Problem {
    damaged("a record is cut short")
}

/// Takes in a record that describes a row, or a run of columns.
fn hide(mut record: Record, grid: &mut Grid) -> Option<()> {
    let first = record.integer(2)? as usize;
    if record.kind == kind::ROW {
        record.skip(10)?; // Its columns and height.
        if record.integer(2)? & HIDDEN_ROW != 0 {
            grid.hide_rows(first..first + 1);
        }
    } else {
        let last = record.integer(2)? as usize;
        record.skip(4)?; // Their width and style.
        if record.integer(2)? & HIDDEN_COLUMNS != 0 {
            grid.hide_columns(first..last + 1);
        }
    }
    Some(())
}

fn merges(mut record: Record) -> Option<Vec<Merge>> {
    let mut merges = Vec::new();
    for _ in 0..record.integer(2)? {
        let first_row = record.integer(2)? as usize;
        let last_row = record.integer(2)? as usize;
        let first_column = record.integer(2)? as usize;
        record.skip(2)?; // Its last column.
        merges.push(Merge {
            rows: first_row..last_row + 1,
            first_column,
        });
    }
    Some(merges)
}

/// An error as Excel shows it.
fn error(code: u8) -> String {
    let shown = match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };
    shown.into()
}

fn has_password() -> Problem {
    refusal("It is protected by a password. Save a copy without one.")
}

/// The records, out of the compound file that holds them.
fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Problem> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if container.exists("EncryptedPackage") {
        return Err(has_password());
    }
    let part = container
        .open_stream("Workbook")
        .map_err(|_| damaged("it is older than Excel 97, or not Excel’s"))?;
    let mut stream = Vec::new();
    // A damaged container could loop, so no more is read than the file holds.
    part.take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(damaged)?;
    Ok(stream)
}

#[derive(Clone, Copy, Default)]
struct Address {
    row: usize,
    column: usize,
}

/// Cells side by side in one row.
#[derive(Default)]
struct Cells {
    first: Address,
    texts: Vec<String>,
}

struct ListedSheet {
    name: String,
    is_hidden: bool,
}

/// What earlier records have said, that later ones depend on.
#[derive(Default)]
struct Workbook {
    /// By the offset in the stream where each begins.
    sheets: BTreeMap<usize, ListedSheet>,
    strings: Vec<String>,
    /// The workbook's own formats, by their numbers.
    number_formats: BTreeMap<u64, Style>,
    cell_styles: Vec<Style>,
    counts_from_1904: bool,
    /// A formula whose result is text has that text in the next record.
    last_cell: Address,
}

impl Workbook {
    /// Takes in a record, and gives any cells in it. Nothing if it is cut short.
    fn take(&mut self, mut record: Record) -> Option<Cells> {
        match record.kind {
            kind::NUMBER
            | kind::PACKED_NUMBER
            | kind::PACKED_NUMBERS
            | kind::SHARED_LABEL
            | kind::LABEL
            | kind::FLAG_OR_ERROR
            | kind::FORMULA => self.cells(record),
            kind::FORMULA_TEXT => Some(Cells {
                first: self.last_cell,
                texts: vec![record.string(2)?],
            }),
            _ => {
                self.take_definition(record)?;
                Some(Cells::default())
            }
        }
    }

    fn take_definition(&mut self, mut record: Record) -> Option<()> {
        match record.kind {
            kind::DATE_SYSTEM => self.counts_from_1904 = record.byte()? == 1,
            kind::SHEET => {
                let offset = record.integer(4)? as usize;
                let is_hidden = record.byte()? & HIDDEN_SHEET != 0;
                record.skip(1)?; // Its type.
                let name = record.string(1)?;
                self.sheets.insert(offset, ListedSheet { name, is_hidden });
            }
            kind::NUMBER_FORMAT => {
                let id = record.integer(2)?;
                let code = record.string(2)?;
                self.number_formats.insert(id, Style::of_code(&code));
            }
            kind::CELL_FORMAT => {
                record.skip(2)?; // Its font.
                let id = record.integer(2)?;
                let own = self.number_formats.get(&id).copied();
                self.cell_styles
                    .push(own.unwrap_or(Style::built_in(id as u32)));
            }
            kind::SHARED_STRINGS => {
                record.skip(4)?; // How many cells use them.
                let count = record.integer(4)?;
                self.strings = (0..count).map_while(|_| record.string(2)).collect();
            }
            _ => {}
        }
        Some(())
    }

    fn cells(&mut self, mut record: Record) -> Option<Cells> {
        let first = Address {
            row: record.integer(2)? as usize,
            column: record.integer(2)? as usize,
        };
        let mut texts = vec![self.cell(&mut record)?];
        while record.kind == kind::PACKED_NUMBERS && record.data.len() >= BYTES_PER_PACKED_CELL {
            texts.push(self.cell(&mut record)?);
        }
        self.last_cell = first;
        Some(Cells { first, texts })
    }

    /// The text of the record's next cell.
    fn cell(&self, record: &mut Record) -> Option<String> {
        let style_index = record.integer(2)? as usize;
        let style = self
            .cell_styles
            .get(style_index)
            .copied()
            .unwrap_or_default();
        let number = |number| style.cell(number, self.counts_from_1904);
        let flag = |value: u8| Typed::Flag(value != 0).cell();
        Some(match record.kind {
            kind::NUMBER => number(f64::from_bits(record.integer(8)?)),
            kind::SHARED_LABEL => self.strings.get(record.integer(4)? as usize)?.clone(),
            kind::LABEL => record.string(2)?,
            kind::FLAG_OR_ERROR => {
                let value = record.byte()?;
                let is_error = record.byte()? != 0;
                if is_error { error(value) } else { flag(value) }
            }
            // A result that is not a number ends in two bytes of ones.
            kind::FORMULA => match record.integer(8)?.to_le_bytes() {
                [FLAG_RESULT, _, value, .., 0xFF, 0xFF] => flag(value),
                [ERROR_RESULT, _, code, .., 0xFF, 0xFF] => error(code),
                [.., 0xFF, 0xFF] => String::new(),
                bytes => number(f64::from_le_bytes(bytes)),
            },
            _ => number(record.packed_number()?),
        })
    }
}
