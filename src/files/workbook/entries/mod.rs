//! The sheets that hold the fund document.
//!
//! `inputs`, `positions` and `parameters` each write one sort of sheet. They share a `writer`,
//! which remembers where each entry went, and keeps the sheet of curves and cash flows.

mod inputs;
mod parameters;
mod positions;
mod writer;

use super::address::{Address, DefinedName};
use super::styles::Styles;
use crate::files::document::Study;
use crate::files::layout;
use crate::form::{Choice, Node, Place};
use crate::fund::{Side, Yield};
use rust_xlsxwriter::{Worksheet, XlsxError};
use std::collections::{BTreeMap, BTreeSet};
use writer::Writer;

pub(super) struct EntrySheets {
    pub sheets: Vec<Worksheet>,
    /// The cell of each entry.
    pub addresses: BTreeMap<Place, Address>,
    pub names: Vec<DefinedName>,
}

/// `live` is the entries that some formula follows.
pub(super) fn write(
    entries: &Node,
    study: &Study,
    live: &BTreeSet<Place>,
    styles: &Styles,
) -> Result<EntrySheets, XlsxError> {
    let mut writer = Writer::new(styles, live)?;
    let inputs = inputs::write(&mut writer, entries)?;
    let assets = positions::write(&mut writer, Side::Asset, entries)?;
    let liabilities = positions::write(&mut writer, Side::Liability, entries)?;
    let parameters = parameters::write(&mut writer, &study.bases)?;
    Ok(EntrySheets {
        sheets: vec![inputs, assets, liabilities, writer.terms, parameters],
        names: names_of_yields(&writer.addresses),
        addresses: writer.addresses,
    })
}

/// A yield that is one rate for all terms gets a name, such as `dividend_yield`.
fn names_of_yields(addresses: &BTreeMap<Place, Address>) -> Vec<DefinedName> {
    let mut names = Vec::new();
    for which in Yield::ALL {
        if let Some(address) = addresses.get(&which.place()) {
            names.push(DefinedName {
                name: which.key().to_owned(),
                cell: address.absolute(layout::inputs::SHEET),
            });
        }
    }
    names
}
