//! What users open and save. Everything here works on bytes, so the page and the command share it.

pub(crate) mod csv_out;
mod decode;
pub(crate) mod document;
pub(crate) mod import;
pub(crate) mod link;
pub(crate) mod scenarios;
#[cfg(feature = "sheets")]
pub(crate) mod table;
#[cfg(feature = "sheets")]
pub(crate) mod workbook;

use crate::form::{Place, Problem};

/// On every page, report and workbook.
pub(crate) const DISCLAIMER: &str = "These are historical standards and proposals, for illustration. They are not APRA’s standards in force.";

/// The largest file that is read.
pub(crate) const MOST_BYTES: u64 = 50 * 1024 * 1024;

/// A reason to refuse a whole file.
pub(crate) fn refusal(message: impl Into<String>) -> Problem {
    Problem {
        structural: true,
        ..Problem::new(Place::default(), "File", message)
    }
}

/// Asked before a file is read, so that a vast one is refused at once.
pub(crate) fn check_size(bytes: u64) -> Result<(), Problem> {
    if bytes <= MOST_BYTES {
        return Ok(());
    }
    let [size, limit] = [bytes, MOST_BYTES].map(|bytes| bytes.div_ceil(1024 * 1024));
    Err(refusal(format!(
        "It is {size} MB, and the limit is {limit} MB. Remove columns or group small holdings."
    )))
}
