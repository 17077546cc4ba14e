//! Tables of figures by term or date.
//!
//! `search` finds each [`Schedule`], whether its terms run down or across, and `choice` decides
//! which to read. `terms` gives each step its term in years, with `term_texts` and `bands`.
//!
//! - `cash_flows` reads it as `streams` of payments, by their `flow_words`, with a `flow_proof`.
//! - `curves` reads it as yields, by their `curve_roles` and their `quotes`.

mod bands;
mod cash_flows;
mod choice;
mod curve_roles;
mod curves;
mod flow_proof;
mod flow_words;
mod quotes;
mod schedule;
mod search;
mod streams;
mod term_texts;
mod terms;

pub(super) use cash_flows::cash_flows;
pub(super) use curves::curves;
pub(super) use schedule::Schedule;
pub(super) use search::{find, none_found};
