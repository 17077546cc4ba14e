//! The sheet of what-ifs' results. They are values, since the formulas are the base fund's.

use super::styles::Heading::{Left, Right};
use super::styles::{Role, Styles, print_across};
use crate::capital::Basis;
use crate::capital::what_if::WhatIf;
use crate::files::document::Study;
use crate::form::{Node, Problem, Unit};
use crate::fund::Side;
use crate::fund::fields::unit_of;
use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

pub(super) const NAME: &str = "What-ifs";
const HEADINGS_ROW: u32 = 3;
const FIRST_FIGURE: u16 = 2;
const EXPLANATION: &str = "Suppositions, and not the fund’s position. These are values as exported, \
                           which do not recalculate. Each basis’s column gives its capital.";

/// Nothing if the document has no what-ifs.
pub(super) fn write(
    entries: &Node,
    study: &Study,
    bases: &[&Basis],
    styles: &Styles,
) -> Result<Option<Worksheet>, XlsxError> {
    let names: Vec<_> = WhatIf::names(entries).collect();
    if names.is_empty() {
        return Ok(None);
    }
    let mut headings = vec![Left("What-if"), Left("What changes")];
    headings.extend(["Assets", "Liabilities", "Surplus"].map(Right));
    headings.extend(bases.iter().map(|basis| Right(basis.name())));
    let mut widths = vec![24, 40];
    widths.resize(headings.len(), 19);
    let title = format!("{NAME}, in{}", unit_of(entries));
    let mut page = Page {
        sheet: styles.sheet(NAME, &title, EXPLANATION, &widths)?,
        styles,
        bases,
        row: HEADINGS_ROW,
    };
    print_across(&mut page.sheet, headings.len())?;
    styles.write_headings(&mut page.sheet, HEADINGS_ROW, &headings)?;
    page.start_row("The fund", "Nothing.")?;
    page.figures(study)?;
    for (row, name) in names.into_iter().enumerate() {
        let tried = WhatIf::read(entries, row)
            .and_then(|what_if| Ok((what_if.in_words(), Study::under(&what_if, entries)?)));
        match tried {
            Ok((words, study)) => {
                page.start_row(name, &words)?;
                page.figures(&study)?;
            }
            Err(problems) => {
                page.start_row(name, &format!("No result. {}", Problem::list(&problems)))?;
            }
        }
    }
    Ok(Some(page.sheet))
}

struct Page<'a> {
    sheet: Worksheet,
    styles: &'a Styles,
    bases: &'a [&'a Basis],
    row: u32,
}

impl Page<'_> {
    fn start_row(&mut self, name: &str, words: &str) -> Result<(), XlsxError> {
        self.row += 1;
        let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
        self.sheet
            .write_string_with_format(self.row, 0, name, &wrapped)?;
        self.sheet
            .write_string_with_format(self.row, 1, words, &wrapped)?;
        Ok(())
    }

    fn figures(&mut self, study: &Study) -> Result<(), XlsxError> {
        let fund = &study.fund;
        let totals = [
            fund.total(Side::Asset),
            fund.total(Side::Liability),
            fund.surplus(),
        ];
        let capital = |wanted: &&Basis| {
            let basis = study.bases.iter().find(|basis| basis.id() == wanted.id())?;
            basis.reserve(fund).ok()
        };
        let figures = totals
            .into_iter()
            .map(Some)
            .chain(self.bases.iter().map(capital));
        let format = self.styles.of(Role::Fixed, Some(Unit::Amount));
        let format = format.clone().set_align(FormatAlign::Top);
        for (column, figure) in (FIRST_FIGURE..).zip(figures) {
            match figure {
                Some(amount) => self
                    .sheet
                    .write_number_with_format(self.row, column, amount, &format)?,
                None => self.sheet.write_string(self.row, column, "No result")?,
            };
        }
        Ok(())
    }
}
