//! Columns of figures by date: the Reserve Bank's tables, the Bureau of Statistics' workbooks, or
//! any plain table.
//!
//! `block` finds the dates on a sheet, `panel` picks one country of several, and `read` takes each [`Column`] beside them.

mod block;
mod column;
mod panel;
mod read;

pub(crate) use column::Column;
pub(super) use read::read;
