//! An Excel workbook in which every step of the working is a live formula, and which can be read
//! back.
//!
//! `write` first checks that there is `room`, then puts the sheets together: a `summary`, the
//! `contents`, the results of any `what_ifs`, the document's `entries`, and the `working` on each
//! basis, whose cells `formula` fills. `read` turns the sheets of entries back into a document.

mod address;
mod contents;
mod entries;
mod formula;
mod position_steps;
mod read;
mod room;
mod styles;
mod summary;
mod what_ifs;
mod working;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
