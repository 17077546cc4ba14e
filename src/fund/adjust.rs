//! Whole-fund changes, as the new figure for each position they touch.

use super::{Class, Fund, Kind, Part, Position, Side, Years};
use crate::form::{Choice, Node, text};

impl Position {
    /// Whether it is a plain asset with a value of its own, which a change of mix can resize.
    pub fn is_resizable(&self) -> bool {
        self.kind.is_plain_asset() && self.entered.is_some()
    }

    /// Its duration, if that is an entry of its own to stretch.
    pub fn stretchable_term(&self) -> Option<Years> {
        let is_entry =
            self.part.is_none_or(|part| part == Part::Guaranteed) && self.kind != Kind::Reinsurance;
        self.duration().filter(|_| is_entry)
    }
}

pub(crate) fn value_of(group: &[&Position]) -> f64 {
    group
        .iter()
        .fold(0.0, |total, position| total + position.value)
}

/// The equities, then the other assets that can be resized.
pub(crate) fn equities_and_others(fund: &Fund) -> (Vec<&Position>, Vec<&Position>) {
    fund.positions()
        .iter()
        .filter(|held| held.is_resizable())
        .partition(|position| position.kind == Kind::Equity)
}

/// Equities as a share of the assets that can be resized, if there are any.
pub(crate) fn equity_share(fund: &Fund) -> Option<f64> {
    let (equities, others) = equities_and_others(fund);
    let total = value_of(&equities) + value_of(&others);
    (total > 0.0).then(|| value_of(&equities) / total)
}

/// New values for `group` that add up to `total`, in their present proportions or else equally.
pub(crate) fn share_out<'f>(group: &[&'f Position], total: f64) -> Vec<(&'f Position, f64)> {
    let present = value_of(group);
    let weight = |position: &Position| {
        if present > 0.0 {
            position.value / present
        } else {
            1.0 / group.len() as f64
        }
    };
    group
        .iter()
        .map(|&position| (position, total * weight(position)))
        .collect()
}

/// The duration of a side's interest-bearing positions, weighted by value.
pub(crate) fn average_term(fund: &Fund, side: Side) -> Option<Years> {
    let mut value = 0.0;
    let mut weighted_terms = 0.0;
    for position in fund.side(side) {
        if let Some(term) = position.stretchable_term() {
            value += position.value;
            weighted_terms += position.value * term.0;
        }
    }
    (value > 0.0).then(|| Years(weighted_terms / value))
}

/// New durations that average `target`, each stretched by the same proportion.
pub(crate) fn stretch_terms(fund: &Fund, side: Side, target: Years) -> Vec<(&Position, Years)> {
    let average = average_term(fund, side).map_or(0.0, |average| average.0);
    let stretch = |Years(term)| {
        Years(if average > 0.0 {
            term * target.0 / average
        } else {
            target.0
        })
    };
    fund.side(side)
        .filter_map(|position| Some((position, stretch(position.stretchable_term()?))))
        .collect()
}

/// To seven digits of `scale`: enough for any result, and short enough to read in a table.
pub(crate) fn rounded(value: f64, scale: f64) -> f64 {
    let step = libm::exp10(libm::log10(scale).floor() - 6.0);
    text::tidy((value / step).round() * step)
}

/// The entries of an empty holding of a class that the fund lacks.
pub(crate) fn plain_asset(kind: Kind, term: Years) -> Node {
    let name = match kind.class() {
        Class::Nominal => "Government bonds",
        Class::Indexed => "Indexed government bonds",
        Class::Unmoved => "Government cash",
        Class::Equity => "Shares",
        Class::Property => "Property",
    };
    let asset = Node::record([
        ("name", name.into()),
        ("kind", kind.key().into()),
        ("value", 0.0.into()),
    ]);
    if kind.class().is_growth() {
        return asset;
    }
    let duration = (kind != Kind::Cash).then(|| rounded(term.0, 100.0));
    asset
        .with("duration", duration)
        .with("rating", "AAA")
        .with("issuer", "national_government")
}
