//! A smaller stand-in for a large fund, on which a search is quicker.

use super::classes::is_free;
use crate::form::Choice;
use crate::fund::{Country, Fund, Grade, Issuer, Kind, Payments, Position, Rate, Sector, Terms};
use std::collections::BTreeMap;

/// A fund with more positions than this is condensed.
const MOST_TO_SEARCH: usize = 120;

/// How closely a stand-in follows its fund's terms.
#[derive(Clone, Copy)]
pub(super) enum Grain {
    /// Short and long: enough to find the right valley.
    Coarse,
    /// To the year: enough to find the bottom of it.
    Fine,
}

impl Grain {
    fn band_of(self, years: f64) -> i32 {
        const LONGEST_SHORT_TERM: f64 = 7.0;
        match self {
            Self::Coarse => i32::from(years > LONGEST_SHORT_TERM),
            Self::Fine => years.ceil() as i32,
        }
    }
}

/// All that a basis asks of a free asset or a plain liability, but for its value and its exact term.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Likeness<'p> {
    statutory_fund: usize,
    kind: &'static str,
    currency: usize,
    credit: Option<CreditLikeness>,
    sector: Option<Sector>,
    country: Option<&'p Country>,
    is_listed: bool,
    duration_band: Option<i32>,
    /// For a bond that is given by its coupon.
    maturity_band: Option<i32>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CreditLikeness {
    grade: Option<Grade>,
    issuer: Issuer,
    securitised: bool,
}

impl<'p> Likeness<'p> {
    /// Nothing for any other position, or for one that has cash flows all its own.
    fn of(position: &'p Position, asset_grain: Grain) -> Option<Self> {
        let grain = if is_free(position) {
            asset_grain
        } else if is_plain_liability(position) {
            // The liabilities' terms decide where the valley lies, so they are always kept close.
            Grain::Fine
        } else {
            return None;
        };
        let mut maturity_band = None;
        if let Terms::Schedule(schedule) = &position.terms {
            let Payments::Coupons(coupons) = schedule.payments else {
                return None;
            };
            maturity_band = Some(grain.band_of(coupons.maturity.0));
        }
        Some(Self {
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
            duration_band: position.duration().map(|term| grain.band_of(term.0)),
            maturity_band,
        })
    }
}

/// A fixed or indexed liability that is given by its value and duration.
fn is_plain_liability(position: &Position) -> bool {
    matches!(position.kind, Kind::Fixed | Kind::Indexed) && position.duration().is_some()
}

/// The same fund with like positions of like term merged; nothing if it is small enough as it is.
pub(super) fn condensed(fund: &Fund, grain: Grain) -> Option<Fund> {
    if fund.positions().len() <= MOST_TO_SEARCH {
        return None;
    }
    let mut merged = BTreeMap::<Likeness, Position>::new();
    let mut others = Vec::new();
    for position in fund.positions() {
        if let Some(likeness) = Likeness::of(position, grain) {
            merged
                .entry(likeness)
                .and_modify(|sum| absorb(sum, position))
                .or_insert_with(|| position.clone());
        } else {
            others.push(position.clone());
        }
    }
    Some(fund.with_positions(merged.into_values().chain(others).collect()))
}

/// Adds `position` to `sum`, whose duration and yield become their averages by value. Coupon bonds
/// keep the payments of the first.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::{Node, text};
    use crate::fund::Side;
    use crate::papers::opening_example;

    #[test]
    fn many_liabilities_become_one_for_each_year_with_its_value_and_duration() {
        let rows: Vec<String> = [(1.0, 4.2), (3.0, 4.6), (2.0, 9.0)]
            .repeat(50)
            .iter()
            .map(|(value, duration)| {
                format!(r#"{{"kind": "fixed", "value": {value}, "duration": {duration}}}"#)
            })
            .collect();
        let liabilities = Node::from_json(&format!("[{}]", rows.join(","))).unwrap();
        let fund = Fund::of(&opening_example().with("liabilities", liabilities)).unwrap();

        let stand_in = condensed(&fund, Grain::Coarse).unwrap();
        let merged: Vec<(f64, f64)> = stand_in
            .positions()
            .iter()
            .filter(|position| position.side() == Side::Liability)
            .map(|position| (position.value, text::tidy(position.duration().unwrap().0)))
            .collect();
        assert_eq!(merged, [(200.0, 4.5), (100.0, 9.0)]);
    }
}
