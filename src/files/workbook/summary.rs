//! The first sheet: every basis's result and cover, the cautions on them, and how to use the workbook.

use super::cells::{Address, Role, Styles, write_formula};
use super::working::Outcome;
use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::files::DISCLAIMER;
use crate::files::document::Study;
use crate::form::{Node, Problem, Unit};
use crate::fund::Fund;
use crate::fund::fields::unit_of;
use rust_xlsxwriter::{Format, FormatAlign, Formula, Worksheet, XlsxError};

const NAME: &str = "Summary";
const SURPLUS_ROW: u32 = 3;
const LAST_COLUMN: u16 = 6;
const CHARACTERS_IN_A_LINE: usize = 150;
const REOPENING: &str = "To change a grey cell, fill an empty one or add a position, edit this workbook and open it in Resilience.";
const COVER: &str = "Each statutory fund must meet its own capital, so a company’s surplus left over is that of the \
                     fund with least. “Short by” is cash that would cure the shortfall, as exported. It can be more \
                     than the capital less the surplus, because paying it in changes the capital.";

pub(super) struct Summary {
    pub sheet: Worksheet,
    pub names: Vec<(String, String)>,
}

struct Page<'a> {
    sheet: Worksheet,
    styles: &'a Styles,
    fund: &'a Fund,
    row: u32,
}

pub(super) fn write(
    entries: &Node,
    study: &Study,
    results: &[(&Basis, Result<Outcome, Problem>)],
    styles: &Styles,
) -> Result<Summary, XlsxError> {
    let fund = &study.fund;
    let explanation = format!(
        "Capital against market shocks, in{}. Resilience {}.",
        unit_of(entries),
        env!("CARGO_PKG_VERSION")
    );
    let sheet = styles.sheet(
        NAME,
        &fund.name,
        &explanation,
        &[40, 20, 20, 20, 20, 12, 20],
    )?;
    let mut page = Page {
        sheet,
        styles,
        fund,
        row: SURPLUS_ROW,
    };
    let known: Vec<_> = results
        .iter()
        .filter_map(|(basis, outcome)| Some((*basis, outcome.as_ref().ok()?)))
        .collect();
    if let Some((_, first)) = known.first() {
        page.surplus(first)?;
    }
    page.row += 2;
    let names = page.results(results)?;
    if fund.is_company() {
        page.statutory_funds(&known)?;
    }
    let bases: Vec<_> = results.iter().map(|(basis, _)| *basis).collect();
    page.paragraphs(
        "Cautions, as exported",
        Digest::on(&bases, fund)
            .iter()
            .map(Digest::in_full)
            .collect(),
    )?;
    page.legend()?;
    let general = [COVER, REOPENING, DISCLAIMER].map(String::from).into();
    page.paragraphs("Notes", [general, Basis::notes_on(&bases, fund)].concat())?;
    Ok(Summary {
        sheet: page.sheet,
        names,
    })
}

