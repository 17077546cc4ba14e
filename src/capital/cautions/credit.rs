//! Cautions on credit: holdings with no rating, and a standard with no allowance for it.

use super::caution::{Caution, Effect, Remedy, Topic};
use super::subject::Subject;
use crate::capital::Method;
use crate::capital::taskforce::{Proposal, Reform};
use crate::form::text;
use crate::fund::{Counterparty, Credit, Grade, Kind, Position, Rating};

fn as_best_rated(position: &Position) -> Position {
    let mut rated = position.clone();
    let best = Rating::of(Grade::One);
    match &mut rated.counterparty {
        _ if !position.is_unrated() => {}
        Some(Counterparty::Reinsurer { rating, .. } | Counterparty::Dealer(rating)) => {
            *rating = best
        }
        _ => rated.credit = Some(Credit::TOP_GOVERNMENT),
    }
    rated
}

fn noun_for(position: &Position) -> &'static str {
    match position.counterparty {
        Some(Counterparty::Reinsurer { .. }) => "reinsurance",
        Some(Counterparty::Dealer(_)) => "derivatives (by notional)",
        _ if position.kind == Kind::Cash => "cash",
        _ => "bonds",
    }
}

pub(super) fn unrated(subject: &Subject) -> Option<Caution> {
    let method = &subject.basis.method;
    let charged_as = match method {
        Method::Taskforce(proposal) => proposal.includes(Reform::Credit).then_some("BB")?,
        Method::Standard(standard) => standard.credit.as_ref().map(|_| "grade 6, which is B")?,
        Method::Gps114(_) => "grade 5, which is BB",
        Method::Apra2010(_) => "grade 6, which is B",
    };
    // Only APRA charges for a reinsurer or a dealer.
    let is_charged =
        |position: &&Position| position.credit.is_some() || matches!(method, Method::Apra2010(_));
    let positions = subject.fund.positions();
    let mut value = 0.0;
    let mut nouns = Vec::new();
    for position in positions
        .iter()
        .filter(|position| position.is_unrated())
        .filter(is_charged)
    {
        value += position.notional().unwrap_or(position.value.abs());
        if !nouns.contains(&noun_for(position)) {
            nouns.push(noun_for(position));
        }
    }
    if nouns.is_empty() {
        return None;
    }
    let reserve = subject.reserve_of(
        &subject
            .fund
            .with_positions(positions.iter().map(as_best_rated).collect()),
    )?;
    let finding = format!(
        "These {} of unrated {} are charged as {charged_as}.",
        subject.money.amount(value),
        text::series(nouns, "and")
    );
    let effect = Effect::Reserve {
        supposing: "If AAA government",
        reserve,
    };
    let fix = "Give each a rating, and mark a government’s with its issuer.";
    Some(Caution {
        remedy: Some(Remedy::RateTheUnrated),
        ..subject.caution(Topic::Unrated, finding, effect, fix)
    })
}

pub(super) fn no_allowance(subject: &Subject) -> Option<Caution> {
    let Method::Standard(standard) = &subject.basis.method else {
        return None;
    };
    let bears_credit = |position: &&Position| {
        position
            .credit
            .is_some_and(|credit| !credit.is_top_rated_government())
    };
    let at_risk: f64 = subject
        .fund
        .positions()
        .iter()
        .filter(bears_credit)
        .map(|position| position.value)
        .sum();
    if standard.credit.is_some() || at_risk <= 0.0 {
        return None;
    }
    let level = subject.basis.published.level()?;
    let mut loaded = standard.clone();
    loaded.credit = Some(Proposal::published(level).credit);
    let reserve = subject.reserve_by(&Method::Standard(loaded))?;
    let finding = format!(
        "The old standard makes no allowance for credit, and {} of the assets are not AAA \
         government.",
        subject.money.amount(at_risk)
    );
    let effect = Effect::Reserve {
        supposing: "With the Taskforce’s credit loadings",
        reserve,
    };
    let fix = "Read it beside the Taskforce’s or the LPS reserve, which allow for credit.";
    Some(subject.caution(Topic::NoCredit, finding, effect, fix))
}
