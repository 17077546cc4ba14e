//! A list of holdings, with a position on each row.
//!
//! `read` takes a file through these steps:
//!
//! 1. `blocks` finds its tables, and `choice` decides which of them to read.
//! 2. `columns` gives each column a `role`.
//! 3. `rows` tells positions from totals and notes.
//! 4. `categories` gives each row a kind, with the help of `vocabulary`.
//! 5. `position` turns a row into entries.
//! 6. `defaults` settles the fund's currency and the missing ratings.

mod blocks;
mod categories;
mod choice;
mod columns;
mod contracts;
mod defaults;
mod durations;
mod kinds;
mod position;
mod read;
mod role;
mod rows;
mod vocabulary;

pub(super) use blocks::is_clear_in;
pub(super) use read::read;
