//! Text with commas, semicolons, tabs or bars between its cells.

use super::aligned;
use super::limits::{MOST_COLUMNS, MOST_ROWS, too_many_columns, too_many_rows};
use super::sheet::{Row, Spot};
use crate::files::refusal;
use crate::form::Problem;
use csv::StringRecord;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Of two that suit a file equally, the later is taken.
const SEPARATORS: [u8; 4] = [b',', b'|', b';', b'\t'];
/// How many rows are looked at to find the separator.
const SAMPLE_ROWS: usize = aligned::SAMPLE_LINES;

pub(super) struct Delimited {
    pub separator: u8,
    pub rows: Vec<Row>,
}

pub(super) fn read(text: &str) -> Result<Delimited, Problem> {
    let mut text = with_plain_line_ends(text);
    let mut separator = declared_separator(&text).unwrap_or_else(|| likeliest_separator(&text));
    let cells_by_separator = most_cells_of_one_width(&text, separator).unwrap_or(0);
    if let Some(with_tabs) = aligned::with_tabs(&text, cells_by_separator) {
        text = with_tabs.into();
        separator = b'\t';
    }
    let text = without_padded_quotes(&text, separator);
    let rows: Vec<Row> = rows(&text, separator)
        .filter(|row| !declares_separator(row))
        .take(MOST_ROWS + 1)
        .collect();
    if rows.len() > MOST_ROWS {
        return Err(too_many_rows());
    }
    if rows.iter().any(|row| row.width() > MOST_COLUMNS) {
        return Err(too_many_columns());
    }
    check_quotes(&rows, separator)?;
    Ok(Delimited { separator, rows })
}

/// One kind of line end, so that lines can be counted.
fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') {
        return text.into();
    }
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .into()
}

/// Without the empty ones.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |cells: StringRecord| {
        let line = line_of(&cells, text);
        Row::new(Spot { sheet: None, line }, cells)
    };
    let records = reader.into_records().map_while(Result::ok);
    records.map(row).filter(|row| !row.is_empty())
}

fn line_of(record: &StringRecord, text: &str) -> usize {
    let Some(start) = record.position() else {
        return 0;
    };
    // A record's position is that of any blank lines before it.
    let from_start = &text.as_bytes()[start.byte() as usize..];
    let blank_lines = from_start.iter().take_while(|&&byte| byte == b'\n').count();
    start.line() as usize + blank_lines
}

/// Excel's `sep=;` on the first line.
fn declared_separator(text: &str) -> Option<u8> {
    let declared = text.trim_start_matches('"').strip_prefix("sep=")?;
    declared
        .bytes()
        .next()
        .filter(|byte| SEPARATORS.contains(byte))
}

fn declares_separator(row: &Row) -> bool {
    row.spot.line == 1 && row.cell(0).starts_with("sep=")
}

fn likeliest_separator(text: &str) -> u8 {
    SEPARATORS
        .into_iter()
        .filter_map(|separator| Some((separator, most_cells_of_one_width(text, separator)?)))
        .max_by_key(|(_, cells)| *cells)
        .map_or(b',', |(separator, _)| separator)
}

/// The right separator gives many cells in rows of one width. Nothing if this one splits no row.
fn most_cells_of_one_width(text: &str, separator: u8) -> Option<usize> {
    let mut cells_by_width = BTreeMap::new();
    for row in rows(text, separator).take(SAMPLE_ROWS) {
        let width = row.cells.len();
        if width > 1 {
            *cells_by_width.entry(width).or_insert(0) += width;
        }
    }
    cells_by_width.into_values().max()
}

/// People type `a, "b, c"`, but a quote opens a cell only straight after the separator.
fn without_padded_quotes(text: &str, separator: u8) -> Cow<'_, str> {
    if !text.contains(" \"") {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    let mut cell_start = 0;
    let mut is_quoted = false;
    // Two quotes together stand for one, so the second opens the cell again.
    let mut has_just_closed = false;
    for c in text.chars() {
        let closes = c == '"' && is_quoted;
        if closes {
            is_quoted = false;
        } else if c == '"' && has_just_closed {
            is_quoted = true;
        } else if c == '"' && out[cell_start..].bytes().all(|byte| byte == b' ') {
            out.truncate(cell_start);
            is_quoted = true;
        }
        has_just_closed = closes;
        out.push(c);
        if !is_quoted && (c == '\n' || c == char::from(separator)) {
            cell_start = out.len();
        }
    }
    out.into()
}

/// A stray quote turns the rows after it into one cell.
fn check_quotes(rows: &[Row], separator: u8) -> Result<(), Problem> {
    let columns = rows.first().map_or(0, |first| first.cells.len());
    let holds_rows = |cell: &str| {
        cell.contains('\n')
            && cell
                .lines()
                .any(|line| is_like_a_row(line, separator, columns))
    };
    match rows.iter().find(|row| row.cells().any(holds_rows)) {
        Some(row) => Err(refusal(format!(
            "A quotation mark opened on line {} runs on over the rows below it. \
             Close it or remove it.",
            row.spot.line
        ))),
        None => Ok(()),
    }
}

/// Prose has fewer separators than a row of so many `columns`, and a space after most of them.
fn is_like_a_row(line: &str, separator: u8, columns: usize) -> bool {
    const FEWEST_COLUMNS: usize = 3;
    let after_separators = || line.split(char::from(separator)).skip(1);
    let separators = after_separators().count();
    let spaced = after_separators()
        .filter(|part| part.starts_with(' '))
        .count();
    separators + 1 >= columns.max(FEWEST_COLUMNS) && 2 * spaced < separators
}
