//! Finding a sheet's table of figures by term.

use super::bands::Band;
use super::schedule::{Schedule, Sense, Step, Strand, Track};
use super::term_texts::{
    add_month_to_years, add_units, financial_year, join_years_and_months, rescale_coded_terms,
};
use crate::files::import::calendar::is_any_date;
use crate::files::import::lengths;
use crate::files::import::lengths::number_in;
use crate::files::import::words::{self, distinct_headings, has_phrase, lists, plain_heading};
use crate::files::refusal;
use crate::files::table::typed::shown;
use crate::files::table::{Row, Sheet, Source, dates, numbers};
use crate::form::Problem;
use std::collections::BTreeSet;

const TERM_HEADINGS: &str = "term|terms|year|years|yr|time|t|tenor|maturity|month|months|mth|date|\
                             period|quarter|step|duration|term to maturity|time to maturity";
/// The last word of a longer heading, such as "Payment date".
const TERM_ENDINGS: &str = "date|year|month|ending|ended|period|quarter|band|bucket";
const NOT_OF_TERMS: &str =
    "valuation|as at|as of|issue|birth|per|publication|accident|underwriting|origin";
/// A cell this long is prose.
const TOO_LONG_FOR_A_HEADING: usize = 40;
/// A table has a number within this many rows of its headings.
const OPENING_ROWS: usize = 3;
/// Terms that have no heading, or that run across, are known by so many in rising order.
const FEWEST_TERMS: usize = 3;
/// How far down a sheet, and how far across it, such terms are looked for.
const SEARCHED_ROWS: usize = 60;
const SEARCHED_COLUMNS: usize = 6;

/// The first table on each sheet that has one.
pub(in crate::files::import) fn find(source: &Source) -> Vec<Schedule<'_>> {
    let mut schedules: Vec<_> = source.sheets.iter().filter_map(in_sheet).collect();
    for schedule in &mut schedules {
        add_month_to_years(schedule);
        rescale_coded_terms(schedule);
    }
    schedules
}

pub(in crate::files::import) fn none_found(source: &Source) -> Problem {
    refusal(format!(
        "No figures by term were found. It needs terms or dates down a column or along a row, \
         headed term, year, month or date. {}",
        words::what_was_found(source)
    ))
}

fn in_sheet(sheet: &Sheet) -> Option<Schedule<'_>> {
    let opening = || 0..sheet.rows.len().min(SEARCHED_ROWS);
    opening()
        .find_map(|at| across(sheet, at, &end_of_term))
        .or_else(|| (0..sheet.rows.len()).find_map(|at| down_headed(sheet, at)))
        .or_else(|| opening().find_map(|at| across_bare(sheet, at)))
        .or_else(|| (0..SEARCHED_COLUMNS).find_map(|column| down_unheaded(sheet, column)))
}

/// In years, for a term with its unit or for a band, where the one before it ends at `start`.
fn end_of_term(cell: &str, start: f64) -> Option<f64> {
    match Band::parse(cell, 1.0) {
        Some(band) => Some(band.end(start)),
        None => lengths::with_unit(cell),
    }
}

fn is_term_heading(cell: &str) -> bool {
    if cell.len() >= TOO_LONG_FOR_A_HEADING {
        return false;
    }
    let words = plain_heading(cell);
    let last_word = words.rsplit(' ').next().unwrap_or_default();
    let is_of_something_else =
        has_phrase(&words, NOT_OF_TERMS) || words.starts_with(|c: char| c.is_ascii_digit());
    let stem = words::stem(cell);
    let without_unit = stem.trim_end_matches(" months").trim_end_matches(" in");
    lists(TERM_HEADINGS, without_unit)
        || has_phrase(&words, "year ending|year ended|year to|financial year")
        || (lists(TERM_ENDINGS, last_word) && !is_of_something_else)
}

