//! A list of holdings, with a position on each row.
//!
//! `read` takes a file through these steps:
//!
//! 1. `structure` finds its tables, their sections and the role of each column, and
//!    `table_choice` decides which of them to read.
//! 2. `lines` gives each row its category and its amount, with `amounts` and `row_shapes`.
//! 3. `proof` sets aside totals and second views, and checks the rows against them.
//! 4. `meaning` gives each category a kind.
//! 5. `entries` turns each holding into a position, and fills in what the list lacks.
//! 6. `totals` adds the positions up.

mod amounts;
mod entries;
mod lines;
mod meaning;
mod proof;
mod read;
mod row_shapes;
mod sides;
mod structure;
mod table_choice;
mod totals;

pub(super) use read::read;
pub(super) use structure::is_clear_in;
