//! What users open and save. Everything here works on bytes, so the page and the command share it.
//!
//! - `document` is the fund document, and the valid fund and bases that it reads as.
//! - `brief` is the document's section on the report.
//! - `link` and `scenarios` keep a document in a link, and in the browser's storage.
//!   `mappings` keeps the answers given for a file there too.
//! - `table` reads the cells of other people's files, and `import` gives them a meaning.
//! - `workbook` writes the working as live formulas, and `csv_out` writes any table.

pub(crate) mod brief;
pub(crate) mod csv_out;
mod decode;
pub(crate) mod document;
pub(crate) mod import;
#[cfg(feature = "sheets")]
mod layout;
pub(crate) mod link;
pub(crate) mod mappings;
pub(crate) mod progress;
mod refuse;
pub(crate) mod scenarios;
#[cfg(feature = "sheets")]
pub(crate) mod table;
#[cfg(feature = "sheets")]
pub(crate) mod workbook;

use refuse::MEGABYTE;
pub(crate) use refuse::{MOST_BYTES, check_size, refusal};

/// On every page, report and workbook.
pub(crate) const DISCLAIMER: &str = "These are historical standards and proposals, for \
                                     illustration. They are not APRA’s standards in force.";
