//! What the writer and the reader of our workbooks agree on. Saved workbooks depend on it, so it only ever grows.

/// Each row has a label, a value and the value's path in the fund document.
pub(crate) const INPUTS: &str = "Inputs";
/// A position to a row, under a row of labels and a row of keys.
pub(crate) const SIDES: [&str; 2] = ["Assets", "Liabilities"];
/// Each row has a label, a term, a figure and the path of the list that it belongs to.
pub(crate) const TERMS: &str = "Curves and cash flows";
/// Each row has a label, a value, its path, the paper's value and the source.
pub(crate) const PARAMETERS: &str = "Parameters";
pub(crate) const ENTRY_SHEETS: [&str; 5] = [INPUTS, SIDES[0], SIDES[1], TERMS, PARAMETERS];

/// Heads the columns of paths, and the row of keys.
pub(super) const KEY: &str = "Key";
/// Stands in a position's row for cash flows that are on their own sheet.
pub(super) const ELSEWHERE: &str = "See “Curves and cash flows”";

/// A working sheet's name starts with its number.
pub(crate) fn is_working(sheet: &str) -> bool {
    sheet.starts_with(|c: char| c.is_ascii_digit())
}

/// Marks a parameter that the document gives at the paper's value. Outside Australia, only a given mean is used.
pub(super) const GIVEN: &str = "Given by you";
pub(super) const GIVEN_COLUMN: u16 = 6;
