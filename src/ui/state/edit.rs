//! Changes to many entries at once.

use crate::form::{Choice, Node, Place, Unit, text};
use crate::fund::adjust::rounded;
use crate::fund::{Fund, Kind, Position, Side, Timing, Years, adjust, fields};

pub(crate) fn append(entries: &mut Node, list: &Place, row: Node) {
    entries.set(&list.index(usize::MAX), row);
}

/// A position to start from. Its value is left for the user to give.
pub(crate) fn new_position(side: Side) -> Node {
    let kind = if side == Side::Asset { Kind::Bond } else { Kind::Fixed };
    Node::record([("kind", kind.key().into())])
}

/// Shares `total` out among the assets of `group`, or puts it all in `otherwise` if there are none.
fn allot(entries: &mut Node, fund: &Fund, group: &[&Position], total: f64, otherwise: Kind) {
    let scale = fund.total(Side::Asset);
    for (position, value) in adjust::share_out(group, total) {
        let place = position.place();
        entries.set(&place, fields::resized(entries.at(&place), rounded(value, scale / group.len() as f64)));
    }
    if group.is_empty() && total > 0.0 {
        append(
            entries,
            &Side::Asset.place(),
            adjust::plain_asset(otherwise, Years(0.0)).with("value", rounded(total, scale)),
        );
    }
}

/// Moves value between equities and the other plain assets, keeping the total and the proportions within each.
pub(super) fn set_equity_share(entries: &mut Node, fund: &Fund, share: f64) {
    let (equities, others) = adjust::equities_and_others(fund);
    let total = adjust::value_of(&equities) + adjust::value_of(&others);
    allot(entries, fund, &equities, total * share, Kind::Equity);
    allot(entries, fund, &others, total * (1.0 - share), Kind::Cash);
}

pub(super) fn set_term(entries: &mut Node, fund: &Fund, side: Side, average: Years) {
    for (position, term) in adjust::stretch_terms(fund, side, average) {
        entries.set(&position.place().key("duration"), rounded(term.0, 100.0).into());
    }
}

/// Gives `field` of each of `rows` the same `value`, where its kind has that field.
pub(crate) fn set_for_rows(entries: &mut Node, side: Side, rows: &[usize], key: &'static str, value: &Node) {
    for place in rows.iter().map(|&row| side.place().index(row)) {
        if fields::applies(entries.at(&place), key) {
            entries.set(&place.key(key), value.clone());
        }
    }
}

/// A position given another way. What it had is carried over as a start.
pub(crate) fn with_timing(position: &Node, timing: Timing) -> Node {
    let last_flow = position.get("cash_flows").items().last().and_then(|flow| flow.items().first());
    let terms = [position.get("duration"), position.get("maturity")].into_iter().chain(last_flow);
    let term = terms.filter_map(Node::number).next().map_or("".into(), Node::from);
    let others = Timing::ALL.iter().flat_map(|&other| fields::of_timing(other));
    let cleared = others.filter(|field| !fields::of_timing(timing).contains(field));
    let position = cleared.fold(position.clone(), |position, field| position.with(field.key, Node::Absent));
    match timing {
        Timing::Duration => position.with("duration", term),
        Timing::Coupon => position.with("coupon", "").with("maturity", term),
        Timing::CashFlows => position.with("cash_flows", Node::list([])),
    }
}

/// Lines of a term and an amount, or of yearly amounts alone. What is not a number stays as text, to be marked.
pub(crate) fn flows_from_text(typed: &str) -> Node {
    let entry = |cell: &str, unit| text::parse_typed(cell, unit).map_or_else(|| cell.trim().into(), Node::from);
    let flow = |(at, line): (usize, &str)| {
        let line = line.trim_matches(' ');
        let cells = line.split_once(['\t', ';']).or_else(|| line.split_once(", ")).or_else(|| line.split_once(' '));
        // "1,250" is one amount, but "1,25" could be a pair or a decimal, so it is left to be mended.
        let is_doubtful = line.contains(',')
            && !text::is_grouped(line.split('.').next().unwrap_or(line).trim_start_matches(['-', '$']), ',');
        Node::list(match cells {
            Some((term, amount)) => [entry(term, Unit::Years), entry(amount, Unit::Amount)],
            None if is_doubtful => [line.into(), "".into()],
            None => [(at as f64 + 1.0).into(), entry(line, Unit::Amount)],
        })
    };
    let lines: Vec<_> = typed.lines().filter(|line| !line.trim().is_empty()).collect();
    let has_heading = lines.len() > 1 && !lines[0].contains(|c: char| c.is_ascii_digit());
    Node::list(lines.into_iter().skip(usize::from(has_heading)).enumerate().map(flow))
}

pub(crate) fn flows_as_text(flows: &Node) -> String {
    let cell = |cell: &Node| {
        cell.number().map_or(cell.text().unwrap_or_default().to_owned(), |number| text::editable(number, Unit::Factor))
    };
    let line = |flow: &Node| flow.items().iter().map(cell).collect::<Vec<_>>().join("\t") + "\n";
    flows.items().iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pasted_cash_flows_are_read_or_left_to_be_mended() {
        for (typed, flows) in [
            ("Year\tAmount\n0.5\t1,200.5\r\n\n2, 300\n3 -40", "[[0.5,1200.5],[2,300],[3,-40]]"),
            ("100\n1,250\n", "[[1,100],[2,1250]]"),
            ("1,25\n2\tlots", r#"[["1,25",""],[2,"lots"]]"#),
        ] {
            assert_eq!(flows_from_text(typed).to_compact_json(), flows);
        }
        let flows = flows_from_text("0.5\t1,200.5\n2\t-3");
        assert_eq!(flows_from_text(&flows_as_text(&flows)), flows);
    }
}
