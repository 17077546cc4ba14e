//! Changes to many entries at once.

use crate::form::{Choice, Node, Place, text};
use crate::fund::{Fund, Kind, Position, Scale, Side, Years, adjust, fields};

/// To seven digits of `scale`: enough for any result, and short enough to read in a table.
fn rounded(value: f64, scale: f64) -> f64 {
    let step = libm::exp10(libm::log10(scale).floor() - 6.0);
    text::tidy((value / step).round() * step)
}

pub(crate) fn append(entries: &mut Node, list: &Place, row: Node) {
    entries.set(&list.index(usize::MAX), row);
}

/// A position to start from. Its value is left for the user to give.
pub(crate) fn new_position(side: Side) -> Node {
    let kind = if side == Side::Asset { Kind::Bond } else { Kind::Fixed };
    Node::record([("kind", kind.key().into())])
}

/// Shares `total` out among the assets of `group`, or puts it all in `otherwise` if there are none.
fn allot(entries: &mut Node, fund: &Fund, group: &[&Position], total: f64, otherwise: Node) {
    let scale = fund.total(Side::Asset);
    for (position, value) in adjust::share_out(group, total) {
        entries.set(&position.place().key("value"), rounded(value, scale / group.len() as f64).into());
    }
    if group.is_empty() && total > 0.0 {
        append(entries, &Side::Asset.place(), otherwise.with("value", rounded(total, scale)));
    }
}

/// Moves value between equities and all other assets, keeping the total and the proportions within each.
pub(super) fn set_equity_share(entries: &mut Node, fund: &Fund, share: f64) {
    let (equities, others): (Vec<_>, Vec<_>) =
        fund.side(Side::Asset).partition(|position| position.kind == Kind::Equity);
    let total = fund.total(Side::Asset);
    let named = |name: &str, kind: Kind| Node::record([("name", name.into()), ("kind", kind.key().into())]);
    allot(entries, fund, &equities, total * share, named("Shares", Kind::Equity));
    let cash = named("Government cash", Kind::Cash).with("rating", "AAA").with("issuer", "national_government");
    allot(entries, fund, &others, total * (1.0 - share), cash);
}

pub(super) fn set_term(entries: &mut Node, fund: &Fund, side: Side, average: Years) {
    for (position, term) in adjust::stretch_terms(fund, side, average) {
        entries.set(&position.place().key("duration"), rounded(term.0, 100.0).into());
    }
}

/// Gives `field` of each of `rows` the same `value`, where its kind has that field.
pub(crate) fn set_for_rows(entries: &mut Node, side: Side, rows: &[usize], key: &'static str, value: &Node) {
    for place in rows.iter().map(|&row| side.place().index(row)) {
        if fields::kind_of(entries.at(&place)).is_some_and(|kind| fields::applies(kind, key)) {
            entries.set(&place.key(key), value.clone());
        }
    }
}

/// Imported holdings with what they cannot supply from `current`: its parameters and, if wanted, its
/// liabilities, restated in the holdings' unit.
pub(crate) fn adopt_holdings(imported: Node, current: &Node, keep_liabilities: bool) -> Node {
    let size = |document: &Node| document.get("unit").text().and_then(Scale::from_key).map_or(1.0, Scale::size);
    let factor = size(current) / size(&imported);
    let mut adopted = imported.with("parameters", current.get("parameters").clone());
    for liability in current.get("liabilities").items().iter().filter(|_| keep_liabilities) {
        append(&mut adopted, &Side::Liability.place(), fields::with_amounts_scaled(liability, factor));
    }
    adopted
}
