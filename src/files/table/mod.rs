//! Rows and columns from a file, before any meaning is given to them.
//!
//! [`Source::read`] is the entry point, and gives a list of [`Sheet`]s of [`Row`]s of text.
//!
//! - `delimited`, `xlsx`, `xls` and `ods` each read one format. The workbook formats gather their
//!   cells in a `grid`, which keeps them within `limits`.
//! - `aligned` reads text whose columns are lined up with spaces.
//! - `xlsx_layout` and `ods_styles` find what is merged, hidden or scaled.
//! - `typed` and `style` carry a workbook's numbers through as text, without loss.
//! - `numbers`, `dates`, `currencies` and `blanks` read the text of a cell.

mod aligned;
pub(crate) mod blanks;
pub(crate) mod currencies;
pub(crate) mod dates;
mod delimited;
#[cfg(test)]
mod fuzz;
mod grid;
mod limits;
pub(crate) mod numbers;
mod ods;
mod ods_styles;
mod sheet;
mod source;
mod style;
pub(crate) mod typed;
mod xls;
mod xls_record;
mod xlsx;
mod xlsx_layout;
mod xml;

pub(crate) use sheet::{Row, Sheet, Spot, column_letters};
pub(crate) use source::Source;
