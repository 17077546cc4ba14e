//! Cautions on hedges that lower a fund's risk but raise its reserve.

use super::caution::{Caution, Effect, Topic};
use super::subject::Subject;
use crate::capital::Method;
use crate::fund::{
    Book, Class, Derivative, Fund, Kind, Legs, Position, Right, Side, Stress, Yield,
};

/// A currency hedge may be a little larger than what it hedges, as a forward is by its interest.
const CURRENCY_OVER_HEDGE: f64 = 1.1;
/// A hedge of shares may be larger only by rounding. Any more is a risk of its own.
const SHARE_OVER_HEDGE: f64 = 1.0 + 1e-9;
/// A rate hedge is told from a bet by lowering the loss on both a small and a large move.
const RATE_MOVES: [f64; 2] = [0.01, 0.03];
const FIX: &str = "This is the basis’s formula, and no sign that the hedge adds risk. Read another \
                   basis beside it.";

type Test<'a> = &'a dyn Fn(&Position) -> bool;

/// Its size, if it gains when its underlying falls: a bought put, or a sold call, forward or
/// future.
fn short_side(position: &Position) -> Option<Legs> {
    if let Some(future) = position.share_future() {
        return future.is_short.then_some(future);
    }
    let &Derivative {
        notional, is_short, ..
    } = position.derivative()?;
    let gains_on_a_fall = match position.option() {
        Some(option) => (option.right == Right::Put) != is_short,
        None => is_short,
    };
    (gains_on_a_fall && position.kind != Kind::Guarantee).then_some(Legs { notional, is_short })
}

/// The fund with cash in place of each position that `is_hedge`.
fn unhedged(fund: &Fund, is_hedge: Test) -> Fund {
    let replaced = |position: &Position| {
        if !is_hedge(position) {
            return position.clone();
        }
        Position {
            backs: position.backs,
            ..Position::cash(position.value, position.statutory_fund)
        }
    };
    fund.with_positions(fund.positions().iter().map(replaced).collect())
}

/// The reserve without the short sides among those that pass `test`, if that is lower and they
/// are no larger than `most`.
fn reserve_without_short_sides(subject: &Subject, test: Test, most: f64) -> Option<f64> {
    let notional = |is_short| {
        let hedges = subject
            .fund
            .positions()
            .iter()
            .filter(|held| test(held))
            .filter_map(short_side);
        hedges
            .filter(|hedge| hedge.is_short == is_short)
            .map(|hedge| hedge.notional)
            .sum()
    };
    // A collar's put and call hedge the same holding, so each is measured alone.
    let largest = f64::max(notional(true), notional(false));
    if largest == 0.0 || largest > most {
        return None;
    }
    let fund = unhedged(subject.fund, &|held| {
        test(held) && short_side(held).is_some()
    });
    subject
        .reserve_of(&fund)
        .filter(|&other| other < subject.reserve)
}

fn assets_worth(subject: &Subject, counts: Test) -> f64 {
    let assets = subject.fund.side(Side::Asset);
    let counted = assets.filter(|asset| !asset.kind.is_derivative() && counts(asset));
    counted.map(|asset| asset.value).sum()
}

pub(super) fn of_shares(subject: &Subject) -> Option<Caution> {
    let why = match subject.basis.method {
        Method::Standard(_) => {
            "less equity risk means less diversification, and a hedge gives up the shares’ gains"
        }
        Method::Taskforce(_) => "the formula lets equity risk offset the risk of falling rates",
        Method::Apra2010(_) => "options are also charged for volatility and interest rates",
        Method::Gps114(_) => return None,
    };
    let shares = assets_worth(subject, &|asset| asset.class == Class::Equity);
    let reserve = reserve_without_short_sides(
        subject,
        &Position::may_lose_as_shares_rise,
        SHARE_OVER_HEDGE * shares,
    )?;
    let finding = format!("Hedging the shares raises the reserve here, where {why}.");
    let effect = Effect::Reserve {
        supposing: "With cash in place of the options",
        reserve,
    };
    Some(subject.caution(Topic::ShareHedge, finding, effect, FIX))
}

/// The most that the statutory funds lose if real yields move by `size` either way, plus the most
/// if inflation does.
fn loss_on_rates(fund: &Fund, size: f64) -> Option<f64> {
    let mut total = 0.0;
    for book in Book::<f64>::open_each(fund, ()) {
        let loss_if = |which, shift: f64| {
            let after = book.totals_under(&|_| Stress::of_yield(which, shift))?;
            Some(book.surplus - (after.assets - after.liabilities))
        };
        for which in [Yield::Real, Yield::Inflation] {
            total += loss_if(which, size)?.max(loss_if(which, -size)?);
        }
    }
    Some(total)
}

pub(super) fn of_rates(subject: &Subject) -> Option<Caution> {
    let why = match subject.basis.method {
        Method::Standard(_) => {
            "the hedge takes the assets’ diversified shock, and changes the factor"
        }
        Method::Taskforce(_) => {
            "the formula takes a fall in rates to mirror a rise, and lets it offset equity risk"
        }
        Method::Apra2010(_) => {
            "a hedge can also be charged for volatility and its dealer’s default"
        }
        Method::Gps114(_) => return None,
    };
    let is_hedge = |held: &Position| held.side() == Side::Asset && held.is_rate_derivative();
    if !subject.fund.positions().iter().any(is_hedge) {
        return None;
    }
    let fund = unhedged(subject.fund, &is_hedge);
    let reserve = subject
        .reserve_of(&fund)
        .filter(|&other| other < subject.reserve)?;
    for size in RATE_MOVES {
        if loss_on_rates(subject.fund, size)? >= loss_on_rates(&fund, size)? {
            return None;
        }
    }
    let finding = format!("Hedging interest rates raises the reserve here, where {why}.");
    let effect = Effect::Reserve {
        supposing: "With cash in place of the hedge",
        reserve,
    };
    Some(subject.caution(Topic::RateHedge, finding, effect, FIX))
}

pub(super) fn of_currencies(subject: &Subject) -> Option<Caution> {
    if matches!(subject.basis.method, Method::Gps114(_)) {
        return None;
    }
    let mut is_hedged = vec![false; subject.fund.currencies().len()];
    for held in subject.fund.positions() {
        is_hedged[held.currency] |= held.is_currency_derivative();
    }
    let foreign = assets_worth(subject, &|asset| is_hedged[asset.currency]);
    let reserve = reserve_without_short_sides(
        subject,
        &Position::is_currency_derivative,
        CURRENCY_OVER_HEDGE * foreign,
    )?;
    let finding = "The hedge of the foreign assets is charged for more than the currency risk that \
                   it removes.";
    let effect = Effect::Reserve {
        supposing: "With cash in its place",
        reserve,
    };
    Some(subject.caution(Topic::CurrencyHedge, finding, effect, FIX))
}
