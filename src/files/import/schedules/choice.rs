//! Which of a workbook's schedules to read, and which of the scenarios or countries in one.

use super::flow_words::{Flow, Said, names_outgo, said_by};
use super::schedule::{Schedule, Sense, Step, Track};
use crate::files::import::calendar::{EARLIEST_VALUATION, date_in};
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::outcome::Content;
use crate::files::import::topic::Topic;
use crate::files::import::words::{has_phrase, mentions};
use crate::files::table::dates::{self, Order};
use crate::files::table::numbers;
use crate::form::text::{count, quoted, some_of};
use std::collections::BTreeSet;

const ALL: &str = "all";

/// Those of the `schedules` that the user chooses. Only cash flows can be read several at once.
pub(super) fn choose<'s>(
    mut schedules: Vec<Schedule<'s>>,
    content: Content,
    context: &mut Context<'s>,
) -> Vec<Schedule<'s>> {
    let is_alike = |schedule: &Schedule| schedule.likely_content().option() == Some(content);
    if schedules.iter().any(is_alike) {
        schedules.retain(is_alike);
    }
    if schedules.len() > 1 {
        schedules = choose_sheets(schedules, content, &mut context.decisions);
    }
    for schedule in &mut schedules {
        choose_member(schedule, content, context);
    }
    schedules
}

fn choose_sheets<'s>(
    schedules: Vec<Schedule<'s>>,
    content: Content,
    decisions: &mut Decisions,
) -> Vec<Schedule<'s>> {
    let is_plain = |schedule: &Schedule| {
        !has_phrase(
            &schedule.description(),
            "forward|fwd|factor|factors|shock|stress|stressed",
        )
    };
    let likely = (schedules.iter().position(is_plain).unwrap_or(0) + 1).to_string();
    let names: Vec<_> = schedules
        .iter()
        .map(|schedule| quoted(&schedule.sheet.name))
        .collect();
    let mut options: Vec<_> = (1_usize..)
        .zip(&names)
        .map(|(number, name)| option(&number.to_string(), name))
        .collect();
    if content == Content::CashFlows {
        options.push(option(ALL, "All of them"));
    }
    let note = |chosen: Option<&str>| match chosen {
        None => format!(
            "{} have figures by term: {}.",
            count(names.len(), "sheet", "sheets"),
            some_of(&names)
        ),
        Some(_) => String::new(),
    };
    let chosen = decisions
        .make(Topic::Table, options, Evidence::Suggests(&likely), note)
        .unwrap_or_default();
    let numbered = (1_usize..).zip(schedules);
    numbered
        .filter(|(number, _)| chosen == ALL || chosen == number.to_string())
        .map(|(_, schedule)| schedule)
        .collect()
}

/// Where terms repeat, and a column of words tells those rows apart, keeps the rows of one name.
fn choose_member<'s>(schedule: &mut Schedule<'s>, content: Content, context: &mut Context<'s>) {
    const MOST_MEMBERS: usize = 200;
    let cell = |step: &Step<'_>, column| match step.place {
        Track::Row(row) if numbers::are_among(row) => row.cell(column).to_owned(),
        Track::Row(_) | Track::Column(_) => String::new(),
    };
    let steps = || schedule.steps.iter().filter(|step| !step.text.is_empty());
    let terms: BTreeSet<&str> = steps().map(|step| step.text.as_str()).collect();
    if terms.len() == steps().count() {
        return;
    }
    let naming = schedule.strands.iter().find_map(|strand| {
        let Track::Column(column) = strand.place else {
            return None;
        };
        let names: BTreeSet<String> = steps()
            .map(|step| cell(step, column))
            .filter(|name| !name.is_empty())
            .collect();
        let is_of_names = (2..=MOST_MEMBERS).contains(&names.len())
            && !names.iter().any(|name| numbers::is_number(name));
        is_of_names.then(|| (column, strand.heading.clone(), names))
    });
    let Some((column, heading, names)) = naming else {
        return;
    };
    let first = steps()
        .map(|step| cell(step, column))
        .find(|name| !name.is_empty())
        .unwrap_or_default();
    let latest = latest_date(&names);
    let are_alternatives = content == Content::Curve
        || latest.is_some()
        || mentions(&heading, "scenario|basis|run|sensitivity|stress|case");
    let preferred = names
        .iter()
        .find(|name| mentions(name, "base|best estimate|central|australia|aud"));
    let likely = if are_alternatives {
        latest.or(preferred).unwrap_or(&first)
    } else {
        ALL
    };
    let mut options: Vec<_> = names.iter().map(|name| option(name, name)).collect();
    if content == Content::CashFlows {
        options.push(option(ALL, "All of them, added together"));
    }
    let listed: Vec<_> = names.iter().map(|name| quoted(name)).collect();
    let note = |chosen: Option<&str>| match chosen {
        None => format!(
            "The terms repeat for each {}: {}.",
            quoted(&heading),
            some_of(&listed)
        ),
        Some(_) => String::new(),
    };
    let decisions = &mut context.decisions;
    let chosen = decisions.make(Topic::Pick, options, Evidence::Suggests(likely), note);
    let Some(name) = chosen.filter(|name| names.contains(name)) else {
        set_income_against_outgo(schedule, column, &names, &mut context.notes);
        return;
    };
    let reason = format!("Not of {}", quoted(&name));
    for step in (schedule.steps).extract_if(.., |step| cell(step, column) != name) {
        if let Track::Row(row) = step.place {
            context.ledger.leave_out(row, reason.clone());
        }
    }
}

/// Where rows are to be added together, and the `names` in this `column` call some of them income.
fn set_income_against_outgo(
    schedule: &mut Schedule,
    column: usize,
    names: &BTreeSet<String>,
    notes: &mut Vec<String>,
) {
    let is_income = |name: &&String| said_by(name) == Said::Flow(Flow::Income);
    let income: Vec<&String> = names.iter().filter(is_income).collect();
    if income.is_empty() || !names.iter().any(|name| names_outgo(name)) {
        return;
    }
    for step in &mut schedule.steps {
        if let Track::Row(row) = step.place {
            let is_income = income.iter().any(|&name| name == row.cell(column));
            step.sense = if is_income {
                Sense::Income
            } else {
                Sense::Outgo
            };
        }
    }
    let income: Vec<_> = income.into_iter().map(|name| quoted(name)).collect();
    notes.push(format!(
        "Rows of {} are income, and are set against the others, whatever their signs.",
        some_of(&income)
    ));
}

/// Nothing unless all the `names` are dates. It is only a suggestion, so their order is not asked.
fn latest_date(names: &BTreeSet<String>) -> Option<&String> {
    let order = dates::order(names.iter().map(String::as_str)).unwrap_or(Order::DayFirst);
    let dated: Option<Vec<_>> = names
        .iter()
        .map(|name| Some((date_in(name, order, EARLIEST_VALUATION)?, name)))
        .collect();
    dated?.into_iter().max().map(|(_, name)| name)
}
