//! Each column of a projection as a stream of payments.

use super::flow_words::{Flow, Said, is_variant, said_by};
use super::schedule::{Schedule, Strand};
use super::terms::{TermFigure, Terms};
use crate::files::import::context::Context;
use crate::files::import::decisions::Evidence;
use crate::files::import::topic::Topic;
use crate::files::import::units::{Conversion, StatedUnit};
use crate::files::import::unreadable::Stake;
use crate::files::import::words::mentions;
use crate::form::text::{first_few, quoted};
use crate::form::{Choice, Problem};
use crate::fund::{Payment, Scale};

/// One column's payments, in the fund's unit, and with the sign that its name implies.
#[derive(Clone)]
pub(super) struct Stream {
    pub name: String,
    pub flow: Flow,
    pub payments: Vec<Payment>,
    /// What the row of totals gives for it.
    pub stated_total: Option<f64>,
}

impl Stream {
    pub(super) fn total(&self) -> f64 {
        self.payments.iter().map(|payment| payment.amount).sum()
    }

    pub(super) fn is_asset(&self) -> bool {
        matches!(self.flow, Flow::Bond | Flow::IndexedBond)
    }

    /// 1 if it is paid out or is an asset's, and −1 if it is received.
    pub(super) fn sign(&self) -> f64 {
        if matches!(self.flow, Flow::Income | Flow::NetIncome) {
            -1.0
        } else {
            1.0
        }
    }
}

pub(super) fn stated_unit(schedule: &Schedule, strand: &Strand) -> Option<StatedUnit> {
    StatedUnit::in_heading(&strand.heading)
        .or_else(|| StatedUnit::in_title(&schedule.term_heading))
        .or_else(|| schedule.title_cells().find_map(StatedUnit::in_title))
}

pub(super) fn read_streams<'s>(
    schedule: &Schedule<'s>,
    terms: &Terms<'_, 's>,
    unit: Scale,
    context: &mut Context<'s>,
) -> Result<Vec<Stream>, Problem> {
    let said = |strand: &Strand<'s>| {
        let is_in_figures = terms.has_figures(strand);
        if is_in_figures {
            said_by(&strand.heading)
        } else {
            Said::NotMoney
        }
    };
    let all_said: Vec<Said> = schedule.strands.iter().map(said).collect();
    let mut streams = Vec::new();
    let mut unused = Vec::new();
    for (strand, &said) in schedule.strands.iter().zip(&all_said) {
        let earlier: Vec<&str> = streams
            .iter()
            .map(|stream: &Stream| stream.name.as_str())
            .collect();
        let is_variant =
            matches!(said, Said::Flow(_) | Said::Nothing) && is_variant(&strand.heading, &earlier);
        let flow = decide_flow(&strand.heading, said, is_variant, &all_said, context);
        if flow == Flow::Ignored {
            unused.push(&strand.heading);
            continue;
        }
        let conversion = Conversion {
            stated: stated_unit(schedule, strand),
            document: unit,
        };
        let figures = terms.figures(strand, Stake::Amount, context)?;
        let payment = |at: &TermFigure| Payment {
            term: at.term,
            amount: conversion.amount(at.figure),
        };
        let mut stream = Stream {
            name: strand.heading.clone(),
            flow,
            payments: figures.iter().map(payment).collect(),
            stated_total: terms
                .stated_total(strand)
                .map(|total| conversion.amount(total)),
        };
        // A projection runs on long after its last payment.
        while stream.payments.pop_if(|last| last.amount == 0.0).is_some() {}
        if stream.payments.is_empty() {
            unused.push(&strand.heading);
            continue;
        }
        turn_if_negative(&mut stream, &mut context.notes);
        streams.push(stream);
    }
    if !unused.is_empty() {
        context.notes.push(format!(
            "Columns not used: {}",
            first_few(&unused, 40).join(", ")
        ));
    }
    Ok(streams)
}

/// `all_said` is what every heading of the schedule says.
fn decide_flow(
    heading: &str,
    said: Said,
    is_variant: bool,
    all_said: &[Said],
    context: &mut Context,
) -> Flow {
    let has_parts = all_said.iter().any(|said| matches!(said, Said::Flow(_)));
    let has_income = all_said.contains(&Said::Flow(Flow::Income));
    let says_outgo = mentions(heading, "outgo|outflow|liability|total");
    let evidence = match said {
        _ if is_variant => Evidence::Suggests(Flow::Ignored),
        Said::Flow(flow) => Evidence::Shows(flow),
        Said::NotMoney | Said::InvestmentReturn => Evidence::Shows(Flow::Ignored),
        Said::Net if says_outgo => Evidence::Shows(Flow::NetOutgo),
        // Beside its parts it is only the proof, which tries both signs.
        Said::Net if has_parts => Evidence::Shows(Flow::NetIncome),
        Said::Net => Evidence::Suggests(Flow::NetIncome),
        Said::Nothing if has_income && all_said.contains(&Said::Net) => {
            Evidence::Shows(Flow::Ignored)
        }
        Said::Nothing if has_income => Evidence::Suggests(Flow::Ignored),
        Said::Nothing => Evidence::Shows(Flow::Fixed),
    };
    let column = quoted(heading);
    let note = |chosen: Option<Flow>| match chosen {
        None if is_variant => format!(
            "{column} seems to be another version of an earlier column, which would count it twice."
        ),
        Some(Flow::Ignored) if said == Said::InvestmentReturn => {
            format!("{column} is not used, as discounting allows for it.")
        }
        None if said == Said::Net => {
            format!("{column} could be income less outgo, or outgo less income.")
        }
        None => format!("{column} could be outgo, income, or no payment at all."),
        Some(Flow::Income) => format!("{column} is income, and is set against the fixed outgo."),
        Some(Flow::Fixed) if has_income => String::new(),
        Some(flow @ (Flow::Fixed | Flow::Indexed | Flow::Bond | Flow::IndexedBond)) => {
            format!("{column} becomes a position of kind {}.", flow.key())
        }
        Some(Flow::NetIncome | Flow::NetOutgo | Flow::Ignored) => String::new(),
    };
    context
        .decisions
        .choose(Topic::Column(heading.into()), evidence, note)
        .unwrap_or(Flow::Ignored)
}

/// Outgo is often shown as negative.
fn turn_if_negative(stream: &mut Stream, notes: &mut Vec<String>) {
    if stream.flow == Flow::NetIncome
        || stream.total() >= 0.0
        || stream.payments.iter().any(|payment| payment.amount > 0.0)
    {
        return;
    }
    for payment in &mut stream.payments {
        payment.amount = payment.amount.abs();
    }
    stream.stated_total = stream.stated_total.map(f64::abs);
    notes.push(format!(
        "Every amount under {} is negative, and is read as a payment of that size.",
        quoted(&stream.name)
    ));
}
