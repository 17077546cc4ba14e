//! The simulations as jobs, each with the exhibit that shows it.

use super::Job;
use crate::exhibits::simulate::{adequacy, moments, projection, tails};
use crate::exhibits::{Block, Exhibit, View};
use crate::files::document::Study;
use crate::form::Node;
use crate::simulation::adequacy::Trial;
use crate::simulation::austmod::moments::Sample;
use crate::simulation::austmod::{Projection, Refusal};
use crate::simulation::tails::Draws;
use crate::simulation::{Divided, Partial};
use std::cell::OnceCell;

impl Job for Projection {
    fn exhibit(&self, _: &Node, view: View) -> Exhibit {
        projection::fans(self, view)
    }
}

impl Job for Sample {
    fn exhibit(&self, _: &Node, view: View) -> Exhibit {
        moments::beside_targets(self, view)
    }
}

impl Job for Draws {
    fn exhibit(&self, _: &Node, _: View) -> Exhibit {
        tails::experiment(self)
    }
}

/// The test of a fund's reserves.
pub(super) struct Test {
    trial: Trial,
    /// Worked out once, and only by the worker that shows the results.
    cautions: OnceCell<Block>,
    is_for_report: bool,
}

impl Test {
    pub fn new(entries: &Node) -> Result<Self, Refusal> {
        let study = Study::read(entries)?;
        Ok(Self {
            trial: Trial::new(entries, study.fund, study.bases)?,
            cautions: OnceCell::new(),
            is_for_report: false,
        })
    }

    pub fn for_report(entries: &Node) -> Result<Self, Refusal> {
        Ok(Self {
            is_for_report: true,
            ..Self::new(entries)?
        })
    }
}

impl Divided for Test {
    fn parts(&self) -> usize {
        self.trial.parts()
    }

    fn work(&mut self, part: usize) -> Partial {
        self.trial.work(part)
    }

    fn absorb(&mut self, partial: Partial) {
        self.trial.absorb(partial);
    }
}

impl Job for Test {
    fn exhibit(&self, entries: &Node, view: View) -> Exhibit {
        if self.is_for_report
            && let Ok(study) = Study::read(entries)
        {
            return adequacy::for_report(&self.trial, &study);
        }
        let cautions = self
            .cautions
            .get_or_init(|| adequacy::cautions(&self.trial));
        adequacy::verdicts(&self.trial, cautions.clone(), view)
    }
}
