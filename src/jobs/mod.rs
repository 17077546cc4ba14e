//! Long calculations, each of which turns a document into an exhibit a part at a time.

mod annuity;
mod check;
mod history;
mod mix;
mod simulate;

use crate::annuity::{Contract, Monthly, Survey, Terms};
use crate::exhibits::simulate::explained;
use crate::exhibits::{Block, Exhibit, View, report};
use crate::files::document::Study;
use crate::form::{Node, Problem, Settings};
use crate::simulation::Divided;
use crate::simulation::austmod::Projection;
use crate::simulation::austmod::moments::Sample;
use crate::simulation::tails::{Draws, Tails};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    /// On the basis at this place among the document's.
    Mix(usize),
    /// With its analysis on that basis.
    Report(usize),
    Projection,
    Moments,
    Adequacy,
    Tails,
    Annuity,
    Economy,
    Check,
    History(crate::exhibits::history::Part),
}

pub(crate) trait Job: Divided {
    /// What the parts absorbed so far show.
    fn exhibit(&self, entries: &Node, view: View) -> Exhibit;
}

impl Task {
    /// The job; or the whole exhibit at once, if it needs no parts or there can be no job.
    pub fn begin(self, entries: &Node) -> Result<Box<dyn Job>, Exhibit> {
        Ok(match self {
            Self::Mix(basis) => Box::new(mix::Frontier::new(entries, basis).map_err(refusal)?),
            Self::Projection => Box::new(Projection::new(
                crate::history::generator(entries).map_err(explained)?,
            )),
            Self::Moments => Box::new(Sample::new(
                crate::history::generator(entries).map_err(explained)?,
            )),
            Self::Adequacy => Box::new(simulate::Test::new(entries).map_err(explained)?),
            Self::Tails => Box::new(Draws::new(Tails::checked(entries).map_err(refusal)?)),
            Self::Annuity => Box::new(Survey::new(Contract::new(entries).map_err(refusal)?)),
            Self::Economy => Box::new(Monthly::new(Terms::checked(entries).map_err(refusal)?)),
            Self::History(part) => Box::new(part),
            Self::Check => Box::new(check::Checking::default()),
            Self::Report(basis) => {
                let study = Study::read(entries).map_err(refusal)?;
                return Err(report::report(
                    entries,
                    &study,
                    basis.min(study.bases.len() - 1),
                ));
            }
        })
    }
}

fn refusal(problems: Vec<Problem>) -> Exhibit {
    vec![Block::Problems(problems)]
}
