//! The sheet of every basis's parameters, each beside the paper's value and its source.

use super::writer::{FIRST_ROW, HEADINGS_ROW, Input, LEGEND, Writer};
use crate::capital::Basis;
use crate::files::layout::KEY;
use crate::files::layout::parameters::{
    CHANGED, GIVEN, GIVEN_MARK, LABEL, PATH, PUBLISHED, SHEET, SOURCE, VALUE,
};
use crate::files::workbook::address::Address;
use crate::files::workbook::styles::Heading::{self, Left, Right};
use crate::files::workbook::styles::Role;
use crate::form::{Listed, Parameters};
use rust_xlsxwriter::{Formula, Worksheet, XlsxError};

const HEADINGS: [Heading; 6] = [
    Left("Parameter"),
    Right("Value"),
    Left(KEY),
    Right("The paper’s"),
    Left("Source"),
    Heading::BLANK,
];

pub(super) fn write(writer: &mut Writer, bases: &[Basis]) -> Result<Worksheet, XlsxError> {
    let styles = writer.styles;
    let mut sheet = styles.sheet(SHEET, SHEET, LEGEND, &[56, 12, 58, 12, 36, 10])?;
    styles.write_headings(&mut sheet, HEADINGS_ROW, &HEADINGS)?;
    sheet.set_freeze_panes(FIRST_ROW, 0)?;
    sheet.set_repeat_rows(HEADINGS_ROW, HEADINGS_ROW)?;
    let mut row = FIRST_ROW;
    for basis in bases {
        sheet.write_string_with_format(row + 1, LABEL, basis.name(), &styles.subheading)?;
        row += 2;
        for parameter in basis.method.clone().listed() {
            write_row(writer, &mut sheet, row, &parameter)?;
            row += 1;
        }
    }
    Ok(sheet)
}

fn write_row(
    writer: &mut Writer,
    sheet: &mut Worksheet,
    row: u32,
    parameter: &Listed,
) -> Result<(), XlsxError> {
    let styles = writer.styles;
    let unit = Some(parameter.entry.unit());
    sheet.write_string(row, LABEL, parameter.full_label())?;
    sheet.write_string_with_format(row, PATH, parameter.place.to_string(), &styles.note)?;
    let published = Address::here(row, PUBLISHED);
    styles.write_entry(
        sheet,
        published,
        &parameter.published,
        Role::Calculated,
        unit,
    )?;
    sheet.write_string_with_format(row, SOURCE, parameter.source, &styles.note)?;
    let mark = changed_mark(row, parameter.is_changed());
    sheet.write_formula_with_format(row, CHANGED, mark, &styles.subheading)?;
    if parameter.is_given && !parameter.is_changed() {
        sheet.write_string_with_format(row, GIVEN, GIVEN_MARK, &styles.note)?;
    }
    let input = Input {
        place: parameter.place.clone(),
        entry: &parameter.value,
        unit,
        address: Address::on(SHEET, row, VALUE),
    };
    writer.write(sheet, input)
}

fn changed_mark(row: u32, is_changed: bool) -> Formula {
    let value = Address::here(row, VALUE);
    let published = Address::here(row, PUBLISHED);
    // An empty result would be written as 0.
    let result = if is_changed { "Changed" } else { " " };
    Formula::new(format!("IF({value}={published},\"\",\"Changed\")")).set_result(result)
}
