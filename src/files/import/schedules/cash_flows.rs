//! A projection of cash flows.
//!
//! Each column of payments becomes a position. If there is income too, it is set against the fixed
//! outgo, and they become one. The file's own net column, or its row of totals, is the proof.

use super::choice;
use super::flow_proof::{proved, without_subtotals};
use super::flow_words::{Flow, Said, said_by};
use super::schedule::Schedule;
use super::streams::{Stream, read_streams, stated_unit};
use super::term_texts::date_financial_years;
use super::terms::Terms;
use crate::files::import::context::Context;
use crate::files::import::found::Found;
use crate::files::import::outcome::Content;
use crate::files::import::reconciliation::{Reconciliation, in_full};
use crate::files::import::units::currency_in_title;
use crate::files::import::words::what_was_found;
use crate::files::refusal;
use crate::files::table::{Row, currencies};
use crate::form::text::{count, quoted, series, tidy};
use crate::form::{Choice, Node, Problem};
use crate::fund::{Kind, Payment, Scale};

const NET_OUTGO: &str = "Net outgo";
const ON_FINANCIAL_YEARS: &str =
    "Financial years are taken to end in June, unless their heading names another month.";

/// Nothing if it meets a question that the rest depends on.
pub(in crate::files::import) fn cash_flows<'s>(
    schedules: Vec<Schedule<'s>>,
    context: &mut Context<'s>,
) -> Result<Option<Found>, Problem> {
    let mut schedules = choice::choose(schedules, Content::CashFlows, context);
    for schedule in &mut schedules {
        if date_financial_years(schedule) {
            context.notes.push(ON_FINANCIAL_YEARS.into());
        }
    }
    let fund_unit = context.base.get("unit").text().and_then(Scale::from_key);
    let unit = fund_unit.or_else(|| unit_for_new_fund(&schedules));
    let currency = schedules.iter().find_map(stated_currency);
    if let Some(code) = currency {
        let note = format!("The amounts are in {code}, as the file shows.");
        context.notes.push(note);
    }
    let mut found = Found {
        unit: Some(unit.map(Choice::key).into()),
        currency: currency.map(Node::from),
        has_own_currency: currency.is_some(),
        ..Found::default()
    };
    let unit = unit.unwrap_or(Scale::One);
    let mut reconciliation = Reconciliation {
        subject: "Payments, undiscounted and net of income".into(),
        ..Reconciliation::default()
    };
    let mut descriptions = Vec::new();
    for schedule in &schedules {
        let Some(terms) = Terms::read(schedule, Content::CashFlows, context)? else {
            return Ok(None);
        };
        let streams = read_streams(schedule, &terms, unit, context)?;
        let has_returns = schedule
            .strands
            .iter()
            .any(|strand| said_by(&strand.heading) == Said::InvestmentReturn);
        let streams = without_subtotals(streams, &mut context.notes);
        for mut stream in netted(proved(streams, has_returns, &mut reconciliation, context)) {
            if schedules.len() > 1 {
                stream.name = format!("{}: {}", schedule.sheet.name, stream.name);
            }
            let payments = count(stream.payments.len(), "payment of", "payments that total");
            descriptions.push(format!(
                "{} has {payments} {}",
                quoted(&stream.name),
                in_full(stream.total())
            ));
            add_position(&stream, schedule.header, &mut found);
        }
    }
    if descriptions.is_empty() {
        let what = what_was_found(context.source);
        return Err(refusal(format!(
            "It has terms or dates, but no column of amounts to read, such as claims or payments. {what}"
        )));
    }
    context.notes.push(format!(
        "Amounts are in the fund’s unit ({}), unless their heading gives another.",
        unit.label().to_lowercase()
    ));
    found.summary = series(descriptions, "and") + ".";
    found.reconciliation = Some(reconciliation);
    Ok(Some(found))
}

fn stated_currency(schedule: &Schedule) -> Option<&'static str> {
    let mut headings = schedule.strands.iter().map(|strand| &strand.heading);
    headings
        .find_map(|heading| currencies::marked_in(heading))
        .or_else(|| schedule.title_cells().find_map(currency_in_title))
}

/// With no fund's unit to convert to, the file keeps its own.
fn unit_for_new_fund(schedules: &[Schedule]) -> Option<Scale> {
    let schedule = schedules.first()?;
    let mut amounts = schedule
        .strands
        .iter()
        .filter(|strand| said_by(&strand.heading) != Said::NotMoney);
    let first = stated_unit(schedule, amounts.next()?)?;
    amounts
        .all(|strand| stated_unit(schedule, strand) == Some(first))
        .then_some(first.scale)
}

/// With any income and the fixed outgo made into one stream.
fn netted(mut streams: Vec<Stream>) -> Vec<Stream> {
    if streams.iter().all(|stream| stream.sign() > 0.0) {
        return streams;
    }
    let mut payments = Vec::new();
    for stream in streams.extract_if(.., |stream| stream.flow.kind() == Some(Kind::Fixed)) {
        let as_outgo = |payment: &Payment| Payment {
            amount: stream.sign() * payment.amount,
            ..*payment
        };
        payments.extend(stream.payments.iter().map(as_outgo));
    }
    payments.sort_by(|a, b| a.term.total_cmp(&b.term));
    let net_at = |same: &[Payment]| Payment {
        term: same[0].term,
        amount: tidy(same.iter().map(|payment| payment.amount).sum()),
    };
    let payments = payments
        .chunk_by(|a, b| a.term == b.term)
        .map(net_at)
        .collect();
    streams.insert(
        0,
        Stream {
            name: NET_OUTGO.into(),
            flow: Flow::NetOutgo,
            payments,
            stated_total: None,
        },
    );
    streams
}

fn add_position(stream: &Stream, header: &Row, found: &mut Found) {
    let Some(kind) = stream.flow.kind() else {
        return;
    };
    let pair = |payment: &Payment| Node::list([payment.term.into(), payment.amount.into()]);
    let entries = Node::record([
        ("name", stream.name.as_str().into()),
        ("kind", kind.key().into()),
        ("cash_flows", Node::list(stream.payments.iter().map(pair))),
    ]);
    found.add(kind.side(), &header.spot, entries);
}
