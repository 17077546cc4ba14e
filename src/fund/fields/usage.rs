//! Which fields each kind of position uses.

use super::position::*;
use crate::form::{Choice, Field, Node};
use crate::fund::contract::Underlying;
use crate::fund::kind::{Class, Family, Kind, Side, Timing};

/// No kind uses more.
const MOST_FIELDS: usize = 20;

/// The kind that a position's entries give, if it is a known one.
pub(crate) fn kind_of(position: &Node) -> Option<Kind> {
    position.get("kind").text().and_then(Kind::from_key)
}

pub(crate) fn of_timing(timing: Timing) -> &'static [Field] {
    match timing {
        Timing::Duration => &[DURATION, OWN_YIELD],
        Timing::Coupon => &[COUPON, MATURITY, FREQUENCY, FACE, OWN_YIELD],
        Timing::CashFlows => &[CASH_FLOWS],
    }
}

/// The field for its value, which says whether that may be left to be calculated.
pub(crate) fn value_of(kind: Kind, position: &Node) -> &'static Field {
    if kind.family() == Family::TwoLegs {
        return &LEGS_VALUE;
    }
    if kind.is_derivative() {
        return &CONTRACT_VALUE;
    }
    // Bonuses are set against the guaranteed benefits' value, so that must be given.
    let has_flows = Timing::of(kind, position) == Timing::CashFlows;
    if has_flows && kind != Kind::Participating {
        &FLOWS_VALUE
    } else {
        &VALUE
    }
}

/// The fields that a position of this kind uses, given what its other entries say.
pub(crate) fn used_by(kind: Kind, position: &Node) -> Vec<&'static Field> {
    let mut used = Vec::with_capacity(MOST_FIELDS);
    used.extend([&NAME, self::kind(kind.side()), value_of(kind, position)]);
    if !Timing::open_to(kind).is_empty() {
        used.extend(of_timing(Timing::of(kind, position)));
    }
    for group in own_fields(kind, position) {
        used.extend(group);
    }
    used.extend([&CURRENCY, &STATUTORY_FUND]);
    used.extend(treatment_fields(kind));
    used
}

pub(crate) fn applies(position: &Node, key: &str) -> bool {
    kind_of(position)
        .is_some_and(|kind| used_by(kind, position).iter().any(|field| field.key == key))
}

/// The field that a position's entry under `key` is read by, if it has a use for one.
pub(crate) fn field_of(position: &Node, key: &str, side: Side) -> Option<&'static Field> {
    let kind_field = self::kind(side);
    if key == kind_field.key {
        return Some(kind_field);
    }
    let used = used_by(kind_of(position)?, position);
    used.into_iter().find(|field| field.key == key)
}

/// Those that depend on its other entries, then those that it always has.
fn own_fields(kind: Kind, position: &Node) -> [&'static [Field]; 2] {
    let always = |fields| [&[][..], fields];
    match kind {
        Kind::Bond | Kind::IndexedBond | Kind::Cash => always(&[RATING, ISSUER, SECURITISED]),
        Kind::Equity => always(&[SECTOR, COUNTRY, LISTED]),
        Kind::Property => always(&[OWN_RENT, COUNTRY, LISTED]),
        Kind::FloatingNote => always(&[MATURITY, RATING, ISSUER, SECURITISED]),
        Kind::Hybrid => always(&[
            EQUITY_SHARE,
            DURATION,
            OWN_YIELD,
            RATING,
            SECTOR,
            COUNTRY,
            LISTED,
        ]),
        Kind::Trust => [trust_fields(position), &[COUNTRY]],
        Kind::Option => [
            option_fields(position),
            &[DIRECTION, RATING, EXCHANGE_TRADED],
        ],
        Kind::Guarantee => [option_fields(position), &[]],
        Kind::Forward => always(&[
            DIRECTION,
            NOTIONAL,
            MATURITY,
            FORWARD_STRIKE,
            RATING,
            EXCHANGE_TRADED,
        ]),
        Kind::Swap => always(&[
            SWAP_DIRECTION,
            NOTIONAL,
            FIXED_RATE,
            MATURITY,
            FREQUENCY,
            RATING,
            EXCHANGE_TRADED,
        ]),
        Kind::ShareFuture => always(&[DIRECTION, NOTIONAL, SECTOR, COUNTRY]),
        Kind::BondFuture => always(&[DIRECTION, NOTIONAL, BOND_DURATION, OWN_YIELD]),
        Kind::InflationSwap => always(&[
            INFLATION_DIRECTION,
            INDEXED_NOTIONAL,
            MATURITY,
            RATING,
            EXCHANGE_TRADED,
        ]),
        Kind::Reinsurance => always(&[ANY_DURATION, RATING, GENERAL, AUTHORISED]),
        Kind::UnpaidPremium => always(&[OVERDUE]),
        Kind::Participating => always(&[BONUSES, POLICY_SHARE]),
        Kind::RelatedLoan
        | Kind::Fixed
        | Kind::Indexed
        | Kind::Immediate
        | Kind::Linked
        | Kind::DeferredTax => always(&[]),
    }
}

fn option_fields(position: &Node) -> &'static [Field] {
    if position.get(UNDERLYING.key).text() == Some(Underlying::Rates.key()) {
        &[
            UNDERLYING,
            RIGHT,
            NOTIONAL,
            EXPIRY,
            STRIKE_RATE,
            RATE_VOLATILITY,
            TENOR,
        ]
    } else {
        &[UNDERLYING, RIGHT, NOTIONAL, EXPIRY, STRIKE, VOLATILITY]
    }
}

fn trust_fields(position: &Node) -> &'static [Field] {
    if position.get(HOLDS.key).text() == Some(Class::Equity.key()) {
        &[HOLDS, GEARING, ANY_DURATION, SECTOR, LISTED]
    } else {
        &[HOLDS, GEARING, ANY_DURATION, OWN_RENT]
    }
}

/// How the standards count an asset.
fn treatment_fields(kind: Kind) -> &'static [Field] {
    if kind.side() == Side::Liability {
        return &[];
    }
    match kind.family() {
        Family::Derivative | Family::TwoLegs | Family::Composite => &[BACKS, INADMISSIBLE],
        Family::PlainAsset | Family::OtherAsset => &[BACKS, INADMISSIBLE, OVER_LIMIT, REPORTED],
        Family::OtherLiability => &[],
    }
}
