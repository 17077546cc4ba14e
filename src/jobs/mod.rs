//! Long calculations, each of which turns a document into an exhibit a part at a time.
//!
//! A [`Task`] names a calculation, and can be sent to a worker or a thread. There it begins a
//! [`Job`], whose parts are worked and absorbed as [`crate::simulation::Divided`] describes.

mod annuity;
mod check;
mod history;
mod job;
mod mix;
mod simulate;

use crate::annuity::{Contract, Monthly, Survey, Terms};
use crate::exhibits::simulate::explained;
use crate::exhibits::{Exhibit, report};
use crate::files::document::Study;
use crate::form::{Node, Settings};
use crate::simulation::austmod::Projection;
use crate::simulation::austmod::moments::Sample;
use crate::simulation::tails::{Draws, Tails};
use job::{Done, refusal};
use serde::{Deserialize, Serialize};

pub(crate) use job::Job;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    /// The least-capital mix, on the basis at this place among the document's.
    Mix(usize),
    /// The client report's findings, with their analysis on the basis at this place.
    Report(usize),
    /// What the client report ends with.
    Appendices,
    /// As [`Task::Adequacy`], on the chosen bases and with nothing to switch.
    AdequacyForReport,
    /// A plan's assets and liabilities under Austmod.
    Projection,
    /// Austmod's simulated moments beside their targets.
    Moments,
    /// The chance that each of the fund's reserves suffices.
    Adequacy,
    /// Two risks added in the tail.
    Tails,
    /// An annuity's capital and the return on it, for each asset mix.
    Annuity,
    /// The economic variables behind the annuity.
    Economy,
    /// The papers' printed figures beside ours.
    Check,
    History(crate::exhibits::history::Part),
}

impl Task {
    /// The error says why there can be no job, and may offer a way to mend that.
    pub fn begin(self, entries: &Node) -> Result<Box<dyn Job>, Exhibit> {
        let generator = || crate::history::generator(entries).map_err(explained);
        Ok(match self {
            Self::Mix(basis) => Box::new(mix::Frontier::new(entries, basis).map_err(refusal)?),
            Self::Report(basis) => {
                let study = Study::read(entries).map_err(refusal)?;
                let basis = basis.min(study.bases.len() - 1);
                Box::new(Done(
                    report::findings(entries, &study, basis).map_err(refusal)?,
                ))
            }
            Self::Appendices => {
                let study = Study::read(entries).map_err(refusal)?;
                Box::new(Done(report::appendices(entries, &study)))
            }
            Self::AdequacyForReport => {
                Box::new(simulate::Test::for_report(entries).map_err(explained)?)
            }
            Self::Projection => Box::new(Projection::new(generator()?)),
            Self::Moments => Box::new(Sample::new(generator()?)),
            Self::Adequacy => Box::new(simulate::Test::new(entries).map_err(explained)?),
            Self::Tails => Box::new(Draws::new(Tails::checked(entries).map_err(refusal)?)),
            Self::Annuity => Box::new(Survey::new(Contract::new(entries).map_err(refusal)?)),
            Self::Economy => Box::new(Monthly::new(Terms::checked(entries).map_err(refusal)?)),
            Self::Check => Box::new(check::Checking::default()),
            Self::History(part) => Box::new(part),
        })
    }
}
