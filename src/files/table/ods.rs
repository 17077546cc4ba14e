//! OpenDocument spreadsheets, read as a stream of cells.
//!
//! calamine is not used: it lays a whole sheet of this format out in memory first, and does not say
//! which cells are per cent.

use super::blanks::UNCALCULATED;
use super::grid::{Grid, Merge};
use super::limits::{Archive, MOST_COLUMNS, damaged};
use super::ods_styles::Styles;
use super::sheet::Sheet;
use super::style::Style;
use super::typed::Typed;
use super::xml::{attribute, each_event};
use crate::form::Problem;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

/// The part of the archive that holds the cells.
pub(super) const CONTENT: &str = "content.xml";
/// A run of spaces is given by its count, which could be vast.
const MOST_SPACES: usize = 20;

pub(super) fn read(archive: &mut Archive) -> Result<Vec<Sheet>, Problem> {
    let styles = Styles::shared(archive)?;
    let content = archive.by_name(CONTENT).map_err(damaged)?;
    let mut reader = CellReader {
        row_repeats: 1,
        styles,
        ..CellReader::default()
    };
    each_event(content, |event| {
        match event {
            Event::Text(text) => reader.add_text(&text.xml10_content()),
            Event::GeneralRef(entity) => reader.add_entity(&entity)?,
            Event::Start(tag) => reader.start_element(&tag)?,
            Event::End(tag) => reader.end_element(tag.name().0)?,
            _ => {}
        }
        Ok(())
    })?;
    reader.grid.finish()
}

/// The format writes neighbouring cells that are alike, and rows too, once with a count.
struct Cell {
    first_column: usize,
    repeats: usize,
    text: String,
}

#[derive(Default)]
struct CellReader {
    grid: Grid,
    styles: Styles,
    /// The style of each column's cells, unless they have their own.
    column_styles: Vec<Style>,
    row: usize,
    row_repeats: usize,
    next_column: usize,
    /// Those of the row being read.
    cells: Vec<Cell>,
    /// Text counts only in a paragraph of a cell that has no typed value, and not in a comment.
    cell_takes_text: bool,
    in_paragraph: bool,
    in_comment: bool,
    /// The cell has a formula, and so far no result.
    awaits_result: bool,
}

impl CellReader {
    fn start_element(&mut self, tag: &BytesStart) -> Result<(), Problem> {
        match tag.name().0 {
            "table:table" => {
                let name = attribute(tag, "table:name").unwrap_or_default();
                self.grid.start_sheet(&name, self.styles.hides(tag))?;
                self.row = 0;
                self.column_styles.clear();
            }
            "table:table-column" => self.add_columns(tag),
            "table:table-row" => {
                self.next_column = 0;
                self.row_repeats = repeats(tag, "table:number-rows-repeated");
                if is_hidden(tag) {
                    let end = self.row.saturating_add(self.row_repeats);
                    self.grid.hide_rows(self.row..end);
                }
            }
            "table:table-cell" | "table:covered-table-cell" => self.start_cell(tag)?,
            "text:p" => {
                self.awaits_result = false;
                self.in_paragraph = true;
                if self.cells.last().is_some_and(|cell| !cell.text.is_empty()) {
                    self.add_text("\n");
                }
            }
            "text:s" | "text:tab" | "text:line-break" => {
                self.add_text(&" ".repeat(repeats(tag, "text:c").min(MOST_SPACES)));
            }
            "office:annotation" => self.in_comment = true,
            _ => self.styles.take(tag),
        }
        Ok(())
    }

    fn end_element(&mut self, name: &str) -> Result<(), Problem> {
        match name {
            "table:table-row" => self.end_row()?,
            "table:table-cell" => self.end_cell(),
            "text:p" => self.in_paragraph = false,
            "office:annotation" => self.in_comment = false,
            _ => {}
        }
        Ok(())
    }

