//! Working out the papers' figures again, a group to a part.

use super::job::Job;
use crate::exhibits::{Exhibit, View, check};
use crate::form::Node;
use crate::papers::check::{Figure, GROUPS};
use crate::simulation::{Divided, Partial};

/// Figures carry words as well as numbers, so one worker finds them all and keeps them.
#[derive(Default)]
pub(super) struct Checking {
    figures: Vec<Figure>,
}

impl Divided for Checking {
    fn parts(&self) -> usize {
        GROUPS.len()
    }

    fn most_workers(&self) -> usize {
        1
    }

    fn work(&mut self, part: usize) -> Partial {
        self.figures.extend(GROUPS[part]());
        Partial::default()
    }

    fn absorb(&mut self, _: Partial) {}
}

impl Job for Checking {
    fn exhibit(&self, _: &Node, _: View) -> Exhibit {
        check::against_papers(&self.figures)
    }
}
