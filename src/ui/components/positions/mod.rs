//! The editable tables of assets and liabilities.

mod bulk;
mod row;
mod table;

pub(super) use table::Positions;
