//! One column of chances of death by age.

use crate::annuity::mortality::{AgeRate, first_fault};
use crate::files::refusal;
use crate::files::table::Spot;
use crate::form::text::quoted;
use crate::form::{Node, Problem};

#[derive(Clone, Default)]
pub(super) struct Column {
    /// It may say whose rates these are.
    pub heading: String,
    /// The titles and names of the table that it is in.
    pub description: String,
    pub rates: Vec<Rate>,
}

#[derive(Clone)]
pub(super) struct Rate {
    pub age: f64,
    /// The chance of death within the year, or the text of a cell that is not a number.
    pub chance: Result<f64, String>,
    /// The row that it came from. XTbML has no rows.
    pub spot: Option<Spot>,
}

impl Column {
    pub fn by_age(&self) -> Vec<&Rate> {
        let mut rates: Vec<&Rate> = self.rates.iter().collect();
        rates.sort_by(|a, b| a.age.total_cmp(&b.age));
        rates
    }

    /// The document's list of `[age, rate]`, in order of age. Refuses the first mistake in it.
    pub fn checked(&self) -> Result<Node, Problem> {
        let rates = self.by_age();
        let as_row = |rate: &&Rate| AgeRate {
            age: rate.age,
            rate: *rate.chance.as_ref().unwrap_or(&f64::NAN),
        };
        let rows: Vec<AgeRate> = rates.iter().map(as_row).collect();
        if let Some(fault) = first_fault(&rows) {
            return Err(self.refusal_at(rates[fault.row], fault.message));
        }
        let entry = |row: &AgeRate| Node::list([Node::from(row.age), Node::from(row.rate)]);
        Ok(Node::list(rows.iter().map(entry)))
    }

    fn refusal_at(&self, rate: &Rate, fault: String) -> Problem {
        let message = match &rate.chance {
            Ok(_) => fault,
            Err(cell) => format!(
                "{} under {} is not a number. Mend it.",
                quoted(cell),
                quoted(&self.heading)
            ),
        };
        match &rate.spot {
            Some(spot) => refusal(format!("{spot:#}: {message}")),
            None => refusal(message),
        }
    }
}
