//! The search for the frontier of return against capital, a mix to a part.

use super::job::Job;
use crate::capital::mix::{FRONTIER_POINTS, Mix, Optimiser};
use crate::exhibits::{self, Exhibit, View};
use crate::files::document::Study;
use crate::form::{Node, Problem};
use crate::fund::Fund;
use crate::simulation::{Divided, Partial};

pub(super) struct Frontier {
    fund: Fund,
    optimiser: Optimiser,
    found: Vec<Mix>,
}

impl Frontier {
    /// On the basis at this place among the document's, or on the last if there are fewer.
    pub fn new(entries: &Node, basis: usize) -> Result<Self, Vec<Problem>> {
        let Study {
            fund, mut bases, ..
        } = Study::read(entries)?;
        let basis = bases.swap_remove(basis.min(bases.len() - 1));
        Ok(Self {
            fund,
            optimiser: Optimiser::new(entries, basis)?,
            found: Vec::new(),
        })
    }
}

impl Divided for Frontier {
    fn parts(&self) -> usize {
        1 + FRONTIER_POINTS
    }

    /// The figures are the weights, then the term.
    fn work(&mut self, part: usize) -> Partial {
        let mix = self.optimiser.least(self.optimiser.target(part));
        let mut figures = mix.weights.to_vec();
        figures.push(mix.term);
        Partial::of(figures)
    }

    fn absorb(&mut self, partial: Partial) {
        if let Some((&weights, &[term])) = partial.figures.split_first_chunk() {
            self.found.push(Mix { weights, term });
        }
    }
}

impl Job for Frontier {
    fn exhibit(&self, _: &Node, _: View) -> Exhibit {
        exhibits::mix::frontier(&self.optimiser, &self.fund, &self.found)
    }
}