    fn add_columns(&mut self, tag: &BytesStart) {
        let first = self.column_styles.len();
        let repeats = repeats(tag, "table:number-columns-repeated");
        let end = first.saturating_add(repeats).min(MOST_COLUMNS);
        let style = self.styles.named_by(tag, "table:default-cell-style-name");
        self.column_styles.resize(end, style.unwrap_or_default());
        if is_hidden(tag) {
            self.grid.hide_columns(first..end);
        }
    }

    fn start_cell(&mut self, tag: &BytesStart) -> Result<(), Problem> {
        let own_style = self.styles.named_by(tag, "table:style-name");
        let style = own_style.or(self.column_styles.get(self.next_column).copied());
        let value = typed_value(tag, style.unwrap_or_default());
        self.awaits_result = value.is_none() && is_without_result(tag);
        let rows_spanned = repeats(tag, "table:number-rows-spanned");
        if rows_spanned > 1 {
            self.grid.merge(Merge {
                rows: self.row..self.row.saturating_add(rows_spanned),
                first_column: self.next_column,
            })?;
        }
        let repeats = repeats(tag, "table:number-columns-repeated");
        self.cell_takes_text = value.is_none();
        self.cells.pop_if(|previous| previous.text.is_empty());
        self.cells.push(Cell {
            first_column: self.next_column,
            repeats,
            text: value.unwrap_or_default(),
        });
        self.next_column = self.next_column.saturating_add(repeats);
        Ok(())
    }

    fn end_cell(&mut self) {
        if std::mem::take(&mut self.awaits_result)
            && let Some(cell) = self.cells.last_mut()
        {
            cell.text = UNCALCULATED.into();
        }
    }

    fn add_text(&mut self, words: &str) {
        let counts = self.cell_takes_text && self.in_paragraph && !self.in_comment;
        if counts && let Some(cell) = self.cells.last_mut() {
            cell.text.push_str(words);
        }
    }

    /// Such as `&amp;` or `&#233;`.
    fn add_entity(&mut self, entity: &BytesRef) -> Result<(), Problem> {
        if let Some(letter) = entity.resolve_char_ref().map_err(damaged)? {
            self.add_text(&letter.to_string());
        } else if let Some(text) = resolve_predefined_entity(&entity.xml10_content()) {
            self.add_text(text);
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Problem> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        self.row = rows.end;
        self.cells
            .retain(|cell| cell.repeats > 0 && !cell.text.is_empty());
        // A sheet often ends with an empty row that is repeated a million times.
        if self.cells.is_empty() {
            return Ok(());
        }
        for row in rows {
            for cell in &self.cells {
                for offset in 0..cell.repeats {
                    let column = cell.first_column.saturating_add(offset);
                    self.grid.put(row, column, cell.text.clone())?;
                }
            }
        }
        self.cells.clear();
        Ok(())
    }
}

fn is_hidden(row_or_column: &BytesStart) -> bool {
    attribute(row_or_column, "table:visibility").is_some_and(|state| state != "visible")
}

fn is_without_result(cell: &BytesStart) -> bool {
    attribute(cell, "table:formula").is_some() && attribute(cell, "office:value-type").is_none()
}

fn repeats(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name)
        .and_then(|count| count.parse().ok())
        .unwrap_or(1)
}

/// A cell's value, unless it is the text that follows.
fn typed_value(cell: &BytesStart, style: Style) -> Option<String> {
    // Some programs store an error as a number, and show it only in the text.
    if attribute(cell, "calcext:value-type").is_some_and(|of| of == "error") {
        return None;
    }
    let number = || attribute(cell, "office:value")?.parse().ok();
    match attribute(cell, "office:value-type")?.as_str() {
        "float" | "currency" => Some(style.cell(number()?, false)),
        "percentage" => Some(Typed::Rate(number()?).cell()),
        "boolean" => Some(Typed::Flag(attribute(cell, "office:boolean-value")? == "true").cell()),
        "date" => attribute(cell, "office:date-value"),
        _ => None,
    }
}
