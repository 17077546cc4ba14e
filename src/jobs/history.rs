//! The analyses of past data, as jobs.

use super::Job;
use crate::exhibits::history::{Part, analysis};
use crate::exhibits::{Exhibit, View};
use crate::form::Node;
use crate::simulation::{Divided, Partial};

/// An analysis is quick, and differs with every view, so all its work is in showing it.
impl Divided for Part {
    fn parts(&self) -> usize {
        1
    }

    fn work(&mut self, _: usize) -> Partial {
        Partial::default()
    }

    fn absorb(&mut self, _: Partial) {}
}

impl Job for Part {
    fn exhibit(&self, entries: &Node, view: View) -> Exhibit {
        analysis(*self, entries, view).unwrap_or_else(super::refusal)
    }
}
