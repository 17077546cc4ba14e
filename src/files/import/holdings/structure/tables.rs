//! Finding the tables among a file's titles, totals and legal text.

use super::block::Table;
use super::header::Header;
use super::role::Role;
use super::walk::{Walk, under_unknown_headings};
use super::{contents, portfolios};
use crate::files::import::context::Context;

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

/// Whether the file has headings that only a list of holdings would.
pub(in crate::files::import) fn is_clear_in(context: &Context) -> bool {
    const TELLING: [Role; 5] = [
        Role::Kind,
        Role::Side,
        Role::Duration,
        Role::Name,
        Role::Cic,
    ];
    let is_clear = |header: Header| {
        let columns = &header.columns;
        let has_telling = TELLING.iter().any(|&role| columns.has(role));
        has_telling
            && (columns.give_amounts() || columns.has(Role::Name) || columns.has(Role::Kind))
    };
    context.source.sheets.iter().any(|sheet| {
        let starts = (0..sheet.rows.len()).map(|at| &sheet.rows[at..]);
        starts
            .filter_map(|rows| Header::starting(rows, &context.decisions))
            .any(is_clear)
    })
}
