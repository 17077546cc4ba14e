//! Putting the sheets of a workbook together.

use super::styles::Styles;
use super::summary::BasisResult;
use super::{contents, entries, room, summary, what_ifs, working};
use crate::capital::Basis;
use crate::files::document::Study;
use crate::form::{Node, Place, Problem};
use rust_xlsxwriter::{Workbook, XlsxError};
use std::collections::BTreeSet;

/// A workbook of `entries`, which read as `study`, with the working on each of `bases`.
pub(crate) fn write(entries: &Node, study: &Study, bases: &[&Basis]) -> Result<Vec<u8>, Problem> {
    let live = room::inputs_used(&study.fund, bases)
        .map_err(|too_large| failure(too_large.to_string()))?;
    assemble(entries, study, bases, &live)
        .map_err(|error| failure(format!("It could not be written. {error}")))
}

fn failure(message: String) -> Problem {
    Problem::new(Place::default(), "Workbook", message)
}

/// `live` is the entries that some formula follows.
fn assemble(
    entries: &Node,
    study: &Study,
    bases: &[&Basis],
    live: &BTreeSet<Place>,
) -> Result<Vec<u8>, XlsxError> {
    let fund = &study.fund;
    let styles = Styles::default();
    let inputs = entries::write(entries, study, live, &styles)?;
    let mut working_sheets = Vec::new();
    let mut results = Vec::new();
    for (number, &basis) in (1..).zip(bases) {
        // Each working is dropped as soon as its sheet is written.
        let outcome = match basis.working(fund) {
            Ok(steps) => {
                let written =
                    working::write(number, basis, &steps, fund, &inputs.addresses, &styles)?;
                working_sheets.push(written.sheet);
                Ok(written.outcome)
            }
            Err(problem) => Err(problem),
        };
        results.push(BasisResult { basis, outcome });
    }
    let summary = summary::write(entries, fund, &results, &styles)?;

    let mut sheets = vec![summary.sheet];
    sheets.extend(what_ifs::write(entries, study, bases, &styles)?);
    sheets.extend(inputs.sheets);
    sheets.extend(working_sheets);
    // The workbook opens on the answer, so the contents come second.
    sheets.insert(1, contents::write(&sheets, &styles)?);

    let mut workbook = Workbook::new();
    for sheet in sheets {
        workbook.push_worksheet(sheet);
    }
    for defined in summary.names.into_iter().chain(inputs.names) {
        workbook.define_name(defined.name, &format!("={}", defined.cell))?;
    }
    workbook.save_to_buffer()
}
