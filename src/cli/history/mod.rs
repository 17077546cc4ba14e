//! `resilience history`: the History page's analyses, on series from files or a fund document.

mod arguments;
mod loading;
mod reversion;

use super::exhibit;
use super::output::Outcome;
use super::table::printable;
use crate::capital::Published;
use crate::exhibits::history::{self, Length, Part, Refusal, Request};
use crate::form::text::{self, quoted};
use crate::form::{Choice, Node, Settings};
use crate::history::series::NAME;
use crate::history::{Fitting, Records};

pub(super) use arguments::Arguments;

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let entries = arguments.overrides.entries(Fitting::KEY, &[])?;
    if arguments.part() == Part::Reversion && !arguments.files.is_empty() {
        return reversion::of_column(arguments, &entries, json).map(Outcome::from);
    }
    let entries = loading::with_series(arguments, entries)?;
    let request = Request {
        part: arguments.part(),
        analysis: arguments.grenfells_analysis(),
        series: first_names(&entries, arguments.column.len()),
        basis: arguments.basis.as_deref().map(basis_name),
        length: if json { Length::Full } else { Length::Brief },
    };
    let found = history::requested(&request, &entries).map_err(in_words)?;
    Ok(exhibit::printed(&found, json).into())
}

/// The names of the document's first series, which are those that were asked for.
fn first_names(entries: &Node, count: usize) -> Vec<&str> {
    let first = entries.get(Records::KEY).items().iter().take(count);
    first
        .filter_map(|series| series.get(NAME.key).text())
        .collect()
}

/// A published basis is given by its ID, and the user's own by its name.
fn basis_name(given: &str) -> &str {
    Published::from_key(given).map_or(given, |basis| basis.label())
}

fn in_words(refusal: Refusal) -> String {
    match refusal {
        Refusal::Problems(problems) => exhibit::refusal(problems),
        Refusal::Unknown { name, options } => format!(
            "{} is not known. Choose {}.",
            quoted(&name),
            text::series(options, "or")
        ),
        Refusal::Obstacle(obstacle) => printable(&obstacle),
    }
}
