//! Sheets and rows of text, and where the user can find each row.

use super::typed::shown;
use crate::form::text::quoted;
use csv::StringRecord;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

pub(crate) struct Sheet {
    /// Empty for a text file.
    pub name: Rc<str>,
    /// Without the empty ones.
    pub rows: Vec<Row>,
    pub hidden: Hidden,
}

/// What the user's spreadsheet does not show. Rows and columns count from 0.
#[derive(Default)]
pub(crate) struct Hidden {
    pub is_whole_sheet: bool,
    pub rows: Vec<Range<usize>>,
    pub columns: Vec<Range<usize>>,
}

pub(crate) struct Row {
    pub spot: Spot,
    pub(super) cells: StringRecord,
    /// The columns whose cells are merged with one above, and so repeat it.
    pub(super) merged: Vec<usize>,
}

/// Where the user's editor or spreadsheet shows a row. Spots sort in the file's order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    /// Nothing in a text file.
    pub(super) sheet: Option<SheetId>,
    /// Counting from 1.
    pub line: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SheetId {
    pub index: usize,
    pub name: Rc<str>,
}

impl Row {
    pub(super) fn new(spot: Spot, cells: StringRecord) -> Self {
        Self {
            spot,
            cells,
            merged: Vec::new(),
        }
    }

    /// As [`Self::cell`], but empty if it repeats a merged cell. An amount counts only once.
    pub fn own_cell(&self, column: usize) -> &str {
        if self.merged.contains(&column) {
            return "";
        }
        self.cell(column)
    }

    /// The start of a sentence on one cell: "Line 3", or "Row 3 of “Bonds” (cell B3)".
    pub fn place_of(&self, column: usize) -> String {
        let spot = &self.spot;
        match spot.sheet {
            None => format!("{spot:#}"),
            Some(_) => format!("{spot:#} (cell {}{})", column_letters(column), spot.line),
        }
    }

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

    /// Every cell but the one in `column`.
    pub fn cells_but(&self, column: usize) -> impl Iterator<Item = &str> {
        let others = self
            .cells()
            .enumerate()
            .filter(move |(at, _)| *at != column);
        others.map(|(_, cell)| cell)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub fn is_empty(&self) -> bool {
        self.filled().next().is_none()
    }

    /// The number of columns up to the last one filled.
    pub fn width(&self) -> usize {
        (0..self.cells.len())
            .rfind(|&column| !self.cell(column).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// Whether it has more cells than `header`, counting those without a heading. In a text file
    /// that is the sign of a separator within a cell.
    pub fn overruns(&self, header: &Row) -> bool {
        self.spot.sheet.is_none() && self.width() > header.cells.len()
    }

    /// Its first words, in quotes.
    pub fn opening(&self) -> String {
        quoted(&shown(self.filled().next().unwrap_or_default()))
    }
}

impl Spot {
    /// Nothing in a text file.
    pub fn sheet_name(&self) -> Option<&str> {
        Some(&self.sheet.as_ref()?.name)
    }

    pub fn is_on_sheet_of(&self, other: &Self) -> bool {
        self.sheet == other.sheet
    }

    /// The start of a sentence on the rows from here to `last`: "Lines 7 to 9".
    pub fn through(&self, last: &Self) -> String {
        let lines = format!("{} to {}", self.line, last.line);
        match &self.sheet {
            None => format!("Lines {lines}"),
            Some(sheet) => format!("Rows {lines} of {}", quoted(&sheet.name)),
        }
    }
}

/// "A" for column 0, and "AA" for column 26.
pub(crate) fn column_letters(column: usize) -> String {
    const LETTERS: usize = 26;
    let last = char::from(b'A' + (column % LETTERS) as u8);
    match column / LETTERS {
        0 => last.into(),
        before => format!("{}{last}", column_letters(before - 1)),
    }
}

/// "line 7", or "row 7 of “Bonds”"; with `{:#}`, as the start of a sentence.
impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.sheet {
            None => {
                let word = if f.alternate() { "Line" } else { "line" };
                write!(f, "{word} {}", self.line)
            }
            Some(sheet) => {
                let word = if f.alternate() { "Row" } else { "row" };
                write!(f, "{word} {} of {}", self.line, quoted(&sheet.name))
            }
        }
    }
}

/// Also drops the invisible marks that copying and joining files leave behind.
fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\0' | '\u{1A}' | '\u{200B}' | '\u{200E}' | '\u{FEFF}')
    })
}
