//! The sheet of every entry that is not a position's or a parameter.

use super::writer::{FIRST_ROW, HEADINGS_ROW, Input, LEGEND, Writer};
use crate::capital::Basis;
use crate::files::layout::KEY;
use crate::files::layout::inputs::{LABEL, PATH, SHEET, VALUE};
use crate::files::workbook::address::Address;
use crate::files::workbook::styles::Heading::{Left, Right};
use crate::form::{Entry, Field, Node, Place, Segment, Unit, text};
use crate::fund::{Fund, Side, fields, statutory};
use rust_xlsxwriter::{Worksheet, XlsxError};

pub(super) fn write(writer: &mut Writer, entries: &Node) -> Result<Worksheet, XlsxError> {
    let styles = writer.styles;
    let mut sheet = styles.sheet(SHEET, "The fund and its market", LEGEND, &[44, 60, 40])?;
    let headings = [Left("Input"), Right("Value"), Left(KEY)];
    styles.write_headings(&mut sheet, HEADINGS_ROW, &headings)?;
    sheet.set_repeat_rows(HEADINGS_ROW, HEADINGS_ROW)?;
    let mut page = Page {
        writer,
        sheet,
        row: FIRST_ROW,
    };
    page.write_all(Place::default(), entries)?;
    Ok(page.sheet)
}

struct Page<'w, 'a> {
    writer: &'w mut Writer<'a>,
    sheet: Worksheet,
    row: u32,
}

impl Page<'_, '_> {
    /// Writes `node` and everything within it, in the document's order.
    fn write_all(&mut self, place: Place, node: &Node) -> Result<(), XlsxError> {
        let field = field_at(&place);
        let is_curve = field.is_some_and(|field| matches!(field.entry, Entry::Curve(_)));
        match node {
            Node::List(_) if is_curve => {
                let label = label(&place, field);
                self.writer
                    .write_by_term(&label, &place, node, Unit::Rate)?;
            }
            Node::List(items) => {
                for (at, item) in items.iter().enumerate() {
                    self.write_all(place.index(at), item)?;
                }
            }
            Node::Record(_) => {
                for (key, inner) in node.fields() {
                    if !has_own_sheet(&place, key) {
                        self.write_all(place.key(key.clone()), inner)?;
                    }
                }
            }
            Node::Absent | Node::Flag(_) | Node::Number(_) | Node::Text(_) => {
                self.write_row(place, node, field)?;
            }
        }
        Ok(())
    }

    fn write_row(
        &mut self,
        place: Place,
        entry: &Node,
        field: Option<Field>,
    ) -> Result<(), XlsxError> {
        let note = &self.writer.styles.note;
        self.sheet
            .write_string(self.row, LABEL, label(&place, field))?;
        self.sheet
            .write_string_with_format(self.row, PATH, place.to_string(), note)?;
        let input = Input {
            place,
            entry,
            unit: field.map(|field| field.entry.unit()),
            address: Address::on(SHEET, self.row, VALUE),
        };
        self.row += 1;
        self.writer.write(&mut self.sheet, input)
    }
}

/// Whether `key`, in the record at `place`, holds positions or parameters.
fn has_own_sheet(place: &Place, key: &str) -> bool {
    let keys = [
        Basis::OVERRIDES,
        Side::Asset.list_key(),
        Side::Liability.list_key(),
    ];
    let is_fund_or_copy = *place == Place::default() || place.is_within(&Place::of(Basis::COPIES));
    is_fund_or_copy && keys.contains(&key)
}

/// A page's setting has no field here, and is labelled by its path.
fn label(place: &Place, field: Option<Field>) -> String {
    match field {
        Some(field) => field.label.to_owned(),
        None => text::upper_first(&path_in_words(place)),
    }
}

/// "what ifs 1, moves, real yield"
fn path_in_words(place: &Place) -> String {
    let mut words = String::new();
    for segment in place.segments() {
        match segment {
            Segment::Index(index) => words += &format!(" {}", index + 1),
            Segment::Key(key) if words.is_empty() => words += key,
            Segment::Key(key) => words += &format!(", {key}"),
        }
    }
    words.replace('_', " ")
}

/// The field that an entry outside the positions belongs to, if it is one of the fund's.
fn field_at(place: &Place) -> Option<Field> {
    let Some(Segment::Key(key)) = place.segments().last() else {
        return None;
    };
    let is_at_top = place.segments().len() == 1;
    let is_within = |section: &&'static str| place.is_within(&Place::of(*section));
    if !is_at_top && !Fund::KEYS.iter().any(is_within) {
        return None;
    }
    fields::FUND
        .into_iter()
        .chain(fields::foreign_market())
        .chain(statutory::RISKS)
        .find(|field| field.key == key)
}
