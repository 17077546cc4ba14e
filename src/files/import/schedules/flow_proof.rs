//! Checking a projection's columns against its own net column, or its row of totals.

use super::flow_words::Flow;
use super::streams::Stream;
use crate::files::import::context::Context;
use crate::files::import::reconciliation::{Reconciliation, in_full};
use crate::files::import::words::mentions;
use crate::form::choices;
use crate::form::text::quoted;

/// A file's own sums may be out by this share of the payments, from rounding.
const ROUNDING: f64 = 1e-3;

choices! {
    /// What to read where the columns disagree with the file's own sum of them.
    enum Remedy {
        Columns = ("rows", "Import the payments as they are"),
        Net = ("net", "Import the net column instead"),
    }
}

/// The streams to import, once the others have been used to check them. `has_returns` if the file
/// has investment returns, which its net column may include.
pub(super) fn proved(
    streams: Vec<Stream>,
    has_returns: bool,
    reconciliation: &mut Reconciliation,
    context: &mut Context,
) -> Vec<Stream> {
    let (nets, mut parts): (Vec<_>, Vec<_>) =
        streams.into_iter().partition(|stream| stream.flow.is_net());
    // Beside liabilities, an asset's payments are income.
    let has_liabilities = parts.iter().any(|part| !part.is_asset());
    let sign = |stream: &Stream| {
        if has_liabilities && stream.is_asset() {
            -1.0
        } else {
            stream.sign()
        }
    };
    let outgo = |streams: &[Stream]| {
        streams
            .iter()
            .map(|stream| sign(stream) * stream.total())
            .sum::<f64>()
    };
    let read = outgo(&parts);
    // Of several sums, the nearest is of all the columns, whichever way round it is.
    let gap_to = |net: &Stream| (net.total().abs() - read.abs()).abs();
    let mut net = nets
        .iter()
        .min_by(|a, b| gap_to(a).total_cmp(&gap_to(b)))
        .cloned();
    if parts.is_empty() {
        parts.extend(nets.last().cloned());
        net = None;
    }
    let read = outgo(&parts);
    let by_row: Option<f64> = parts
        .iter()
        .map(|part| Some(sign(part) * part.stated_total?))
        .sum();
    let by_net = net.as_ref().map(|net| net.total().abs().copysign(read));
    let size: f64 = parts.iter().map(|part| part.total().abs()).sum();
    let disagrees = |stated: &f64| (stated - read).abs() > ROUNDING * size;
    let stated = [by_net, by_row]
        .into_iter()
        .flatten()
        .find(disagrees)
        .or(by_net)
        .or(by_row.filter(|_| !parts.is_empty()));
    if let Some(stated) = stated.filter(disagrees) {
        let source = net
            .as_ref()
            .filter(|_| by_net == Some(stated))
            .map_or("The row of totals".into(), |net| quoted(&net.name));
        let finding = format!(
            "{source} comes to {}, but the payments read add up to {}.",
            in_full(stated),
            in_full(read)
        );
        match (
            decide_remedy(&finding, by_net == Some(stated) && !has_returns, context),
            net,
        ) {
            (Some(Remedy::Net), Some(mut net)) => {
                net.flow = if net.total() * stated < 0.0 {
                    Flow::NetIncome
                } else {
                    Flow::NetOutgo
                };
                parts = vec![net];
            }
            _ => reconciliation.has_unexplained_gap = true,
        }
        reconciliation.remarks.push(finding);
    }
    let read = outgo(&parts);
    let stated_before = reconciliation
        .stated
        .or(stated.map(|_| reconciliation.read));
    reconciliation.stated = stated_before.map(|before| before + stated.unwrap_or(read));
    reconciliation.read += read;
    parts
}

/// Nothing while it is a question.
fn decide_remedy(finding: &str, is_net_better: bool, context: &mut Context) -> Option<Remedy> {
    let suggested = if is_net_better {
        Remedy::Net
    } else {
        Remedy::Columns
    };
    context.decisions.remedy_for_gap(suggested, finding)
}

/// Less each "Net claims" or "Total income" that only adds up some of the streams next to it.
pub(super) fn without_subtotals(mut streams: Vec<Stream>, notes: &mut Vec<String>) -> Vec<Stream> {
    let is_sum = |stream: &Stream| mentions(&stream.name, "net|total|tot|subtotal");
    let parts = streams.iter().filter(|stream| !is_sum(stream)).count();
    let adds_up = |own: &Stream, neighbours: &mut dyn Iterator<Item = &Stream>| {
        let mut sum = 0.0;
        let mut run = (1..).zip(neighbours.filter(|other| !is_sum(other)));
        run.any(|(length, other)| {
            sum += other.sign() * other.total();
            // A net column that adds them all up is kept, as the proof.
            let is_proof = own.flow.is_net() && length == parts;
            !is_proof && (sum.abs() - own.total().abs()).abs() <= ROUNDING * own.total().abs()
        })
    };
    let is_subtotal = |at: usize| {
        let own = &streams[at];
        is_sum(own)
            && (adds_up(own, &mut streams[..at].iter().rev())
                || adds_up(own, &mut streams[at + 1..].iter()))
    };
    let subtotals: Vec<usize> = (0..streams.len()).filter(|&at| is_subtotal(at)).collect();
    for at in subtotals.into_iter().rev() {
        let name = quoted(&streams.remove(at).name);
        notes.push(format!(
            "{name} is the sum of those next to it, and is not counted again."
        ));
    }
    streams
}
