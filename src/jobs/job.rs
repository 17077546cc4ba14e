//! What every job can do.

use crate::exhibits::{Block, Exhibit, View};
use crate::form::{Node, Problem};
use crate::simulation::{Divided, Partial};

pub(crate) trait Job: Divided {
    /// What the parts absorbed so far show.
    fn exhibit(&self, entries: &Node, view: View) -> Exhibit;
}

/// What is shown in place of results when the entries will not do.
pub(super) fn refusal(problems: Vec<Problem>) -> Exhibit {
    vec![Block::Problems(problems)]
}

/// A job that was done as it was made, so that its one part is empty.
pub(super) struct Done(pub Exhibit);

impl Divided for Done {
    fn parts(&self) -> usize {
        1
    }

    fn work(&mut self, _: usize) -> Partial {
        Partial::default()
    }

    fn absorb(&mut self, _: Partial) {}
}

impl Job for Done {
    fn exhibit(&self, _: &Node, _: View) -> Exhibit {
        self.0.clone()
    }
}
