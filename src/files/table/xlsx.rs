//! Excel workbooks since 2007, read as a stream of cells.

use super::blanks::UNCALCULATED;
use super::grid::Grid;
use super::limits::{Archive, damaged};
use super::sheet::Sheet;
use super::style::Style;
use super::typed::Typed;
use super::xlsx_layout::Contents;
use crate::files::layout;
use crate::form::Problem;
use calamine::{DataRef, Reader, Xlsx, XlsxError};
use std::io::Cursor;

pub(super) fn read(bytes: &[u8], archive: &mut Archive) -> Result<Vec<Sheet>, Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let counts_from_1904 = workbook.has_1904_epoch();
    let contents = Contents::read(archive)?;
    let mut grid = Grid::default();
    for name in sheets_to_read(workbook.sheet_names()) {
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        let uncalculated = contents.start_sheet(&name, archive, &mut grid)?;
        let styles: Vec<Style> = cells.styles().iter().map(style_of).collect();
        while let Some((cell, style_id)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let style = styles.get(style_id).copied().unwrap_or_default();
            let (row, column) = cell.get_position();
            let row = row as usize;
            let column = column as usize;
            let text = if uncalculated.contains(row, column) {
                UNCALCULATED.into()
            } else {
                text_of(cell.get_value(), style, counts_from_1904)
            };
            grid.put(row, column, text)?;
        }
    }
    grid.finish()
}

/// Our own workbooks hold far more working than inputs, and only the inputs come back.
fn sheets_to_read(mut names: Vec<String>) -> Vec<String> {
    let is_present = |ours: &&str| names.iter().any(|name| name == ours);
    if layout::ENTRY_SHEETS.iter().all(is_present) {
        names.retain(|name| !layout::is_working(name));
    }
    names
}

fn style_of(style: &calamine::Style) -> Style {
    let Some(format) = &style.number_format else {
        return Style::Plain;
    };
    match format.format_id.map(Style::built_in) {
        Some(Style::Plain) | None => Style::of_code(&format.format_code),
        Some(built_in) => built_in,
    }
}

fn text_of(value: &DataRef, style: Style, counts_from_1904: bool) -> String {
    match value {
        DataRef::Int(whole) => style.cell(*whole as f64, counts_from_1904),
        DataRef::Float(number) => style.cell(*number, counts_from_1904),
        DataRef::DateTime(date) => Style::Date.cell(date.as_f64(), counts_from_1904),
        DataRef::Bool(flag) => Typed::Flag(*flag).cell(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
