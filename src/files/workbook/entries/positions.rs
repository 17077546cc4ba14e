//! The sheet of one side's positions: a row for each, under a row of labels and a row of keys.

use super::writer::{Input, LEGEND, Writer};
use crate::files::layout::{ELSEWHERE, positions_sheet};
use crate::files::workbook::address::Address;
use crate::files::workbook::styles::{Heading, Role, Styles, print_across, write_formula};
use crate::form::{Choice, Entry, Field, Node, Unit, text};
use crate::fund::{Side, fields};
use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, Formula, Worksheet, XlsxError};

const TOTAL_ROW: u32 = 2;
const LABELS_ROW: u32 = TOTAL_ROW + 1;
const KEYS_ROW: u32 = LABELS_ROW + 1;
const FIRST_ROW: u32 = KEYS_ROW + 1;
/// So many of the first fields have a column even if no position uses them.
const ALWAYS_SHOWN: usize = 5;

pub(super) fn write(
    writer: &mut Writer,
    side: Side,
    entries: &Node,
) -> Result<Worksheet, XlsxError> {
    let styles = writer.styles;
    let name = positions_sheet(side);
    let positions = entries.get(side.list_key()).items();
    let fields = fields_shown(positions);
    let title = format!("{name}, in{}", fields::unit_of(entries));
    let mut sheet = headed_sheet(name, &title, &fields, styles)?;
    for (column, field) in (0..).zip(fields) {
        sheet.write_string_with_format(KEYS_ROW, column, field.key, &styles.note)?;
        if *field == fields::VALUE {
            write_total(&mut sheet, column, positions, styles)?;
        }
        // Formulas follow no words, though a name, in the first column, is safe to change.
        if !is_figure(field) && column > 0 && !positions.is_empty() {
            let last_row = KEYS_ROW + positions.len() as u32;
            sheet.add_data_validation(FIRST_ROW, column, last_row, column, &warning()?)?;
        }
        for (at, position) in positions.iter().enumerate() {
            let row = FIRST_ROW + at as u32;
            let place = side.place().index(at).key(field.key);
            let entry = &in_words(position, field.key, side);
            if let Node::List(_) = entry {
                sheet.write_string_with_format(row, column, ELSEWHERE, &styles.note)?;
                let label = position.get("name").text().unwrap_or(side.label());
                writer.write_by_term(label, &place, entry, Unit::Amount)?;
            } else if !entry.is_absent() {
                let input = Input {
                    place,
                    entry,
                    unit: Some(field.entry.unit()),
                    address: Address::on(name, row, column),
                };
                writer.write(&mut sheet, input)?;
            }
        }
    }
    Ok(sheet)
}

/// It stands above the headings, so that rows can be added below and it is never read as one.
fn write_total(
    sheet: &mut Worksheet,
    column: u16,
    positions: &[Node],
    styles: &Styles,
) -> Result<(), XlsxError> {
    const LAST_ROW: u32 = 1_048_575;
    let value = |position: &Node| position.get(fields::VALUE.key).number();
    let total = positions
        .iter()
        .filter_map(value)
        .fold(0.0, |sum, value| sum + value);
    let first = Address::here(FIRST_ROW, column);
    let formula = format!("SUM({first}:{})", Address::here(LAST_ROW, column));
    sheet.write_string_with_format(
        TOTAL_ROW,
        0,
        "Total of the values entered",
        &styles.subheading,
    )?;
    let format = styles.of(Role::Result, Some(Unit::Amount));
    write_formula(
        sheet,
        Address::here(TOTAL_ROW, column),
        &formula,
        total,
        format,
    )
}

/// A position's entry, with a choice given by its label.
fn in_words(position: &Node, key: &str, side: Side) -> Node {
    let entry = position.get(key);
    let label = entry.text().and_then(|chosen| {
        let field = fields::field_of(position, key, side)?;
        field.entry.option_label(chosen)
    });
    label.map_or_else(|| entry.clone(), |label| text::upper_first(label).into())
}

fn fields_shown(positions: &[Node]) -> Vec<&'static Field> {
    let mut shown = Vec::new();
    for (at, field) in fields::POSITION.iter().enumerate() {
        let is_given = |position: &Node| !position.get(field.key).is_absent();
        if at < ALWAYS_SHOWN || positions.iter().any(is_given) {
            shown.push(field);
        }
    }
    shown
}

fn is_figure(field: &Field) -> bool {
    matches!(field.entry, Entry::Number(_))
}

fn headed_sheet(
    name: &str,
    title: &str,
    fields: &[&Field],
    styles: &Styles,
) -> Result<Worksheet, XlsxError> {
    let mut widths = Vec::new();
    let mut headings = Vec::new();
    for field in fields {
        widths.push(if field.key == "name" { 36 } else { 18 });
        headings.push(if is_figure(field) {
            Heading::Right(field.label)
        } else {
            Heading::Left(field.label)
        });
    }
    let mut sheet = styles.sheet(name, title, LEGEND, &widths)?;
    styles.write_headings(&mut sheet, LABELS_ROW, &headings)?;
    sheet.set_freeze_panes(FIRST_ROW, 1)?;
    sheet.set_repeat_rows(LABELS_ROW, LABELS_ROW)?;
    print_across(&mut sheet, fields.len())?;
    Ok(sheet)
}

/// A rule that nothing passes, so that any change brings up the message, and is then allowed.
fn warning() -> Result<DataValidation, XlsxError> {
    DataValidation::new()
        .allow_custom(Formula::new("FALSE"))
        .set_error_style(DataValidationErrorStyle::Information)
        .set_error_message(
            "The formulas do not follow this cell. \
             Open the workbook in Resilience to see its effect.",
        )
}
