//! The entries of a position, and which of them each kind uses.

use super::{INCOME_YIELD, MARKET_RATE};
use crate::form::{Choice, Entry, Field, Node, Range, Unit, text};
use crate::fund::{Class, Direction, Issuer, Kind, Right, Sector, Side, Timing, Underlying};

const fn choice(
    key: &'static str,
    label: &'static str,
    options: &'static [(&'static str, &'static str)],
) -> Field {
    Field::new(key, label, Entry::Choice(options))
}

pub(crate) const NAME: Field = Field::new("name", "Name", Entry::Text).or("Unnamed");
const ASSET_KIND: Field = choice(
    "kind",
    "Kind",
    Kind::OPTIONS.split_at(Kind::FIRST_LIABILITY).0,
);
const LIABILITY_KIND: Field = choice(
    "kind",
    "Kind",
    Kind::OPTIONS.split_at(Kind::FIRST_LIABILITY).1,
);
pub(crate) const VALUE: Field = Field::number("value", "Value", Range::AMOUNT);
pub(crate) const FLOWS_VALUE: Field = VALUE.or("calculated");
pub(crate) const CONTRACT_VALUE: Field =
    Field::number("value", "Value", Range::SIGNED_AMOUNT).or("calculated");
pub(crate) const CURRENCY: Field = Field::new("currency", "Currency", Entry::Text).or("fund’s");
pub(crate) const STATUTORY_FUND: Field =
    Field::new("fund", "Statutory fund", Entry::Text).or("main");

pub(crate) const DURATION: Field = Field::number("duration", "Duration", Range::TERM);
pub(crate) const ANY_DURATION: Field = DURATION.or("none");
pub(crate) const OWN_YIELD: Field =
    Field::number("yield", "Yield", Range::rate(-0.2, 1.0)).or("market");
pub(crate) const OWN_RENT: Field = Field::number("yield", "Yield", INCOME_YIELD).or("market");
pub(crate) const COUPON: Field = Field::number("coupon", "Coupon", Range::SHARE);
pub(crate) const MATURITY: Field =
    Field::number("maturity", "Time to maturity", Range::TERM.above_least());
pub(crate) const FREQUENCY: Field =
    Field::number("frequency", "Payments a year", Range::whole(1.0, 12.0)).or("1");
pub(crate) const FACE: Field =
    Field::number("face", "Face value", Range::AMOUNT.above_least()).or("from the yield");
pub(crate) const CASH_FLOWS: Field = Field::new("cash_flows", "Cash flows", Entry::CashFlows);

pub(crate) const RATING: Field = Field::new("rating", "Rating", Entry::Text).or("unrated");
pub(crate) const ISSUER: Field = choice("issuer", "Issuer", Issuer::OPTIONS).or("other");
pub(crate) const SECURITISED: Field = Field::new("securitised", "Securitised", Entry::Flag(false));
pub(crate) const SECTOR: Field = choice("sector", "Sector", Sector::OPTIONS).or("Diversified");
pub(crate) const COUNTRY: Field = Field::new("country", "Country", Entry::Text).or("not given");
pub(crate) const LISTED: Field = Field::new("listed", "Listed", Entry::Flag(true));

pub(crate) const EQUITY_SHARE: Field =
    Field::number("equity_share", "Share that is equity", Range::SHARE);
pub(crate) const HOLDS: Field = choice("holds", "The trust holds", Class::OPTIONS.split_at(2).0);
pub(crate) const GEARING: Field =
    Field::number("gearing", "Debt over gross assets", Range::rate(0.0, 0.99));

pub(crate) const UNDERLYING: Field = choice("underlying", "Option on", Underlying::OPTIONS);
pub(crate) const RIGHT: Field = choice("right", "Call or put", Right::OPTIONS);
pub(crate) const DIRECTION: Field = choice(
    "direction",
    "Bought or sold",
    Direction::OPTIONS.split_at(2).0,
);
pub(crate) const SWAP_DIRECTION: Field = choice(
    "direction",
    "The fund will",
    Direction::OPTIONS.split_at(2).1,
);
pub(crate) const NOTIONAL: Field =
    Field::number("notional", "Notional, at today’s prices", Range::AMOUNT);
pub(crate) const EXPIRY: Field =
    Field::number("expiry", "Time to expiry", Range::TERM.above_least());
