//! Finding the dates on a sheet, and the headings above them.

use crate::files::import::words::{lists, plain};
use crate::files::table::dates::{self, Date, Order};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Sheet, numbers};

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
    /// Years, with the months from 1 to 12 in this other column.
    YearAndMonth(usize),
    /// "2020.01".
    YearPointMonth,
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
    pub above: &'s [Row],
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

/// "2020.01" is January. A spreadsheet drops the last zero, so "2020.1" is October.
fn year_point_month(cell: &str) -> Option<Date> {
    let text = shown(cell);
    let (year, month) = text
        .split_once(['.', ','])
        .filter(|(year, _)| year.len() == 4)?;
    let month = match month {
        "1" => 10,
        month if month.len() == 2 => month.parse().ok()?,
        _ => return None,
    };
    Date::end_of(year.parse().ok()?, month)
}

fn is_written_date(cell: &str) -> bool {
    dates::is_date(&shown(cell)) || dates::of_financial_year(cell).is_some()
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
            .or_else(|| {
                Self::in_form(rows, headed?, DateForm::Serial, |cell| {
                    dates::of_serial(cell).is_some()
                })
            })
            .or_else(|| {
                Self::in_form(rows, headed?, DateForm::YearPointMonth, |cell| {
                    year_point_month(cell).is_some()
                })
            });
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
        if opening.all(|row| dates::of_financial_year(row.cell(date_column)).is_some()) {
            block.form = DateForm::FinancialYear;
        } else if let Some(column) = block.column_of_months() {
            block.form = DateForm::YearAndMonth(column);
        }
        Some(block)
    }

    fn column_of_months(&self) -> Option<usize> {
        let is_of_years = shown(self.date_cell(self.rows.first()?)).len() == 4;
        let column = self
            .above
            .last()?
            .cells()
            .position(|cell| plain(cell) == "month")?;
        (is_of_years && column != self.date_column).then_some(column)
    }

    /// Whether a column is a part of the dates.
    pub fn gives_dates(&self, column: usize) -> bool {
        column == self.date_column || self.form == DateForm::YearAndMonth(column)
    }

    fn in_form(
        rows: &'s [Row],
        date_column: usize,
        form: DateForm,
        is_date: fn(&str) -> bool,
    ) -> Option<Self> {
        let block = Self::from_first_date(rows, date_column, is_date)?;
        // "2020.1" to "2020.4" are quarters, and "2020.25" a fraction of a year.
        let cells = block.rows.iter().map(|row| row.cell(date_column));
        let mut figures = cells.filter(|cell| numbers::is_number(cell));
        (form != DateForm::YearPointMonth || figures.all(is_date)).then_some(Self { form, ..block })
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
            DateForm::FinancialYear => dates::of_financial_year(cell),
            DateForm::YearAndMonth(column) => {
                let both = format!("{} {}", shown(row.cell(column)), shown(cell));
                dates::parse(&both, order, EARLIEST_YEAR)
            }
            DateForm::YearPointMonth => year_point_month(cell),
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
