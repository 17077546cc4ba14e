//! Giving each row of a schedule its term in years.

use super::schedule::Schedule;
use crate::files::import::calendar::Calendar;
use crate::files::import::context::Context;
use crate::files::import::conventions;
use crate::files::import::words::{self, lists, mentions};
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal, Figure};
use crate::files::table::typed::shown;
use crate::files::table::{Row, dates};
use crate::form::Problem;
use crate::form::text::{quoted, tidy};

const MONTHS_IN_A_YEAR: f64 = 12.0;

/// The rows of a schedule that have a term.
pub(super) struct TermRows<'s> {
    rows: Vec<TermRow<'s>>,
    decimal: Decimal,
}

struct TermRow<'s> {
    term: f64,
    row: &'s Row,
}

/// A cell's figure, with the term of its row.
pub(super) struct TermFigure {
    pub term: f64,
    pub figure: Figure,
}

/// How the column of terms is written.
#[derive(Clone, Copy)]
enum TermForm {
    Dates(Calendar),
    /// Lengths of time. A bare number counts periods, of which there are so many `per_year`.
    Lengths {
        per_year: f64,
    },
}

impl<'s> TermRows<'s> {
    /// Rows without a term are skipped, unless they hold figures. Nothing if a question is open.
    pub fn read(schedule: &Schedule<'s>, context: &mut Context) -> Result<Option<Self>, Problem> {
        let has_dates = has_dates(schedule);
        let decimal = decide_decimal_mark(schedule, has_dates, context);
        let form = decide_form(schedule, has_dates, context);
        let Some((decimal, form)) = decimal.zip(form) else {
            return Ok(None);
        };
        skip_rows_outside(schedule, context);
        let mut rows = Vec::new();
        for row in schedule.rows {
            check_width(row, schedule.header)?;
            let cell = schedule.term_cell(row);
            let term = match form {
                TermForm::Dates(calendar) => calendar.term(cell),
                TermForm::Lengths { per_year } => length_in_years(cell, decimal, per_year),
            };
            match term {
                Some(term) if has_dates && term < 0.0 => {
                    let reason = format!("{} is before the valuation date.", quoted(cell));
                    context.skipped.add(row, reason);
                }
                Some(term) => rows.push(TermRow { term, row }),
                None => context.skipped.add(row, reason_for_no_term(row, cell)?),
            }
        }
        Ok(Some(Self { rows, decimal }))
    }

    /// Shortest first. Refuses a term that comes twice.
    pub fn sort(&mut self) -> Result<(), Problem> {
        self.rows.sort_by(|a, b| a.term.total_cmp(&b.term));
        let repeated = self
            .rows
            .windows(2)
            .find(|pair| pair[0].term == pair[1].term);
        if let Some([first, second]) = repeated {
            return Err(refusal(format!(
                "{:#} has the same term as {}. Keep one of them.",
                second.row.spot, first.row.spot
            )));
        }
        Ok(())
    }

    pub fn has_figures(&self, column: usize) -> bool {
        let mut cells = self.rows.iter().map(|TermRow { row, .. }| row.cell(column));
        cells.any(|cell| numbers::parse(cell, self.decimal).is_some())
    }

    /// A column's figures. An empty cell has none, and any other must be a number.
    pub fn figures(&self, column: usize, heading: &str) -> Result<Vec<TermFigure>, Problem> {
        let mut figures = Vec::new();
        for &TermRow { term, row } in &self.rows {
            let cell = row.cell(column);
            if numbers::is_blank(cell) {
                continue;
            }
            let Some(figure) = numbers::parse(cell, self.decimal) else {
                return Err(refusal(format!(
                    "{:#}: {} under {} is not a number. Mend it.",
                    row.spot,
                    quoted(cell),
                    quoted(heading)
                )));
            };
            figures.push(TermFigure { term, figure });
        }
        Ok(figures)
    }
}

/// Going by the first row that has a number in it.
fn has_dates(schedule: &Schedule) -> bool {
    let first_row = schedule.rows.iter().find(|row| numbers::are_among(row));
    let cell = first_row.map_or("", |row| schedule.term_cell(row));
    dates::is_date(cell) || dates::of_serial(cell).is_some()
}

fn decide_decimal_mark(
    schedule: &Schedule,
    has_dates: bool,
    context: &mut Context,
) -> Option<Decimal> {
    // The points in a date such as 30.6.05 say nothing of the decimal mark.
    let figures = schedule
        .rows
        .iter()
        .flat_map(|row| row.cells().enumerate())
        .filter(|(column, _)| !(has_dates && *column == schedule.term_column))
        .map(|(_, cell)| cell);
    conventions::decimal_mark(figures, context.source, &mut context.decisions)
}

fn decide_form(schedule: &Schedule, has_dates: bool, context: &mut Context) -> Option<TermForm> {
    if has_dates {
        let cells = schedule.rows.iter().map(|row| schedule.term_cell(row));
        let calendar = Calendar::decide(cells, context.source, &mut context.decisions)?;
        return Some(TermForm::Dates(calendar));
    }
    let is_in_months = mentions(&schedule.headings[schedule.term_column], "month|months");
    let per_year = if is_in_months { MONTHS_IN_A_YEAR } else { 1.0 };
    Some(TermForm::Lengths { per_year })
}

/// "10", "10Y", "3 months".
fn length_in_years(cell: &str, decimal: Decimal, per_year: f64) -> Option<f64> {
    let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ');
    let unit = cell[number.len()..].trim().to_lowercase();
    let per_year = match unit.as_str() {
        "" => per_year,
        unit if lists("y|yr|yrs|year|years", unit) => 1.0,
        unit if lists("m|mo|mth|mths|month|months", unit) => MONTHS_IN_A_YEAR,
        _ => return None,
    };
    numbers::parse(number, decimal)
        .filter(|figure| !figure.is_per_cent)
        .map(|figure| tidy(figure.number / per_year))
}

fn skip_rows_outside(schedule: &Schedule, context: &mut Context) {
    for row in context.source.rows() {
        let is_above = row.spot < schedule.header.spot;
        let is_below = schedule
            .rows
            .last()
            .is_some_and(|last| row.spot > last.spot);
        if is_above || is_below {
            let reason = format!("Outside the table: {}", row.opening());
            context.skipped.add(row, reason);
        }
    }
}

fn check_width(row: &Row, header: &Row) -> Result<(), Problem> {
    if row.overruns(header) && numbers::are_among(row) {
        return Err(refusal(format!(
            "{:#} has more cells than there are headings. \
             Put quotes around any number with a comma in it.",
            row.spot
        )));
    }
    Ok(())
}

/// Why a row whose `cell` is no term can be left out. If it holds figures, it cannot.
fn reason_for_no_term(row: &Row, cell: &str) -> Result<String, Problem> {
    if row.filled().any(words::is_total) {
        Ok("A total.".into())
    } else if cell.is_empty() {
        Ok("It has no term.".into())
    } else if row.filled().count() > 1 && numbers::are_among(row) {
        Err(refusal(format!(
            "{:#}: {} is not a term or a date like those above it. Mend it.",
            row.spot,
            quoted(&shown(cell))
        )))
    } else {
        Ok(format!("Not in the table: {}", row.opening()))
    }
}
