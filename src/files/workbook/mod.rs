//! An Excel workbook in which every step of the working is a live formula, and which can be read back.

mod cells;
mod entries;
mod formula;
pub(crate) mod layout;
mod read;
mod room;
mod summary;
mod working;

use super::document::Study;
use crate::capital::Basis;
use crate::form::{Node, Place, Problem};
use cells::Styles;
use rust_xlsxwriter::{Workbook, XlsxError};
use std::collections::BTreeSet;

pub(crate) use read::read;

fn failure(message: String) -> Problem {
    Problem::new(Place::default(), "Workbook", message)
}

/// A workbook of `entries`, which read as `study`, with the working on each of `bases`.
pub(crate) fn write(entries: &Node, study: &Study, bases: &[&Basis]) -> Result<Vec<u8>, Problem> {
    let live = room::inputs_used(&study.fund, bases)
        .map_err(|too_large| failure(too_large.to_string()))?;
    assemble(entries, study, bases, &live)
        .map_err(|error| failure(format!("It could not be written. {error}")))
}

/// `live` is the entries that some formula follows.
fn assemble(
    entries: &Node,
    study: &Study,
    bases: &[&Basis],
    live: &BTreeSet<Place>,
) -> Result<Vec<u8>, XlsxError> {
    let styles = Styles::default();
    let inputs = entries::write(entries, study, live, &styles)?;
    let mut sheets = Vec::new();
    let mut results = Vec::new();
    // Each working is dropped as soon as its sheet is written.
    for (at, &basis) in bases.iter().enumerate() {
        match basis.working(&study.fund) {
            Ok(working) => {
                let (sheet, outcome) = working::write(
                    at + 1,
                    basis,
                    &working,
                    &study.fund,
                    &inputs.addresses,
                    &styles,
                )?;
                sheets.push(sheet);
                results.push((basis, Ok(outcome)));
            }
            Err(problem) => results.push((basis, Err(problem))),
        }
    }
    let summary = summary::write(entries, study, &results, &styles)?;
    let mut workbook = Workbook::new();
    for sheet in [summary.sheet]
        .into_iter()
        .chain(inputs.sheets)
        .chain(sheets)
    {
        workbook.push_worksheet(sheet);
    }
    for (name, address) in summary.names.into_iter().chain(inputs.names) {
        workbook.define_name(name, &format!("={address}"))?;
    }
    workbook.save_to_buffer()
}
