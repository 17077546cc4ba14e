//! Whose rates a column holds.

use crate::annuity::mortality::Sex;
use crate::files::import::words::mentions;
use crate::form::{Choice, choices};

pub(super) const MALE: &str = "male|males|m|men|pma92";
pub(super) const FEMALE: &str = "female|females|f|women|pfa92";

choices! {
    pub(super) enum Lives {
        Male = ("male", "Male rates"),
        Female = ("female", "Female rates"),
        Both = ("both", "Rates for either sex"),
        Ignored = ("ignore", "Leave it out"),
    }
}

impl Lives {
    pub fn sexes(self) -> &'static [Sex] {
        match self {
            Self::Male => &[Sex::Male],
            Self::Female => &[Sex::Female],
            Self::Both => Sex::ALL,
            Self::Ignored => &[],
        }
    }

    /// The one sex that a heading or title names, if it names only one.
    pub fn named_in(text: &str) -> Option<Self> {
        match (mentions(text, MALE), mentions(text, FEMALE)) {
            (true, false) => Some(Self::Male),
            (false, true) => Some(Self::Female),
            _ => None,
        }
    }
}
