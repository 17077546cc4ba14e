//! A smaller stand-in for a large fund, on which a search is quicker.

use super::classes::is_free;
use crate::form::Choice;
use crate::fund::{Country, Fund, Grade, Issuer, Position, Rate, Sector, Terms};
use std::collections::BTreeMap;

/// A fund with more positions than this is condensed.
const MOST_TO_SEARCH: usize = 120;

/// All that a basis asks of a free asset, but for its value and its exact term.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Likeness<'p> {
    statutory_fund: usize,
    kind: &'static str,
    currency: usize,
    credit: Option<CreditLikeness>,
    sector: Option<Sector>,
    country: Option<&'p Country>,
    is_listed: bool,
    /// Its duration, rounded up.
    years: Option<i32>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CreditLikeness {
    grade: Option<Grade>,
    issuer: Issuer,
    securitised: bool,
}

impl<'p> Likeness<'p> {
    fn of(position: &'p Position) -> Self {
        Self {
            statutory_fund: position.statutory_fund,
            kind: position.kind.key(),
            currency: position.currency,
            credit: position.credit.map(|credit| CreditLikeness {
                grade: credit.rating.grade,
                issuer: credit.issuer,
                securitised: credit.securitised,
            }),
            sector: position.sector,
            country: position.country.as_ref(),
            is_listed: position.is_listed,
            years: position.duration().map(|term| term.0.ceil() as i32),
        }
    }
}

/// The same fund with like assets of like term merged; nothing if it is small enough as it is.
pub(super) fn condensed(fund: &Fund) -> Option<Fund> {
    if fund.positions().len() <= MOST_TO_SEARCH {
        return None;
    }
    let mut merged = BTreeMap::<Likeness, Position>::new();
    let mut others = Vec::new();
    for position in fund.positions() {
        let has_own_payments = matches!(position.terms, Terms::Schedule(_));
        if is_free(position) && !has_own_payments {
            merged
                .entry(Likeness::of(position))
                .and_modify(|sum| absorb(sum, position))
                .or_insert_with(|| position.clone());
        } else {
            others.push(position.clone());
        }
    }
    Some(fund.with_positions(merged.into_values().chain(others).collect()))
}

/// Adds `position` to `sum`, whose duration and yield become their averages by value.
fn absorb(sum: &mut Position, position: &Position) {
    sum.value += position.value;
    let share = if sum.value > 0.0 {
        position.value / sum.value
    } else {
        0.0
    };
    let average = |so_far: f64, added: f64| so_far + share * (added - so_far);
    if let Terms::Duration {
        duration,
        own_yield,
    } = &mut sum.terms
        && let Terms::Duration {
            duration: added_duration,
            own_yield: added_yield,
        } = position.terms
    {
        duration.0 = average(duration.0, added_duration.0);
        *own_yield = own_yield
            .zip(added_yield)
            .map(|(so_far, added)| Rate(average(so_far.0, added.0)));
    }
}
