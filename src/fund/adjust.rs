//! Whole-fund changes, as the new figure for each position they touch.

use super::{Fund, Kind, Position, Side, Years};

/// Equities as a share of all assets.
pub(crate) fn equity_share(fund: &Fund) -> f64 {
    let equities = fund.side(Side::Asset).filter(|position| position.kind == Kind::Equity);
    equities.fold(0.0, |total, position| total + position.value) / fund.total(Side::Asset)
}

/// New values for `group` that add up to `total`, in their present proportions, or equally if they have none.
pub(crate) fn share_out<'f>(group: &[&'f Position], total: f64) -> Vec<(&'f Position, f64)> {
    let present: f64 = group.iter().map(|position| position.value).sum();
    let weight = |position: &Position| if present > 0.0 { position.value / present } else { 1.0 / group.len() as f64 };
    group.iter().map(|&position| (position, total * weight(position))).collect()
}

/// The duration of a side's interest-bearing positions, weighted by value.
pub(crate) fn average_term(fund: &Fund, side: Side) -> Option<Years> {
    let dated: Vec<_> = fund.side(side).filter_map(|position| Some((position.value, position.duration()?.0))).collect();
    let value: f64 = dated.iter().map(|(value, _)| value).sum();
    (value > 0.0).then(|| Years(dated.iter().map(|(value, term)| value * term).sum::<f64>() / value))
}

/// New durations that average `target`, each stretched by the same proportion.
pub(crate) fn stretch_terms(fund: &Fund, side: Side, target: Years) -> Vec<(&Position, Years)> {
    let average = average_term(fund, side).map_or(0.0, |average| average.0);
    let stretch = |Years(term)| Years(if average > 0.0 { term * target.0 / average } else { target.0 });
    fund.side(side).filter_map(|position| Some((position, stretch(position.duration()?)))).collect()
}
