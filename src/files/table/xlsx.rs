//! Excel workbooks since 2007, read as a stream of cells.

use super::Sheet;
use super::grid::{Grid, Style, damaged};
use super::typed::Typed;
use crate::files::workbook::layout;
use crate::form::Problem;
use calamine::{DataRef, Reader, Xlsx, XlsxError};
use std::io::Cursor;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (names, counts_from_1904, mut grid) = (
        workbook.sheet_names(),
        workbook.has_1904_epoch(),
        Grid::default(),
    );
    // Our own workbooks hold far more working than inputs, and only the inputs come back.
    let is_ours = layout::ENTRY_SHEETS
        .iter()
        .all(|ours| names.iter().any(|name| name == ours));
    for name in names
        .iter()
        .filter(|name| !(is_ours && layout::is_working(name)))
    {
        let mut cells = match workbook.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        grid.start_sheet(name)?;
        let style_of = |style: &calamine::Style| {
            let format = style.number_format.as_ref()?;
            let built_in = format
                .format_id
                .map(Style::built_in)
                .filter(|style| *style != Style::Plain);
            Some(built_in.unwrap_or_else(|| Style::of_code(&format.format_code)))
        };
        let styles: Vec<Style> = cells
            .styles()
            .iter()
            .map(|style| style_of(style).unwrap_or_default())
            .collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let number = |number: f64| {
                styles
                    .get(style)
                    .copied()
                    .unwrap_or_default()
                    .cell(number, counts_from_1904)
            };
            let text = match cell.get_value() {
                DataRef::Int(whole) => number(*whole as f64),
                DataRef::Float(float) => number(*float),
                DataRef::DateTime(date) => Style::Date.cell(date.as_f64(), counts_from_1904),
                DataRef::Bool(flag) => Typed::Flag(*flag).cell(),
                DataRef::SharedString(text) => (*text).to_owned(),
                DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                    text.clone()
                }
                DataRef::Error(error) => error.to_string(),
                DataRef::Empty => continue,
            };
            let (row, column) = cell.get_position();
            grid.put(row as usize, column as usize, text)?;
        }
    }
    grid.finish()
}
