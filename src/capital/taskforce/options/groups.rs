//! Options revalued together with what they hedge.
//!
//! There are two groups: equity and property, with the options on shares; and everything that
//! follows interest rates, with the other options. A group that has no option keeps the report's
//! symmetric fall.

use super::combination::{Combination, RateMove, Way};
use crate::capital::taskforce::falls::{Borne, Falls};
use crate::capital::taskforce::reverted::Reverted;
use crate::form::Problem;
use crate::fund::{Class, Held, Kind, Position, Stress};
use crate::working::Number;

const ASYMMETRY: &str = "Our reading: revaluing in full differs from the symmetric mismatch. The \
                         difference counts up to the size of the options’ own move, so that a \
                         vanishing option changes nothing.";

/// The losses of one group's positions under one stress. A gain is negative.
pub(super) struct Group<'b, N> {
    members: Vec<Member<'b, N>>,
}

struct Member<'b, N> {
    held: &'b Held<'b, N>,
    loss: N,
}

fn is_in_growth_group(position: &Position) -> bool {
    position.class.is_growth()
}

fn is_in_rates_group(position: &Position) -> bool {
    matches!(position.class, Class::Nominal | Class::Indexed) && !position.is_bonuses()
}

fn is_option(position: &Position) -> bool {
    position.option().is_some()
}

/// A sold future is not an option, but it too loses more on a rise than the formula's mirror.
pub(super) fn needs_full_revaluation(position: &Position) -> bool {
    is_option(position) || position.may_lose_as_shares_rise()
}

impl<'b, N: Number> Group<'b, N> {
    /// Nothing if it has no option.
    pub fn of_growth(
        reverted: &Reverted<'b, N>,
        combination: &Combination<N>,
    ) -> Result<Option<Self>, Problem> {
        let shock = combination.stress(&reverted.rules.rise);
        Self::revalue(reverted, is_in_growth_group, &combination.name(), &|held| {
            let stress = reverted.rules.drift.of(held).plus(shock);
            match combination.dividends {
                Way::Up => stress,
                Way::Down => reverted
                    .rules
                    .yield_floor
                    .limit(reverted.book, held, stress),
            }
        })
    }

    /// Nothing if it has no option.
    pub fn of_rates(
        reverted: &Reverted<'b, N>,
        rates: &RateMove<N>,
    ) -> Result<Option<Self>, Problem> {
        Self::revalue(reverted, is_in_rates_group, &rates.name(), &|held| {
            reverted.rules.drift.of(held).plus(rates.stress)
        })
    }

    fn revalue(
        reverted: &Reverted<'b, N>,
        is_member: fn(&Position) -> bool,
        case: &str,
        stress: &dyn Fn(&Held<N>) -> Stress<N>,
    ) -> Result<Option<Self>, Problem> {
        let members = || {
            reverted
                .book
                .held
                .iter()
                .filter(|held| is_member(held.position))
        };
        if !members().any(|held| needs_full_revaluation(held.position)) {
            return Ok(None);
        }
        let mut losses = Vec::new();
        for held in members() {
            let after = reverted.book.value_under(held, &stress(held))?;
            let loss = held.gain(reverted.value(held.slot) - after);
            let loss = loss.amount("loss", "Loss").under(case).of(held.index);
            losses.push(Member { held, loss });
        }
        Ok(Some(Self { members: losses }))
    }

    fn loss_on(&self, counts: impl Fn(&Position) -> bool, borne: Borne) -> N {
        let counted = self
            .members
            .iter()
            .filter(|member| counts(member.held.position));
        N::sum(counted.map(|member| borne.share(member.held) * member.loss))
    }

    /// The loss on guarantees that no option held makes good. Nil if there are no
    /// guarantees.
    pub fn unhedged_guarantee_loss(&self) -> N {
        let is_guarantee = |position: &Position| position.kind == Kind::Guarantee;
        if !self
            .members
            .iter()
            .any(|member| is_guarantee(member.held.position))
        {
            return N::zero();
        }
        let on_guarantees = self.loss_on(is_guarantee, Borne::ByTheFund);
        on_guarantees
            .min(self.loss_on(is_option, Borne::ByTheFund))
            .at_least_zero()
    }
}

/// The loss on equity and property when their yields go this `way`.
pub(super) fn growth_loss<N: Number>(
    group: Option<&Group<N>>,
    way: Way,
    symmetric: &Falls<N>,
    concentration_factor: N,
    borne: Borne,
) -> N {
    group.map_or(way.of(symmetric.growth), |group| {
        concentration_factor * group.loss_on(|_| true, borne)
    })
}

/// The loss on everything that follows interest rates.
pub(super) fn rates_loss<N: Number>(
    group: Option<&Group<N>>,
    rates: &RateMove<N>,
    symmetric: &Falls<N>,
    borne: Borne,
) -> N {
    // The formula has no case in which real yields and inflation part.
    let by_formula = rates
        .together()
        .map_or(N::zero(), |way| way.of(symmetric.mismatch));
    let Some(group) = group else {
        return by_formula;
    };
    let named = |number: N, symbol, label| {
        number
            .amount(symbol, label)
            .under(&rates.name())
            .under(borne.case())
    };
    let on_options = named(group.loss_on(is_option, borne), "O", "Loss on options");
    let in_full = named(
        group.loss_on(|position| !is_option(position), borne),
        "H",
        "Loss on what they hedge",
    );
    let asymmetry = (in_full - by_formula)
        .min(on_options.abs())
        .max(-on_options.abs());
    let asymmetry = named(asymmetry, "Y", "Change from revaluing in full").remark(ASYMMETRY);
    by_formula + asymmetry + on_options
}
