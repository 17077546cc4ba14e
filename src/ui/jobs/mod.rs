//! Long calculations, each of which turns a document into an exhibit a part at a time.

mod mix;

use super::exhibits::{Block, Exhibit, View};
use crate::form::{Node, Problem};
use crate::simulation::Divided;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    /// On the basis at this place among the document's.
    Mix(usize),
}

pub(crate) trait Job: Divided {
    /// What the parts absorbed so far show.
    fn exhibit(&self, view: View) -> Exhibit;
}

impl Task {
    /// The job, or an exhibit that says why there can be none.
    pub fn begin(self, entries: &Node) -> Result<Box<dyn Job>, Exhibit> {
        Ok(match self {
            Self::Mix(basis) => Box::new(mix::Frontier::new(entries, basis).map_err(refusal)?),
        })
    }
}

fn refusal(problems: Vec<Problem>) -> Exhibit {
    vec![Block::Problems(problems)]
}
