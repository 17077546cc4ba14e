//! The loading on equity and property held mostly in one place (Taskforce 2005, §9.3.3, note 4).

use super::parameters::Proposal;
use crate::form::Choice;
use crate::fund::{Book, Class, Country, Position, Side};
use crate::working::Number;
use std::collections::BTreeMap;

const READING: &str = "Our reading: shares with no sector or country count as diversified, and \
                       domestic property is the Property sector.";

/// Whether it is part of the equity and property that the limit is a share of.
pub(super) fn is_counted(position: &Position) -> bool {
    position.class.is_growth() && position.option().is_none()
}

/// The Australian sector or foreign country that a holding counts towards, if that is known.
pub(super) fn segment(position: &Position) -> Option<&str> {
    match &position.country {
        Some(Country::Foreign(country)) => Some(country),
        None if position.is_foreign() => None,
        _ if position.class == Class::Property => Some("Property"),
        _ => position.sector.map(Choice::label),
    }
}

impl Proposal {
    /// λ, which E is multiplied by: 1 plus the loading if any one place is over the limit.
    pub(super) fn concentration_factor<N: Number>(&self, book: &Book<N>) -> N {
        let counted = || {
            book.side(Side::Asset)
                .filter(|held| is_counted(held.position))
        };
        let mut segments: BTreeMap<&str, Vec<N>> = BTreeMap::new();
        for held in counted() {
            if let Some(segment) = segment(held.position) {
                segments.entry(segment).or_default().push(held.value);
            }
        }
        if segments.is_empty() {
            return N::one();
        }
        let total = N::sum(counted().map(|held| held.value)).amount("G", "Equity and property");
        let holdings = segments
            .into_iter()
            .map(|(name, values)| N::sum(values).amount("H", "Held in one place").under(name));
        let largest = N::largest(holdings).amount("H", "Largest sector or foreign country");
        let limit = N::parameter(book.tape, &self.concentration_limit);
        let loading = N::parameter(book.tape, &self.concentration_loading);
        largest
            .if_above(limit * total, N::one() + loading, N::one())
            .factor("λ", "Concentration factor")
            .cite("Taskforce 2005, §9.3.3, note 4")
            .remark(READING)
    }
}
