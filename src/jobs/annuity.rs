//! The annuity's two jobs: the survey of mixes, and the simulation of the whole economy.

use super::Job;
use crate::annuity::{Monthly, Survey};
use crate::exhibits::{Exhibit, View, annuity};
use crate::form::Node;

impl Job for Survey {
    fn exhibit(&self, entries: &Node, view: View) -> Exhibit {
        annuity::survey(self, entries, view)
    }
}

impl Job for Monthly {
    fn exhibit(&self, _: &Node, view: View) -> Exhibit {
        annuity::variables(self, view)
    }
}
