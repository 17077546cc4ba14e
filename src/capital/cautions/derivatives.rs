//! Cautions on derivatives: hedges that cost capital, and readings that a fund with options depends on.

use super::{Caution, Effect, Remedy, Subject, Topic};
use crate::capital::Method;
use crate::form::{Parameter, text};
use crate::fund::{Class, Derivative, Kind, Position, Right, Side, Terms};

/// A hedge may be a little larger than what it hedges, as a forward is by its interest.
const OVER_HEDGE: f64 = 1.1;
/// The yield's floor at which a price doubles.
const DOUBLING: f64 = 0.5;

/// Its terms, if it is a bought put, a sold call or a sold forward: one that gains when its underlying falls.
fn short_side(position: &Position) -> Option<&Derivative> {
    let Terms::Derivative(derivative) = &position.terms else {
        return None;
    };
    let gains_on_a_fall = match position.option() {
        Some(option) => (option.right == Right::Put) != derivative.is_short,
        None => derivative.is_short,
    };
    (gains_on_a_fall && position.kind != Kind::Guarantee).then_some(derivative)
}

/// The reserve with cash in place of the hedges, if that is lower and they are no larger than what they hedge.
fn reserve_unhedged(
    subject: &Subject,
    is_hedge: &dyn Fn(&Position) -> bool,
    held: f64,
) -> Option<f64> {
    let positions = subject.fund.positions();
    let hedges = || {
        positions
            .iter()
            .filter(|position| is_hedge(position))
            .filter_map(short_side)
    };
    let notional = |is_short| {
        hedges()
            .filter(|hedge| hedge.is_short == is_short)
            .map(|hedge| hedge.notional)
            .sum()
    };
    // A collar's put and call hedge the same holding, so each is measured alone.
    let largest = f64::max(notional(true), notional(false));
    if largest == 0.0 || largest > OVER_HEDGE * held {
        return None;
    }
    let unhedged = |position: &Position| match short_side(position).filter(|_| is_hedge(position)) {
        Some(_) => Position {
            backs: position.backs,
            ..Position::cash(position.value, position.statutory_fund)
        },
        None => position.clone(),
    };
    let fund = subject
        .fund
        .with_positions(positions.iter().map(unhedged).collect());
    subject
        .reserve_of(&fund)
        .filter(|&other| other < subject.reserve)
}

fn assets_worth(subject: &Subject, counts: &dyn Fn(&Position) -> bool) -> f64 {
    let assets = subject
        .fund
        .side(Side::Asset)
        .filter(|asset| !asset.kind.is_derivative() && counts(asset));
    assets.map(|asset| asset.value).sum()
}

const HEDGE_FIX: &str = "This is the basis’s formula, and no sign that the hedge adds risk. Read another basis beside it.";

pub(super) fn share_hedge(subject: &Subject) -> Option<Caution> {
    let why = match subject.basis.method {
        Method::Standard(_) => {
            "less equity risk means less diversification, and a hedge gives up the shares’ gains"
        }
        Method::Taskforce(_) => "the formula lets equity risk offset the risk of falling rates",
        Method::Apra2010(_) => {
            "options are charged for volatility, interest rates and the dealer’s default"
        }
        Method::Gps114(_) => return None,
    };
    let shares = assets_worth(subject, &|asset| asset.class == Class::Equity);
    let reserve = reserve_unhedged(subject, &Position::is_share_option, shares)?;
    let finding = format!("Hedging the shares raises the reserve here, where {why}.");
    let effect = Effect::Reserve {
        supposing: "With cash in place of the options",
        reserve,
    };
    Some(subject.caution(Topic::ShareHedge, finding, effect, HEDGE_FIX))
}

pub(super) fn currency_hedge(subject: &Subject) -> Option<Caution> {
    if matches!(subject.basis.method, Method::Gps114(_)) {
        return None;
    }
    let is_hedged = |currency| {
        subject
            .fund
            .positions()
            .iter()
            .any(|held| held.currency == currency && held.is_currency_derivative())
    };
    let hedged: Vec<bool> = (0..subject.fund.currencies().len())
        .map(is_hedged)
        .collect();
    let foreign = assets_worth(subject, &|asset| hedged[asset.currency]);
    let reserve = reserve_unhedged(subject, &Position::is_currency_derivative, foreign)?;
    let finding = "The hedge of the foreign assets is charged for more than the currency risk that it removes.";
    let effect = Effect::Reserve {
        supposing: "With cash in its place",
        reserve,
    };
    Some(subject.caution(Topic::CurrencyHedge, finding, effect, HEDGE_FIX))
}

pub(super) fn netted_hedge(subject: &Subject) -> Option<Caution> {
    let Method::Taskforce(proposal) = &subject.basis.method else {
        return None;
    };
    let has_hedges = subject
        .fund
        .positions()
        .iter()
        .any(Position::is_currency_derivative);
    if !has_hedges || !proposal.nets_share_hedges.is_on() {
        return None;
    }
    let mut literal = proposal.clone();
    literal.nets_share_hedges.value = false;
    let reserve = subject.reserve_by(&Method::Taskforce(literal))?;
    let finding = "Foreign shares take no currency shock in the report, so hedging them would look like an open \
                   position. We net the hedge against them.";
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
        .any(Position::is_share_option)
    {
        return None;
    }
    let mut method = subject.basis.method.clone();
    let floor = least_yield(&mut method).filter(|floor| floor.value < DOUBLING)?;
    let finding = format!(
        "The fund loses when shares rise, and the prescribed fall in the dividend yield more than doubles them. A \
         price has no meaning at a yield of zero, so we stop any fall at {}% of today’s yield, which is a price {} \
         times today’s.",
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
