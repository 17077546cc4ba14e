//! Telling what a file holds, and handing it to the right reader.

use super::context::Context;
use super::dated::{self, Column};
use super::decisions::{Decisions, Evidence, option};
use super::encoding::open_source;
use super::outcome::{Content, Import};
use super::schedules::{self, Schedule};
use super::topic::{Answers, Topic};
use super::{hidden, holdings, life_table, series};
use crate::files::document::Study;
use crate::files::table::Source;
use crate::files::workbook;
use crate::form::{Choice, Node, Problem};

/// Reads the table in `bytes` as a fund called `name`. Its market comes from the document `base`.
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
    if stated == Some(Content::LifeTable)
        && let Some(xml) = life_table::as_xml(bytes)?
    {
        let no_rows = Source::default();
        return life_table::import_xtbml(&xml, Context::new(&no_rows, name, base, decisions));
    }
    let mut source = open_source(bytes, &mut decisions)?;
    let is_for_a_fund = !matches!(stated, Some(Content::Series | Content::LifeTable));
    if is_for_a_fund && let Some(document) = workbook::read(&source)? {
        return Ok(from_our_workbook(document));
    }
    let notes = hidden::set_aside(&mut source);
    let context = Context {
        notes,
        ..Context::new(&source, name, base, decisions)
    };
    match stated {
        Some(Content::Series) => series::import(context),
        Some(Content::LifeTable) => life_table::import(context),
        _ => from_table(stated, context),
    }
}

/// A file's dated columns as they stand, with the account of how they were read.
pub(crate) fn dated_columns(
    bytes: &[u8],
    answers: &Answers,
) -> Result<(Vec<Column>, Import), Problem> {
    let mut decisions = Decisions::new(answers);
    let mut source = open_source(bytes, &mut decisions)?;
    let notes = hidden::set_aside(&mut source);
    let mut context = Context {
        notes,
        ..Context::new(&source, "", &Node::Absent, decisions)
    };
    let columns = dated::read(&mut context)?;
    Ok((columns, context.finish(Content::Series)?))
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
fn from_table(stated: Option<Content>, mut context: Context) -> Result<Import, Problem> {
    let wants_a_schedule = matches!(stated, Some(Content::CashFlows | Content::Curve));
    let schedules = if !wants_a_schedule && holdings::is_clear_in(&context) {
        Vec::new()
    } else {
        schedules::find(context.source)
    };
    let content = decide_content(schedules.first(), &mut context.decisions);
    let found = match content {
        Content::CashFlows | Content::Curve if schedules.is_empty() => {
            return Err(schedules::none_found(context.source));
        }
        Content::CashFlows => schedules::cash_flows(schedules, &mut context)?,
        Content::Curve => schedules::curves(schedules, &mut context)?,
        _ => holdings::read(&mut context)?,
    };
    let name = context.name;
    let base = context.base;
    let mut import = context.finish(content)?;
    let Some(found) = found else {
        return Ok(import);
    };
    if !import.has_questions() {
        import.document = found.document(name, base);
        import.faults = found.faults(&import.document);
    }
    Ok(Import {
        summary: found.summary,
        reconciliation: found.reconciliation,
        has_own_currency: found.has_own_currency,
        ..import
    })
}

/// Cash flows and curves are offered only if the file has terms.
fn decide_content(schedule: Option<&Schedule>, decisions: &mut Decisions) -> Content {
    let evidence = schedule.map_or(Evidence::Shows(Content::Holdings), Schedule::likely_content);
    let possible: &[Content] = match schedule {
        Some(_) => &[Content::Holdings, Content::CashFlows, Content::Curve],
        None => &[Content::Holdings],
    };
    let options = possible
        .iter()
        .map(|content| option(content.key(), content.label()))
        .collect();
    let note = |chosen: Option<&str>| match chosen {
        None => "The figures by term could be yields or payments.".into(),
        Some(_) => String::new(),
    };
    decisions
        .make(Topic::Content, options, evidence.map(Content::key), note)
        .and_then(|key| Content::from_key(&key))
        .unwrap_or(Content::Holdings)
}
