//! A life table in rows and columns: ages down one column, and figures in those beside it.

use super::column::{Column, Rate};
use super::lives::Lives;
use crate::files::import::context::Context;
use crate::files::import::conventions::{self, Rates};
use crate::files::import::decisions::{Evidence, option};
use crate::files::import::preview::Fate;
use crate::files::import::topic::Topic;
use crate::files::import::words::{distinct_headings, lists, plain, stem, what_was_found};
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Sheet, blanks};
use crate::form::Problem;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The last is how the Society of Actuaries heads its CSV.
const AGE_HEADINGS: &str = "age|x|age x|ages|exact age|attained age|age last birthday|row column";

/// Anything longer over the headings is a title.
const LONGEST_GROUP_NAME: usize = 24;

struct Table<'s> {
    sheet: &'s Sheet,
    above: &'s [Row],
    header: &'s Row,
    age_column: usize,
    /// From its ages up to the next column of ages, or from the first column if it is alone.
    span: Range<usize>,
    rows: &'s [Row],
}

/// A table for each column of ages, as the sexes or the older ages may stand alongside.
fn find_tables(sheet: &Sheet) -> Vec<Table<'_>> {
    let is_age_heading =
        |cell| lists(AGE_HEADINGS, &stem(cell)) || lists(AGE_HEADINGS, &plain(cell));
    for (at, header) in sheet.rows.iter().enumerate() {
        let rows = &sheet.rows[at + 1..];
        let ages: Vec<usize> = (0..header.width())
            .filter(|&column| is_age_heading(header.cell(column)))
            .collect();
        if ages.is_empty()
            || !rows
                .iter()
                .take(4)
                .any(|row| row.filled().count() > 1 && numbers::are_among(row))
        {
            continue;
        }
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let table = |(number, &age_column): (usize, &usize)| {
            let start = if number == 0 { 0 } else { age_column };
            let span = start..ages.get(number + 1).copied().unwrap_or(width).max(start);
            Table {
                sheet,
                above: &sheet.rows[..at],
                header,
                age_column,
                span,
                rows,
            }
        };
        return ages.iter().enumerate().map(table).collect();
    }
    Vec::new()
}

/// A column that carries on from an earlier one of the same heading is joined to it.
fn add_column(columns: &mut Vec<Column>, mut column: Column) {
    let Some(earlier) = columns
        .iter_mut()
        .find(|earlier| earlier.heading == column.heading)
    else {
        return columns.push(column);
    };
    let age = |rate: Option<&Rate>| rate.map(|rate| rate.age);
    if age(earlier.rates.last()) < age(column.rates.first()) {
        earlier.rates.append(&mut column.rates);
    } else {
        column.heading += &format!(" (table {})", columns.len() + 1);
        columns.push(column);
    }
}

/// Each column beside the ages that has a number in it, on every sheet.
pub(super) fn read(context: &mut Context) -> Result<Vec<Column>, Problem> {
    let tables: Vec<Table> = context.source.sheets.iter().flat_map(find_tables).collect();
    if tables.is_empty() {
        return Err(refusal(format!(
            "No life table was found. It needs a column headed “Age”, with the chance of death or \
             the survivors beside it. {}",
            what_was_found(context.source)
        )));
    }
    let mut columns = Vec::new();
    let has_several_sheets = tables
        .iter()
        .any(|table| !std::ptr::eq(table.sheet, tables[0].sheet));
    for table in &tables {
        for column in table.columns(has_several_sheets, context) {
            add_column(&mut columns, column);
        }
    }
    Ok(columns)
}