pub(crate) const STRIKE: Field = Field::number(
    "strike",
    "Strike, against today’s price",
    Range::rate(0.0, 10.0).above_least(),
);
pub(crate) const FORWARD_STRIKE: Field = STRIKE.or("fair forward");
pub(crate) const STRIKE_RATE: Field = Field::number("strike", "Strike rate", MARKET_RATE);
pub(crate) const VOLATILITY: Field = Field::number(
    "volatility",
    "Volatility",
    Range::rate(0.0, 3.0).above_least(),
);
pub(crate) const RATE_VOLATILITY: Field = Field::number(
    "volatility",
    "Volatility, in points of yield",
    Range::rate(0.0, 0.1).above_least(),
);
pub(crate) const TENOR: Field = Field::number(
    "tenor",
    "Length of the swap",
    Range::new(Unit::Years, 1.0, 60.0),
);
pub(crate) const FIXED_RATE: Field = Field::number("coupon", "Fixed rate", MARKET_RATE);
pub(crate) const EXCHANGE_TRADED: Field =
    Field::new("exchange_traded", "Exchange-traded", Entry::Flag(false));

pub(crate) const GENERAL: Field =
    Field::new("general_insurance", "General insurance", Entry::Flag(false));
pub(crate) const AUTHORISED: Field =
    Field::new("authorised", "Authorised by APRA", Entry::Flag(true));
pub(crate) const OVERDUE: Field =
    Field::new("overdue", "Due six months ago or more", Entry::Flag(false));
pub(crate) const BONUSES: Field = Field::number("bonuses", "Future bonuses, on top", Range::AMOUNT);
pub(crate) const POLICY_SHARE: Field = Field::number(
    "policy_share",
    "Policy owners’ share of profit",
    Range::SHARE,
);

pub(crate) const BACKS: Field =
    Field::new("backs", "Backs the liability named", Entry::Text).or("none");
pub(crate) const INADMISSIBLE: Field =
    Field::new("inadmissible", "Inadmissible", Entry::Flag(false));
pub(crate) const OVER_LIMIT: Field =
    Field::number("over_limit", "Over a concentration limit", Range::AMOUNT).or("none");
pub(crate) const REPORTED: Field =
    Field::number("reported_value", "Reported value", Range::AMOUNT).or("fair value");

/// Every key that a position may have, each once.
#[rustfmt::skip]
pub(crate) static POSITION: &[Field] = &[
    NAME, ASSET_KIND, VALUE, DURATION, RATING, CURRENCY, OWN_YIELD, ISSUER, SECURITISED, SECTOR, COUNTRY, LISTED,
    COUPON, MATURITY, FREQUENCY, FACE, CASH_FLOWS, EQUITY_SHARE, HOLDS, GEARING, UNDERLYING, RIGHT, DIRECTION, NOTIONAL,
    EXPIRY, STRIKE, VOLATILITY, TENOR, EXCHANGE_TRADED, GENERAL, AUTHORISED, OVERDUE, BONUSES, POLICY_SHARE,
    STATUTORY_FUND, BACKS, INADMISSIBLE, OVER_LIMIT, REPORTED,
];

pub(crate) fn kind(side: Side) -> &'static Field {
    match side {
        Side::Asset => &ASSET_KIND,
        Side::Liability => &LIABILITY_KIND,
    }
}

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

pub(crate) fn value_of(kind: Kind, position: &Node) -> &'static Field {
    match kind {
        _ if kind.is_derivative() => &CONTRACT_VALUE,
        Kind::Participating => &VALUE,
        _ if Timing::of(kind, position) == Timing::CashFlows => &FLOWS_VALUE,
        _ => &VALUE,
    }
}

