//! From one entry to the position, or the two, that it stands for.

use super::context::Context;
use super::market::read_currency;
use super::parts::Parts;
use super::terms::{Behaviour, read_behaviour};
use crate::form::{Choice, Field, Node, Reader};
use crate::fund::fields::{self, *};
use crate::fund::{
    Counterparty, Country, Credit, Currency, Direction, HOME, Issuer, Kind, Position, Rating, Side,
    statutory,
};

pub(super) struct Positions {
    pub admissible: Vec<Position>,
    pub inadmissible: Vec<Position>,
}

impl Positions {
    pub fn read(document: &Reader, context: &mut Context) -> Self {
        let rows_on = |side: &Side| document.node.get(side.list_key()).items().len();
        let mut positions = Self {
            admissible: Vec::with_capacity(Side::ALL.iter().map(rows_on).sum()),
            inadmissible: Vec::new(),
        };
        for &side in Side::ALL {
            for (row, entry) in document.rows(side.list_key(), side.label()).enumerate() {
                if let Some(read) = read_entry(&entry, side, row, context) {
                    positions.add(read, context);
                }
            }
        }
        positions
    }

    fn add(&mut self, entry: ReadEntry, context: &Context) {
        let valued = |position: Position| Position {
            value: context.value_of(&position),
            ..position
        };
        let (first, second) = entry.parts.split(entry.whole);
        let mut first = valued(first);
        let second = second.map(valued);
        let is_left_out = entry.is_inadmissible && !is_owed_or_nil(&first, second.as_ref());
        if entry.is_inadmissible && !is_left_out {
            first.unused.push(&INADMISSIBLE);
        }
        let list = if is_left_out {
            &mut self.inadmissible
        } else {
            &mut self.admissible
        };
        list.push(first);
        list.extend(second);
    }
}

/// Whether an entry is a derivative that is no asset. Leaving it out would erase a debt or a risk.
fn is_owed_or_nil(first: &Position, second: Option<&Position>) -> bool {
    /// A contract struck at today's prices is worth nothing, to within this share of its notional.
    const ROUNDING: f64 = 1e-9;
    let value = first.value + second.map_or(0.0, |second| second.value);
    first
        .notional()
        .is_some_and(|notional| value <= ROUNDING * notional)
}

/// An entry before it is split and valued.
struct ReadEntry {
    whole: Position,
    parts: Parts,
    is_inadmissible: bool,
}

fn read_entry(entry: &Reader, side: Side, row: usize, context: &mut Context) -> Option<ReadEntry> {
    if !matches!(entry.node, Node::Record(_)) {
        return None;
    }
    entry.allow_only(POSITION.iter().map(|field| field.key));
    let name = entry.text(&NAME).unwrap_or_default().to_owned();
    let kind: Option<Kind> = entry.choice(fields::kind(side));
    let value_field = kind.map_or(&VALUE, |kind| value_of(kind, entry.node));
    let needs_value = value_field.default.is_empty() || entry.has(value_field);
    let entered = if needs_value {
        entry.number(value_field)
    } else {
        None
    };
    let currency = read_currency(entry, &CURRENCY).map_or(HOME, |code| context.currency(code));
    let kind = kind?;

    // From here on a field that does not apply is not read, so that a change of kind loses nothing
    // and breaks nothing.
    let unused = unused_fields(kind, entry.node);
    let applicable = without(entry.node, &unused);
    let entry = &entry.reading(&applicable);

    let rating = read_rating(entry, kind);
    let obligor = Obligor::of(entry, kind);
    let credit = obligor.credit(entry, rating, &context.currencies[currency]);
    let statutory_fund = read_statutory_fund(entry, context);
    let backs = read_backing(entry, context);
    let sector = entry.choice(&SECTOR);
    let country = entry.text(&COUNTRY).map(Country::parse);
    let is_listed = entry.flag(&LISTED);
    let over_limit = read_over_limit(entry, entered);
    let reported = entry.optional_number(&REPORTED);
    let is_inadmissible = entry.flag(&INADMISSIBLE);
    let counterparty = obligor.counterparty(entry, rating);
    let behaviour = read_behaviour(entry, kind, entered, currency, context);
    let parts = Parts::read(entry, kind)?;
    let Behaviour { class, terms } = behaviour?;
    if needs_value && entered.is_none() {
        return None;
    }
    let whole = Position {
        row,
        name,
        kind,
        class,
        part: None,
        value: 0.0,
        entered,
        currency,
        statutory_fund,
        terms,
        credit,
        counterparty,
        sector,
        country,
        is_listed,
        backs,
        over_limit,
        reported,
        unused,
    };
    Some(ReadEntry {
        whole,
        parts,
        is_inadmissible,
    })
}