impl<'s> Table<'s> {
    /// `is_one_of_several` if other sheets have tables too, so that a heading needs its sheet's name.
    fn columns(&self, is_one_of_several: bool, context: &mut Context<'s>) -> Vec<Column> {
        let cells = self.rows.iter().flat_map(Row::cells);
        let decimal = conventions::decimal_mark(cells, context.source, &mut context.decisions);
        let mut headings = self.headings();
        if is_one_of_several {
            for heading in &mut headings {
                *heading = format!("{}: {heading}", self.sheet.name);
            }
        }
        if self.span.start == 0 {
            context.ledger.record_headings(self.header, &headings);
        }
        let year_column = self.header.cells().position(|cell| plain(cell) == "year");
        let year = year_column.and_then(|column| self.decide_year(column, context));
        let titles = self.above.iter().flat_map(Row::filled).map(shown);
        let description = format!(
            "{} {} {}",
            year.unwrap_or_default(),
            titles.collect::<Vec<_>>().join(" "),
            self.sheet.name
        );
        let empty_column = |heading| Column {
            heading,
            description: description.clone(),
            rates: Vec::new(),
        };
        // Where a column gives each row's sex, there is a set of columns for each.
        let sex_column = (self.header.cells()).position(|cell| lists("sex|gender", &plain(cell)));
        let mut by_sex: BTreeMap<&str, Vec<Column>> = BTreeMap::new();
        for row in self.rows {
            // The last age is often written "100+".
            let age = row.cell(self.age_column).trim_end_matches('+');
            let Some(age) = numbers::parse(age, decimal) else {
                if self.span.start == 0 {
                    context.ledger.leave_out(row, "Not an age");
                }
                continue;
            };
            if year_column.is_some_and(|column| Some(shown(row.cell(column)).as_ref()) != year) {
                context.ledger.leave_out(row, "Of another year");
                continue;
            }
            context.ledger.record(row, Fate::Read, "Read");
            let sex = sex_column.map_or("", |column| row.cell(column));
            let columns = by_sex.entry(sex).or_insert_with(|| {
                let of_sex = |heading| format!("{} {heading}", shown(sex)).trim().to_owned();
                headings.iter().map(of_sex).map(empty_column).collect()
            });
            for (at, column) in self.span.clone().zip(columns) {
                let cell = row.cell(at);
                let is_label = [Some(self.age_column), year_column, sex_column].contains(&Some(at));
                if !is_label && !blanks::is_blank(cell) {
                    let chance = chance(cell, &column.heading, decimal);
                    column.rates.push(Rate {
                        age: age.number,
                        chance,
                        spot: Some(row.spot.clone()),
                    });
                }
            }
        }
        let mut columns: Vec<Column> = by_sex.into_values().flatten().collect();
        columns.retain(|column| column.rates.iter().any(|rate| rate.chance.is_ok()));
        columns
    }

    /// Those in its span, with what stands over or under each, such as "Males" over a run of them.
    fn headings(&self) -> Vec<String> {
        let is_beside = |row: &&Row| {
            row.spot.line.abs_diff(self.header.spot.line) == 1 && !numbers::are_among(row)
        };
        let is_over_groups = |row: &&Row| {
            row.filled().count() > 1
                && row
                    .filled()
                    .any(|cell| Lives::named_in(cell).is_some() && cell.len() <= LONGEST_GROUP_NAME)
        };
        let upper = self.above.last().filter(is_beside).filter(is_over_groups);
        let lower = self.rows.first().filter(is_beside);
        let spread = |row: &'s Row, first: usize, column: usize| {
            (first..=column)
                .rev()
                .map(|at| row.cell(at))
                .find(|cell| !cell.is_empty())
        };
        let heading = |column: usize| {
            let own = if lower.is_some() {
                spread(self.header, self.age_column + 1, column)
            } else {
                Some(self.header.cell(column))
            };
            let parts = [
                upper.and_then(|row| spread(row, self.span.start, column)),
                own,
                lower.map(|row| row.own_cell(column)),
            ];
            parts
                .into_iter()
                .flatten()
                .map(shown)
                .collect::<Vec<_>>()
                .join(" ")
        };
        let texts: Vec<String> = self.span.clone().map(heading).collect();
        distinct_headings(texts.iter().map(String::as_str))
    }

    /// One of the years in that `column`, of which there is a table for each.
    fn decide_year(&self, column: usize, context: &mut Context) -> Option<&'s str> {
        let cells = self
            .rows
            .iter()
            .map(|row| row.cell(column).trim_start_matches(|c: char| !c.is_ascii()));
        let years: BTreeSet<&str> = cells
            .filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit()))
            .collect();
        let latest = *years.last()?;
        if years.len() == 1 {
            return Some(latest);
        }
        let note = |chosen: Option<&str>| match chosen {
            None => format!("The file has a table for each of {} years.", years.len()),
            Some(_) => String::new(),
        };
        let options = years.iter().map(|year| option(year, year)).collect();
        let chosen =
            context
                .decisions
                .make(Topic::Table, options, Evidence::Suggests(latest), note)?;
        years.into_iter().find(|year| *year == chosen)
    }
}

/// The figure, as a decimal if it is per cent; or else the cell's text.
fn chance(cell: &str, heading: &str, decimal: Decimal) -> Result<f64, String> {
    let rates = if heading.contains('%') {
        Rates::PerCent
    } else {
        Rates::Decimals
    };
    match numbers::parse(cell, decimal) {
        Some(figure) => Ok(rates.read(figure)),
        None => Err(shown(cell).into_owned()),
    }
}
