//! Dated columns as series for the history page.
//!
//! `meaning` guesses what a column measures and stands for, `monthly` takes it at the ends of its
//! months, and `read` makes an import of them all.

mod meaning;
mod monthly;
mod read;

pub(super) use read::import;
