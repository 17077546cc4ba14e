//! Changes to many entries at once.

use crate::exhibits::cautions::Assumed;
use crate::files::document::Study;
use crate::form::{Choice, Node, Place};
use crate::fund::adjust::rounded;
use crate::fund::{Fund, Issuer, Kind, Position, Side, Timing, Years, adjust, fields};

pub(crate) fn append(entries: &mut Node, list: &Place, row: Node) {
    entries.set(&list.index(usize::MAX), row);
}

/// A position to start from. Its value is left for the user to give.
pub(crate) fn new_position(side: Side) -> Node {
    let kind = if side == Side::Asset {
        Kind::Bond
    } else {
        Kind::Fixed
    };
    Node::record([("kind", kind.key().into())])
}

/// Shares `total` out among the assets of `group`, or puts it all in `otherwise` if there are none.
fn allot(entries: &mut Node, fund: &Fund, group: &[&Position], total: f64, otherwise: Kind) {
    let scale = fund.total(Side::Asset);
    for (position, value) in adjust::share_out(group, total) {
        let place = position.place();
        entries.set(
            &place,
            fields::resized(
                entries.at(&place),
                rounded(value, scale / group.len() as f64),
            ),
        );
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
        entries.set(
            &position.place().key("duration"),
            rounded(term.0, 100.0).into(),
        );
    }
}

/// Gives `field` of each of `rows` the same `value`, where its kind has that field.
pub(crate) fn set_for_rows(
    entries: &mut Node,
    side: Side,
    rows: &[usize],
    key: &'static str,
    value: &Node,
) {
    for place in rows.iter().map(|&row| side.place().index(row)) {
        if fields::applies(entries.at(&place), key) {
            entries.set(&place.key(key), value.clone());
        }
    }
}

/// A position given another way. What it had is carried over as a start.
pub(crate) fn with_timing(position: &Node, timing: Timing) -> Node {
    let last_flow = position
        .get("cash_flows")
        .items()
        .last()
        .and_then(|flow| flow.items().first());
    let terms = [position.get("duration"), position.get("maturity")]
        .into_iter()
        .chain(last_flow);
    let term = terms
        .filter_map(Node::number)
        .next()
        .map_or("".into(), Node::from);
    let others = Timing::ALL
        .iter()
        .flat_map(|&other| fields::of_timing(other));
    let cleared = others.filter(|field| !fields::of_timing(timing).contains(field));
    let position = cleared.fold(position.clone(), |position, field| {
        position.with(field.key, Node::Absent)
    });
    match timing {
        Timing::Duration => position.with("duration", term),
        Timing::Coupon => position.with("coupon", "").with("maturity", term),
        Timing::CashFlows => position.with("cash_flows", Node::list([])),
    }
}

/// Gives every asset that takes a rating and has none the one `assumed`.
pub(crate) fn rate_the_unrated(entries: &mut Node, assumed: Assumed) {
    let Ok(study) = Study::read(entries) else {
        return;
    };
    let unrated = study
        .fund
        .positions()
        .iter()
        .filter(|position| position.is_unrated());
    let rows: Vec<_> = unrated.map(|position| position.row).collect();
    let is_government = assumed == Assumed::Government;
    let rating = if is_government {
        Assumed::TripleA
    } else {
        assumed
    };
    set_for_rows(
        entries,
        Side::Asset,
        &rows,
        fields::RATING.key,
        &rating.key().into(),
    );
    if is_government {
        set_for_rows(
            entries,
            Side::Asset,
            &rows,
            fields::ISSUER.key,
            &Issuer::NationalGovernment.key().into(),
        );
    }
}
