//! Addresses, and the workbook's few styles.

use crate::form::{Node, Unit};
use rust_xlsxwriter::{
    Color, Format, FormatAlign, FormatBorder, Formula, Worksheet, XlsxError, column_number_to_name,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Address {
    /// Empty for the sheet being written.
    pub sheet: &'static str,
    pub column: u16,
    pub row: u32,
}

impl Address {
    pub fn here(row: u32, column: u16) -> Self {
        Self {
            sheet: "",
            column,
            row,
        }
    }

    /// Absolute, as for a defined name.
    pub fn on(self, sheet: &str) -> String {
        format!(
            "'{}'!${}${}",
            sheet.replace('\'', "''"),
            column_number_to_name(self.column),
            self.row + 1
        )
    }

    /// Down its column to `last`.
    pub fn down_to(self, last: u32) -> String {
        let column = column_number_to_name(self.column);
        let sheet = match self.sheet {
            "" => String::new(),
            spaced if spaced.contains(' ') => format!("'{spaced}'!"),
            plain => format!("{plain}!"),
        };
        let end = if last == self.row {
            String::new()
        } else {
            format!(":{column}{}", last + 1)
        };
        format!("{sheet}{column}{}{end}", self.row + 1)
    }
}

impl std::fmt::Display for Address {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.down_to(self.row))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    /// An input that formulas follow.
    Live,
    /// An input that they do not, or a step that cannot be a formula.
    Fixed,
    Calculated,
    Result,
}

pub(super) struct Styles {
    pub title: Format,
    pub heading: Format,
    pub right_heading: Format,
    pub stage: Format,
    pub note: Format,
    /// By role, then by unit, with text last.
    figures: [[Format; 5]; 4],
}

impl Default for Styles {
    fn default() -> Self {
        const NUMBER_FORMATS: [&str; 5] = [
            "#,##0.00_)_)",
            "0.000%_)_)",
            "0.00_)_)",
            "#,##0.0000_)_)",
            "General",
        ];
        let roles = [
            Format::new()
                .set_font_color(Color::RGB(0x0000C0))
                .set_background_color(Color::RGB(0xFFF9DB)),
            Format::new().set_background_color(Color::RGB(0xEDEDED)),
            Format::new(),
            Format::new()
                .set_bold()
                .set_border_top(FormatBorder::Thin)
                .set_border_bottom(FormatBorder::Double),
        ];
        let heading = Format::new()
            .set_bold()
            .set_text_wrap()
            .set_font_color(Color::White)
            .set_background_color(Color::RGB(0x0A5F94));
        Self {
            title: Format::new().set_bold().set_font_size(14),
            right_heading: heading.clone().set_align(FormatAlign::Right).set_indent(1),
            heading,
            stage: Format::new()
                .set_bold()
                .set_font_color(Color::RGB(0x0A5F94)),
            note: Format::new().set_font_color(Color::RGB(0x59626B)),
            figures: roles.map(|role| NUMBER_FORMATS.map(|code| role.clone().set_num_format(code))),
        }
    }
}

impl Styles {
    pub fn of(&self, role: Role, unit: Option<Unit>) -> &Format {
        &self.figures[role as usize][unit.map_or(4, |unit| unit as usize)]
    }

    /// A sheet with a title, a line of explanation, and columns of these widths.
    pub fn sheet(
        &self,
        name: &str,
        title: &str,
        explanation: &str,
        widths: &[u16],
    ) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet
            .set_name(name)?
            .set_screen_gridlines(false)
            .set_landscape()
            .set_paper_size(9)
            .set_print_fit_to_pages(1, 0);
        sheet
            .write_string_with_format(0, 0, title, &self.title)?
            .write_string_with_format(1, 0, explanation, &self.note)?;
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, *width)?;
        }
        Ok(sheet)
    }

    /// A heading that starts with a space is over figures, and goes to the right.
    pub fn headings<'h>(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        headings: impl IntoIterator<Item = &'h str>,
    ) -> Result<(), XlsxError> {
        for (column, heading) in (0..).zip(headings) {
            sheet.write_string_with_format(
                row,
                column,
                heading.trim(),
                if heading.starts_with(' ') {
                    &self.right_heading
                } else {
                    &self.heading
                },
            )?;
        }
        Ok(())
    }

    /// Text is always written as text, so that no name can become a formula.
    pub fn entry(
        &self,
        sheet: &mut Worksheet,
        at: Address,
        entry: &Node,
        role: Role,
        unit: Option<Unit>,
    ) -> Result<(), XlsxError> {
        match entry {
            Node::Number(number) => {
                sheet.write_number_with_format(at.row, at.column, *number, self.of(role, unit))
            }
            Node::Flag(flag) => {
                sheet.write_boolean_with_format(at.row, at.column, *flag, self.of(role, None))
            }
            Node::Text(text) => {
                sheet.write_string_with_format(at.row, at.column, &**text, self.of(role, None))
            }
            _ => return Ok(()),
        }
        .map(drop)
    }
}

/// With its result, for programs that show a workbook without recalculating it.
pub(super) fn write_formula(
    sheet: &mut Worksheet,
    at: Address,
    formula: &str,
    result: f64,
    format: &Format,
) -> Result<(), XlsxError> {
    sheet
        .write_formula_with_format(
            at.row,
            at.column,
            Formula::new(formula).set_result(result.to_string()),
            format,
        )
        .map(drop)
}
