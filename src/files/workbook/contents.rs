//! The sheet that lists the others, with a link to each.

use super::styles::Heading::Left;
use super::styles::Styles;
use super::{summary, what_ifs};
use crate::files::layout::{inputs, parameters, positions_sheet, terms};
use crate::fund::Side;
use rust_xlsxwriter::{Url, Worksheet, XlsxError};

const NAME: &str = "Contents";
const HEADINGS_ROW: u32 = 3;

pub(super) fn write(sheets: &[Worksheet], styles: &Styles) -> Result<Worksheet, XlsxError> {
    let mut contents = styles.sheet(NAME, NAME, "Each name is a link.", &[36, 90])?;
    styles.write_headings(
        &mut contents,
        HEADINGS_ROW,
        &[Left("Sheet"), Left("What it holds")],
    )?;
    for (row, sheet) in (HEADINGS_ROW + 1..).zip(sheets) {
        let name = sheet.name();
        let link = Url::new(format!("internal:'{}'!A1", name.replace('\'', "''")));
        contents.write_url(row, 0, link.set_text(&name))?;
        contents.write_string(row, 1, description(&name))?;
    }
    Ok(contents)
}

fn description(sheet: &str) -> &'static str {
    const ASSETS: &str = positions_sheet(Side::Asset);
    const LIABILITIES: &str = positions_sheet(Side::Liability);
    match sheet {
        summary::NAME => "The capital and cover on each basis, with cautions and notes",
        what_ifs::NAME => "Each what-if’s surplus and capital beside the fund’s, as exported",
        inputs::SHEET => "The fund’s name, its market, and every other setting",
        ASSETS => "Each asset, and their total",
        LIABILITIES => "Each liability, and their total",
        terms::SHEET => "The points of each yield curve and list of cash flows",
        parameters::SHEET => "Every basis’s parameters, beside the published values",
        _ => "Every step of the working on this basis, as live formulas",
    }
}
