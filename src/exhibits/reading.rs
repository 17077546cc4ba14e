//! Reading a document for someone who wrote it by hand or by program, and has no page to guide
//! them. The command and the crate's public interface both start here.

use crate::capital::Basis;
use crate::capital::what_if::WhatIf;
use crate::files::document::Study;
use crate::form::{About, Node, Place, Problem, text};

const DECIMALS_HINT: &str = " A fund document holds rates as decimals: 0.05 is 5%.";

/// As [`Study::read`], with a hint wherever a rate seems to have been written in per cent.
pub(crate) fn study(entries: &Node) -> Result<Study, Vec<Problem>> {
    Study::read(entries).map_err(|problems| with_hints(problems, entries))
}

/// The what-if with this `name`, or a problem that lists those there are.
pub(crate) fn what_if(entries: &Node, name: &str) -> Result<WhatIf, Vec<Problem>> {
    let names: Vec<_> = WhatIf::names(entries).collect();
    let is_it = |own: &&str| own.eq_ignore_ascii_case(name.trim());
    // The last, so that a name that is used twice is reported.
    if let Some(row) = names.iter().rposition(is_it) {
        return WhatIf::read(entries, row).map_err(|problems| with_hints(problems, entries));
    }
    let advice = if names.is_empty() {
        "The document has none: add one under “what_ifs”.".into()
    } else {
        format!(
            "Choose {}.",
            text::series(names.iter().map(|own| text::quoted(own)), "or")
        )
    };
    let message = format!("{} is not known. {advice}", text::quoted(name));
    Err(Problem::new(Place::default(), "What-if", message).into())
}

fn with_hints(mut problems: Vec<Problem>, entries: &Node) -> Vec<Problem> {
    for problem in &mut problems {
        if seems_in_per_cent(entries, problem) {
            problem.message += DECIMALS_HINT;
        }
    }
    problems
}

/// The entry is a rate, and 100% or more.
fn seems_in_per_cent(entries: &Node, problem: &Problem) -> bool {
    let About::Field { holds_rate, .. } = problem.about else {
        return false;
    };
    let given = entries.at(&problem.place).number();
    holds_rate && given.is_some_and(|given| given.abs() >= 1.0)
}

/// The basis with this ID, or a problem that lists those there are.
pub(crate) fn basis<'s>(study: &'s Study, id: &str) -> Result<&'s Basis, Problem> {
    if let Some(basis) = study.bases.iter().find(|basis| basis.is_called(id)) {
        return Ok(basis);
    }
    let known = text::series(study.bases.iter().map(Basis::id), "or");
    let message = format!("{} is not known. Choose {known}.", text::quoted(id));
    Err(Problem::new(Place::default(), "Basis", message))
}
