//! What an import leaves in the document about itself, for the report to state.

use super::outcome::{Content, Import, Standing};
use super::topic::Topic;
use crate::files::document::PROVENANCE;
use crate::form::date::Date;
use crate::form::text::{first_few, quoted};
use crate::form::{Node, Place};
use crate::fund::fields::VALUATION_DATE;

const MOST_LINES: usize = 30;

impl Import {
    /// The document `merged`, with an account of how the file of this `name` went into it.
    pub fn recorded_in(&self, mut merged: Node, name: &str) -> Node {
        match self.content {
            Content::Holdings | Content::CashFlows | Content::Curve => {}
            Content::Series | Content::LifeTable | Content::Workbook => return merged,
        }
        for line in first_few(&self.account(name), MOST_LINES) {
            merged.append(&Place::of(PROVENANCE), line.into());
        }
        if let Some(date) = self.valuation_date()
            && merged.get(VALUATION_DATE.key).is_absent()
        {
            return merged.with(VALUATION_DATE.key, date.to_string());
        }
        merged
    }

    fn account(&self, name: &str) -> Vec<String> {
        let mut lines = vec![format!("Imported from {}. {}", quoted(name), self.summary)];
        if let Some(reconciliation) = &self.reconciliation {
            let amounts = reconciliation.amounts();
            let amounts = amounts.map(|amount| format!("{}: {}.", amount.label, amount.text));
            lines.push(amounts.join(" "));
        }
        for decision in self.decisions.iter().filter(|made| !made.note.is_empty()) {
            lines.push(match decision.label() {
                Some(answer) if decision.standing != Standing::Assumed => {
                    format!(
                        "{}: {answer}, as answered on import.",
                        decision.topic.label()
                    )
                }
                Some(_) | None => decision.note.clone(),
            });
        }
        lines.extend(self.notes.iter().cloned());
        lines
    }

    fn valuation_date(&self) -> Option<Date> {
        let mut decisions = self.decisions.iter();
        let decision = decisions.find(|made| made.topic == Topic::Valuation)?;
        Date::parse(decision.key.as_ref()?)
    }
}