/// Terms down a column under a heading, with the other headings beside it.
fn down_headed(sheet: &Sheet, at: usize) -> Option<Schedule<'_>> {
    let header = &sheet.rows[at];
    let rows = &sheet.rows[at + 1..];
    if numbers::are_among(header)
        || header.filled().count() < 2
        || !rows.iter().take(OPENING_ROWS).any(numbers::are_among)
    {
        return None;
    }
    let headed: Vec<usize> = (0..header.width())
        .filter(|&column| is_term_heading(header.cell(column)))
        .filter(|&column| words::stem(header.cell(column)) != "duration" || !is_list(header, rows))
        .collect();
    // Beside a count of months there may be one of years, which repeats itself.
    let never_repeats = |column: &&usize| {
        rows.iter().take(SEARCHED_ROWS).is_sorted_by(|a, b| {
            a.cell(**column) != b.cell(**column) || a.cell(**column).is_empty()
        })
    };
    let term_column = *headed.iter().find(never_repeats).or(headed.first())?;
    if has_years_across(header, term_column, rows) {
        return None;
    }
    let mut schedule = down(sheet, header, term_column, rows);
    add_units(&mut schedule);
    join_years_and_months(&mut schedule, &headed);
    Some(schedule)
}

/// Whether financial years are the terms, and the column that is headed as terms holds only names.
fn has_years_across(header: &Row, term_column: usize, rows: &[Row]) -> bool {
    let mut cells = rows
        .iter()
        .take(OPENING_ROWS)
        .map(|row| row.cell(term_column));
    header.filled().any(|cell| financial_year(cell).is_some())
        && !cells.any(|cell| is_bare_term(cell) || lengths::alone_with_unit(cell).is_some())
}

/// A number, a date or a financial year.
fn is_bare_term(cell: &str) -> bool {
    number_in(cell).is_some() || is_any_date(cell) || financial_year(cell).is_some()
}

/// Whether each of the `rows` has a name of its own. Its duration is then that of a position, and
/// not the time since a policy began.
fn is_list(header: &Row, rows: &[Row]) -> bool {
    let valued = || {
        rows.iter()
            .take(SEARCHED_ROWS)
            .filter(|row| numbers::are_among(row))
    };
    let has_names = |column| {
        let mut names = BTreeSet::new();
        valued().map(|row| row.cell(column)).all(|name| {
            let is_name = name.contains(char::is_alphabetic) && lengths::with_unit(name).is_none();
            is_name && names.insert(name)
        })
    };
    (0..header.width()).any(has_names)
}

fn down<'s>(
    sheet: &'s Sheet,
    header: &'s Row,
    term_column: usize,
    rows: &'s [Row],
) -> Schedule<'s> {
    let headings = words::headings_in(header);
    let step = |row: &'s Row| Step {
        text: row.cell(term_column).into(),
        place: Track::Row(row),
        sense: Sense::AsWritten,
    };
    let term_heading = header.cell(term_column).into();
    let strands = headings
        .into_iter()
        .enumerate()
        .filter(|(column, _)| *column != term_column);
    Schedule {
        sheet,
        header,
        runs_across: false,
        term_heading,
        steps: rows.iter().map(step).collect(),
        other_columns: Vec::new(),
        strands: strands
            .map(|(column, heading)| Strand {
                heading,
                place: Track::Column(column),
            })
            .collect(),
    }
}

/// Terms that rise evenly down a column from a year or less, under some rows of other things.
fn down_unheaded(sheet: &Sheet, column: usize) -> Option<Schedule<'_>> {
    let term =
        |row: &Row| number_in(row.cell(column)).or_else(|| lengths::with_unit(row.cell(column)));
    let starts_terms = |rows: &[Row]| {
        let terms: Option<Vec<f64>> = rows.iter().map(term).collect();
        terms.is_some_and(|terms| {
            (0.0..=1.0).contains(&terms[0]) && terms.is_sorted_by(|a, b| a < b)
        })
    };
    let first = sheet
        .rows
        .windows(FEWEST_TERMS)
        .take(SEARCHED_ROWS)
        .position(starts_terms)?;
    let (above, rows) = sheet.rows.split_at(first);
    let beside: Vec<usize> = (column + 1..rows[0].width())
        .filter(|&at| numbers::is_number(rows[0].cell(at)))
        .collect();
    let heads_them = |row: &&Row| {
        let named = beside
            .iter()
            .filter(|&&at| !row.cell(at).is_empty() && !numbers::is_number(row.cell(at)));
        2 * named.count() > beside.len()
    };
    let header = above.iter().find(heads_them)?;
    // A numbered list of holdings has words beside each number.
    if rows[0].filled().count() > beside.len() + 1
        || words::mentions(header.cell(column), "age|x|no|id")
    {
        return None;
    }
    let mut schedule = down(sheet, header, column, rows);
    schedule
        .strands
        .retain(|strand| matches!(strand.place, Track::Column(at) if at > column));
    schedule.term_heading = "Term".into();
    Some(schedule)
}

