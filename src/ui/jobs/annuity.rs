use super::Job;
use crate::annuity::{Monthly, Survey};
use crate::form::Node;
use crate::ui::exhibits::{Exhibit, View, annuity};

impl Job for Survey {
    fn exhibit(&self, entries: &Node, view: View) -> Exhibit {
        annuity::survey(self, entries, view)
    }
}

impl Job for Monthly {
    fn exhibit(&self, _: &Node, view: View) -> Exhibit {
        annuity::economy::variables(self, view)
    }
}
