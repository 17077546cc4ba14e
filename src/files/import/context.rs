//! What every reader works from, and what it leaves behind.

use super::decisions::Decisions;
use super::ledger::Ledger;
use super::outcome::{Content, Import};
use crate::files::table::Source;
use crate::form::{Findings, Node, Problem, Reader};
use crate::fund::{Market, read_market};

pub(super) struct Context<'a> {
    pub source: &'a Source,
    /// The file's name, without its extension.
    pub name: &'a str,
    /// The open fund's document, for what a table does not give.
    pub base: &'a Node,
    /// The open fund's market, unless it has a mistake in it.
    pub market: Option<Market>,
    pub decisions: Decisions<'a>,
    pub notes: Vec<String>,
    pub ledger: Ledger<'a>,
}

impl<'a> Context<'a> {
    pub fn new(
        source: &'a Source,
        name: &'a str,
        base: &'a Node,
        decisions: Decisions<'a>,
    ) -> Self {
        let findings = Findings::default();
        let fund = Reader::new(base, "Fund", &findings);
        Self {
            source,
            name,
            base,
            market: read_market(&fund.section("market", "Market")),
            decisions,
            notes: Vec::new(),
            ledger: Ledger::default(),
        }
    }

    /// The account of the reading, as yet without a document.
    pub fn finish(mut self, content: Content) -> Result<Import, Problem> {
        let account = self.ledger.close(self.source);
        if content == Content::Holdings {
            self.notes.extend(account.note_on_rows_outside());
        }
        Ok(Import {
            content,
            idle_answers: self.decisions.idle_answers(),
            decisions: self.decisions.finish()?,
            notes: self.notes,
            skipped: account.skipped(),
            preview: account.preview(),
            ..Import::default()
        })
    }
}
