//! Telling what a file holds, and handing it to the right reader.

use super::context::Context;
use super::decisions::{Answers, Decisions, Topic, option};
use super::encoding::open_source;
use super::outcome::{Content, Import};
use super::schedules::{self, Schedule};
use super::{holdings, life_table, series};
use crate::files::document::Study;
use crate::files::table::{Row, Source};
use crate::files::workbook;
use crate::form::{Choice, Node, Problem};

/// Reads the table in `bytes` as a fund called `name`. Its market, and its currency unless the
/// file shows one, come from the document `base`.
pub(crate) fn import(
    bytes: &[u8],
    name: &str,
    base: &Node,
    answers: &Answers,
) -> Result<Import, Problem> {
    let mut decisions = Decisions::new(answers);
    // Series and life tables are never guessed at: the page or command that wants one says so.
    let stated = decisions
        .answer(&Topic::Content)
        .and_then(Content::from_key);
    if stated == Some(Content::Series) {
        return series::import(bytes, name, decisions);
    }
    if stated == Some(Content::LifeTable) {
        return life_table::import(bytes, decisions);
    }
    let source = open_source(bytes, &mut decisions)?;
    match workbook::read(&source)? {
        Some(document) => Ok(from_our_workbook(document)),
        None => from_table(name, Context::new(&source, base, decisions)),
    }
}

fn from_our_workbook(document: Node) -> Import {
    const SUMMARY: &str =
        "The fund and settings in a Resilience workbook, with any changes made to its inputs.";
    let problems = Study::read(&document).err().unwrap_or_default();
    Import {
        content: Content::Workbook,
        document,
        summary: SUMMARY.into(),
        faults: problems.iter().map(Problem::to_string).collect(),
        ..Import::default()
    }
}

/// Holdings, cash flows or curves.
fn from_table(name: &str, mut context: Context) -> Result<Import, Problem> {
    if let Some(row) = first_damaged_row(context.source) {
        context.notes.push(format!(
            "A damaged letter, first on {}, is shown as “\u{FFFD}”.",
            row.spot
        ));
    }
    let schedule = if holdings::is_clear_in(context.source) {
        None
    } else {
        Schedule::find(context.source)
    };
    let content = decide_content(schedule.as_ref(), &mut context.decisions);
    let found = match (content, &schedule) {
        (Content::CashFlows, Some(schedule)) => schedules::cash_flows(schedule, &mut context)?,
        (Content::Curve, Some(schedule)) => schedules::curves(schedule, &mut context)?,
        _ => holdings::read(&mut context)?,
    };

    let mut import = Import {
        content,
        decisions: context.decisions.finish()?,
        notes: context.notes,
        skipped: context.skipped.into_lines(),
        ..Import::default()
    };
    if let Some(found) = found
        && !import.has_questions()
    {
        import.document = found.document(name, context.base);
        import.faults = found.faults(&import.document);
        import.summary = found.summary;
    }
    Ok(import)
}

fn first_damaged_row(source: &Source) -> Option<&Row> {
    let is_damaged = |cell: &str| cell.contains(char::REPLACEMENT_CHARACTER);
    source.rows().find(|row| row.cells().any(is_damaged))
}

/// Cash flows and curves are offered only if the file has a column of terms.
fn decide_content(schedule: Option<&Schedule>, decisions: &mut Decisions) -> Content {
    let suggests = schedule.map_or(Content::Holdings, Schedule::likely_content);
    let possible: &[Content] = match schedule {
        Some(_) => &[Content::Holdings, Content::CashFlows, Content::Curve],
        None => &[Content::Holdings],
    };
    let options = possible
        .iter()
        .map(|content| option(content.key(), content.label()))
        .collect();
    decisions
        .make(Topic::Content, options, Some(suggests.key()), |_| {
            String::new()
        })
        .and_then(|key| Content::from_key(&key))
        .unwrap_or(suggests)
}
