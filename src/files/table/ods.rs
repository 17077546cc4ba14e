//! OpenDocument spreadsheets, read as a stream of cells.
//!
//! calamine lays a whole sheet of this format out in memory first, and does not say which cells are per cent.

use super::Sheet;
use super::grid::{Archive, Grid, damaged};
use super::typed::Typed;
use crate::form::Problem;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use std::io::BufReader;

pub(super) const CONTENT: &str = "content.xml";

/// A cell's first column, how many columns repeat it, and its text.
type Cell = (usize, usize, String);

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(
        tag.try_get_attribute(name)
            .ok()??
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}

fn repeats(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name)
        .and_then(|count| count.parse().ok())
        .unwrap_or(1)
}

/// A cell's value, unless it is the text that follows.
fn typed_value(cell: &BytesStart) -> Option<String> {
    let number = || attribute(cell, "office:value")?.parse().ok();
    match attribute(cell, "office:value-type")?.as_str() {
        "float" | "currency" => Some(Typed::Number(number()?).cell()),
        "percentage" => Some(Typed::Rate(number()?).cell()),
        "boolean" => Some(Typed::Flag(attribute(cell, "office:boolean-value")? == "true").cell()),
        "date" => attribute(cell, "office:date-value"),
        _ => None,
    }
}

pub(super) fn read(archive: &mut Archive) -> Result<Vec<Sheet>, Problem> {
    let mut xml =
        quick_xml::Reader::from_reader(BufReader::new(archive.by_name(CONTENT).map_err(damaged)?));
    xml.config_mut().expand_empty_elements = true;
    let (mut grid, mut buffer, mut cells) = (Grid::default(), Vec::new(), Vec::<Cell>::new());
    let (mut row, mut column, mut rows_alike) = (0_usize, 0_usize, 1);
    // Text counts only in a paragraph of a cell that has no typed value, and not in a comment on it.
    let (mut takes_text, mut in_paragraph, mut in_comment) = (false, false, false);
    loop {
        buffer.clear();
        let mut add = |words: &str| {
            if let Some((.., text)) = cells
                .last_mut()
                .filter(|_| takes_text && in_paragraph && !in_comment)
            {
                text.push_str(words);
            }
        };
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Text(text) => add(&text.xml10_content()),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(letter) => add(&letter.to_string()),
                None => add(
                    quick_xml::escape::resolve_predefined_entity(&entity.xml10_content())
                        .unwrap_or_default(),
                ),
            },
            Event::Start(tag) => match tag.name().0 {
                "table:table" => {
                    grid.start_sheet(&attribute(&tag, "table:name").unwrap_or_default())?;
                    row = 0;
                }
                "table:table-row" => {
                    (column, rows_alike) = (0, repeats(&tag, "table:number-rows-repeated"))
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let (value, alike) = (
                        typed_value(&tag),
                        repeats(&tag, "table:number-columns-repeated"),
                    );
                    takes_text = value.is_none();
                    cells.pop_if(|(.., text)| text.is_empty());
                    cells.push((column, alike, value.unwrap_or_default()));
                    column = column.saturating_add(alike);
                }
                "text:p" => {
                    in_paragraph = true;
                    if let Some((.., text)) = cells
                        .last_mut()
                        .filter(|(.., text)| takes_text && !in_comment && !text.is_empty())
                    {
                        text.push('\n');
                    }
                }
                "text:s" | "text:tab" | "text:line-break" => {
                    add(&" ".repeat(repeats(&tag, "text:c").min(20)))
                }
                "office:annotation" => in_comment = true,
                _ => {}
            },
            Event::End(tag) => match tag.name().0 {
                "table:table-row" => {
                    cells.retain(|(_, alike, text)| *alike > 0 && !text.is_empty());
                    let rows = row..row.saturating_add(rows_alike);
                    row = rows.end;
                    for at in rows.take_while(|_| !cells.is_empty()) {
                        for (first, alike, text) in &cells {
                            (0..*alike).try_for_each(|next| {
                                grid.put(at, first.saturating_add(next), text.clone())
                            })?;
                        }
                    }
                    cells.clear();
                }
                "text:p" => in_paragraph = false,
                "office:annotation" => in_comment = false,
                _ => {}
            },
            Event::Eof => return grid.finish(),
            _ => {}
        }
    }
}
