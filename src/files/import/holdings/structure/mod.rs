//! Where a file's tables are, and what each of their columns holds.
//!
//! A [`Table`] is a list of [`Block`]s, each a row of headings and the rows under it. A title gives
//! those rows a [`Section`].
//!
//! - `header` tells a row of headings, and `sections` a title; `walk` goes down a sheet with both.
//! - `columns` gives each column a `role`, by its heading (`headings`) or else its `contents`.
//! - `portfolios` parts a table that holds several investment options.

mod block;
mod columns;
mod contents;
mod header;
mod headings;
mod portfolios;
mod role;
mod sections;
mod tables;
mod walk;

pub(super) use block::{Block, Table};
pub(super) use headings::IN_OWN_CURRENCY;
pub(super) use role::Role;
pub(super) use sections::Section;
pub(super) use tables::find;
pub(in crate::files::import) use tables::is_clear_in;
pub(super) use tables::remarks_on_sheets_without;
