//! Reading the files' columns, and putting them in a document as the flags ask.

use super::arguments::Arguments;
use crate::cli::input::{in_file, read};
use crate::cli::questions::{self, note};
use crate::cli::table::printable;
use crate::exhibits::history::Part;
use crate::files::import::dated::Column;
use crate::files::import::{self, Answers, Content, Import, Merge, Topic};
use crate::form::text::{self, first_few, quoted};
use crate::form::{Choice, Node, Place};
use crate::history::Records;
use crate::history::series::{Measure, NAME, ROLE, Role};
use std::path::Path;

const MOST_NAMES_LISTED: usize = 30;

/// A file's column, and the name that its series has in the document.
struct Loaded {
    column: Column,
    name: Node,
}

/// The message for a `name` that no column has. An empty one means that none was given.
pub(super) fn unknown_column<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> String {
    let known: Vec<String> = known.map(quoted).collect();
    let options = text::series(first_few(&known, MOST_NAMES_LISTED), "or");
    let fault = if name.is_empty() {
        "There are several columns".into()
    } else {
        format!("{} is not among them", quoted(name))
    };
    printable(&format!("{fault}. Add --column with {options}."))
}

/// One file's dated columns. What was assumed or skipped is noted on standard error.
pub(super) fn columns(arguments: &Arguments, path: &Path) -> Result<Vec<Column>, String> {
    let answers = arguments.spelling.answers();
    let (columns, account) =
        import::dated_columns(&read(path)?, &answers).map_err(in_file(path))?;
    check(&account, arguments, path)?;
    questions::tell_decisions(&account);
    questions::tell_notes(&account);
    Ok(columns)
}

/// Refuses a file that leaves a question, or a lone file that a flag does not match.
fn check(import: &Import, arguments: &Arguments, path: &Path) -> Result<(), String> {
    let mut reasons = questions::questions(import);
    if arguments.files.len() == 1 && import.idle_answers.contains(&Topic::Pick) {
        reasons.push(questions::unmatched(&Topic::Pick, import));
    }
    if reasons.is_empty() {
        return Ok(());
    }
    Err(format!("{}: {}", path.display(), reasons.join("\n")))
}

/// The document with the files' series in it. Those that `--column` names come first, in order,
/// and have the roles that `--role` gives.
pub(super) fn with_series(arguments: &Arguments, mut entries: Node) -> Result<Node, String> {
    let mut loaded = Vec::new();
    for path in &arguments.files {
        loaded.extend(load(arguments, path, &mut entries)?);
    }
    let mut all = entries.get(Records::KEY).items().to_vec();
    for name in arguments.column.iter().rev() {
        let asked_for = all.remove(position(name, &all, &loaded)?);
        all.insert(0, asked_for);
    }
    if let [first, _, ..] = &all[..]
        && !arguments.files.is_empty()
        && arguments.column.is_empty()
        && arguments.part() == Part::Assumptions
    {
        let name = quoted(first.get(NAME.key).text().unwrap_or_default());
        note(&format!(
            "Of several series, an analysis of one takes the first, {name}. [--column …]"
        ));
    }
    if is_taken_as_nominal(arguments, &all) {
        note("The series is taken to be the nominal ten-year yield. [--role NAME=…]");
        give_role(&mut all, 0, Role::NOMINAL.key());
    }
    for (name, role) in &arguments.role {
        let at = position(name, &all, &loaded)?;
        give_role(&mut all, at, role);
    }
    Ok(entries.with(Records::KEY, (!all.is_empty()).then(|| Node::list(all))))
}

/// Adds one file's series to `entries`.
fn load(arguments: &Arguments, path: &Path, entries: &mut Node) -> Result<Vec<Loaded>, String> {
    let bytes = read(path)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let answers = import_answers(arguments);
    let import = import::import(&bytes, &stem, entries, &answers).map_err(in_file(path))?;
    check(&import, arguments, path)?;
    questions::tell_decisions(&import);
    questions::tell_notes(&import);
    let (columns, _) = import::dated_columns(&bytes, &answers).map_err(in_file(path))?;
    let all = import.document.get(Records::KEY).items();
    let mut loaded = Vec::new();
    let is_lone = columns.len() == 1;
    for column in columns {
        // A lone column may have taken its file's name.
        let is_own = |name: &&Node| is_lone || name.text() == Some(&column.name);
        if let Some(name) = all.iter().map(|series| series.get(NAME.key)).find(is_own) {
            loaded.push(Loaded {
                name: name.clone(),
                column,
            });
        }
    }
    *entries = import.merged(entries, Merge::Add);
    Ok(loaded)
}

fn import_answers(arguments: &Arguments) -> Answers {
    let mut answers = arguments.spelling.answers();
    if let Some(measure) = &arguments.measure {
        answers.give(Topic::Measure, measure);
    } else if arguments.part() == Part::Backtest {
        answers.give(Topic::Measure, Measure::Yield.key());
    }
    answers.give(Topic::Content, Content::Series.key());
    let with_roles = arguments.role.iter().map(|(name, _)| name);
    answers.series = arguments.column.iter().chain(with_roles).cloned().collect();
    answers
}

/// Where a series is among `all`, given its name, or its column's heading or code.
fn position(given: &str, all: &[Node], loaded: &[Loaded]) -> Result<usize, String> {
    let name = match loaded.iter().find(|each| each.column.is_called(given)) {
        Some(found) => found.name.clone(),
        None => given.into(),
    };
    let names = || all.iter().map(|series| series.get(NAME.key));
    names()
        .position(|each| *each == name)
        .ok_or_else(|| unknown_column(given, names().filter_map(Node::text)))
}

/// A back-test needs a role. If nothing gives one, and it is clear which series is meant, that
/// series is the nominal yield.
fn is_taken_as_nominal(arguments: &Arguments, all: &[Node]) -> bool {
    let has_no_role = |series: &Node| series.get(ROLE.key).is_absent();
    let is_one_meant = all.len() == 1 || !arguments.column.is_empty();
    arguments.part() == Part::Backtest
        && arguments.role.is_empty()
        && all.iter().all(has_no_role)
        && is_one_meant
}

/// Takes the `role` from any series that has it, and gives it to the one `at` that place.
fn give_role(all: &mut [Node], at: usize, role: &str) {
    let place = Place::of(ROLE.key);
    for series in all.iter_mut() {
        if series.get(ROLE.key).text() == Some(role) {
            series.set(&place, Node::Absent);
        }
    }
    all[at].set(&place, role.into());
}