/// The fields that are given, but that this `kind` has no use for.
fn unused_fields(kind: Kind, entries: &Node) -> Vec<&'static Field> {
    let used = used_by(kind, entries);
    let given = entries.fields().iter().map(|(key, _)| key);
    given
        .filter(|key| used.iter().all(|field| field.key != *key))
        .filter_map(|key| POSITION.iter().find(|field| field.key == key))
        .collect()
}

fn without(entries: &Node, fields: &[&'static Field]) -> Node {
    fields.iter().fold(entries.clone(), |node, field| {
        node.with(field.key, Node::Absent)
    })
}

fn read_rating(entry: &Reader, kind: Kind) -> Rating {
    let Some(text) = entry.text(&RATING) else {
        return Rating::default();
    };
    let is_short_term = kind == Kind::Cash;
    Rating::parse(text, is_short_term).unwrap_or_else(|message| {
        entry.report::<()>(&RATING, message);
        Rating::default()
    })
}

fn read_over_limit(entry: &Reader, value: Option<f64>) -> Option<f64> {
    let excess = entry
        .optional_number(&OVER_LIMIT)
        .filter(|excess| *excess > 0.0)?;
    if value.is_some_and(|value| excess > value) {
        let message = "This is the part of the value that is over the limit. Enter no more than \
                       the value.";
        entry.report::<()>(&OVER_LIMIT, message);
    }
    Some(excess)
}

fn read_statutory_fund(entry: &Reader, context: &Context) -> usize {
    let remedy = "Add it to the statutory funds";
    let named = context
        .statutory_funds
        .refer(entry, &STATUTORY_FUND, "statutory fund", remedy);
    named.unwrap_or(statutory::MAIN)
}

fn read_backing(entry: &Reader, context: &Context) -> Option<usize> {
    let noun = "linked or participating liability";
    context
        .backable
        .refer(entry, &BACKS, noun, "Give one of them this name")
}

/// Who might fail to pay a position.
#[derive(Clone, Copy, PartialEq)]
enum Obligor {
    Borrower,
    RelatedBorrower,
    Reinsurer,
    Dealer,
    Policyholder,
    Nobody,
}

impl Obligor {
    fn of(entry: &Reader, kind: Kind) -> Self {
        let is_sold = || entry.node.get(DIRECTION.key).text() == Some(Direction::Sold.key());
        match kind {
            Kind::Bond | Kind::IndexedBond | Kind::Cash | Kind::FloatingNote | Kind::Hybrid => {
                Self::Borrower
            }
            Kind::RelatedLoan => Self::RelatedBorrower,
            Kind::Reinsurance => Self::Reinsurer,
            Kind::UnpaidPremium => Self::Policyholder,
            Kind::Option | Kind::Forward | Kind::Swap | Kind::InflationSwap => {
                let is_written_option = kind == Kind::Option && is_sold();
                if entry.flag(&EXCHANGE_TRADED) || is_written_option {
                    Self::Nobody
                } else {
                    Self::Dealer
                }
            }
            // An exchange settles them daily.
            Kind::ShareFuture | Kind::BondFuture => Self::Nobody,
            Kind::Equity
            | Kind::Property
            | Kind::Trust
            | Kind::Fixed
            | Kind::Indexed
            | Kind::Immediate
            | Kind::Participating
            | Kind::Linked
            | Kind::Guarantee
            | Kind::DeferredTax => Self::Nobody,
        }
    }

    fn credit(self, entry: &Reader, rating: Rating, currency: &Currency) -> Option<Credit> {
        if self != Self::Borrower && self != Self::RelatedBorrower {
            return None;
        }
        let issuer = entry.choice(&ISSUER).unwrap_or(Issuer::Other);
        let is_commonwealth = issuer == Issuer::NationalGovernment && currency.is_australian();
        Some(Credit {
            rating: if is_commonwealth && rating.grade.is_none() {
                Rating::COMMONWEALTH
            } else {
                rating
            },
            issuer,
            securitised: entry.flag(&SECURITISED),
        })
    }

    fn counterparty(self, entry: &Reader, rating: Rating) -> Option<Counterparty> {
        match self {
            Self::Reinsurer => Some(Counterparty::Reinsurer {
                rating,
                is_general: entry.flag(&GENERAL),
                is_authorised: entry.flag(&AUTHORISED),
            }),
            Self::Dealer => Some(Counterparty::Dealer(rating)),
            Self::Policyholder => Some(Counterparty::Policyholder {
                is_overdue: entry.flag(&OVERDUE),
            }),
            Self::RelatedBorrower => Some(Counterparty::Related),
            Self::Borrower | Self::Nobody => None,
        }
    }
}
