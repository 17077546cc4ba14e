//! Options and guarantees: the worst of the 32 combinations of shocks (Taskforce 2005, §9.3.3, note 5).
//!
//! Credit moves no option and each currency is taken its worse way, which leaves eight combinations. In each, the
//! options are revalued with what they hedge, and the losses are combined by the usual root. The one that asks the
//! largest reserve is used.

mod combination;
mod groups;

use super::falls::{Borne, Falls, after_bonus_cuts};
use super::formula::{Reverted, Shocked, Shocks};
use crate::capital::shortfall::met_in_cash;
use crate::form::Problem;
use crate::working::Number;
use combination::{Combination, RateMove, Way};
use groups::{Group, growth_loss, rates_loss};

const NOTE_5: &str = "Taskforce 2005, §9.3.3, note 5";
const WORST: &str = "Our reading of note 5: the combination that asks the largest reserve is used. Credit moves no \
                     option, and each currency is taken its worse way, so the rest of the 32 cannot be worse than these.";
const OFFSET: &str = "Our reading: the formula lets a loss from falling rates offset part of a loss on shares, so R can \
                      be less than either alone. A fund with options keeps that credit.";
const OWED: &str =
    "Our reading: a guarantee’s loss adds to the liabilities, and is not taken from the assets.";

/// One combination, with the groups that have options revalued in it.
struct Revalued<'a, N> {
    combination: Combination<N>,
    growth: Option<Group<'a, N>>,
    rates: Option<&'a Group<'a, N>>,
}

/// One combination's falls, and their root.
#[derive(Clone, Copy)]
struct Combined<N> {
    falls: Falls<N>,
    root: N,
}

pub(super) fn worst_combination<N: Number>(
    reverted: &Reverted<N>,
    shocks: &Shocks<N>,
) -> Result<Shocked<N>, Problem> {
    reverted.book.stage("Options, with what they hedge", NOTE_5);
    let rate_moves = RateMove::all(&reverted.rules.rise);
    let rate_groups: Vec<_> = rate_moves
        .iter()
        .map(|rates| Group::of_rates(reverted, rates))
        .collect::<Result<_, _>>()?;
    let mut revalued = Vec::new();
    for dividends in Way::BOTH {
        for (&rates, group) in rate_moves.iter().zip(&rate_groups) {
            let combination = Combination { rates, dividends };
            let growth = Group::of_growth(reverted, &combination)?;
            revalued.push(Revalued {
                combination,
                growth,
                rates: group.as_ref(),
            });
        }
    }

    let unshared = combine_each(&revalued, &shocks.unshared, shocks, Borne::ByTheFund);
    let shared = shocks
        .shared
        .map(|falls| combine_each(&revalued, &falls, shocks, Borne::WithBonuses));
    let mut outcomes = Vec::new();
    for (at, one) in revalued.iter().enumerate() {
        let name = one.combination.name();
        let Combined { falls, root } = unshared[at];
        let combined = match shared.as_ref().zip(reverted.bonuses) {
            Some((shared, bonuses)) => {
                after_bonus_cuts(root, shared[at].root, bonuses).under(&name)
            }
            None => root,
        };
        let owed = one.owed(combined);
        let in_cash = one.in_cash(reverted, falls.growth.abs().min(combined) - owed);
        let shocked = Shocked {
            falls,
            before_bonus_cuts: root,
            combined,
            owed,
            in_cash,
        };
        let shortfall = reverted
            .shortfall(&shocked)?
            .amount("S", "Shortfall")
            .under(&name);
        outcomes.push((shortfall, shocked));
    }

    reverted.book.stage("The reserve", "Taskforce 2005, §9.3.3");
    Ok(worst_of(&outcomes))
}

/// The outcome with the largest shortfall.
fn worst_of<N: Number>(outcomes: &[(N, Shocked<N>)]) -> Shocked<N> {
    let worst = N::largest(outcomes.iter().map(|(shortfall, _)| *shortfall));
    let worst = worst
        .amount("W", "Worst combination")
        .cite(NOTE_5)
        .remark(WORST);
    let in_worst = |part: fn(&Shocked<N>) -> N| {
        let table: Vec<_> = outcomes
            .iter()
            .map(|(shortfall, shocked)| [*shortfall, part(shocked)])
            .collect();
        worst.look_up(&table)
    };
    let falls = Falls {
        growth: in_worst(|one| one.falls.growth)
            .amount("E", "Fall in equity and property, with options"),
        mismatch: in_worst(|one| one.falls.mismatch)
            .amount("M", "Interest rate mismatch, with options"),
        currency: in_worst(|one| one.falls.currency),
    };
    Shocked {
        falls,
        before_bonus_cuts: in_worst(|one| one.before_bonus_cuts),
        combined: in_worst(|one| one.combined).amount("R", "Combined fall, with options"),
        owed: in_worst(|one| one.owed)
            .amount("G", "Part of R that is owed")
            .remark(OWED),
        in_cash: in_worst(|one| one.in_cash).amount("X", "Part of R that is met in cash"),
    }
}

