//! Finding a table that has a column of terms or dates.

use crate::files::import::outcome::Content;
use crate::files::import::words::{self, lists, mentions};
use crate::files::table::{Row, Sheet, Source, numbers};

const TERM_HEADINGS: &str = "term|terms|year|years|time|t|tenor|maturity|month|months|date|\
                             payment date|cash flow date|year ending|projection year";
const RATE_WORDS: &str = "yield|yields|rate|rates|inflation|breakeven|spot|zero";
/// A cell this long is prose.
const TOO_LONG_FOR_A_HEADING: usize = 40;
/// A table has a number within this many rows of its headings.
const OPENING_ROWS: usize = 3;

pub(in crate::files::import) struct Schedule<'s> {
    pub header: &'s Row,
    pub headings: Vec<String>,
    pub term_column: usize,
    /// From under the headings to the end of the sheet.
    pub rows: &'s [Row],
}

fn is_term_heading(cell: &str) -> bool {
    cell.len() < TOO_LONG_FOR_A_HEADING && lists(TERM_HEADINGS, &words::stem(cell))
}

fn is_rate_heading(heading: &str) -> bool {
    heading.contains('%')
        || mentions(heading, RATE_WORDS)
        || lists("real|nominal", &words::stem(heading))
}

impl<'s> Schedule<'s> {
    /// The first in the file.
    pub fn find(source: &'s Source) -> Option<Self> {
        let in_sheet = |sheet: &'s Sheet| {
            let rows = &sheet.rows;
            (0..rows.len()).find_map(|at| Self::under(&rows[at], &rows[at + 1..]))
        };
        source.sheets.iter().find_map(in_sheet)
    }

    fn under(header: &'s Row, rows: &'s [Row]) -> Option<Self> {
        let term_column = header.cells().position(is_term_heading)?;
        let is_header = header.filled().count() > 1 && !numbers::are_among(header);
        let has_figures = rows.iter().take(OPENING_ROWS).any(numbers::are_among);
        (is_header && has_figures).then(|| Self {
            header,
            headings: words::headings_in(header),
            term_column,
            rows,
        })
    }

    pub fn likely_content(&self) -> Content {
        if self.headings.iter().any(|heading| is_rate_heading(heading)) {
            Content::Curve
        } else {
            Content::CashFlows
        }
    }

    /// The index and heading of each column but that of the terms.
    pub fn columns(&self) -> impl Iterator<Item = (usize, &str)> {
        let headings = self.headings.iter().map(String::as_str).enumerate();
        headings.filter(|(column, _)| *column != self.term_column)
    }

    pub fn term_cell<'r>(&self, row: &'r Row) -> &'r str {
        row.cell(self.term_column)
    }
}
