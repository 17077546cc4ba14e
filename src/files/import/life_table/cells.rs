//! A life table in rows and columns: ages down one column, and rates in those beside it.

use super::column::{Column, Rate};
use crate::files::import::conventions::{self, Rates};
use crate::files::import::decisions::Decisions;
use crate::files::import::words::{headings_in, lists, plain};
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Sheet, Source};
use crate::form::Problem;

/// The last is how the Society of Actuaries heads its CSV.
const AGE_HEADINGS: &str = "age|x|age x|ages|exact age|row column";

struct Table<'s> {
    header: &'s Row,
    age_column: usize,
    rows: &'s [Row],
}

fn find_table(sheet: &Sheet) -> Option<Table<'_>> {
    let is_age_heading = |cell| lists(AGE_HEADINGS, &plain(cell));
    for (at, header) in sheet.rows.iter().enumerate() {
        if let Some(age_column) = header.cells().position(is_age_heading)
            && header.width() > 1
        {
            return Some(Table {
                header,
                age_column,
                rows: &sheet.rows[at + 1..],
            });
        }
    }
    None
}

/// Each column beside the ages that has a number in it.
pub(super) fn read(
    source: &Source,
    decisions: &mut Decisions,
    skipped: &mut Vec<String>,
) -> Result<Vec<Column>, Problem> {
    let Some(table) = source.sheets.iter().find_map(find_table) else {
        return Err(refusal(
            "No life table was found. \
             It needs a column headed “Age”, with the chance of death beside it.",
        ));
    };
    let cells = table.rows.iter().flat_map(Row::cells);
    let decimal = conventions::decimal_mark(cells, source, decisions).unwrap_or(Decimal::Point);
    let empty_column = |heading| Column {
        heading,
        rates: Vec::new(),
    };
    let mut columns: Vec<_> = headings_in(table.header)
        .into_iter()
        .map(empty_column)
        .collect();
    for row in table.rows {
        // The last age is often written "100+".
        let age = row.cell(table.age_column).trim_end_matches('+');
        let Some(age) = numbers::parse(age, decimal) else {
            skipped.push(format!("{:#}: {} is not an age.", row.spot, row.opening()));
            continue;
        };
        for (at, column) in columns.iter_mut().enumerate() {
            let cell = row.cell(at);
            if at != table.age_column && !numbers::is_blank(cell) {
                column.rates.push(Rate {
                    age: age.number,
                    chance: chance(cell, &column.heading, decimal),
                    spot: Some(row.spot.clone()),
                });
            }
        }
    }
    columns.retain(|column| column.rates.iter().any(|rate| rate.chance.is_ok()));
    Ok(columns)
}

/// The chance of death as a decimal, or else the cell's text.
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
