//! What every position is worth after markets move.
//!
//! What-ifs and reverse stress both take their values from here, so they cannot disagree.

use super::backing::Backing;
use super::{Book, Driver, Fund, Held, Kind, Moves, Part, Position, Stress, Yield};
use crate::form::Problem;

/// One statutory fund with every position at its whole value, linked business included.
pub(super) struct WholeBook<'f> {
    pub book: Book<'f, f64>,
    backing: Backing,
}

impl<'f> WholeBook<'f> {
    pub fn open_each(fund: &'f Fund) -> Vec<Self> {
        Book::open_each(fund, ()).map(Self::of).collect()
    }

    fn of(mut book: Book<'f, f64>) -> Self {
        for held in &mut book.held {
            held.value = held.whole;
            held.weight = 1.0;
        }
        let backing = Backing::among(book.held.iter().map(|held| held.position));
        Self { book, backing }
    }

    /// In the order of [`Book::held`].
    pub fn values_after(&self, moves: Moves) -> Result<Vec<f64>, Problem> {
        let mut values = self.book.each(&mut |held| self.value_after(held, moves))?;
        self.limit_trusts_debts(&mut values);
        self.pass_on_to_linked(&mut values);
        self.book.reset_bonuses(&mut values);
        Ok(values)
    }

    pub fn surplus_after(&self, moves: Moves) -> Result<f64, Problem> {
        let values = self.values_after(moves)?;
        let held = self.book.held.iter();
        Ok(held.map(|held| held.gain(values[held.slot])).sum())
    }

    fn value_after(&self, held: &Held<f64>, moves: Moves) -> Result<f64, Problem> {
        let position = held.position;
        let value = self.book.value_under(held, &self.stress_on(held, moves))?;
        // A currency derivative's model has the exchange rate in it already.
        if position.is_currency_derivative() {
            return Ok(value);
        }
        let value = value * position.exchange_factor(moves);
        let can_be_negative = position.kind.is_derivative() || position.entered.is_none();
        // Linear revaluation could take a long bond below nothing.
        Ok(if can_be_negative {
            value
        } else {
            value.max(0.0)
        })
    }

    fn stress_on(&self, held: &Held<f64>, moves: Moves) -> Stress<f64> {
        let market = &self.book.markets[held.position.currency];
        let rental_yield = held.own_rental_yield();
        let rental_yield = rental_yield.unwrap_or(market.level(Yield::Rental));
        // The income stays as it is, so a yield moves inversely to the price.
        let change_in = |level: f64, driver| level / moves.factor(driver) - level;
        Stress {
            real: moves[Driver::RealYield],
            nominal: moves.nominal(),
            dividend: change_in(market.level(Yield::Dividend), Driver::Shares),
            rental: change_in(rental_yield, Driver::Property),
            spread: held.position.spread_move(moves),
            currency: moves[Driver::Currency],
            ..Stress::none()
        }
    }

    /// A unit holder can lose no more than the units. A trust's assets come just before its debt.
    fn limit_trusts_debts(&self, values: &mut [f64]) {
        for held in &self.book.held {
            if let Some(Part::TrustDebt { .. }) = held.position.part {
                values[held.slot] = values[held.slot].min(values[held.slot - 1]);
            }
        }
    }

    /// A linked liability takes the gain on its assets, but for any that are more than it needs.
    fn pass_on_to_linked(&self, values: &mut [f64]) {
        let all = &self.book.held;
        for linked in all.iter().filter(|held| held.position.kind == Kind::Linked) {
            let assets = self.backing.of(linked.position).iter().map(|&at| &all[at]);
            let before: f64 = assets.clone().map(|asset| asset.gain(asset.whole)).sum();
            let after: f64 = assets.map(|asset| asset.gain(values[asset.slot])).sum();
            let share_needed = if before > linked.whole {
                linked.whole / before
            } else {
                1.0
            };
            values[linked.slot] = (linked.whole + share_needed * (after - before)).max(0.0);
        }
    }
}

impl Position {
    /// What an amount of 1 in its currency becomes.
    pub(super) fn exchange_factor(&self, moves: Moves) -> f64 {
        if self.is_foreign() {
            moves.factor(Driver::Currency)
        } else {
            1.0
        }
    }

    pub(super) fn spread_move(&self, moves: Moves) -> f64 {
        if self.bears_spread() {
            moves[Driver::CreditSpread]
        } else {
            0.0
        }
    }
}
