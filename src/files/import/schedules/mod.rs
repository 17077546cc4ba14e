//! Tables that run down a column of terms or dates.
//!
//! `schedule` finds such a table, and `terms` gives each of its rows a term. Its other columns are
//! then read as `cash_flows` or as yield `curves`.

mod cash_flows;
mod curves;
mod schedule;
mod terms;

pub(super) use cash_flows::cash_flows;
pub(super) use curves::curves;
pub(super) use schedule::Schedule;
