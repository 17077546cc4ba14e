//! What is wrong with an entry, in words that say how to put it right.

use super::place::Place;
use super::text;
use serde::{Deserialize, Serialize};
use std::fmt;

/// Something that stops a calculation: where it is, and how to put it right.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Problem {
    pub place: Place,
    /// The place in a person's words: `Asset 3 “Cash”, rating`.
    pub subject: String,
    pub about: About,
    pub message: String,
    /// The entry cannot be shown on the page, so it has to be mended in the file.
    pub structural: bool,
}

/// What sort of thing a problem is with, for a front end that words or places it differently.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum About {
    WholeFile,
    Field { label: String, holds_rate: bool },
    Other,
}

impl Problem {
    pub fn new(place: Place, subject: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            place,
            subject: subject.into(),
            about: About::Other,
            message: message.into(),
            structural: false,
        }
    }

    /// For a reader who has just been told the name of the file.
    pub fn within_file(&self) -> String {
        match self.about {
            About::WholeFile => self.message.clone(),
            About::Field { .. } | About::Other => self.to_string(),
        }
    }

    /// The first few, one to a line, then a count of the rest.
    pub fn list(problems: &[impl fmt::Display]) -> String {
        const MOST_LISTED: usize = 20;
        text::first_few(problems, MOST_LISTED).join("\n")
    }
}

impl From<Problem> for Vec<Problem> {
    fn from(problem: Problem) -> Self {
        vec![problem]
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.place.segments().is_empty() {
            write!(f, "{}: {}", self.subject, self.message)
        } else {
            write!(f, "{} ({}): {}", self.subject, self.place, self.message)
        }
    }
}
