//! Rows and columns from a file, before any meaning is given to them.
//!
//! [`Source::read`] is the entry point, and gives a list of [`Sheet`]s of [`Row`]s of text.
//!
//! - `delimited`, `xlsx`, `xls` and `ods` each read one format. The workbook formats gather their
//!   cells in a `grid`, which keeps them within `limits`.
//! - `typed` and `style` carry a workbook's numbers through as text, without loss.
//! - `numbers` and `dates` read the text of a cell.

pub(crate) mod dates;
mod delimited;
mod grid;
mod limits;
pub(crate) mod numbers;
mod ods;
mod sheet;
mod source;
mod style;
pub(crate) mod typed;
mod xls;
mod xls_record;
mod xlsx;

pub(crate) use sheet::{Row, Sheet, Spot};
pub(crate) use source::Source;
