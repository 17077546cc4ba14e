//! The first sheet: every basis's result and cover, the cautions on them, and how to use the
//! workbook.

use super::address::{Address, DefinedName};
use super::styles::Heading::{self, Left, Right};
use super::styles::{HEADING_BLUE, Role, Styles, write_formula};
use super::working::{Figure, Outcome};
use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::files::DISCLAIMER;
use crate::form::{Choice, Node, Problem, Unit};
use crate::fund::fields::unit_of;
use crate::fund::{Fund, Side};
use rust_xlsxwriter::{
    Chart, ChartFont, ChartSolidFill, ChartType, Format, FormatAlign, Formula, Worksheet, XlsxError,
};
use std::slice;

pub(super) const NAME: &str = "Summary";
const WIDTHS: [u16; 8] = [40, 18, 18, 20, 16, 12, 16, 12];
const SURPLUS_ROW: u32 = 3;
const CHARACTERS_IN_A_LINE: usize = 150;
const LINE_HEIGHT: u32 = 15;
const REOPENING: &str = "To change a grey cell, fill an empty one or add a position, edit this \
                         workbook and open it in Resilience.";
const COVER: &str = "Cover is the surplus over the capital. Each statutory fund must meet its own \
                     capital, so a company’s cover is that of the fund with least. “Short by” is cash that would cure the \
                     shortfall, as exported. It can be more than the capital less the surplus, \
                     because paying it in changes the capital.";

/// The columns that both tables have.
const BASIS: u16 = 0;
const COVERED: u16 = 5;
const SHORT_BY: u16 = 6;
const RATIO: u16 = 7;

/// The table with a row for each basis.
mod by_basis {
    pub const CAPITAL: u16 = 1;
    pub const LEFT_OVER: u16 = 2;
    pub const AS_EXPORTED: u16 = 3;
    pub const CHANGE: u16 = 4;
}
const BY_BASIS_HEADINGS: [Heading; 8] = [
    Left("Basis"),
    Right("Capital"),
    Right("Surplus left over"),
    Right("Capital as exported"),
    Right("Change"),
    Right("Covered"),
    Right("Short by"),
    Right("Cover"),
];

/// The table with a row for each statutory fund on each basis.
mod by_fund {
    pub const FUND: u16 = 1;
    pub const SURPLUS: u16 = 2;
    pub const CAPITAL: u16 = 3;
    pub const LEFT_OVER: u16 = 4;
}
const BY_FUND_HEADINGS: [Heading; 8] = [
    Left("Basis"),
    Left("Statutory fund"),
    Right("Surplus"),
    Right("Capital"),
    Right("Surplus left over"),
    Right("Covered"),
    Right("Short by"),
    Right("Cover"),
];

pub(super) struct BasisResult<'a> {
    pub basis: &'a Basis,
    pub outcome: Result<Outcome, Problem>,
}

pub(super) struct Summary {
    pub sheet: Worksheet,
    pub names: Vec<DefinedName>,
}

pub(super) fn write(
    entries: &Node,
    fund: &Fund,
    results: &[BasisResult],
    styles: &Styles,
) -> Result<Summary, XlsxError> {
    let explanation = format!(
        "Capital against market shocks{}, in{}. Resilience {}.",
        fund.valuation_date
            .map(|date| format!(" at {}", date.in_words()))
            .unwrap_or_default(),
        unit_of(entries),
        env!("CARGO_PKG_VERSION")
    );
    let mut page = Page {
        sheet: styles.sheet(NAME, &fund.name, &explanation, &WIDTHS)?,
        styles,
        fund,
        row: SURPLUS_ROW,
    };
    // The surplus is the same on every basis, so any working will do.
    if let Some(outcome) = results
        .iter()
        .find_map(|result| result.outcome.as_ref().ok())
    {
        page.surplus(outcome)?;
    }
    page.totals()?;
    let names = page.table_by_basis(results)?;
    page.chart(results.len() as u32)?;
    if fund.is_company() {
        page.table_by_fund(results)?;
    }
    let bases: Vec<_> = results.iter().map(|result| result.basis).collect();
    let cautions: Vec<_> = Digest::on(&bases, fund)
        .iter()
        .map(Digest::in_full)
        .collect();
    page.paragraphs("Cautions, as exported", &cautions)?;
    page.legend()?;
    let mut notes = vec![COVER.into(), REOPENING.into(), DISCLAIMER.into()];
    notes.extend(Basis::notes_on(&bases, fund));
    page.paragraphs("Notes", &notes)?;
    Ok(Summary {
        sheet: page.sheet,
        names,
    })
}

