use super::Job;
use crate::capital::cautions::digest::Digest;
use crate::capital::{Assessment, Basis};
use crate::exhibits::simulate::{adequacy, moments, projection, tails};
use crate::exhibits::{Block, Exhibit, View};
use crate::files::document::Study;
use crate::form::{Node, Problem};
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

pub(super) struct Test {
    trial: Trial,
    bases: Vec<Basis>,
    /// Only the worker that shows the results needs these.
    reserves: OnceCell<Vec<Result<Assessment, Problem>>>,
    cautions: OnceCell<Block>,
}

impl Test {
    pub fn new(entries: &Node) -> Result<Self, Refusal> {
        let Study { fund, bases } = Study::read(entries)?;
        Ok(Self {
            trial: Trial::new(entries, fund)?,
            bases,
            reserves: OnceCell::new(),
            cautions: OnceCell::new(),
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
    fn exhibit(&self, _: &Node, view: View) -> Exhibit {
        let reserves = self.reserves.get_or_init(|| {
            self.bases
                .iter()
                .map(|basis| basis.assess(&self.trial.fund))
                .collect()
        });
        let cautions = self.cautions.get_or_init(|| {
            Block::cautions(Digest::on(&Vec::from_iter(&self.bases), &self.trial.fund))
        });
        adequacy::verdicts(&self.trial, &self.bases, reserves, cautions.clone(), view)
    }
}
