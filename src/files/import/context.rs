//! What the readers of holdings, cash flows and curves work from, and what they leave behind.

use super::decisions::Decisions;
use crate::files::table::{Row, Source, Spot};
use crate::form::{Findings, Node, Reader};
use crate::fund::{Market, read_market};

pub(super) struct Context<'a> {
    pub source: &'a Source,
    /// The open fund's document, for what a table does not give.
    pub base: &'a Node,
    /// The open fund's market, unless it has a mistake in it.
    pub market: Option<Market>,
    pub decisions: Decisions<'a>,
    pub notes: Vec<String>,
    pub skipped: Skipped,
}

impl<'a> Context<'a> {
    pub fn new(source: &'a Source, base: &'a Node, decisions: Decisions<'a>) -> Self {
        let findings = Findings::default();
        let fund = Reader::new(base, "Fund", &findings);
        Self {
            source,
            base,
            market: read_market(&fund.section("market", "Market")),
            decisions,
            notes: Vec::new(),
            skipped: Skipped::default(),
        }
    }
}

/// The rows that were left out.
#[derive(Default)]
pub(super) struct Skipped(Vec<SkippedRow>);

struct SkippedRow {
    spot: Spot,
    reason: String,
}

impl Skipped {
    pub fn add(&mut self, row: &Row, reason: impl Into<String>) {
        self.0.push(SkippedRow {
            spot: row.spot.clone(),
            reason: reason.into(),
        });
    }

    /// A line for each, in the file's order.
    pub fn into_lines(mut self) -> Vec<String> {
        self.0.sort_by(|a, b| a.spot.cmp(&b.spot));
        self.0
            .iter()
            .map(|row| format!("{:#}: {}", row.spot, row.reason))
            .collect()
    }
}
