//! Cautions on the readings that a fund with derivatives depends on.

use super::caution::{Caution, Effect, Remedy, Topic};
use super::subject::Subject;
use crate::capital::Method;
use crate::form::{Parameter, text};
use crate::fund::Position;

/// The yield's floor at which a price doubles.
const DOUBLING: f64 = 0.5;
/// A future is settled daily, so it is seldom worth even this share of its notional.
const MOST_UNSETTLED: f64 = 0.25;

pub(super) fn future_value(subject: &Subject) -> Option<Caution> {
    let doubtful_value = |position: &Position| {
        let most = MOST_UNSETTLED * position.future()?.notional;
        position.entered.filter(|&value| value > most)
    };
    let names = subject
        .fund
        .naming(|position| doubtful_value(position).is_some())?;
    let positions = subject.fund.positions();
    let value = positions.iter().filter_map(doubtful_value).sum();
    let finding = format!(
        "The assets include {} for {names}, as cash. A future’s value is only the gain not yet \
         settled, and is seldom so large.",
        subject.money.amount(value)
    );
    let fix = "If that is its exposure, and not a gain from a move in markets, enter it as the \
               notional and leave the value empty.";
    Some(subject.caution(Topic::FutureValue, finding, Effect::Omitted(value), fix))
}

pub(super) fn netted_hedge(subject: &Subject) -> Option<Caution> {
    let Method::Taskforce(proposal) = &subject.basis.method else {
        return None;
    };
    let has_hedges = subject
        .fund
        .positions()
        .iter()
        .any(Position::may_hedge_currency);
    if !has_hedges || !proposal.nets_share_hedges.is_on() {
        return None;
    }
    let mut literal = proposal.clone();
    literal.nets_share_hedges.value = false;
    let reserve = subject.reserve_by(&Method::Taskforce(literal))?;
    let finding = "Foreign shares take no currency shock in the report, so hedging them would \
                   look like an open position. We net the hedge against them.";
    let effect = Effect::Reserve {
        supposing: "If it were not netted",
        reserve,
    };
    let fix = "Keep the netting if the derivatives do hedge those shares. Otherwise switch it off.";
    let remedy = Remedy::switch(
        "Count the hedge as open",
        &proposal.nets_share_hedges,
        false,
    );
    Some(Caution {
        remedy,
        ..subject.caution(Topic::NettedHedge, finding, effect, fix)
    })
}

fn least_yield(method: &mut Method) -> Option<&mut Parameter> {
    match method {
        Method::Standard(standard) => Some(&mut standard.least_yield),
        Method::Taskforce(proposal) => Some(&mut proposal.least_yield),
        Method::Apra2010(charge) => Some(&mut charge.least_yield),
        Method::Gps114(_) => None,
    }
}

pub(super) fn share_rise(subject: &Subject) -> Option<Caution> {
    if !subject
        .fund
        .positions()
        .iter()
        .any(Position::may_lose_as_shares_rise)
    {
        return None;
    }
    let mut method = subject.basis.method.clone();
    let floor = least_yield(&mut method).filter(|floor| floor.value < DOUBLING)?;
    let finding = format!(
        "The fund loses when shares rise, and the prescribed fall in the dividend yield more than \
         doubles them. A price has no meaning at a yield of zero, so we stop any fall at {}% of \
         today’s yield, which is a price {} times today’s.",
        text::significant(100.0 * floor.value, 3),
        text::significant(1.0 / floor.value, 3),
    );
    let remedy = Some(Remedy::Show {
        label: "Change the floor",
        place: floor.place.clone(),
    });
    floor.value = DOUBLING;
    let reserve = subject
        .reserve_by(&method)
        .filter(|&other| other < subject.reserve)?;
    let effect = Effect::Reserve {
        supposing: "If shares only doubled",
        reserve,
    };
    let fix =
        "Set the yield’s floor, among the parameters, to the largest rise that you think possible.";
    Some(Caution {
        remedy,
        ..subject.caution(Topic::ShareRise, finding, effect, fix)
    })
}