impl Page<'_> {
    fn amount(&mut self, column: u16, formula: &str, value: f64) -> Result<(), XlsxError> {
        let format = self.styles.of(Role::Calculated, Some(Unit::Amount));
        write_formula(
            &mut self.sheet,
            Address::here(self.row, column),
            formula,
            value,
            format,
        )
    }

    fn exported_amount(&mut self, column: u16, value: f64) -> Result<(), XlsxError> {
        let format = self.styles.of(Role::Fixed, Some(Unit::Amount));
        self.sheet
            .write_number_with_format(self.row, column, value, format)
            .map(drop)
    }

    /// "Yes" or "No", by whether the surplus left over, which is in `left_column` of this row, is below zero.
    fn covered(&mut self, column: u16, left_column: u16, left: f64) -> Result<(), XlsxError> {
        let rounding = self.fund.rounding();
        let formula = format!(
            "IF({}>=-{rounding:E},\"Yes\",\"No\")",
            Address::here(self.row, left_column)
        );
        let formula =
            Formula::new(formula).set_result(if left >= -rounding { "Yes" } else { "No" });
        let format = Format::new().set_align(FormatAlign::Right).set_indent(1);
        self.sheet
            .write_formula_with_format(self.row, column, formula, &format)
            .map(drop)
    }

    fn surplus(&mut self, outcome: &Outcome) -> Result<(), XlsxError> {
        let cells: Vec<_> = outcome
            .surpluses
            .iter()
            .map(|surplus| surplus.cell.as_str())
            .collect();
        self.sheet
            .write_string(self.row, 0, "Surplus, at fair value")?;
        self.amount(1, &cells.join("+"), self.fund.surplus())
    }

    /// Gives back the defined name of each reserve, with its address.
    fn results(
        &mut self,
        results: &[(&Basis, Result<Outcome, Problem>)],
    ) -> Result<Vec<(String, String)>, XlsxError> {
        let headings = [
            "Basis",
            " Capital",
            " Surplus left over",
            " Capital as exported",
            " Change",
            " Covered",
            " Short by",
        ];
        self.styles.headings(&mut self.sheet, self.row, headings)?;
        let mut names = Vec::new();
        for (at, (basis, outcome)) in results.iter().enumerate() {
            self.row += 1;
            self.sheet.write_string(self.row, 0, basis.name())?;
            match outcome {
                Err(problem) => {
                    _ = self.sheet.write_string(
                        self.row,
                        1,
                        format!("No result. {}", problem.message),
                    )?
                }
                Ok(outcome) => {
                    self.result(basis, outcome)?;
                    let name = if basis.is_copy() {
                        format!("own_{}", at + 1)
                    } else {
                        basis.id().replace('-', "_")
                    };
                    names.push((
                        format!("reserve_{name}"),
                        Address::here(self.row, 1).on(NAME),
                    ));
                }
            }
        }
        Ok(names)
    }

    fn result(&mut self, basis: &Basis, outcome: &Outcome) -> Result<(), XlsxError> {
        let funds = || outcome.available.iter().zip(&outcome.required);
        let left: Vec<_> = funds()
            .map(|(available, required)| format!("{}-{}", available.cell, required.cell))
            .collect();
        let least = funds()
            .map(|(available, required)| available.value - required.value)
            .fold(f64::INFINITY, f64::min);
        self.amount(1, &outcome.reserve.cell, outcome.reserve.value)?;
        self.amount(2, &format!("MIN({})", left.join(",")), least)?;
        self.exported_amount(3, outcome.reserve.value)?;
        self.amount(4, &format!("B{0}-D{0}", self.row + 1), 0.0)?;
        self.covered(5, 2, least)?;
        match basis.cover(self.fund) {
            Ok(cover) if !cover.is_covered() => self.exported_amount(6, cover.short_by()),
            _ => Ok(()),
        }
    }

    fn statutory_funds(&mut self, results: &[(&Basis, &Outcome)]) -> Result<(), XlsxError> {
        self.row += 2;
        let headings = [
            "Basis",
            "Statutory fund",
            " Surplus",
            " Capital",
            " Surplus left over",
            " Covered",
            " Short by",
        ];
        self.styles.headings(&mut self.sheet, self.row, headings)?;
        for (basis, outcome) in results {
            let covers = basis
                .cover(self.fund)
                .map(|cover| cover.funds)
                .unwrap_or_default();
            for ((available, required), cover) in
                outcome.available.iter().zip(&outcome.required).zip(covers)
            {
                self.row += 1;
                self.sheet
                    .write_string(self.row, 0, basis.name())?
                    .write_string(self.row, 1, &cover.name)?;
                self.amount(2, &available.cell, available.value)?;
                self.amount(3, &required.cell, required.value)?;
                self.amount(
                    4,
                    &format!("C{0}-D{0}", self.row + 1),
                    available.value - required.value,
                )?;
                self.covered(5, 4, available.value - required.value)?;
                if !cover.is_covered() {
                    self.exported_amount(6, cover.short_by)?;
                }
            }
        }
        Ok(())
    }

    fn legend(&mut self) -> Result<(), XlsxError> {
        self.row += 1;
        for (role, colour, meaning) in [
            (
                Role::Live,
                "Blue",
                "An input. Change it, and the working recalculates.",
            ),
            (
                Role::Fixed,
                "Grey",
                "A value that formulas do not follow, such as a rating, a date of payment or a solved spread.",
            ),
        ] {
            self.row += 1;
            self.sheet
                .write_string_with_format(self.row, 0, colour, self.styles.of(role, None))?;
            self.sheet.write_string(self.row, 1, meaning)?;
        }
        Ok(())
    }

    fn paragraphs(&mut self, title: &str, paragraphs: Vec<String>) -> Result<(), XlsxError> {
        const LINE_HEIGHT: u32 = 15;
        if paragraphs.is_empty() {
            return Ok(());
        }
        self.row += 2;
        self.sheet
            .write_string_with_format(self.row, 0, title, &self.styles.stage)?;
        let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
        for paragraph in paragraphs {
            self.row += 1;
            let lines = paragraph.chars().count().div_ceil(CHARACTERS_IN_A_LINE) as u32;
            self.sheet
                .merge_range(self.row, 0, self.row, LAST_COLUMN, &paragraph, &wrapped)?;
            self.sheet.set_row_height(self.row, LINE_HEIGHT * lines)?;
        }
        Ok(())
    }
}