impl<N: Number> Revalued<'_, N> {
    /// Only a loss counts: a group that gains has no fall.
    fn falls(&self, symmetric: &Falls<N>, concentration_factor: N, borne: Borne) -> Falls<N> {
        let Combination { rates, dividends } = self.combination;
        let named = |loss: N, symbol, label| {
            loss.amount(symbol, label)
                .under(&self.combination.name())
                .under(borne.case())
        };
        let growth = growth_loss(
            self.growth.as_ref(),
            dividends,
            symmetric,
            concentration_factor,
            borne,
        );
        let mismatch = rates_loss(self.rates, &rates, symmetric, borne);
        let mismatch = named(mismatch.at_least_zero(), "loss", "Loss on interest rates");
        Falls {
            growth: named(
                dividends.of(growth.at_least_zero()),
                "E",
                "Fall in equity and property",
            ),
            mismatch: named(rates.as_fall(mismatch), "M", "Interest rate mismatch"),
            currency: symmetric.currency,
        }
    }

    /// The part of the `combined` fall that adds to the liabilities.
    fn owed(&self, combined: N) -> N {
        let on_shares = self
            .growth
            .as_ref()
            .map_or(N::zero(), Group::unhedged_guarantee_loss);
        let owed = on_shares + self.rates.map_or(N::zero(), Group::unhedged_guarantee_loss);
        if owed.is_nil() {
            return owed;
        }
        owed.min(combined)
            .amount("G", "Part of R that is owed")
            .under(&self.combination.name())
            .remark(OWED)
    }

    /// The part of the assets' `loss` on shares that is met in cash. Nil unless options can lose as shares rise.
    fn in_cash(&self, reverted: &Reverted<N>, loss: N) -> N {
        if self.growth.is_none() || self.combination.dividends == Way::Up {
            return N::zero();
        }
        met_in_cash(reverted.book, loss).under(&self.combination.name())
    }
}

/// Each combination's root. Taking the largest would lose the formula's offset between a loss on shares and a loss
/// from falling rates, since some combination has only one of them. So the offset is found once, and kept.
fn combine_each<N: Number>(
    revalued: &[Revalued<N>],
    symmetric: &Falls<N>,
    shocks: &Shocks<N>,
    borne: Borne,
) -> Vec<Combined<N>> {
    let case =
        |name: &str| [name, borne.case()].join(if borne.case().is_empty() { "" } else { ", " });
    let each: Vec<_> = revalued
        .iter()
        .map(|one| one.falls(symmetric, shocks.concentration_factor, borne))
        .collect();
    let overall = overall_falls(revalued, &each, &case("overall"));
    let both = overall.root(shocks.correlation, &case("overall"));
    let growth_alone = Falls {
        mismatch: N::zero(),
        ..overall
    }
    .root(shocks.correlation, &case("shares alone"));
    let rates_alone = Falls {
        growth: N::zero(),
        ..overall
    }
    .root(shocks.correlation, &case("rates alone"));
    let offset = (growth_alone.max(rates_alone) - both).at_least_zero();
    let offset = offset
        .amount("Z", "Offset between shares and rates")
        .under(borne.case())
        .remark(OFFSET);

    let combine = |(one, falls): (&Revalued<N>, &Falls<N>)| {
        let name = case(&one.combination.name());
        let root = falls.root(shocks.correlation, &name);
        let credit = offset
            .min((root - both).at_least_zero())
            .amount("Z", "Offset kept")
            .under(&name);
        // The offset is between the overall falls, so where it is used they are the ones to report.
        let reported = |overall: N, own: N| credit.if_above(N::zero(), overall, own);
        Combined {
            falls: Falls {
                growth: reported(overall.growth, falls.growth),
                mismatch: reported(overall.mismatch, falls.mismatch),
                currency: falls.currency,
            },
            root: (root - credit)
                .amount("R", "Combined fall after the offset")
                .under(&name),
        }
    };
    revalued.iter().zip(&each).map(combine).collect()
}

/// Each group's worst loss when its yields rise, less its worst when they fall. With no options these are E and M.
fn overall_falls<N: Number>(revalued: &[Revalued<N>], each: &[Falls<N>], case: &str) -> Falls<N> {
    let cases = || revalued.iter().map(|one| one.combination).zip(each);
    let growth = net_of_worst(
        cases()
            .map(|(combination, falls)| (combination.dividends, falls.growth))
            .collect(),
    );
    let in_step = cases()
        .filter_map(|(combination, falls)| Some((combination.rates.together()?, falls.mismatch)));
    let mismatch = net_of_worst(in_step.collect());
    Falls {
        growth: growth
            .amount("E", "Fall in equity and property")
            .under(case),
        mismatch: mismatch.amount("M", "Interest rate mismatch").under(case),
        currency: each[0].currency,
    }
}

/// Each of the `falls` comes with the way that its yield went.
fn net_of_worst<N: Number>(falls: Vec<(Way, N)>) -> N {
    let worst_loss = |way: Way| {
        N::largest(
            falls
                .iter()
                .filter(|(went, _)| *went == way)
                .map(|(_, fall)| way.of(*fall)),
        )
    };
    worst_loss(Way::Up) - worst_loss(Way::Down)
}
