//! Rows and columns from a file, before any meaning is given to them.

pub(crate) mod dates;
mod delimited;
mod grid;
pub(crate) mod numbers;
mod ods;
pub(crate) mod typed;
mod xls;
mod xlsx;

use super::decode::decode;
use super::{check_size, refusal};
use crate::form::{Problem, text};
use csv::StringRecord;
use encoding_rs::Encoding;
use std::fmt;
use std::rc::Rc;

pub(crate) const MOST_ROWS: usize = 500_000;

pub(crate) struct Sheet {
    /// Empty for a text file.
    pub name: Rc<str>,
    /// Without the empty ones.
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    pub spot: Spot,
    cells: StringRecord,
}

/// Where the user's editor or spreadsheet shows a row.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    /// The sheet's position and name, in a workbook.
    sheet: Option<(usize, Rc<str>)>,
    /// Counting from 1.
    pub line: usize,
}

pub(crate) struct Source {
    pub sheets: Vec<Sheet>,
    /// The separator, if the file is text.
    pub separator: Option<u8>,
    /// The code page used, if the file is text but not Unicode.
    pub code_page: Option<&'static Encoding>,
}

impl Source {
    /// Tells the formats apart by their contents, since names often lie.
    pub fn read(bytes: &[u8], code_page: Option<&'static Encoding>) -> Result<Self, Problem> {
        check_size(bytes.len() as u64)?;
        let sheets = match bytes {
            [b'P', b'K', 3, 4, ..] => {
                let mut archive = grid::open_archive(bytes)?;
                if archive.index_for_name(ods::CONTENT).is_some() {
                    ods::read(&mut archive)
                } else {
                    xlsx::read(bytes)
                }
            }
            [0xD0, 0xCF, 0x11, 0xE0, ..] => xls::read(bytes),
            _ => return Self::of_text(bytes, code_page),
        };
        Ok(Self {
            sheets: sheets?,
            separator: None,
            code_page: None,
        })
    }

    fn of_text(bytes: &[u8], code_page: Option<&'static Encoding>) -> Result<Self, Problem> {
        let decoded = decode(bytes, code_page)?;
        let opening = decoded
            .text
            .trim_start()
            .get(..5)
            .unwrap_or_default()
            .to_lowercase();
        if ["<?xml", "<html", "<!doc", "<tabl"].contains(&opening.as_str()) {
            return Err(refusal(
                "It is XML or a web page, whatever its name. Open it in a spreadsheet, and save it as xlsx.",
            ));
        }
        let (separator, rows) = delimited::read(&decoded.text)?;
        Ok(Self {
            sheets: vec![Sheet {
                name: "".into(),
                rows,
            }],
            separator: Some(separator),
            code_page: decoded.code_page,
        })
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.sheets.iter().flat_map(|sheet| &sheet.rows)
    }
}

impl Row {
    /// Trimmed; empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        trim(self.untrimmed(column))
    }

    pub fn untrimmed(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(trim)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The number of columns up to the last one filled.
    pub fn width(&self) -> usize {
        self.cells()
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
            .last()
            .map_or(0, |(last, _)| last + 1)
    }

    /// Its first words, in quotes.
    pub fn opening(&self) -> String {
        text::quoted(&typed::shown(self.filled().next().unwrap_or_default()))
    }

    pub fn is_in_workbook(&self) -> bool {
        self.spot.sheet.is_some()
    }
}

/// "line 7", or "row 7 of “Bonds”"; with `{:#}`, as the start of a sentence.
impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [line, row] = if f.alternate() {
            ["Line", "Row"]
        } else {
            ["line", "row"]
        };
        match &self.sheet {
            None => write!(f, "{line} {}", self.line),
            Some((_, name)) => write!(f, "{row} {} of {}", self.line, text::quoted(name)),
        }
    }
}

/// Also drops the invisible marks that copying and joining files leave behind.
fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\0' | '\u{1A}' | '\u{200B}' | '\u{200E}' | '\u{FEFF}')
    })
}

fn too_many_rows() -> Problem {
    refusal(format!(
        "It has more than {}. Group small holdings first.",
        text::count(MOST_ROWS, "row", "rows")
    ))
}
