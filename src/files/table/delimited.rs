//! Text with commas, semicolons, tabs or bars between its cells.

use super::{MOST_ROWS, Row, Spot, too_many_rows};
use crate::files::refusal;
use crate::form::Problem;
use std::borrow::Cow;
use std::collections::BTreeMap;

const SEPARATORS: [u8; 4] = [b',', b'|', b';', b'\t'];
const SAMPLE_ROWS: usize = 200;

pub(super) fn read(text: &str) -> Result<(u8, Vec<Row>), Problem> {
    // One kind of line end, so that lines can be counted.
    let text: Cow<str> = if text.contains('\r') {
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .into()
    } else {
        text.into()
    };
    let separator = declared_separator(&text).unwrap_or_else(|| likeliest_separator(&text));
    let text = without_padded_quotes(&text, separator);
    let rows: Vec<Row> = rows(&text, separator)
        .filter(|row| !declares_separator(row))
        .take(MOST_ROWS + 1)
        .collect();
    if rows.len() > MOST_ROWS {
        return Err(too_many_rows());
    }
    match rows
        .iter()
        .find(|row| swallows_rows(row, separator, rows.first()))
    {
        Some(row) => Err(refusal(format!(
            "A quotation mark opened on line {} runs on over the rows below it. Close it or remove it.",
            row.spot.line
        ))),
        None => Ok((separator, rows)),
    }
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |cells: csv::StringRecord| {
        // A record's position is that of any blank lines before it.
        let (line, byte) = cells.position().map_or((0, 0), |start| {
            (start.line() as usize, start.byte() as usize)
        });
        let blank_lines = text.as_bytes()[byte..]
            .iter()
            .take_while(|&&byte| byte == b'\n')
            .count();
        Row {
            spot: Spot {
                sheet: None,
                line: line + blank_lines,
            },
            cells,
        }
    };
    reader
        .into_records()
        .map_while(Result::ok)
        .map(row)
        .filter(|row| row.filled().next().is_some())
}

/// Excel's `sep=;` on the first line.
fn declared_separator(text: &str) -> Option<u8> {
    text.trim_start_matches('"')
        .strip_prefix("sep=")?
        .bytes()
        .next()
        .filter(|byte| SEPARATORS.contains(byte))
}

fn declares_separator(row: &Row) -> bool {
    row.spot.line == 1 && row.cell(0).starts_with("sep=")
}

/// The one that gives the most cells in rows of one width.
fn likeliest_separator(text: &str) -> u8 {
    let score = |separator: &u8| {
        let mut cells_by_width = BTreeMap::new();
        for width in rows(text, *separator)
            .take(SAMPLE_ROWS)
            .map(|row| row.cells.len())
            .filter(|&width| width > 1)
        {
            *cells_by_width.entry(width).or_insert(0) += width;
        }
        cells_by_width.into_values().max()
    };
    SEPARATORS
        .into_iter()
        .filter(|separator| score(separator).is_some())
        .max_by_key(score)
        .unwrap_or(b',')
}

/// People type `a, "b, c"`, but a quote opens a cell only straight after the separator.
fn without_padded_quotes(text: &str, separator: u8) -> Cow<'_, str> {
    if !text.contains(" \"") {
        return text.into();
    }
    let (mut out, mut is_quoted, mut cell_start) = (String::with_capacity(text.len()), false, 0);
    let mut may_reopen = false;
    for c in text.chars() {
        let opens = c == '"'
            && !is_quoted
            && (may_reopen || out[cell_start..].bytes().all(|byte| byte == b' '));
        if opens && !may_reopen {
            out.truncate(cell_start);
        }
        may_reopen = c == '"' && is_quoted;
        is_quoted = if c == '"' { opens } else { is_quoted };
        out.push(c);
        if !is_quoted && (c == '\n' || c == char::from(separator)) {
            cell_start = out.len();
        }
    }
    out.into()
}

/// A stray quote turns the rows after it into one cell. Prose that spans lines has far fewer separators.
fn swallows_rows(row: &Row, separator: u8, first: Option<&Row>) -> bool {
    let least = first.map_or(0, |first| first.cells.len()).max(3) - 1;
    let is_row_like = |line: &str| {
        let cuts: Vec<_> = line.split(char::from(separator)).skip(1).collect();
        cuts.len() >= least
            && cuts.iter().filter(|cut| cut.starts_with(' ')).count() * 2 < cuts.len()
    };
    row.cells()
        .any(|cell| cell.contains('\n') && cell.lines().any(is_row_like))
}
