//! What the writer and the readers of our own workbooks agree on.
//!
//! Saved workbooks depend on it, so it only ever grows.

use crate::fund::Side;

/// Every entry that is not a position's or a parameter, one to a row.
pub(super) mod inputs {
    pub const SHEET: &str = "Inputs";
    pub const LABEL: u16 = 0;
    pub const VALUE: u16 = 1;
    /// The value's path in the fund document.
    pub const PATH: u16 = 2;
}

/// The points of every curve and list of cash flows, one to a row.
pub(super) mod terms {
    pub const SHEET: &str = "Curves and cash flows";
    pub const LABEL: u16 = 0;
    pub const TERM: u16 = 1;
    pub const FIGURE: u16 = 2;
    /// The path of the list that the row belongs to.
    pub const PATH: u16 = 3;
}

/// Every basis's parameters, one to a row.
pub(super) mod parameters {
    pub const SHEET: &str = "Parameters";
    pub const LABEL: u16 = 0;
    pub const VALUE: u16 = 1;
    pub const PATH: u16 = 2;
    /// The paper's value.
    pub const PUBLISHED: u16 = 3;
    pub const SOURCE: u16 = 4;
    pub const CHANGED: u16 = 5;
    /// Holds [`GIVEN_MARK`], or nothing.
    pub const GIVEN: u16 = 6;
    /// Marks a parameter that the document gives at the paper's value. Outside Australia, only a
    /// given mean is used.
    pub const GIVEN_MARK: &str = "Given by you";
}

/// The sheet that has one side's positions, one to a row, under a row of labels and a row of keys.
pub(super) const fn positions_sheet(side: Side) -> &'static str {
    match side {
        Side::Asset => "Assets",
        Side::Liability => "Liabilities",
    }
}

/// A workbook that has all of these is one of ours.
pub(super) const ENTRY_SHEETS: [&str; 5] = [
    inputs::SHEET,
    positions_sheet(Side::Asset),
    positions_sheet(Side::Liability),
    terms::SHEET,
    parameters::SHEET,
];

/// Heads each column of paths.
pub(super) const KEY: &str = "Key";
/// Stands in a position's row for cash flows that are on their own sheet.
pub(super) const ELSEWHERE: &str = "See “Curves and cash flows”";

/// A working sheet's name starts with its number.
pub(super) fn is_working(sheet: &str) -> bool {
    sheet.starts_with(|c: char| c.is_ascii_digit())
}
