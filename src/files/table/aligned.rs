//! Text whose columns are lined up with spaces.

use std::collections::BTreeMap;
use std::ops::Range;

/// How many lines are looked at to tell how a file is divided.
pub(super) const SAMPLE_LINES: usize = 200;
/// A longer line is not lined up for the eye.
const LONGEST_LINE: usize = 1000;

/// A run of text, and the places on its line that it takes up.
struct Field {
    text: String,
    span: Range<usize>,
}

/// The text with a tab between its cells, if spaces divide it into far more cells than its
/// separator does.
pub(super) fn with_tabs(text: &str, cells_by_separator: usize) -> Option<String> {
    let sample: Vec<&str> = text.lines().take(SAMPLE_LINES).collect();
    // A title may have a tab in it.
    if 4 * sample.iter().filter(|line| line.contains('\t')).count() > sample.len() {
        return None;
    }
    // Names have single spaces in them, so those divide only a file that nothing else does.
    let gaps: &[usize] = if cells_by_separator == 0 {
        &[2, 1]
    } else {
        &[2]
    };
    gaps.iter().find_map(|&gap| {
        let rows = commonest_rows(&sample, gap);
        let cells: usize = rows.iter().map(Vec::len).sum();
        let is_aligned = rows.len() > 1 && 2 * cells > 3 * cells_by_separator;
        is_aligned.then(|| divided(text, gap, &spans_of(&rows)))
    })
}

/// What stands between runs of `gap` spaces or more.
fn fields(line: &str, gap: usize) -> Vec<Field> {
    let mut fields: Vec<Field> = Vec::new();
    if line.len() > LONGEST_LINE {
        return fields;
    }
    for (at, letter) in line.chars().enumerate().filter(|(_, c)| *c != ' ') {
        match fields.last_mut().filter(|last| at - last.span.end < gap) {
            Some(last) => {
                last.text += &" ".repeat(at - last.span.end);
                last.text.push(letter);
                last.span.end = at + 1;
            }
            None => fields.push(Field {
                text: letter.into(),
                span: at..at + 1,
            }),
        }
    }
    fields
}

/// The lines that have the commonest number of fields, of two or more.
fn commonest_rows(lines: &[&str], gap: usize) -> Vec<Vec<Field>> {
    let mut by_width: BTreeMap<usize, Vec<Vec<Field>>> = BTreeMap::new();
    for row in lines.iter().map(|line| fields(line, gap)) {
        if row.len() > 1 {
            by_width.entry(row.len()).or_default().push(row);
        }
    }
    let cells = |rows: &Vec<Vec<Field>>| rows.len() * rows[0].len();
    by_width.into_values().max_by_key(cells).unwrap_or_default()
}

/// The places that each column takes up in any of these rows.
fn spans_of(rows: &[Vec<Field>]) -> Vec<Range<usize>> {
    let mut spans: Vec<_> = rows[0].iter().map(|field| field.span.clone()).collect();
    for row in rows {
        for (span, field) in spans.iter_mut().zip(row) {
            *span = span.start.min(field.span.start)..span.end.max(field.span.end);
        }
    }
    spans
}

fn divided(text: &str, gap: usize, spans: &[Range<usize>]) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.lines() {
        let fields = fields(line, gap);
        let mut column = 0;
        for (at, field) in fields.iter().enumerate() {
            // A line with a cell missing must not move the others along.
            let is_short = fields.len() < spans.len();
            let place = if is_short { nearest(field, spans) } else { at };
            let tabs = place.saturating_sub(column).max(usize::from(at > 0));
            out += &"\t".repeat(tabs);
            out += &field.text;
            column += tabs;
        }
        if fields.is_empty() {
            out += line;
        }
        out.push('\n');
    }
    out
}

/// The first column that reaches as far as the field's start.
fn nearest(field: &Field, spans: &[Range<usize>]) -> usize {
    spans.partition_point(|span| span.end <= field.span.start)
}
