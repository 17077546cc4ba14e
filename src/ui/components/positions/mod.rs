//! The grids of assets and liabilities.
//!
//! A `table` draws a page of `row`s under its `headings`. `keys` gives it a spreadsheet's keys and
//! pasting, and `bulk` changes the rows that have `ticks`.

mod bulk;
mod focus;
mod headings;
mod keys;
mod paging;
mod row;
mod table;
mod ticks;

pub(crate) use table::Positions;
