//! Reading the columns of figures beside each sheet's dates.

use super::block::{Block, Search};
use super::column::{Column, Point};
use crate::files::import::conventions;
use crate::files::import::decisions::Decisions;
use crate::files::import::words::distinct_headings;
use crate::files::refusal;
use crate::files::table::dates::{Date, Order};
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Source};
use crate::form::Problem;
use crate::form::text::quoted;

const MOST_COLUMNS: usize = 300;

#[derive(Default)]
pub(crate) struct Dated {
    pub columns: Vec<Column>,
    /// Each row or cell that was left out, with the reason.
    pub skipped: Vec<String>,
}

struct DatedRow<'s> {
    date: Date,
    row: &'s Row,
}

/// Every sheet's dated columns. There are none while a question is open.
pub(crate) fn read(source: &Source, decisions: &mut Decisions) -> Result<Dated, Problem> {
    let mut blocks = find_blocks(source, Search::UsualColumns);
    if blocks.is_empty() {
        blocks = find_blocks(source, Search::AnyColumn);
    }
    let mut dated = Dated::default();
    for block in &blocks {
        dated.add_block(block, source, decisions)?;
    }
    if dated.columns.is_empty() && !decisions.has_questions() {
        return Err(refusal(
            "No figures by date were found. It needs dates down its first column, or under \
             “Date”, with a series in each column beside them.",
        ));
    }
    Ok(dated)
}

fn find_blocks(source: &Source, search: Search) -> Vec<Block<'_>> {
    let sheets = source.sheets.iter();
    sheets
        .filter_map(|sheet| Block::find(sheet, search))
        .collect()
}

impl Dated {
    fn add_block(
        &mut self,
        block: &Block,
        source: &Source,
        decisions: &mut Decisions,
    ) -> Result<(), Problem> {
        let width = block.rows.iter().map(Row::width).max().unwrap_or(0);
        if width + self.columns.len() > MOST_COLUMNS {
            return Err(refusal(format!(
                "It has more than {MOST_COLUMNS} columns. Keep only the series that you need."
            )));
        }
        let figures = block
            .rows
            .iter()
            .flat_map(|row| row.cells_but(block.date_column));
        let decimal = conventions::decimal_mark(figures, source, decisions);
        let dates = block.rows.iter().map(|row| block.date_cell(row));
        let order = conventions::date_order(dates, decisions);
        let Some((decimal, order)) = decimal.zip(order) else {
            return Ok(());
        };

        let rows = self.rows_by_date(block, order)?;
        let header = block.header();
        let heading_of = |column| header.headings.map_or("", |row| row.cell(column));
        let headings = distinct_headings((0..width).map(heading_of));
        for (column, heading) in headings.iter().enumerate() {
            if column == block.date_column {
                continue;
            }
            let Some(points) = self.points(&rows, column, heading, decimal) else {
                continue;
            };
            let units = match header.units {
                Some(row) => row.cell(column).trim_matches(['(', ')']).into(),
                None => block.metadata("unit|units", column),
            };
            self.columns.push(Column {
                name: self.unused_name(heading),
                id: block.metadata("series id|mnemonic", column),
                units,
                points,
            });
        }
        Ok(())
    }

    /// The rows that have a date, earliest first. Refuses a date that comes twice.
    fn rows_by_date<'s>(
        &mut self,
        block: &Block<'s>,
        order: Order,
    ) -> Result<Vec<DatedRow<'s>>, Problem> {
        let mut rows = Vec::new();
        for row in block.rows {
            match block.date(row, order) {
                Some(date) => rows.push(DatedRow { date, row }),
                None => {
                    let reason = format!("{:#}: {} is not a date.", row.spot, row.opening());
                    self.skipped.push(reason);
                }
            }
        }
        rows.sort_by_key(|dated| dated.date);
        if let Some([first, second]) = rows.windows(2).find(|pair| pair[0].date == pair[1].date) {
            return Err(refusal(format!(
                "{} is on both {} and {}. Keep one row for each date.",
                first.date, first.row.spot, second.row.spot
            )));
        }
        Ok(rows)
    }

    /// A column's figures. Nothing if it is mostly words, such as a source, and so is no series.
    fn points(
        &mut self,
        rows: &[DatedRow],
        column: usize,
        heading: &str,
        decimal: Decimal,
    ) -> Option<Vec<Point>> {
        let mut points = Vec::new();
        let mut unread = Vec::new();
        for &DatedRow { date, row } in rows {
            let cell = row.cell(column);
            if numbers::is_blank(cell) {
                continue;
            }
            match numbers::parse(cell, decimal) {
                Some(figure) => points.push(Point { date, figure }),
                None => unread.push(row),
            }
        }
        if points.len() <= unread.len() {
            return None;
        }
        for row in unread {
            self.skipped.push(format!(
                "{:#}: {} under {} is not a number, and is left as a gap.",
                row.spot,
                quoted(&shown(row.cell(column))),
                quoted(heading)
            ));
        }
        Some(points)
    }

    /// The Bureau's "Index ; All groups ;" becomes "Index, All groups". A name that an earlier
    /// sheet has taken gets a number.
    fn unused_name(&self, heading: &str) -> String {
        let parts: Vec<_> = heading
            .split(';')
            .map(str::trim)
            .filter(|part| !part.is_empty())
            .collect();
        let name = parts.join(", ");
        if self.columns.iter().any(|other| other.name == name) {
            format!("{name} ({})", self.columns.len() + 1)
        } else {
            name
        }
    }
}
