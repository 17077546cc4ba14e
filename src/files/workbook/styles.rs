//! The workbook's few styles, and writing cells in them.

use super::address::Address;
use crate::form::{Node, Unit};
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Formula, Worksheet, XlsxError};

const INPUT_BLUE: Color = Color::RGB(0x0000C0);
const INPUT_YELLOW: Color = Color::RGB(0xFFF9DB);
const FIXED_GREY: Color = Color::RGB(0xEDEDED);
pub(super) const HEADING_BLUE: Color = Color::RGB(0x0A5F94);
const NOTE_GREY: Color = Color::RGB(0x59626B);
/// Excel's number for the size of paper.
const A4: u8 = 9;
/// Of a heading, in letters.
const LONGEST_IN_A_LINE: usize = 15;
/// In points.
const TWO_LINES: u16 = 31;
/// In inches.
const MARGIN: f64 = 0.4;
const FOOT_MARGIN: f64 = 0.75;

/// What a cell is for, which its colour shows.
#[derive(Clone, Copy)]
pub(super) enum Role {
    /// An input that formulas follow.
    Live,
    /// An input that they do not, or a step that cannot be a formula.
    Fixed,
    Calculated,
    Result,
}

/// A column's heading.
#[derive(Clone, Copy)]
pub(super) enum Heading<'h> {
    /// Over words.
    Left(&'h str),
    /// Over figures.
    Right(&'h str),
}

impl Heading<'_> {
    /// Carries the headings' band of colour across a column that has no name.
    pub const BLANK: Self = Self::Left("");
}

/// One role's format for each unit.
struct Formats {
    amount: Format,
    rate: Format,
    years: Format,
    factor: Format,
    general: Format,
}

impl Formats {
    fn from(base: Format) -> Self {
        // Each `_)` leaves a bracket's width, so that figures line up under an indented heading.
        let with_code = |code: &str| base.clone().set_num_format(code);
        Self {
            amount: with_code("#,##0.00_)_)"),
            rate: with_code("0.000%_)_)"),
            years: with_code("0.00_)_)"),
            factor: with_code("#,##0.0000_)_)"),
            general: with_code("General"),
        }
    }

    fn of(&self, unit: Option<Unit>) -> &Format {
        match unit {
            Some(Unit::Amount) => &self.amount,
            Some(Unit::Rate) => &self.rate,
            Some(Unit::Years) => &self.years,
            Some(Unit::Factor) => &self.factor,
            Some(Unit::Serial) | None => &self.general,
        }
    }
}

pub(super) struct Styles {
    title: Format,
    left_heading: Format,
    pub right_heading: Format,
    pub subheading: Format,
    pub note: Format,
    live: Formats,
    fixed: Formats,
    calculated: Formats,
    result: Formats,
}

impl Default for Styles {
    fn default() -> Self {
        let bold = || Format::new().set_bold();
        let heading = bold()
            .set_text_wrap()
            .set_font_color(Color::White)
            .set_background_color(HEADING_BLUE);
        let live = Format::new()
            .set_font_color(INPUT_BLUE)
            .set_background_color(INPUT_YELLOW);
        let result = bold()
            .set_border_top(FormatBorder::Thin)
            .set_border_bottom(FormatBorder::Double);
        Self {
            title: bold().set_font_size(14),
            right_heading: heading.clone().set_align(FormatAlign::Right).set_indent(1),
            left_heading: heading,
            subheading: bold().set_font_color(HEADING_BLUE),
            note: Format::new().set_font_color(NOTE_GREY),
            live: Formats::from(live),
            fixed: Formats::from(Format::new().set_background_color(FIXED_GREY)),
            calculated: Formats::from(Format::new()),
            result: Formats::from(result),
        }
    }
}

impl Styles {
    /// Text has no unit.
    pub fn of(&self, role: Role, unit: Option<Unit>) -> &Format {
        let formats = match role {
            Role::Live => &self.live,
            Role::Fixed => &self.fixed,
            Role::Calculated => &self.calculated,
            Role::Result => &self.result,
        };
        formats.of(unit)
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
            .set_paper_size(A4)
            .set_margins(MARGIN, MARGIN, MARGIN, FOOT_MARGIN, MARGIN, MARGIN)
            .set_footer("&L&A&RPage &P of &N")
            .set_print_fit_to_pages(1, 0);
        sheet.write_string_with_format(0, 0, title, &self.title)?;
        sheet.write_string_with_format(1, 0, explanation, &self.note)?;
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, *width)?;
        }
        Ok(sheet)
    }

    pub fn write_headings(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        headings: &[Heading],
    ) -> Result<(), XlsxError> {
        // Not every program makes a row taller for a heading that wraps.
        let wraps =
            |(Heading::Left(text) | Heading::Right(text)): &Heading| text.len() > LONGEST_IN_A_LINE;
        if headings.iter().any(wraps) {
            sheet.set_row_height(row, TWO_LINES)?;
        }
        for (column, heading) in (0..).zip(headings) {
            match *heading {
                Heading::Left(text) => {
                    sheet.write_string_with_format(row, column, text, &self.left_heading)?
                }
                Heading::Right(text) => {
                    sheet.write_string_with_format(row, column, text, &self.right_heading)?
                }
            };
        }
        Ok(())
    }

    /// Text is always written as text, so that no name can become a formula.
    pub fn write_entry(
        &self,
        sheet: &mut Worksheet,
        Address { row, column, .. }: Address,
        entry: &Node,
        role: Role,
        unit: Option<Unit>,
    ) -> Result<(), XlsxError> {
        match entry {
            Node::Number(number) => {
                sheet.write_number_with_format(row, column, *number, self.of(role, unit))?;
            }
            Node::Flag(flag) => {
                sheet.write_boolean_with_format(row, column, *flag, self.of(role, None))?;
            }
            Node::Text(text) => {
                let format = self.of(role, None).clone().set_text_wrap();
                sheet.write_string_with_format(row, column, &**text, &format)?;
            }
            Node::Absent | Node::List(_) | Node::Record(_) => {}
        }
        Ok(())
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
    let formula = Formula::new(formula).set_result(result.to_string());
    sheet.write_formula_with_format(at.row, at.column, formula, format)?;
    Ok(())
}

/// Has a sheet of many `columns` print across several pages, and not too small to read. Its first
/// column is on each.
pub(super) fn print_across(sheet: &mut Worksheet, columns: usize) -> Result<(), XlsxError> {
    const MOST_TO_A_PAGE: usize = 7;
    let pages = columns.saturating_sub(1).div_ceil(MOST_TO_A_PAGE).max(1);
    sheet.set_print_fit_to_pages(pages as u16, 0);
    sheet.set_repeat_columns(0, 0)?;
    Ok(())
}
