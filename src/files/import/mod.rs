//! Other people's tables, as they arrived, into a fund document.
//!
//! A reader finds a file's structure, proposes a meaning for it, and proves that against the file's
//! own totals. Nothing is guessed silently. Each point that could go another way is a [`Decision`],
//! which is made with a note or left as a question. The user's [`Answers`] are then given to a
//! fresh reading of the same file.
//!
//! - `read` is the entry point. It tells what a file holds, and hands it to one of four readers:
//!   `holdings`, `schedules` (cash flows and curves), `series` and `life_table`.
//! - Each works in a `context`, which makes its `decisions` and keeps a `ledger` of the rows.
//! - `outcome` is what comes back, with a `reconciliation` and a `preview`. `merge` puts it into
//!   the open fund.
//! - `encoding`, `conventions`, `calendar`, `lengths`, `units` and `words` settle how a file spells
//!   things.
//!
//! The readers need the `sheets` feature. The page has only the types, and reads in a worker.

mod merge;
mod outcome;
pub(crate) mod preview;
mod provenance;
mod reconciliation;
mod topic;

#[cfg(feature = "sheets")]
mod calendar;
#[cfg(feature = "sheets")]
mod context;
#[cfg(feature = "sheets")]
mod conventions;
#[cfg(feature = "sheets")]
pub(crate) mod dated;
#[cfg(feature = "sheets")]
mod decisions;
#[cfg(feature = "sheets")]
mod encoding;
#[cfg(feature = "sheets")]
mod found;
#[cfg(feature = "sheets")]
mod hidden;
#[cfg(feature = "sheets")]
mod holdings;
#[cfg(feature = "sheets")]
mod ledger;
#[cfg(feature = "sheets")]
mod lengths;
#[cfg(feature = "sheets")]
mod life_table;
#[cfg(feature = "sheets")]
mod read;
#[cfg(feature = "sheets")]
mod schedules;
#[cfg(feature = "sheets")]
mod series;
#[cfg(feature = "sheets")]
mod units;
#[cfg(feature = "sheets")]
mod unreadable;
#[cfg(feature = "sheets")]
mod words;

pub(crate) use merge::Merge;
pub(crate) use outcome::{Content, Decision, Import, Standing};
#[cfg(feature = "sheets")]
pub(crate) use read::{dated_columns, import};
pub(crate) use reconciliation::Reconciliation;
pub(crate) use topic::{Answer, Answers, Topic};
