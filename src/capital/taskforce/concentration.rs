//! The loading on equity and property held mostly in one place (Taskforce 2005, §9.3.3, note 4).

use super::Proposal;
use crate::form::Choice;
use crate::fund::{Book, Class, Country, Position, Side};
use crate::working::Number;
use std::collections::BTreeMap;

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
    /// What E is multiplied by.
    pub(super) fn concentration_factor<N: Number>(&self, book: &Book<N>) -> N {
        let growth = || {
            book.side(Side::Asset)
                .filter(|held| held.position.class.is_growth() && held.position.option().is_none())
        };
        let mut segments: BTreeMap<&str, Vec<N>> = BTreeMap::new();
        for held in growth() {
            if let Some(segment) = segment(held.position) {
                segments.entry(segment).or_default().push(held.value);
            }
        }
        if segments.is_empty() {
            return N::one();
        }
        let total = N::sum(growth().map(|held| held.value)).amount("G", "Equity and property");
        let holdings = segments
            .into_iter()
            .map(|(name, values)| N::sum(values).amount("H", "Held in one place").under(name));
        let largest = N::largest(holdings).amount("H", "Largest sector or foreign country");
        let [limit, loading] = [&self.concentration_limit, &self.concentration_loading]
            .map(|p| N::parameter(book.tape, p));
        largest
            .if_above(limit * total, N::one() + loading, N::one())
            .factor("λ", "Concentration factor")
            .cite("Taskforce 2005, §9.3.3, note 4")
            .remark("Our reading: shares with no sector or country count as diversified, and domestic property is the Property sector.")
    }
}
