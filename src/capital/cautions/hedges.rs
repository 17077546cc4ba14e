//! Cautions on hedges that lower a fund's risk but raise its reserve.

use super::caution::{Caution, Effect, Topic};
use super::subject::Subject;
use crate::capital::Method;
use crate::fund::{Book, Class, Fund, Kind, Position, Right, Side, Stress, Yield};
use std::collections::BTreeMap;

/// A currency hedge may be a little larger than what it hedges, as a forward is by its interest.
const CURRENCY_OVER_HEDGE: f64 = 1.1;
/// A hedge of shares may be larger only by rounding. Any more is a risk of its own.
const SHARE_OVER_HEDGE: f64 = 1.0 + 1e-9;
/// A rate hedge is told from a bet by lowering the loss on both a small and a large move.
const RATE_MOVES: [f64; 2] = [0.01, 0.03];
const FIX: &str = "This is the basis’s formula, and no sign that the hedge adds risk. Read another \
                   basis beside it.";
const UNLISTED_FIX: &str = "If they do follow that index, enter them as listed.";

type Test<'a> = &'a dyn Fn(&Position) -> bool;

/// A contract that gains when its underlying falls.
struct ShortSide {
    notional: f64,
    is_sold: bool,
}

/// Nothing unless it is a bought put, or a sold call, forward or future.
fn short_side(position: &Position) -> Option<ShortSide> {
    let is_sold = match position.share_future() {
        Some(future) => future.is_short,
        None => position.derivative()?.is_short,
    };
    let gains_on_a_fall = match position.option() {
        Some(option) => (option.right == Right::Put) != is_sold,
        None => is_sold,
    };
    let notional = position.notional()?;
    (gains_on_a_fall && position.kind != Kind::Guarantee).then_some(ShortSide { notional, is_sold })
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

/// Contracts of one sort, and the assets that they could hedge.
struct Hedging<'a> {
    is_contract: Test<'a>,
    is_hedged: Test<'a>,
    /// How large a hedge may be, as a multiple of those assets.
    most: f64,
}

impl Hedging<'_> {
    fn short_side(&self, position: &Position) -> Option<ShortSide> {
        short_side(position).filter(|_| (self.is_contract)(position))
    }

    /// The statutory funds that have short sides, and assets of their own to match them.
    fn funds_hedged(&self, fund: &Fund) -> Vec<usize> {
        #[derive(Default)]
        struct Sizes {
            assets: f64,
            bought: f64,
            sold: f64,
        }
        let mut by_fund: BTreeMap<usize, Sizes> = BTreeMap::new();
        for asset in fund.side(Side::Asset) {
            let sizes = by_fund.entry(asset.statutory_fund).or_default();
            match self.short_side(asset) {
                Some(hedge) if hedge.is_sold => sizes.sold += hedge.notional,
                Some(hedge) => sizes.bought += hedge.notional,
                None if !asset.kind.is_derivative() && (self.is_hedged)(asset) => {
                    sizes.assets += asset.value;
                }
                None => {}
            }
        }
        by_fund.retain(|_, sizes| {
            // A collar's put and call hedge the same holding, so each is measured alone.
            let largest = sizes.bought.max(sizes.sold);
            largest > 0.0 && largest <= self.most * sizes.assets
        });
        by_fund.into_keys().collect()
    }

    /// The reserve with cash in place of the hedges, if there are any and that is lower.
    fn lower_reserve_without(&self, subject: &Subject) -> Option<f64> {
        let hedged = self.funds_hedged(subject.fund);
        if hedged.is_empty() {
            return None;
        }
        let fund = unhedged(subject.fund, &|held| {
            hedged.contains(&held.statutory_fund) && self.short_side(held).is_some()
        });
        subject
            .reserve_of(&fund)
            .filter(|&other| other < subject.reserve)
    }
}

pub(super) fn of_shares(subject: &Subject) -> Option<Caution> {
    let of_all_shares = Hedging {
        is_contract: &Position::may_lose_as_shares_rise,
        is_hedged: &|asset| asset.class == Class::Equity,
        most: SHARE_OVER_HEDGE,
    };
    let of_listed_shares = Hedging {
        is_hedged: &|asset| asset.class == Class::Equity && asset.is_listed,
        ..of_all_shares
    };
    let fund = subject.fund;
    let hedges_unlisted =
        || of_listed_shares.funds_hedged(fund) != of_all_shares.funds_hedged(fund);
    let has_options = || fund.side(Side::Asset).any(Position::is_share_option);
    let mut fix = FIX;
    let why = match subject.basis.method {
        Method::Standard(_) => {
            "less equity risk means less diversification, and a hedge gives up the shares’ gains"
        }
        Method::Taskforce(_) => "the formula lets equity risk offset the risk of falling rates",
        Method::Apra2010(_) if hedges_unlisted() => {
            fix = UNLISTED_FIX;
            "unlisted shares do not rise with the index that the hedge is on"
        }
        Method::Apra2010(_) if has_options() => {
            "options are also charged for volatility and interest rates"
        }
        Method::Apra2010(_) => "the fund is then tested for a rise in shares too",
        Method::Gps114(_) => return None,
    };
    let reserve = of_all_shares.lower_reserve_without(subject)?;
    let finding = format!("Hedging the shares raises the reserve here, where {why}.");
    let effect = Effect::Reserve {
        supposing: "With cash in place of the hedge",
        reserve,
    };
    Some(subject.caution(Topic::ShareHedge, finding, effect, fix))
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
    let hedging = Hedging {
        is_contract: &Position::is_currency_derivative,
        is_hedged: &|asset| is_hedged[asset.currency],
        most: CURRENCY_OVER_HEDGE,
    };
    let reserve = hedging.lower_reserve_without(subject)?;
    let finding = "The hedge of the foreign assets is charged for more than the currency risk that \
                   it removes.";
    let effect = Effect::Reserve {
        supposing: "With cash in its place",
        reserve,
    };
    Some(subject.caution(Topic::CurrencyHedge, finding, effect, FIX))
}
