//! Finding the dates on a sheet, and the headings above them.

use crate::files::import::words::{lists, plain};
use crate::files::table::dates::{self, Date, Order};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Sheet};

/// Rows that describe the columns, between their headings and their figures.
const METADATA: &str = "description|frequency|type|unit|units|source|publication date|series id|\
                        series type|data type|collection month|series start|series end|no obs|\
                        mnemonic";
const DATE_HEADINGS: &str = "title|date|dates|month|quarter|period|year";
/// Two-digit years are read from here to 2049.
const EARLIEST_YEAR: i32 = 1950;
/// How many rows down, and columns across, the first date is looked for.
const SEARCHED: usize = 60;

/// How a column's dates are written.
#[derive(Clone, Copy, PartialEq)]
enum DateForm {
    Written,
    /// "1969/70".
    FinancialYear,
    /// A spreadsheet's count of days that has lost its format.
    Serial,
}

/// Where dates are looked for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Search {
    /// In the first column, or under a heading such as "Date".
    UsualColumns,
    AnyColumn,
}

/// A sheet's rows from its first date on, with those above them.
pub(super) struct Block<'s> {
    above: &'s [Row],
    pub rows: &'s [Row],
    pub date_column: usize,
    form: DateForm,
}

/// The rows that name a block's columns.
pub(super) struct Header<'s> {
    pub headings: Option<&'s Row>,
    /// A row between the headings and the figures gives their units.
    pub units: Option<&'s Row>,
}

/// "1969/70" stands for the end of June 1970.
fn financial_year(cell: &str) -> Option<Date> {
    const JUNE: i32 = 6;
    let (first, second) = cell.split_once(['/', '-', '–'])?;
    if first.len() != 4 || second.len() != 2 {
        return None;
    }
    let ending = first.parse::<i32>().ok()? + 1;
    if second.parse() != Ok(ending % 100) {
        return None;
    }
    Date::end_of(ending, JUNE)
}

fn is_written_date(cell: &str) -> bool {
    dates::is_date(&shown(cell)) || financial_year(cell).is_some()
}

fn is_date_heading(cell: &str) -> bool {
    lists(DATE_HEADINGS, &plain(cell))
}

impl<'s> Block<'s> {
    pub fn find(sheet: &'s Sheet, search: Search) -> Option<Self> {
        let rows = &sheet.rows[..];
        let headed = rows
            .iter()
            .take(SEARCHED)
            .find_map(|row| row.cells().position(is_date_heading));
        let usual = Self::of_written_dates(rows, 0)
            .or_else(|| Self::of_written_dates(rows, headed?))
            .or_else(|| Self::of_serials(rows, headed?));
        if usual.is_some() || search == Search::UsualColumns {
            return usual;
        }
        // Four digits alone could as well be an index as a year.
        (1..SEARCHED)
            .filter_map(|column| Self::of_written_dates(rows, column))
            .find(|block| shown(block.date_cell(&block.rows[0])).len() > 4)
    }

    fn of_written_dates(rows: &'s [Row], date_column: usize) -> Option<Self> {
        let mut block = Self::from_first_date(rows, date_column, is_written_date)?;
        // "2004-05" alone could be a month. It is a financial year only if the next rows are too.
        let mut opening = block.rows.iter().take(3);
        if opening.all(|row| financial_year(row.cell(date_column)).is_some()) {
            block.form = DateForm::FinancialYear;
        }
        Some(block)
    }

    fn of_serials(rows: &'s [Row], date_column: usize) -> Option<Self> {
        let is_serial = |cell: &str| dates::of_serial(cell).is_some();
        let mut block = Self::from_first_date(rows, date_column, is_serial)?;
        block.form = DateForm::Serial;
        Some(block)
    }

    fn from_first_date(
        rows: &'s [Row],
        date_column: usize,
        is_date: fn(&str) -> bool,
    ) -> Option<Self> {
        // A date in a title is followed by headings, and the first of the table by another date.
        let is_start = |&at: &usize| {
            let mut this_and_next = rows[at..].iter().take(2);
            this_and_next.all(|row| is_date(row.cell(date_column)))
        };
        let first = (0..rows.len().min(SEARCHED)).find(is_start)?;
        let (above, rows) = rows.split_at(first);
        let has_figures = rows.iter().any(|row| row.filled().count() > 1);
        has_figures.then_some(Self {
            above,
            rows,
            date_column,
            form: DateForm::Written,
        })
    }

    pub fn date_cell<'r>(&self, row: &'r Row) -> &'r str {
        row.cell(self.date_column)
    }

    pub fn date(&self, row: &Row, order: Order) -> Option<Date> {
        let cell = self.date_cell(row);
        match self.form {
            DateForm::Written => dates::parse(&shown(cell), order, EARLIEST_YEAR),
            DateForm::FinancialYear => financial_year(cell),
            DateForm::Serial => dates::of_serial(cell),
        }
    }

    /// The headings are on the last row that is labelled as a title or a date, or failing that on
    /// the last row before the figures.
    pub fn header(&self) -> Header<'s> {
        let could_be_headings = |row: &&Row| {
            !lists(METADATA, &plain(self.date_cell(row)))
                && row.cells_but(self.date_column).any(|cell| !cell.is_empty())
        };
        let candidates: Vec<&Row> = self.above.iter().filter(could_be_headings).collect();
        let at = candidates
            .iter()
            .rposition(|row| is_date_heading(self.date_cell(row)))
            .unwrap_or(candidates.len().saturating_sub(1));
        Header {
            headings: candidates.get(at).copied(),
            units: candidates.get(at + 1).copied(),
        }
    }

    /// What the row with one of these `labels` says of `column`; empty if there is no such row.
    pub fn metadata(&self, labels: &str, column: usize) -> String {
        self.above
            .iter()
            .find(|row| lists(labels, &plain(self.date_cell(row))))
            .map(|row| shown(row.cell(column)).into_owned())
            .unwrap_or_default()
    }
}
