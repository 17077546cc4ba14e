//! An Excel workbook in which every step of the working is a live formula, and which can be read back.

mod cells;
mod entries;
mod formula;
pub(crate) mod layout;
mod read;
mod summary;
mod working;

use super::document::Study;
use crate::capital::Basis;
use crate::form::{Node, Place, Problem, text};
use cells::Styles;
use rust_xlsxwriter::{Workbook, XlsxError};

pub(crate) use read::read;

/// Positions and payments, times bases. Beyond this a spreadsheet takes minutes to open.
const MOST_WORK: usize = 100_000;

fn failure(message: String) -> Problem {
    Problem::new(Place::default(), "Workbook", message)
}

/// A workbook of `entries`, which read as `study`, with the working on each of `bases`.
pub(crate) fn write(entries: &Node, study: &Study, bases: &[&Basis]) -> Result<Vec<u8>, Problem> {
    if study.fund.workload() * bases.len() > MOST_WORK {
        let [size, limit] = [study.fund.workload(), MOST_WORK / bases.len()].map(|count| text::fixed(count as f64, 0));
        let advice =
            if bases.len() > 1 { "Choose one basis, or group small holdings." } else { "Group small holdings." };
        return Err(failure(format!("The fund has {size} positions and payments, and the limit is {limit}. {advice}")));
    }
    assemble(entries, study, bases).map_err(|error| failure(format!("It could not be written. {error}")))
}

fn assemble(entries: &Node, study: &Study, bases: &[&Basis]) -> Result<Vec<u8>, XlsxError> {
    let (styles, mut workbook) = (Styles::default(), Workbook::new());
    let workings: Vec<_> = bases.iter().map(|basis| basis.working(&study.fund)).collect();
    let live =
        workings.iter().flatten().flat_map(|working| working.steps()).filter_map(|step| step.place.as_ref()).collect();
    let inputs = entries::write(entries, study, &live, &styles)?;
    let (mut sheets, mut results) = (Vec::new(), Vec::new());
    for (at, (basis, working)) in bases.iter().zip(&workings).enumerate() {
        let written = match working {
            Ok(working) => Ok(working::write(at + 1, basis, working, &study.fund, &inputs.addresses, &styles)?),
            Err(problem) => Err(problem),
        };
        results.push((*basis, written.map(|(sheet, result)| (sheets.push(sheet), result).1)));
    }
    let summary = summary::write(entries, study, &results, &styles)?;
    [summary.sheet].into_iter().chain(inputs.sheets).chain(sheets).for_each(|sheet| workbook.push_worksheet(sheet));
    for (name, address) in summary.names.into_iter().chain(inputs.names) {
        workbook.define_name(name, &format!("={address}"))?;
    }
    workbook.save_to_buffer()
}
