//! Text for a terminal: tables in aligned columns, and nothing that could drive it.

use crate::exhibits::Table;

const GUTTER: &str = "   ";

/// A table's headings and rows, [`aligned`].
pub(super) fn with_headings(table: &Table) -> String {
    let mut rows = table.printed_rows();
    rows.insert(0, table.headings.clone());
    aligned(&rows)
}

/// Rows as aligned text: the first column to the left and the others to the right.
pub(super) fn aligned(rows: &[Vec<String>]) -> String {
    let widths = column_widths(rows);
    let mut out = String::new();
    for row in rows {
        let mut line = String::new();
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
            if column == 0 {
                line += &format!("{cell:<width$}");
            } else {
                line += &format!("{GUTTER}{cell:>width$}");
            }
        }
        out += &printable(line.trim_end());
        out.push('\n');
    }
    out
}

fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; columns];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    widths
}

/// A name from a file must not be able to drive the terminal.
pub(super) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
