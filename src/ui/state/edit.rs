//! Changes to many entries at once.

use crate::capital::what_if::WhatIf;
use crate::exhibits::cautions::Assumed;
use crate::files::document::{PROVENANCE, Study};
use crate::form::text::{self, quoted};
use crate::form::{Choice, Node, Place};
use crate::fund::adjust::rounded;
use crate::fund::fields::{self, CASH_FLOWS, COUPON, DURATION, ISSUER, MATURITY, RATING, VALUE};
use crate::fund::{Curve, Fund, Issuer, Kind, Position, Rate, Side, Timing, Years, Yield, adjust};

/// A stretched term is rounded as if it were part of a total of so many years.
const TERM_SCALE: f64 = 100.0;

/// Shares `total` out among the assets of `group`. If there are none, it all goes into a new asset
/// of the kind `otherwise`.
fn allot(entries: &mut Node, fund: &Fund, group: &[&Position], total: f64, otherwise: Kind) {
    let scale = fund.total(Side::Asset);
    for (position, value) in adjust::share_out(group, total) {
        let place = position.place();
        let value = rounded(value, scale / group.len() as f64);
        let resized = fields::resized(entries.at(&place), value);
        entries.set(&place, resized);
    }
    if group.is_empty() && total > 0.0 {
        let asset =
            adjust::plain_asset(otherwise, Years(0.0)).with(VALUE.key, rounded(total, scale));
        entries.append(&Side::Asset.place(), asset);
    }
}

/// Moves value between equities and the other plain assets, keeping the total and the proportions
/// within each.
pub(super) fn set_equity_share(entries: &mut Node, fund: &Fund, share: f64) {
    let (equities, others) = adjust::equities_and_others(fund);
    let total = adjust::value_of(&equities) + adjust::value_of(&others);
    allot(entries, fund, &equities, total * share, Kind::Equity);
    allot(entries, fund, &others, total * (1.0 - share), Kind::Cash);
}

/// Stretches the durations on one side in proportion, to this `average`.
pub(super) fn set_term(entries: &mut Node, fund: &Fund, side: Side, average: Years) {
    for (position, term) in adjust::stretch_terms(fund, side, average) {
        let place = position.place().key(DURATION.key);
        entries.set(&place, rounded(term.0, TERM_SCALE).into());
    }
}

pub(crate) fn is_curve(entries: &Node, which: Yield) -> bool {
    matches!(entries.at(&which.place()), Node::List(_))
}

/// A yield at ten years, if its entry makes sense.
pub(crate) fn level(entries: &Node, which: Yield) -> Option<f64> {
    let entry = entries.at(&which.place());
    if entry.items().is_empty() {
        return entry.number();
    }
    let point = |point: &Node| match point.items() {
        [term, rate] => Some((Years(term.number()?), Rate(rate.number()?))),
        _ => None,
    };
    let points = entry.items().iter().map(point).collect::<Option<_>>()?;
    let level = Curve::Points(points).at(Curve::REFERENCE_TERM).0;
    level.is_finite().then(|| text::tidy(level))
}

/// Sets a yield at ten years. A curve moves in parallel, unless it has a mistake in it.
pub(super) fn set_level(entries: &mut Node, which: Yield, wanted: f64) {
    let place = which.place();
    if !is_curve(entries, which) {
        entries.set(&place, wanted.into());
    } else if let Some(level) = level(entries, which) {
        let moved = fields::with_figures(entries.at(&place), &|rate| rate + (wanted - level));
        entries.set(&place, moved);
    }
}

/// Gives each of these `rows` of assets the same `value` under `key`, if its kind has that field.
fn set_for_assets(entries: &mut Node, rows: &[usize], key: &'static str, value: &Node) {
    for &row in rows {
        let place = Side::Asset.place().index(row);
        if fields::applies(entries.at(&place), key) {
            entries.set(&place.key(key), value.clone());
        }
    }
}

/// Gives the payments of the position at `place` another way. A new duration is that of the old
/// payments, and it keeps any value that was calculated from them.
pub(crate) fn set_timing(entries: &mut Node, place: &Place, timing: Timing) {
    let mut position = with_timing(entries.at(place), timing);
    let fund = Fund::of(entries)
        .ok()
        .filter(|_| timing == Timing::Duration);
    if let Some(fund) = fund
        && let Some(own) = fund.position_at(place)
        && let Some(duration) = fund.duration_of(own)
    {
        position = position.with(DURATION.key, rounded(duration.0, TERM_SCALE));
        if position.get(VALUE.key).is_absent() {
            position = position.with(VALUE.key, rounded(own.value, own.value));
        }
    }
    entries.set(place, position);
}

/// Its term is carried over as a start.
fn with_timing(position: &Node, timing: Timing) -> Node {
    let term = term_of(position).map_or("".into(), Node::from);
    let kept = fields::of_timing(timing);
    let mut position = position.clone();
    for field in Timing::ALL.iter().flat_map(|&any| fields::of_timing(any)) {
        if !kept.contains(field) {
            position = position.with(field.key, Node::Absent);
        }
    }
    match timing {
        Timing::Duration => position.with(DURATION.key, term),
        Timing::Coupon => position.with(COUPON.key, "").with(MATURITY.key, term),
        Timing::CashFlows => position.with(CASH_FLOWS.key, Node::list([])),
    }
}

fn term_of(position: &Node) -> Option<f64> {
    let duration = position.get(DURATION.key).number();
    duration.or(position.get(MATURITY.key).number())
}

/// Gives every asset that takes a rating and has none the one `assumed`.
pub(crate) fn rate_the_unrated(entries: &mut Node, assumed: Assumed) {
    let Ok(study) = Study::read(entries) else {
        return;
    };
    let rows: Vec<_> = study
        .fund
        .positions()
        .iter()
        .filter(|position| position.is_unrated())
        .map(|position| position.row)
        .collect();
    if assumed == Assumed::Government {
        set_for_assets(entries, &rows, RATING.key, &Assumed::TripleA.key().into());
        let issuer = Issuer::NationalGovernment.key().into();
        set_for_assets(entries, &rows, ISSUER.key, &issuer);
    } else {
        set_for_assets(entries, &rows, RATING.key, &assumed.key().into());
    }
}

/// The document that a what-if leads to, as a fund of its own. Values that have moved are rounded
/// to figures that can be read and edited, and the document says where it came from.
pub(crate) fn fund_from(what_if: &WhatIf, base: &Node) -> Option<Node> {
    let mut entries = what_if.apply(base).ok()?;
    let fund = Study::read(&entries).ok()?.fund;
    let typical_value = fund.total(Side::Asset) / fund.positions().len() as f64;
    for position in fund.positions() {
        let place = position.place().key(VALUE.key);
        if let Some(value) = position.entered
            && position.over_limit.is_none()
            && base.at(&place).number() != Some(value)
        {
            entries.set(&place, rounded(value, typical_value).into());
        }
    }
    let origin = format!(
        "This fund was made from {} by the what-if {}. {}",
        quoted(&fund.name),
        quoted(&what_if.name),
        what_if.in_words()
    );
    entries.append(&Place::of(PROVENANCE), origin.into());
    let name = format!("{}, after {}", fund.name, quoted(&what_if.name));
    Some(entries.with(fields::FUND_NAME.key, name))
}
