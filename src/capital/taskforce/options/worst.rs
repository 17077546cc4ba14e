//! Trying each combination, and choosing the one that asks the largest reserve.

use super::combination::{Combination, RateMove, Way};
use super::groups::{Group, needs_full_revaluation};
use super::offset::{Root, root_of_each};
use super::revalued::{OWED, Revalued};
use crate::capital::taskforce::falls::{
    Borne, CombinedFall, Falls, SymmetricFalls, after_bonus_cuts,
};
use crate::capital::taskforce::reverted::Reverted;
use crate::form::Problem;
use crate::fund::Book;
use crate::working::Number;

const NOTE_5: &str = "Taskforce 2005, §9.3.3, note 5";
const WORST: &str = "Our reading of note 5: the combination that asks the largest reserve is used. \
                     Credit moves no option, and each currency is taken its worse way, so the rest \
                     of the 32 cannot be worse than these.";

/// What one combination costs.
struct Outcome<N> {
    combined: CombinedFall<N>,
    shortfall: N,
}

pub(in crate::capital::taskforce) fn are_held<N: Number>(book: &Book<N>) -> bool {
    book.held
        .iter()
        .any(|held| needs_full_revaluation(held.position))
}

pub(in crate::capital::taskforce) fn worst_combination<N: Number>(
    reverted: &Reverted<N>,
    symmetric: &SymmetricFalls<N>,
) -> Result<CombinedFall<N>, Problem> {
    reverted.book.stage("Options, with what they hedge", NOTE_5);
    let rate_moves = RateMove::all(&reverted.rules.rise);
    let mut rate_groups = Vec::new();
    for rates in &rate_moves {
        rate_groups.push(Group::of_rates(reverted, rates)?);
    }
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

    let roots = |falls: &Falls<N>, borne| root_of_each(&revalued, symmetric, falls, borne);
    let unshared = roots(&symmetric.unshared, Borne::ByTheFund);
    let shared = symmetric
        .shared
        .map(|falls| roots(&falls, Borne::WithBonuses));
    let mut outcomes = Vec::new();
    for (at, one) in revalued.iter().enumerate() {
        let shared = shared.as_ref().map(|shared| shared[at]);
        outcomes.push(Outcome::of(reverted, one, unshared[at], shared)?);
    }

    reverted.book.stage("The reserve", "Taskforce 2005, §9.3.3");
    Ok(worst_of(&outcomes))
}

impl<N: Number> Outcome<N> {
    /// From the roots if the fund bore every fall, and if bonuses took their share.
    fn of(
        reverted: &Reverted<N>,
        revalued: &Revalued<N>,
        unshared: Root<N>,
        shared: Option<Root<N>>,
    ) -> Result<Self, Problem> {
        let name = revalued.combination.name();
        let total = match shared.zip(reverted.bonuses) {
            Some((shared, bonuses)) => {
                after_bonus_cuts(unshared.value, shared.value, bonuses).under(&name)
            }
            None => unshared.value,
        };
        let owed = revalued.owed(total);
        let lost_on_shares = unshared.falls.growth.abs().min(total) - owed;
        let combined = CombinedFall {
            falls: unshared.falls,
            before_bonus_cuts: unshared.value,
            total,
            owed,
            in_cash: revalued.in_cash(reverted.book, lost_on_shares),
        };
        let shortfall = combined
            .shortfall(reverted)?
            .amount("S", "Shortfall")
            .under(&name);
        Ok(Self {
            combined,
            shortfall,
        })
    }
}

/// Each part is looked up, so that a workbook follows when another combination becomes the worst.
fn worst_of<N: Number>(outcomes: &[Outcome<N>]) -> CombinedFall<N> {
    let worst = N::largest(outcomes.iter().map(|outcome| outcome.shortfall));
    let worst = worst
        .amount("W", "Worst combination")
        .cite(NOTE_5)
        .remark(WORST);
    let in_worst = |part: fn(&CombinedFall<N>) -> N| {
        let row = |outcome: &Outcome<N>| [outcome.shortfall, part(&outcome.combined)];
        worst.look_up(&outcomes.iter().map(row).collect::<Vec<_>>())
    };
    let falls = Falls {
        growth: in_worst(|one| one.falls.growth)
            .amount("E", "Fall in equity and property, with options"),
        mismatch: in_worst(|one| one.falls.mismatch)
            .amount("M", "Interest rate mismatch, with options"),
        currency: in_worst(|one| one.falls.currency),
    };
    CombinedFall {
        falls,
        before_bonus_cuts: in_worst(|one| one.before_bonus_cuts),
        total: in_worst(|one| one.total).amount("R", "Combined fall, with options"),
        owed: in_worst(|one| one.owed)
            .amount("G", "Part of R that is owed")
            .remark(OWED),
        in_cash: in_worst(|one| one.in_cash).amount("X", "Part of R that is met in cash"),
    }
}
