//! A schedule of cash flows, in which each column of amounts becomes a position.

use super::schedule::Schedule;
use super::terms::{TermFigure, TermRows};
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, IGNORE, Topic, option};
use crate::files::import::found::{Found, kind_options};
use crate::files::import::words::{self, StatedUnit, mentions};
use crate::files::refusal;
use crate::form::text::{count, quoted, series, significant, tidy};
use crate::form::{Choice, Node, Problem};
use crate::fund::{Kind, Scale};

/// The kinds that a column can become, as they are offered.
const KINDS: [Kind; 4] = [Kind::Fixed, Kind::Indexed, Kind::Bond, Kind::IndexedBond];
/// Words that head a column of something other than payments.
const NOT_PAYMENTS: &str = "net|cumulative|pv|present|discount|factor|age|year|term|date|no|id";

/// Nothing if it meets a question that the rest depends on.
pub(in crate::files::import) fn cash_flows(
    schedule: &Schedule,
    context: &mut Context,
) -> Result<Option<Found>, Problem> {
    let Some(rows) = TermRows::read(schedule, context)? else {
        return Ok(None);
    };
    let unit = context.base.get("unit").text();
    let fund_unit = unit.and_then(Scale::from_key).unwrap_or(Scale::One);
    let mut found = Found::default();
    let mut totals = Vec::new();
    for (column, heading) in schedule.columns() {
        let suggests = likely_kind(heading).filter(|_| rows.has_figures(column));
        let Some(kind) = decide_kind(heading, suggests, &mut context.decisions) else {
            continue;
        };
        let payments = rows.figures(column, heading)?;
        let flows = flows(&payments, heading, fund_unit, &mut context.notes);
        let entries = Node::record([
            ("name", heading.into()),
            ("kind", kind.key().into()),
            ("cash_flows", flows),
        ]);
        found.add(kind.side(), &schedule.header.spot, entries);
        totals.push(describe_total(&payments, heading));
    }
    if totals.is_empty() {
        let question = "No column is known to hold amounts. Say which does.";
        if !context.decisions.ask_for_column(question) {
            return Err(refusal("No column of amounts is left to read."));
        }
    }
    context.notes.push(format!(
        "Amounts are in the fund’s unit ({}), unless their heading gives another.",
        fund_unit.label().to_lowercase()
    ));
    found.summary = series(totals, "and") + ".";
    Ok(Some(found))
}

/// Payments are taken to be fixed and owed, unless their heading says otherwise.
fn likely_kind(heading: &str) -> Option<Kind> {
    if words::is_total(heading) || mentions(heading, NOT_PAYMENTS) {
        return None;
    }
    let is_asset = mentions(heading, "asset|assets|bond|bonds|coupons");
    let is_indexed = mentions(heading, "indexed|cpi|real|linked");
    Some(match (is_asset, is_indexed) {
        (false, false) => Kind::Fixed,
        (false, true) => Kind::Indexed,
        (true, false) => Kind::Bond,
        (true, true) => Kind::IndexedBond,
    })
}

/// Nothing if the column is left out.
fn decide_kind(heading: &str, suggests: Option<Kind>, decisions: &mut Decisions) -> Option<Kind> {
    let mut options = kind_options(&KINDS);
    options.push(option(IGNORE, "Not used"));
    let column = quoted(heading);
    let note = |chosen: Option<&str>| match chosen.and_then(Kind::from_key) {
        Some(kind) => format!("{column} becomes a position of kind {}.", kind.key()),
        None => format!("{column} is not used."),
    };
    let suggests = suggests.map_or(IGNORE, Kind::key);
    let key = decisions.make(Topic::Column(heading.into()), options, Some(suggests), note)?;
    Kind::from_key(&key)
}

/// The document's list of `[term, amount]`, in the fund's unit.
fn flows(
    payments: &[TermFigure],
    heading: &str,
    fund_unit: Scale,
    notes: &mut Vec<String>,
) -> Node {
    let multiplier =
        StatedUnit::in_heading(heading).map_or(1.0, |unit| unit.size() / fund_unit.size());
    let is_negated =
        !payments.is_empty() && payments.iter().all(|payment| payment.figure.number <= 0.0);
    if is_negated {
        notes.push(format!(
            "Every amount under {} is negative, and is read as a payment of that size.",
            quoted(heading)
        ));
    }
    let flow = |payment: &TermFigure| {
        let written = payment.figure.number;
        let amount = if is_negated { written.abs() } else { written };
        Node::list([payment.term.into(), tidy(amount * multiplier).into()])
    };
    Node::list(payments.iter().map(flow))
}

fn describe_total(payments: &[TermFigure], heading: &str) -> String {
    let total: f64 = payments.iter().map(|payment| payment.figure.number).sum();
    format!(
        "{} has {} that total {}",
        quoted(heading),
        count(payments.len(), "payment", "payments"),
        significant(total, 13)
    )
}
