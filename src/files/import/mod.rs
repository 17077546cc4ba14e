//! Other people's tables, as they arrived, into a fund document.
//!
//! Nothing is guessed silently. Whatever the file leaves open is a [`Decision`], which is either
//! made with a note saying so, or left as a question for the user. The user's [`Answers`] are then
//! given to a fresh reading of the same file.
//!
//! - `read` is the entry point. It tells what a file holds, and hands it to one of four readers:
//!   `holdings`, `schedules` (cash flows and curves), `series` and `life_table`.
//! - `outcome` is what comes back, an [`Import`]; `merge` puts that into the open fund.
//! - `encoding`, `conventions`, `calendar` and `words` settle how a file spells things.
//!
//! The readers need the `sheets` feature. The page has only the types, and reads in a worker.

mod decisions;
mod merge;
mod outcome;

#[cfg(feature = "sheets")]
mod calendar;
#[cfg(feature = "sheets")]
mod context;
#[cfg(feature = "sheets")]
mod conventions;
#[cfg(feature = "sheets")]
pub(crate) mod dated;
#[cfg(feature = "sheets")]
mod encoding;
#[cfg(feature = "sheets")]
mod found;
#[cfg(feature = "sheets")]
mod holdings;
#[cfg(feature = "sheets")]
mod life_table;
#[cfg(feature = "sheets")]
mod read;
#[cfg(feature = "sheets")]
mod schedules;
#[cfg(feature = "sheets")]
mod series;
#[cfg(feature = "sheets")]
mod words;

pub(crate) use decisions::{Answers, Decision, Decisions, Topic};
#[cfg(feature = "sheets")]
pub(crate) use encoding::open_source;
pub(crate) use merge::Merge;
pub(crate) use outcome::{Content, Import};
#[cfg(feature = "sheets")]
pub(crate) use read::import;