/// The fields that a position of this kind uses, given what its other entries say.
pub(crate) fn used_by(kind: Kind, position: &Node) -> Vec<&'static Field> {
    const NONE: &[Field] = &[];
    let says = |key, value| position.get(key).text() == Some(value);
    let terms: &[Field] = match kind {
        _ if !Timing::open_to(kind).is_empty() => of_timing(Timing::of(kind, position)),
        Kind::Option | Kind::Guarantee if says("underlying", Underlying::Rates.key()) => &[
            UNDERLYING,
            RIGHT,
            NOTIONAL,
            EXPIRY,
            STRIKE_RATE,
            RATE_VOLATILITY,
            TENOR,
        ],
        Kind::Option | Kind::Guarantee => {
            &[UNDERLYING, RIGHT, NOTIONAL, EXPIRY, STRIKE, VOLATILITY]
        }
        Kind::Trust if says("holds", Class::Equity.key()) => {
            &[HOLDS, GEARING, ANY_DURATION, SECTOR, LISTED]
        }
        Kind::Trust => &[HOLDS, GEARING, ANY_DURATION, OWN_RENT],
        _ => NONE,
    };
    let own: &[Field] = match kind {
        Kind::Bond | Kind::IndexedBond | Kind::Cash => &[RATING, ISSUER, SECURITISED],
        Kind::Equity => &[SECTOR, COUNTRY, LISTED],
        Kind::Property => &[OWN_RENT, COUNTRY, LISTED],
        Kind::FloatingNote => &[MATURITY, RATING, ISSUER, SECURITISED],
        Kind::Hybrid => &[
            EQUITY_SHARE,
            DURATION,
            OWN_YIELD,
            RATING,
            SECTOR,
            COUNTRY,
            LISTED,
        ],
        Kind::Trust => &[COUNTRY],
        Kind::Option => &[DIRECTION, RATING, EXCHANGE_TRADED],
        Kind::Forward => &[
            DIRECTION,
            NOTIONAL,
            MATURITY,
            FORWARD_STRIKE,
            RATING,
            EXCHANGE_TRADED,
        ],
        Kind::Swap => &[
            SWAP_DIRECTION,
            NOTIONAL,
            FIXED_RATE,
            MATURITY,
            FREQUENCY,
            RATING,
            EXCHANGE_TRADED,
        ],
        Kind::Reinsurance => &[ANY_DURATION, RATING, GENERAL, AUTHORISED],
        Kind::UnpaidPremium => &[OVERDUE],
        Kind::Participating => &[BONUSES, POLICY_SHARE],
        _ => NONE,
    };
    let treatment: &[Field] = match kind {
        _ if kind.side() == Side::Liability => NONE,
        _ if kind.is_derivative() || matches!(kind, Kind::Hybrid | Kind::Trust) => {
            &[BACKS, INADMISSIBLE]
        }
        _ => &[BACKS, INADMISSIBLE, OVER_LIMIT, REPORTED],
    };
    let mut used = Vec::with_capacity(20);
    used.extend([&NAME, self::kind(kind.side()), value_of(kind, position)]);
    for group in [terms, own, &[CURRENCY, STATUTORY_FUND], treatment] {
        used.extend(group);
    }
    used
}

pub(crate) fn applies(position: &Node, key: &str) -> bool {
    kind_of(position)
        .is_some_and(|kind| used_by(kind, position).iter().any(|field| field.key == key))
}

/// A position's entries with every sum of money multiplied by `factor`.
pub(crate) fn with_amounts_scaled(position: &Node, factor: f64) -> Node {
    let scale = |amount: &Node| {
        amount
            .number()
            .map_or(amount.clone(), |amount| text::tidy(amount * factor).into())
    };
    let scale_flow = |flow: &Node| match flow.items() {
        [term, amount] => Node::list([term.clone(), scale(amount)]),
        _ => flow.clone(),
    };
    position
        .fields()
        .iter()
        .fold(position.clone(), |scaled, (key, entry)| {
            match POSITION
                .iter()
                .find(|field| field.key == key)
                .map(|field| field.entry)
            {
                Some(Entry::CashFlows) => scaled.with(
                    key.clone(),
                    Node::list(entry.items().iter().map(scale_flow)),
                ),
                Some(known) if known.unit() == Unit::Amount => {
                    scaled.with(key.clone(), scale(entry))
                }
                _ => scaled,
            }
        })
}

/// A position's entries at another size. At no size its face value and cash flows stay, to keep their shape.
pub(crate) fn resized(position: &Node, value: f64) -> Node {
    let factor = position
        .get(VALUE.key)
        .number()
        .map(|before| value / before)
        .filter(|factor| factor.is_normal());
    with_amounts_scaled(position, factor.unwrap_or(1.0)).with(VALUE.key, value)
}
