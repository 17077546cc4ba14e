//! The first sheet: every basis's result, and how to use the workbook.

use super::cells::{Address, Role, Styles, write_formula};
use super::working::Outcome;
use crate::capital::Basis;
use crate::files::DISCLAIMER;
use crate::files::document::Study;
use crate::form::{Node, Problem, Unit};
use crate::fund::fields::unit_of;
use rust_xlsxwriter::{Format, Worksheet, XlsxError};

const NAME: &str = "Summary";
const SURPLUS: u32 = 3;

pub(super) struct Summary {
    pub sheet: Worksheet,
    pub names: Vec<(String, String)>,
}

pub(super) fn write(
    entries: &Node,
    study: &Study,
    results: &[(&Basis, Result<Outcome, &Problem>)],
    styles: &Styles,
) -> Result<Summary, XlsxError> {
    let fund = &study.fund;
    let explanation =
        format!("Capital against market shocks, in{}. Resilience {}.", unit_of(entries), env!("CARGO_PKG_VERSION"));
    let mut sheet = styles.sheet(NAME, &fund.name, &explanation, &[40, 20, 20, 20, 20])?;
    let amount = |role| styles.of(role, Some(Unit::Amount));
    if let Some(first) = results.iter().find_map(|(_, outcome)| outcome.as_ref().ok()) {
        sheet.write_string(SURPLUS, 0, "Surplus, at fair value")?;
        write_formula(&mut sheet, Address::here(SURPLUS, 1), &first.surplus, fund.surplus(), amount(Role::Calculated))?;
    }
    styles.headings(
        &mut sheet,
        SURPLUS + 2,
        ["Basis", " Capital", " Surplus left over", " Capital as exported", " Change"],
    )?;
    let (mut names, mut row) = (Vec::new(), SURPLUS + 3);
    for (at, (basis, outcome)) in results.iter().enumerate() {
        sheet.write_string(row, 0, basis.name())?;
        match outcome {
            Err(problem) => drop(sheet.write_string(row, 1, format!("No result. {}", problem.message))?),
            Ok(outcome) => {
                let (line, unreported) = (row + 1, fund.surplus() - basis.available(fund));
                let left = format!(
                    "B{}-B{line}{}",
                    SURPLUS + 1,
                    if unreported == 0.0 { String::new() } else { format!("-({unreported})") }
                );
                for (column, formula, value) in [
                    (1, &outcome.cell, outcome.amount),
                    (2, &left, basis.available(fund) - outcome.amount),
                    (4, &format!("B{line}-D{line}"), 0.0),
                ] {
                    write_formula(&mut sheet, Address::here(row, column), formula, value, amount(Role::Calculated))?;
                }
                sheet.write_number_with_format(row, 3, outcome.amount, amount(Role::Fixed))?;
                let name = if basis.is_copy() { format!("own_{}", at + 1) } else { basis.id().replace('-', "_") };
                names.push((format!("reserve_{name}"), Address::here(row, 1).on(NAME)));
            }
        }
        row += 1;
    }
    row += 1;
    for (role, meaning) in [
        (Role::Live, "An input. Change it, and the working recalculates."),
        (Role::Fixed, "A value that formulas do not follow, such as a rating, a date of payment or a solved spread."),
    ] {
        sheet
            .write_string_with_format(
                row,
                0,
                if matches!(role, Role::Live) { "Blue" } else { "Grey" },
                styles.of(role, None),
            )?
            .write_string(row, 1, meaning)?;
        row += 1;
    }
    let bases: Vec<_> = results.iter().map(|(basis, _)| *basis).collect();
    let reopening =
        "To change a grey cell, fill an empty one or add a position, edit this workbook and open it in Resilience.";
    sheet.write_string_with_format(row + 1, 0, "Notes", &styles.stage)?;
    let wrapped = Format::new().set_text_wrap().set_align(rust_xlsxwriter::FormatAlign::Top);
    for (row, note) in
        (row + 2..).zip([reopening.into(), DISCLAIMER.into()].into_iter().chain(Basis::notes_on(&bases, fund)))
    {
        sheet
            .merge_range(row, 0, row, 4, &note, &wrapped)?
            .set_row_height(row, 15 * note.chars().count().div_ceil(115) as u32)?;
    }
    Ok(Summary { sheet, names })
}