/// Plain numbers or dates along a row, after a heading such as "Year", or none.
fn across_bare(sheet: &Sheet, at: usize) -> Option<Schedule<'_>> {
    let row = &sheet.rows[at];
    let first = row.cells().position(is_bare_term)?;
    let label = (0..first)
        .map(|column| row.cell(column))
        .rfind(|cell| !cell.is_empty());
    let are_dates = row
        .cells()
        .skip(first)
        .take(FEWEST_TERMS)
        .all(|cell| dates::is_date(&shown(cell)));
    if !label.is_none_or(is_term_heading) && !are_dates {
        return None;
    }
    // Dates are taken as they come, and only numbers are checked for order.
    let term = |cell: &str, before: f64| match number_in(cell) {
        None if is_any_date(cell) => Some(before + 1.0),
        None if financial_year(cell).is_some() => Some(before + 1.0),
        None => Band::parse(cell, 1.0).map(|band| band.end(before)),
        number => number,
    };
    across(sheet, at, &term).filter(|_| first > 0)
}

/// Terms along the row `at`, with a strand on each row below. `term` reads each, given the one
/// before it.
fn across<'s>(
    sheet: &'s Sheet,
    at: usize,
    term: &dyn Fn(&str, f64) -> Option<f64>,
) -> Option<Schedule<'s>> {
    let header = &sheet.rows[at];
    let mut steps = Vec::new();
    let mut other_columns = Vec::new();
    let mut last_term = f64::NEG_INFINITY;
    let mut first_column = 0;
    let mut have_ended = false;
    for (column, cell) in header.cells().enumerate() {
        let step = || Step {
            text: cell.into(),
            place: Track::Column(column),
            sense: Sense::AsWritten,
        };
        let next = term(&shown(cell), last_term.max(0.0));
        // Where the terms start again, another curve begins.
        have_ended |= next.is_some_and(|next| next <= last_term);
        match next.filter(|_| !have_ended) {
            Some(next) => {
                if steps.is_empty() {
                    first_column = column;
                }
                last_term = next;
                steps.push(step());
            }
            None if steps.is_empty() => {}
            None => other_columns.push(step()),
        }
    }
    if steps.len() < FEWEST_TERMS {
        return None;
    }
    let has_figures = |row: &&Row| row.cells().skip(first_column).any(numbers::is_number);
    let label = |row: &Row| {
        let mut cells = row
            .cells()
            .take(first_column)
            .filter(|cell| !cell.is_empty());
        // A figure after the name, such as a carrying amount, is no part of it.
        let name = cells.next().into_iter();
        let words = name.chain(cells.filter(|cell| !numbers::is_number(cell)));
        words.map(shown).collect::<Vec<_>>().join(" ")
    };
    let rows: Vec<&Row> = sheet.rows[at + 1..].iter().filter(has_figures).collect();
    let labels: Vec<String> = rows.iter().map(|row| label(row)).collect();
    let headings = distinct_headings(labels.iter().map(String::as_str));
    let strand = |(heading, row): (String, &'s Row)| Strand {
        heading: heading.replace("(column ", "(no. "),
        place: Track::Row(row),
    };
    (!rows.is_empty()).then(|| Schedule {
        sheet,
        header,
        runs_across: true,
        term_heading: label(header),
        steps,
        other_columns,
        strands: headings.into_iter().zip(rows).map(strand).collect(),
    })
}
