//! What a file's words for its holdings mean.
//!
//! `phrases` reads a category such as "Unlisted Infrastructure" as a [`Meaning`], and `cic` reads a
//! code. `vocabulary` has the words for sides, issuers and sectors. `categories` gives each holding
//! its kind, and asks where it must; `contracts` finds derivatives among plain assets.

pub(super) mod categories;
pub(super) mod cic;
mod contracts;
mod phrases;
pub(super) mod vocabulary;

pub(super) use phrases::Meaning;
