//! The fund in one scenario, and what it would take to meet it.

use super::rules::{INFERRED, Rules};
use super::scenario::Scenario;
use crate::capital::shortfall::{met_in_cash, shortfall};
use crate::form::Problem;
use crate::fund::{Book, Class, Exposure, Footing, Held, Side, Stress};
use crate::working::Number;

const BONUS_RISE: &str = "Our reading: bonuses rise with the shares, which can lift L′ ÷ A′ \
                          though the fund gains. That is no loss, so only what the options add \
                          counts.";

/// A scenario's changes in yield, as each side of the balance sheet takes them.
pub(super) struct Changes<'a, N: Number> {
    pub scenario: Scenario,
    pub name: String,
    pub book: &'a Book<'a, N>,
    pub rules: &'a Rules<N>,
    pub for_assets: Stress<N>,
    pub for_liabilities: Stress<N>,
}

impl<N: Number> Changes<'_, N> {
    pub fn stress(&self, held: &Held<N>) -> Stress<N> {
        let change = if held.position.side() == Side::Asset {
            self.for_assets
        } else {
            self.for_liabilities
        };
        self.within_floor(held, self.rules.drift.of(held).plus(change))
    }

    pub fn within_floor(&self, held: &Held<N>, stress: Stress<N>) -> Stress<N> {
        if self.scenario.yield_rises(held.position.class) {
            return stress;
        }
        self.rules.yield_floor.limit(self.book, held, stress)
    }

    /// Nil unless a rise in shares can cost the assets anything.
    fn loss_met_in_cash(&self, values: &[N]) -> N {
        let shares = || {
            self.book
                .side(Side::Asset)
                .filter(|held| held.position.class == Class::Equity)
        };
        if self.scenario.yield_rises(Class::Equity)
            || !shares().any(|held| held.position.may_lose_as_shares_rise())
        {
            return N::zero();
        }
        let loss = N::sum(shares().map(|held| held.value - values[held.slot]));
        met_in_cash(self.book, loss).under(&self.name)
    }
}

pub(super) struct Outcome<'a, N: Number> {
    pub changes: Changes<'a, N>,
    pub shortfall: N,
    values: Vec<N>,
    assets: N,
    liabilities: N,
    pub currency_loss: f64,
    /// The change in the surplus before bonuses are reset.
    pub gain: f64,
    /// What resetting them adds to the surplus.
    pub bonus_cut: f64,
}

impl<'a, N: Number> Outcome<'a, N> {
    /// `values` are the positions' under the `changes`.
    pub fn of(changes: Changes<'a, N>, mut values: Vec<N>) -> Result<Self, Problem> {
        let book = changes.book;
        let case = &changes.name;
        let gain_with = |values: &[N]| {
            book.held
                .iter()
                .map(|held| sign(held) * (values[held.slot].value() - held.value.value()))
                .sum::<f64>()
        };
        let gain = gain_with(&values);
        book.reset_bonuses(&mut values);
        let bonus_cut = if book.has_bonuses() {
            gain_with(&values) - gain
        } else {
            0.0
        };

        let exposure = |held: &Held<N>| Exposure::Shocked(values[held.slot]);
        let footing = Footing {
            exposure: &exposure,
            stress: &|held| changes.stress(held),
            case,
        };
        let currency_loss = book.currency_loss(changes.rules.currency, &footing)?;
        let in_cash = changes.loss_met_in_cash(&values);
        let total = |side| book.total(side, |held| values[held.slot]).kept(book.tape);
        let assets = (total(Side::Asset) - currency_loss)
            .amount("A′", "Assets")
            .under(case);
        let liabilities = total(Side::Liability)
            .amount("L′", "Liabilities")
            .under(case);
        let shortfall = shortfall(book, liabilities, assets + in_cash)? + in_cash;
        let shortfall = shortfall
            .amount("S", "Shortfall")
            .under(case)
            .remark(INFERRED);
        let currency_loss = currency_loss.value();
        Ok(Self {
            changes,
            shortfall,
            values,
            assets,
            liabilities,
            currency_loss,
            gain,
            bonus_cut,
        })
    }

    /// The shortfall when shares rise, less whatever the bonuses alone would add to that of
    /// `falling`, which is the same scenario with shares falling.
    pub fn shortfall_due_to_options(&self, falling: &Self) -> Result<N, Problem> {
        let book = self.changes.book;
        let moved_by_options = |side| {
            let options = book
                .side(side)
                .filter(|held| held.position.may_lose_as_shares_rise());
            N::sum(options.map(|held| self.values[held.slot] - falling.values[held.slot]))
        };
        let liabilities = self.liabilities - moved_by_options(Side::Liability);
        let assets = self.assets - moved_by_options(Side::Asset);
        let from_bonuses =
            (shortfall(book, liabilities, assets)? - falling.shortfall).at_least_zero();
        let from_bonuses = from_bonuses
            .amount("B", "Due to higher bonuses")
            .under(&self.changes.name)
            .remark(BONUS_RISE);
        Ok((self.shortfall - from_bonuses)
            .amount("S", "Shortfall due to options")
            .under(&self.changes.name))
    }
}

/// 1 for an asset, and −1 for a liability.
pub(super) fn sign<N: Number>(held: &Held<N>) -> f64 {
    held.gain(N::one()).value()
}
