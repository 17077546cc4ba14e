//! Cautions on a reserve that is much more than the fund can lose.

use super::caution::{Caution, Effect, Topic};
use super::subject::Subject;
use crate::capital::Risk;
use crate::fund::{Kind, Part, Position, Side};

/// Every resilience reserve is grossed up. That misleads once it is most of the reserve.
const MOST_OF_THE_RESERVE: f64 = 0.5;

pub(super) fn grossing_up(subject: &Subject) -> Option<Caution> {
    if !subject.is_resilience_reserve() || subject.reserve <= 0.0 {
        return None;
    }
    let grossing_up = subject.detail_by(&subject.basis.method)?.by_risk[Risk::Remainder];
    let linked = subject
        .fund
        .positions()
        .iter()
        .filter(|held| held.kind == Kind::Linked);
    let own_assets = subject.fund.total(Side::Asset) - linked.map(|held| held.value).sum::<f64>();
    // A reserve that is larger than the assets takes its whole mix from a small holding.
    let outweighs_the_assets = subject.reserve > own_assets;
    if grossing_up <= 0.0
        || (grossing_up <= MOST_OF_THE_RESERVE * subject.reserve && !outweighs_the_assets)
    {
        return None;
    }
    let finding = "The formula takes the liabilities and the reserve to be backed by a slice of \
                   all the assets, so the reserve is itself shocked, and spare assets dilute a \
                   hedge.";
    let effect = Effect::Reserve {
        supposing: "If it were only the fall in the surplus",
        reserve: (subject.reserve - grossing_up).max(0.0),
    };
    let fix =
        "Leave out assets that back neither, or read APRA 2010, which charges only that fall.";
    Some(subject.caution(Topic::GrossingUp, finding, effect, fix))
}

fn is_listed_trust(position: &Position) -> bool {
    position.kind == Kind::Trust && position.is_listed
}

/// A listed trust as a plain holding of its net value. Nothing for its debt.
fn ungeared(position: &Position) -> Option<Position> {
    if !is_listed_trust(position) {
        return Some(position.clone());
    }
    let Some(Part::TrustAssets { .. }) = position.part else {
        return None;
    };
    Some(Position {
        part: None,
        value: position.entered?,
        ..position.clone()
    })
}

pub(super) fn listed_trust(subject: &Subject) -> Option<Caution> {
    let positions = subject.fund.positions();
    if !positions.iter().any(is_listed_trust) {
        return None;
    }
    let fund = subject
        .fund
        .with_positions(positions.iter().filter_map(ungeared).collect());
    let reserve = subject
        .reserve_of(&fund)
        .filter(|&other| other < subject.reserve)?;
    let finding = "A geared trust is looked through to its gross assets and its debt, so it can be \
                   charged more than it is worth. The papers ask that only of an unlisted one.";
    let effect = Effect::Reserve {
        supposing: "As a plain holding",
        reserve,
    };
    let fix = "If it is listed, enter it as equity or property instead.";
    Some(subject.caution(Topic::ListedTrust, finding, effect, fix))
}
