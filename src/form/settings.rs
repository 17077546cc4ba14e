//! The parameters of one page, which have a section of the document to themselves.

use super::group::Parameters;
use super::node::Node;
use super::place::Place;
use super::problem::Problem;
use super::reader::{Findings, Reader};

/// One page's section of the document. A mistake in it stops that page alone.
pub(crate) trait Settings: Parameters + Default {
    const KEY: &'static str;
    /// What the section is called in a message.
    const NOUN: &'static str;

    /// Reports entries that are each in range but do not agree, and reads any that are not
    /// parameters.
    fn check(&mut self, section: &Reader);

    /// The settings before any override. Some start from the rest of the document.
    fn starting_from(_entries: &Node) -> Self {
        Self::default()
    }

    fn place() -> Place {
        Place::of(Self::KEY)
    }

    /// The settings with the document's overrides, and what is wrong with those. A wrong one keeps
    /// its default.
    fn with_problems(entries: &Node) -> (Self, Vec<Problem>) {
        let mut settings = Self::starting_from(entries);
        let findings = Findings::default();
        let section = Reader::new(entries, "Fund", &findings).section(Self::KEY, Self::NOUN);
        settings.read_overrides(&section);
        if findings.is_clear() {
            settings.check(&section);
        }
        let problems = findings.conclude(Some(())).err().unwrap_or_default();
        (settings, problems)
    }

    /// The settings, only if nothing is wrong with them.
    fn checked(entries: &Node) -> Result<Self, Vec<Problem>> {
        let (settings, problems) = Self::with_problems(entries);
        if problems.is_empty() {
            Ok(settings)
        } else {
            Err(problems)
        }
    }
}
