//! The entries of a position.

use super::market::{INCOME_YIELD, MARKET_RATE};
use crate::form::{Choice, Entry, Field, Range, Unit};
use crate::fund::contract::{Direction, Right, Underlying};
use crate::fund::kind::{Class, Kind, Side};
use crate::fund::position::{Issuer, Sector};

type Options = &'static [(&'static str, &'static str)];

/// The keys and labels of some of a choice's variants.
macro_rules! options {
    ($choice:ident: $($variant:ident),+) => {
        &[$($choice::OPTIONS[$choice::$variant as usize]),+]
    };
}

const ASSET_KINDS: Options = &Kind::options_on::<{ Kind::count_on(Side::Asset) }>(Side::Asset);
const LIABILITY_KINDS: Options =
    &Kind::options_on::<{ Kind::count_on(Side::Liability) }>(Side::Liability);

const TRUST_HOLDINGS: Options = options!(Class: Equity, Property);
const TRADE_DIRECTIONS: Options = options!(Direction: Bought, Sold);
const SWAP_DIRECTIONS: Options = options!(Direction: ReceiveFixed, PayFixed);
const INFLATION_DIRECTIONS: Options = &[
    (
        Direction::OPTIONS[Direction::PayFixed as usize].0,
        "Receive inflation",
    ),
    (
        Direction::OPTIONS[Direction::ReceiveFixed as usize].0,
        "Pay inflation",
    ),
];

const fn choice(key: &'static str, label: &'static str, options: Options) -> Field {
    Field::new(key, label, Entry::Choice(options))
}

pub(crate) const NAME: Field = Field::new("name", "Name", Entry::Text).or("Unnamed");
const ASSET_KIND: Field = choice("kind", "Kind", ASSET_KINDS);
const LIABILITY_KIND: Field = choice("kind", "Kind", LIABILITY_KINDS);
pub(crate) const VALUE: Field = Field::number("value", "Value", Range::AMOUNT);
pub(crate) const FLOWS_VALUE: Field = VALUE.or("calculated");
pub(crate) const CONTRACT_VALUE: Field =
    Field::number("value", "Value", Range::SIGNED_AMOUNT).or("calculated");
pub(crate) const LEGS_VALUE: Field = CONTRACT_VALUE.or("nil");
pub(crate) const CURRENCY: Field = Field::new("currency", "Currency", Entry::Text).or("fund’s");
pub(crate) const STATUTORY_FUND: Field =
    Field::new("fund", "Statutory fund", Entry::Text).or("main");

pub(crate) const DURATION: Field = Field::number("duration", "Duration", Range::TERM);
pub(crate) const BOND_DURATION: Field = Field::number(
    "duration",
    "Duration of the bond",
    Range::TERM.above_least(),
);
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
pub(crate) const HOLDS: Field = choice("holds", "The trust holds", TRUST_HOLDINGS);
pub(crate) const GEARING: Field =
    Field::number("gearing", "Debt over gross assets", Range::rate(0.0, 0.99));

pub(crate) const UNDERLYING: Field = choice("underlying", "Option on", Underlying::OPTIONS);
pub(crate) const RIGHT: Field = choice("right", "Call or put", Right::OPTIONS);
pub(crate) const DIRECTION: Field = choice("direction", "Bought or sold", TRADE_DIRECTIONS);
pub(crate) const SWAP_DIRECTION: Field = choice("direction", "The fund will", SWAP_DIRECTIONS);
pub(crate) const INFLATION_DIRECTION: Field =
    choice("direction", "The fund will", INFLATION_DIRECTIONS);
pub(crate) const INDEXED_NOTIONAL: Field =
    Field::number("notional", "Notional, indexed to date", Range::AMOUNT);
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
pub(crate) static POSITION: &[Field] = &[
    NAME,
    ASSET_KIND,
    VALUE,
    DURATION,
    RATING,
    CURRENCY,
    OWN_YIELD,
    ISSUER,
    SECURITISED,
    SECTOR,
    COUNTRY,
    LISTED,
    COUPON,
    MATURITY,
    FREQUENCY,
    FACE,
    CASH_FLOWS,
    EQUITY_SHARE,
    HOLDS,
    GEARING,
    UNDERLYING,
    RIGHT,
    DIRECTION,
    NOTIONAL,
    EXPIRY,
    STRIKE,
    VOLATILITY,
    TENOR,
    EXCHANGE_TRADED,
    GENERAL,
    AUTHORISED,
    OVERDUE,
    BONUSES,
    POLICY_SHARE,
    STATUTORY_FUND,
    BACKS,
    INADMISSIBLE,
    OVER_LIMIT,
    REPORTED,
];

pub(crate) fn kind(side: Side) -> &'static Field {
    match side {
        Side::Asset => &ASSET_KIND,
        Side::Liability => &LIABILITY_KIND,
    }
}
