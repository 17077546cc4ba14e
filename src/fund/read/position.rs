//! From one entry to the position, or the two, that it stands for.

use super::terms::{read_duration, read_terms};
use super::{Context, read_currency};
use crate::form::{Choice, Node, Reader};
use crate::fund::fields::{self, *};
use crate::fund::*;

pub(super) fn read_entry(
    entry: &Reader,
    side: Side,
    row: usize,
    context: &mut Context,
) -> Option<()> {
    if !matches!(entry.node, Node::Record(_)) {
        return None;
    }
    entry.allow_only(POSITION.iter().map(|field| field.key));
    let name = entry.text(&NAME).unwrap_or_default().to_owned();
    let kind: Option<Kind> = entry.choice(fields::kind(side));
    let value_field = kind.map_or(&VALUE, |kind| value_of(kind, entry.node));
    let entered = (value_field.default.is_empty() || entry.has(value_field))
        .then(|| entry.number(value_field));
    let currency = read_currency(entry, &CURRENCY).map_or(0, |code| context.currency(code));
    let kind = kind?;

    // From here on a field that does not apply is not read, so a change of kind loses nothing and breaks nothing.
    let used = used_by(kind, entry.node);
    let given_in_vain = entry
        .node
        .fields()
        .iter()
        .filter(|(key, _)| used.iter().all(|field| field.key != key));
    let unused: Vec<_> = given_in_vain
        .filter_map(|(key, _)| POSITION.iter().find(|field| field.key == key))
        .collect();
    let applicable = unused.iter().fold(entry.node.clone(), |node, field| {
        node.with(field.key, Node::Absent)
    });
    let entry = &entry.reading(&applicable);

    let rating = entry.text(&RATING).and_then(|text| {
        Rating::parse(text, kind == Kind::Cash)
            .map_or_else(|message| entry.report(&RATING, message), Some)
    });
    let rating = rating.unwrap_or_default();
    let credit = matches!(
        kind,
        Kind::Bond
            | Kind::IndexedBond
            | Kind::Cash
            | Kind::FloatingNote
            | Kind::Hybrid
            | Kind::RelatedLoan
    )
    .then(|| read_credit(entry, rating, &context.currencies[currency]));
    let statutory_fund = read_statutory_fund(entry, context);
    let backs = read_backing(entry, context);
    let (sector, country, is_listed) = (
        entry.choice(&SECTOR),
        entry.text(&COUNTRY).map(Country::parse),
        entry.flag(&LISTED),
    );
    let over_limit = entry
        .optional_number(&OVER_LIMIT)
        .filter(|excess| *excess > 0.0);
    if over_limit
        .zip(entered.flatten())
        .is_some_and(|(excess, value)| excess > value)
    {
        entry.report::<()>(
            &OVER_LIMIT,
            "This is the part of the value that is over the limit. Enter no more than the value.",
        );
    }
    let (reported, is_inadmissible) = (entry.optional_number(&REPORTED), entry.flag(&INADMISSIBLE));
    let counterparty = read_counterparty(entry, kind, rating);
    let terms = read_terms(entry, kind, entered.flatten(), currency, context);
    let parts = read_parts(entry, kind);
    let ((class, terms), parts) = terms.zip(parts)?;
    let entered = entered.map_or(Some(None), |value| value.map(Some))?;

    #[rustfmt::skip]
    let whole = Position {
        row, name, kind, class, part: None, value: 0.0, entered, currency, statutory_fund, terms, credit, counterparty,
        sector, country, is_listed, backs, over_limit, reported, unused,
    };
    let mut keep = |mut position: Position| {
        position.value = context.value_of(&position);
        if is_inadmissible {
            &mut context.inadmissible
        } else {
            &mut context.positions
        }
        .push(position);
    };
    match parts {
        Parts::Whole => keep(whole),
        Parts::Split(parts, other) => split(whole, parts, other).into_iter().for_each(keep),
    }
    Some(())
}

fn read_credit(entry: &Reader, rating: Rating, currency: &Currency) -> Credit {
    let issuer = entry.choice(&ISSUER).unwrap_or(Issuer::Other);
    let is_commonwealth =
        issuer == Issuer::NationalGovernment && currency.code == AUSTRALIAN_DOLLAR;
    let rating = if is_commonwealth && rating.grade.is_none() {
        Rating::COMMONWEALTH
    } else {
        rating
    };
    Credit {
        rating,
        issuer,
        securitised: entry.flag(&SECURITISED),
    }
}

enum Parts {
    Whole,
    /// With the class and terms of the second part, if they differ from the first's.
    Split([Part; 2], Option<(Class, Terms)>),
}

fn read_parts(entry: &Reader, kind: Kind) -> Option<Parts> {
    Some(match kind {
        Kind::Hybrid => {
            let equity = Rate(entry.number(&EQUITY_SHARE)?);
            Parts::Split(
                [Part::HybridDebt { equity }, Part::HybridEquity { equity }],
                Some((Class::Equity, Terms::Equity)),
            )
        }
        Kind::Trust => {
            let (gearing, debt) = (
                entry.number(&GEARING).map(Rate),
                read_duration(entry, Class::Nominal),
            );
            let gearing = gearing?;
            Parts::Split(
                [Part::TrustAssets { gearing }, Part::TrustDebt { gearing }],
                Some(debt),
            )
        }
        Kind::Participating => {
            let (value, share) = (entry.number(&BONUSES), entry.number(&POLICY_SHARE));
            Parts::Split(
                [
                    Part::Guaranteed,
                    Part::Bonuses {
                        value: value?,
                        policy_share: Rate(share?),
                    },
                ],
                None,
            )
        }
        _ => Parts::Whole,
    })
}

fn split(
    whole: Position,
    [first, second]: [Part; 2],
    other: Option<(Class, Terms)>,
) -> [Position; 2] {
    let (class, terms) = other.unwrap_or_else(|| (whole.class, whole.terms.clone()));
    let second = Position {
        part: Some(second),
        class,
        terms,
        credit: None,
        unused: Vec::new(),
        ..whole.clone()
    };
    [
        Position {
            part: Some(first),
            ..whole
        },
        second,
    ]
}

fn read_counterparty(entry: &Reader, kind: Kind, rating: Rating) -> Option<Counterparty> {
    let is_written =
        kind == Kind::Option && entry.node.get(DIRECTION.key).text() == Some(Direction::Sold.key());
    match kind {
        Kind::Reinsurance => Some(Counterparty::Reinsurer {
            rating,
            is_general: entry.flag(&GENERAL),
            is_authorised: entry.flag(&AUTHORISED),
        }),
        Kind::Option | Kind::Forward | Kind::Swap => {
            (!entry.flag(&EXCHANGE_TRADED) && !is_written).then_some(Counterparty::Dealer(rating))
        }
        Kind::UnpaidPremium => Some(Counterparty::Policyholder {
            is_overdue: entry.flag(&OVERDUE),
        }),
        Kind::RelatedLoan => Some(Counterparty::Related),
        _ => None,
    }
}

fn read_statutory_fund(entry: &Reader, context: &Context) -> usize {
    context
        .fund_names
        .refer(
            entry,
            &STATUTORY_FUND,
            "statutory fund",
            "Add it to the statutory funds",
        )
        .unwrap_or(0)
}

fn read_backing(entry: &Reader, context: &Context) -> Option<usize> {
    context.backable.refer(
        entry,
        &BACKS,
        "linked or participating liability",
        "Give one of them this name",
    )
}