/// Such as `reserve_taskforce_solvency`. A user's copy goes by its number in the workbook.
fn reserve_name(basis: &Basis, number: usize) -> String {
    if basis.is_copy() {
        format!("reserve_own_{number}")
    } else {
        format!("reserve_{}", basis.id().replace('-', "_"))
    }
}

/// The surplus left over in the statutory fund that has least.
fn least_left_over(outcome: &Outcome) -> Figure {
    let mut differences = Vec::new();
    let mut least = f64::INFINITY;
    for (available, required) in outcome.available.iter().zip(&outcome.required) {
        differences.push(format!("{}-{}", available.formula, required.formula));
        least = least.min(available.value - required.value);
    }
    Figure {
        formula: format!("MIN({})", differences.join(",")),
        value: least,
    }
}

struct Page<'a> {
    sheet: Worksheet,
    styles: &'a Styles,
    fund: &'a Fund,
    /// The row being written.
    row: u32,
}

impl Page<'_> {
    fn cell(&self, column: u16) -> Address {
        Address::here(self.row, column)
    }

    fn text(&mut self, column: u16, text: &str) -> Result<(), XlsxError> {
        self.sheet.write_string(self.row, column, text)?;
        Ok(())
    }

    fn amount(&mut self, column: u16, formula: &str, value: f64) -> Result<(), XlsxError> {
        let cell = self.cell(column);
        let format = self.styles.of(Role::Calculated, Some(Unit::Amount));
        write_formula(&mut self.sheet, cell, formula, value, format)
    }

    fn figure(&mut self, column: u16, figure: &Figure) -> Result<(), XlsxError> {
        self.amount(column, &figure.formula, figure.value)
    }

    /// An amount that stays as it was when exported.
    fn exported_amount(&mut self, column: u16, value: f64) -> Result<(), XlsxError> {
        let format = self.styles.of(Role::Fixed, Some(Unit::Amount));
        self.sheet
            .write_number_with_format(self.row, column, value, format)?;
        Ok(())
    }

    /// "Yes" or "No", by whether the surplus left over, in that column of this row, is below zero.
    fn covered(&mut self, left_over_column: u16, left_over: f64) -> Result<(), XlsxError> {
        let rounding = self.fund.rounding();
        let cell = self.cell(left_over_column);
        let formula = Formula::new(format!("IF({cell}>=-{rounding:E},\"Yes\",\"No\")"))
            .set_result(if left_over >= -rounding { "Yes" } else { "No" });
        let format = Format::new().set_align(FormatAlign::Right).set_indent(1);
        self.sheet
            .write_formula_with_format(self.row, COVERED, formula, &format)?;
        Ok(())
    }

    /// The least cover among some statutory funds, or a dash if none of them needs any capital.
    fn ratio(&mut self, available: &[Figure], required: &[Figure]) -> Result<(), XlsxError> {
        const NONE_NEEDED: f64 = 1e99;
        let rounding = self.fund.rounding();
        let mut ratios = Vec::new();
        let mut least = NONE_NEEDED;
        for (surplus, capital) in available.iter().zip(required) {
            let Figure { formula, value } = capital;
            ratios.push(format!(
                "IF({formula}>{rounding:E},({})/({formula}),{NONE_NEEDED:E})",
                surplus.formula
            ));
            if *value > rounding {
                least = least.min(surplus.value / value);
            }
        }
        let ratio = format!("MIN({})", ratios.join(","));
        let result = if least < NONE_NEEDED {
            least.to_string()
        } else {
            "–".into()
        };
        let formula = Formula::new(format!("IF({ratio}<{NONE_NEEDED:E},{ratio},\"–\")"));
        let format = Format::new()
            .set_num_format("0.00\"×\"_)")
            .set_align(FormatAlign::Right);
        self.sheet.write_formula_with_format(
            self.row,
            RATIO,
            formula.set_result(result),
            &format,
        )?;
        Ok(())
    }

    /// Of the capital in the table just written, which has so many `bases`. It follows the cells.
    fn chart(&mut self, bases: u32) -> Result<(), XlsxError> {
        const WIDTH_IN_PIXELS: u32 = 780;
        const PIXELS_IN_A_ROW: u32 = 20;
        const ROWS_FOR_TITLES: u32 = 6;
        let first = self.row + 1 - bases;
        let column = |column| (NAME, first, column, self.row, column);
        let rows = bases + ROWS_FOR_TITLES;
        let mut chart = Chart::new(ChartType::Bar);
        chart
            .add_series()
            .set_categories(column(BASIS))
            .set_values(column(by_basis::CAPITAL))
            .set_format(ChartSolidFill::new().set_color(HEADING_BLUE))
            .set_gap(60);
        chart
            .title()
            .set_name("Capital on each basis")
            .set_font(ChartFont::new().set_size(11));
        chart.legend().set_hidden();
        chart.y_axis().set_reverse();
        chart.x_axis().set_num_format("General");
        chart
            .set_width(WIDTH_IN_PIXELS)
            .set_height(rows * PIXELS_IN_A_ROW);
        self.sheet.insert_chart(self.row + 2, BASIS, &chart)?;
        self.row += rows + 1;
        Ok(())
    }

    fn surplus(&mut self, outcome: &Outcome) -> Result<(), XlsxError> {
        let cells: Vec<_> = outcome
            .surpluses
            .iter()
            .map(|surplus| surplus.formula.as_str())
            .collect();
        self.text(0, "Surplus, at fair value")?;
        self.amount(1, &cells.join("+"), self.fund.surplus())
    }

    /// They include the values that are left to be calculated.
    fn totals(&mut self) -> Result<(), XlsxError> {
        for &side in Side::ALL {
            self.row += 1;
            self.text(0, &format!("Total {}, as exported", side.list_key()))?;
            self.exported_amount(1, self.fund.total(side))?;
        }
        Ok(())
    }

    /// After a blank row.
    fn start_table(&mut self, headings: &[Heading]) -> Result<(), XlsxError> {
        self.row += 2;
        self.styles
            .write_headings(&mut self.sheet, self.row, headings)
    }

    /// Gives back the defined name of each reserve.
    fn table_by_basis(&mut self, results: &[BasisResult]) -> Result<Vec<DefinedName>, XlsxError> {
        self.start_table(&BY_BASIS_HEADINGS)?;
        let mut names = Vec::new();
        for (number, BasisResult { basis, outcome }) in (1..).zip(results) {
            self.row += 1;
            self.text(BASIS, basis.name())?;
            match outcome {
                Ok(outcome) => {
                    self.basis_row(basis, outcome)?;
                    names.push(DefinedName {
                        name: reserve_name(basis, number),
                        cell: self.cell(by_basis::CAPITAL).absolute(NAME),
                    });
                }
                Err(problem) => {
                    self.text(
                        by_basis::CAPITAL,
                        &format!("No result. {}", problem.message),
                    )?;
                }
            }
        }
        Ok(names)
    }

    fn basis_row(&mut self, basis: &Basis, outcome: &Outcome) -> Result<(), XlsxError> {
        use by_basis::{AS_EXPORTED, CAPITAL, CHANGE, LEFT_OVER};
        let left_over = least_left_over(outcome);
        let change = format!("{}-{}", self.cell(CAPITAL), self.cell(AS_EXPORTED));
        self.figure(CAPITAL, &outcome.reserve)?;
        self.figure(LEFT_OVER, &left_over)?;
        self.exported_amount(AS_EXPORTED, outcome.reserve.value)?;
        self.amount(CHANGE, &change, 0.0)?;
        self.covered(LEFT_OVER, left_over.value)?;
        self.ratio(&outcome.available, &outcome.required)?;
        if let Ok(cover) = basis.cover(self.fund)
            && !cover.is_covered()
        {
            self.exported_amount(SHORT_BY, cover.short_by())?;
        }
        Ok(())
    }

    fn table_by_fund(&mut self, results: &[BasisResult]) -> Result<(), XlsxError> {
        self.start_table(&BY_FUND_HEADINGS)?;
        for BasisResult { basis, outcome } in results {
            if let Ok(outcome) = outcome {
                self.fund_rows(basis, outcome)?;
            }
        }
        Ok(())
    }

    fn fund_rows(&mut self, basis: &Basis, outcome: &Outcome) -> Result<(), XlsxError> {
        use by_fund::{CAPITAL, FUND, LEFT_OVER, SURPLUS};
        let Ok(company) = basis.cover(self.fund) else {
            return Ok(());
        };
        let figures = outcome.available.iter().zip(&outcome.required);
        for ((available, required), cover) in figures.zip(company.funds) {
            self.row += 1;
            let left_over = available.value - required.value;
            let difference = format!("{}-{}", self.cell(SURPLUS), self.cell(CAPITAL));
            self.text(BASIS, basis.name())?;
            self.text(FUND, &cover.name)?;
            self.figure(SURPLUS, available)?;
            self.figure(CAPITAL, required)?;
            self.amount(LEFT_OVER, &difference, left_over)?;
            self.covered(LEFT_OVER, left_over)?;
            self.ratio(slice::from_ref(available), slice::from_ref(required))?;
            if !cover.is_covered() {
                self.exported_amount(SHORT_BY, cover.short_by)?;
            }
        }
        Ok(())
    }

    fn legend(&mut self) -> Result<(), XlsxError> {
        const LIVE: &str = "An input. Change it, and the working recalculates.";
        const FIXED: &str = "A value that formulas do not follow, such as a rating, a date of \
                             payment or a solved spread.";
        self.row += 1;
        self.legend_row(Role::Live, "Blue", LIVE)?;
        self.legend_row(Role::Fixed, "Grey", FIXED)
    }

    fn legend_row(&mut self, role: Role, colour: &str, meaning: &str) -> Result<(), XlsxError> {
        self.row += 1;
        let format = self.styles.of(role, None);
        self.sheet
            .write_string_with_format(self.row, 0, colour, format)?;
        self.text(1, meaning)
    }

    /// Each runs the width of the tables. Excel does not fit a merged row to its text, so we do.
    fn paragraphs(&mut self, title: &str, paragraphs: &[String]) -> Result<(), XlsxError> {
        if paragraphs.is_empty() {
            return Ok(());
        }
        self.row += 2;
        self.sheet
            .write_string_with_format(self.row, 0, title, &self.styles.subheading)?;
        let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
        for paragraph in paragraphs {
            self.row += 1;
            let lines = paragraph.chars().count().div_ceil(CHARACTERS_IN_A_LINE) as u32;
            self.sheet
                .merge_range(self.row, BASIS, self.row, RATIO, paragraph, &wrapped)?;
            self.sheet.set_row_height(self.row, LINE_HEIGHT * lines)?;
        }
        Ok(())
    }
}
