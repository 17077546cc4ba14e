//! Reading the columns of figures beside each sheet's dates.

use super::block::{Block, Search};
use super::column::{Column, Point};
use super::panel;
use crate::files::import::context::Context;
use crate::files::import::conventions;
use crate::files::import::preview::Fate;
use crate::files::import::words::{distinct_headings, what_was_found};
use crate::files::refusal;
use crate::files::table::dates::{Date, Order};
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Source, blanks};
use crate::form::Problem;
use crate::form::text::{count, quoted};

const MOST_COLUMNS: usize = 300;
/// What publishers write for a figure that is missing.
const MISSING_CODES: [f64; 6] = [-99.9, -99.99, -999.0, -999.9, -999.99, -9999.0];

struct DatedRow<'s> {
    date: Date,
    row: &'s Row,
}

/// Every sheet's dated columns.
pub(in crate::files::import) fn read(context: &mut Context) -> Result<Vec<Column>, Problem> {
    let source = context.source;
    let mut blocks = find_blocks(source, Search::UsualColumns);
    if blocks.is_empty() {
        blocks = find_blocks(source, Search::AnyColumn);
    }
    let mut columns = Vec::new();
    for block in &blocks {
        add_block(&mut columns, block, context)?;
    }
    if columns.is_empty() {
        return Err(refusal(format!(
            "No figures by date were found. It needs dates down its first column, or under \
             “Date”, with a series in each column beside them. {}",
            what_was_found(source)
        )));
    }
    Ok(columns)
}

fn find_blocks(source: &Source, search: Search) -> Vec<Block<'_>> {
    let sheets = source.sheets.iter();
    sheets
        .filter_map(|sheet| Block::find(sheet, search))
        .collect()
}

fn add_block<'s>(
    columns: &mut Vec<Column>,
    block: &Block<'s>,
    context: &mut Context<'s>,
) -> Result<(), Problem> {
    let width = block.rows.iter().map(Row::width).max().unwrap_or(0);
    if width + columns.len() > MOST_COLUMNS {
        return Err(refusal(format!(
            "It has more than {MOST_COLUMNS} columns. Keep only the series that you need."
        )));
    }
    let figures = block
        .rows
        .iter()
        .flat_map(|row| row.cells_but(block.date_column));
    let decimal = conventions::decimal_mark(figures, context.source, &mut context.decisions);
    let dates = block.rows.iter().map(|row| block.date_cell(row));
    let order = conventions::date_order(dates, &mut context.decisions);
    let header = block.header();
    let heading_of = |column| header.headings.map_or("", |row| row.cell(column));
    let mut headings = distinct_headings((0..width).map(heading_of));

    let rows = rows_by_date(block, order, &headings, context)?;
    for (column, heading) in headings.iter_mut().enumerate() {
        if block.gives_dates(column) {
            continue;
        }
        let Some(points) = points(&rows, column, heading, decimal, &mut context.notes) else {
            continue;
        };
        let units = match header.units {
            Some(row) => row.cell(column).trim_matches(['(', ')']).into(),
            None => block.metadata("unit|units", column),
        };
        *heading = unused_name(columns, heading);
        columns.push(Column {
            name: heading.clone(),
            id: block.metadata("series id|mnemonic", column),
            units,
            points,
        });
    }
    for row in block.above {
        context.ledger.record(row, Fate::Structure, "Description");
    }
    if let Some(row) = header.headings {
        context.ledger.record_headings(row, &headings);
    }
    Ok(())
}

/// The rows that have a date, earliest first. Refuses a date that comes twice.
fn rows_by_date<'s>(
    block: &Block<'s>,
    order: Order,
    headings: &[String],
    context: &mut Context<'s>,
) -> Result<Vec<DatedRow<'s>>, Problem> {
    let mut rows = Vec::new();
    for row in block.rows {
        match block.date(row, order) {
            Some(date) => rows.push(DatedRow { date, row }),
            None => context.ledger.leave_out(row, "Not a date"),
        }
    }
    rows.sort_by_key(|dated| dated.date);
    keep_shortest_periods(&mut rows, block, context);
    let by_date: Vec<_> = rows.iter().map(|dated| (dated.date, dated.row)).collect();
    if let Some(member) = panel::pick(&by_date, headings, &mut context.decisions) {
        for other in rows.extract_if(.., |dated| dated.row.cell(member.column) != member.name) {
            context.ledger.leave_out(other.row, "Not the one chosen");
        }
    }
    if let Some([first, second]) = rows.windows(2).find(|pair| pair[0].date == pair[1].date) {
        return Err(refusal(format!(
            "{} is on both {} and {}. Keep one row for each date.",
            first.date, first.row.spot, second.row.spot
        )));
    }
    for dated in &rows {
        context.ledger.record(dated.row, Fate::Read, "Read");
    }
    Ok(rows)
}

/// The length of time that a date stands for, longest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Period {
    Year,
    Quarter,
    MonthOrDay,
}

impl Period {
    fn of(cell: &str) -> Self {
        if shown(cell).len() == "2005".len() {
            Self::Year
        } else if cell.contains(['Q', 'q']) {
            Self::Quarter
        } else {
            Self::MonthOrDay
        }
    }
}

/// Where one column gives the same series by year, by quarter and by month.
fn keep_shortest_periods<'s>(
    rows: &mut Vec<DatedRow<'s>>,
    block: &Block<'s>,
    context: &mut Context<'s>,
) {
    let period = |dated: &DatedRow| Period::of(block.date_cell(dated.row));
    let overlap =
        |pair: &[DatedRow]| pair[0].date == pair[1].date && period(&pair[0]) != period(&pair[1]);
    if !rows.windows(2).any(overlap) {
        return;
    }
    let shortest = rows.iter().map(period).max();
    for longer in rows.extract_if(.., |dated| Some(period(dated)) != shortest) {
        let reason = "Of a longer period than the rows that are read";
        context.ledger.leave_out(longer.row, reason);
    }
}

/// A column's figures. Nothing if it is mostly words, such as a source, and so is no series.
fn points(
    rows: &[DatedRow],
    column: usize,
    heading: &str,
    decimal: Decimal,
    notes: &mut Vec<String>,
) -> Option<Vec<Point>> {
    let mut points = Vec::new();
    let mut unread = Vec::new();
    for &DatedRow { date, row } in rows {
        let cell = row.own_cell(column);
        // Publishers mark a holiday with this error.
        if blanks::is_blank(cell) || cell == "#N/A" {
            continue;
        }
        match numbers::parse(cell, decimal) {
            Some(figure) if MISSING_CODES.contains(&figure.number) => unread.push(row),
            Some(figure) => points.push(Point { date, figure }),
            None => unread.push(row),
        }
    }
    if points.len() <= unread.len() {
        return None;
    }
    if let Some(first) = unread.first() {
        notes.push(format!(
            "{}: {} under {} is not a figure. {} left as a gap.",
            first.place_of(column),
            blanks::describe(first.cell(column)),
            quoted(heading),
            count(unread.len(), "such cell is", "such cells are")
        ));
    }
    Some(points)
}

/// The Bureau's "Index ; All groups ;" becomes "Index, All groups". A name that an earlier sheet
/// has taken gets a number.
fn unused_name(earlier: &[Column], heading: &str) -> String {
    let parts: Vec<_> = heading
        .split(';')
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect();
    let name = parts.join(", ");
    if earlier.iter().any(|other| other.name == name) {
        format!("{name} ({})", earlier.len() + 1)
    } else {
        name
    }
}
