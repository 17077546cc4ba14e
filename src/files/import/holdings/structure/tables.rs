//! Finding the tables among a file's titles, totals and legal text.

use super::block::Table;
use super::columns::Columns;
use super::header::Header;
use super::role::Role;
use super::sections::Title;
use super::walk::{Walk, under_unknown_headings};
use super::{contents, portfolios};
use crate::files::import::context::Context;
use crate::files::import::words::{lists, plain, stem};
use crate::files::table::{Row, Sheet, Source, numbers};
use crate::form::text::quoted;

/// Every table in the file, with a role for each column.
pub(crate) fn find<'s>(context: &mut Context<'s>) -> Vec<Table<'s>> {
    let sheets = &context.source.sheets;
    let decisions = &context.decisions;
    let mut tables: Vec<Table> = sheets
        .iter()
        .flat_map(|sheet| Walk::over(sheet, decisions))
        .collect();
    if tables.is_empty() {
        tables.extend(sheets.iter().find_map(under_unknown_headings));
    }
    for block in tables.iter_mut().flat_map(|table| &mut table.blocks) {
        let rows: Vec<_> = block.plain_rows().collect();
        contents::refine(&mut block.columns, &rows);
    }
    let mut parted = Vec::new();
    for mut table in tables {
        portfolios::find_column(&mut table, &mut context.notes);
        for block in &mut table.blocks {
            block.columns.apply_answers(decisions);
            if block.columns.give_amounts() {
                block.columns.likely_value = None;
            }
        }
        parted.extend(portfolios::part(table));
    }
    // Beside a table of amounts, one of percentages is only a summary.
    if parted.iter().any(Table::gives_amounts) {
        parted.retain(Table::gives_amounts);
    }
    parted
}

/// A warning for each sheet that is named for a side or a kind and has figures, but none of the
/// `tables`.
pub(crate) fn remarks_on_sheets_without(tables: &[Table], source: &Source) -> Vec<String> {
    let has_a_table = |sheet: &Sheet| {
        let mut first_rows = tables.iter().filter_map(|table| table.rows().next());
        first_rows.any(|row| sheet.rows.as_ptr_range().contains(&std::ptr::from_ref(row)))
    };
    let is_missed = |sheet: &&Sheet| {
        matches!(Title::of(&sheet.name), Title::Side(_) | Title::Kind)
            && !has_a_table(sheet)
            && sheet.rows.iter().any(numbers::are_among)
    };
    let remark = |sheet: &Sheet| {
        format!(
            "The sheet {} has figures, and is not read. To read it, head its columns “Name” and \
             “Value”.",
            quoted(&sheet.name)
        )
    };
    source.sheets.iter().filter(is_missed).map(remark).collect()
}

/// Whether the file has headings that only a list of holdings would.
pub(in crate::files::import) fn is_clear_in(context: &Context) -> bool {
    const TELLING: [Role; 5] = [
        Role::Kind,
        Role::Side,
        Role::Duration,
        Role::Name,
        Role::Cic,
    ];
    let is_clear = |rows: &[Row]| {
        let Some(header) = Header::starting(rows, &context.decisions) else {
            return false;
        };
        let columns = &header.columns;
        let has_telling = TELLING.iter().any(|&role| columns.has(role));
        has_telling
            && (columns.give_amounts() || columns.has(Role::Name) || columns.has(Role::Kind))
            && !is_projection(columns, rows)
    };
    let sheets = &context.source.sheets;
    sheets
        .iter()
        .any(|sheet| (0..sheet.rows.len()).any(|at| is_clear(&sheet.rows[at..])))
}

/// Whether the `rows` are payments by period, with a column that says what sort each is.
fn is_projection(columns: &Columns, rows: &[Row]) -> bool {
    const SEARCHED_ROWS: usize = 200;
    const PERIODS: &str = "year|month|quarter|period|time|t";
    const PAYMENTS: &str = "premium|premiums|claim|claims|benefits|expense|expenses|commission";
    let is_of_periods = |heading: &String| lists(PERIODS, &stem(heading));
    let is_payment = |row: &Row| lists(PAYMENTS, &plain(columns.cell(row, Role::Kind)));
    columns.headings.iter().any(is_of_periods) && rows.iter().take(SEARCHED_ROWS).any(is_payment)
}
