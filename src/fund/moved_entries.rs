//! The document of a fund after markets have moved.
//!
//! Positions take their new values and keep their durations. Whatever is entered against today's
//! prices, such as a yield, a strike or a gearing, is restated against the new ones.

use super::fields::{
    self, BONUSES, CASH_FLOWS, EQUITY_SHARE, FACE, FOREIGN_MARKETS, GEARING, NOTIONAL, OVER_LIMIT,
    OWN_YIELD, REPORTED, STRIKE, VALUE,
};
use super::moved_book::WholeBook;
use super::pricing::Pricing;
use super::{
    Book, Class, Deal, Derivative, Driver, Due, Fund, Held, Moves, Part, Payments, Terms,
    Underlying, Yield,
};
use crate::form::{Choice, Field, Node, Place, Problem, text};

impl Fund {
    /// `entries` are those that this fund was read from.
    pub fn entries_after(&self, entries: &Node, moves: Moves) -> Result<Node, Problem> {
        let mut moved = entries.clone();
        if moves.is_none() {
            return Ok(moved);
        }
        let inadmissible = self.with_positions(self.inadmissible.to_vec());
        for fund in [self, &inadmissible] {
            for whole in WholeBook::open_each(fund) {
                move_positions(&mut moved, &whole, moves)?;
            }
        }
        move_market(&mut moved, &Place::of("market"), moves);
        for row in 0..entries.get(FOREIGN_MARKETS).items().len() {
            move_market(&mut moved, &Place::of(FOREIGN_MARKETS).index(row), moves);
        }
        Ok(moved)
    }
}

fn move_market(entries: &mut Node, market: &Place, moves: Moves) {
    for which in Yield::EACH {
        let moved = |level: f64| match which {
            Yield::Real => level + moves[Driver::RealYield],
            Yield::Inflation => level + moves[Driver::Inflation],
            Yield::Dividend => level / moves.factor(Driver::Shares),
            Yield::Rental => level / moves.factor(Driver::Property),
        };
        let place = market.key(which.key());
        entries.set(&place, fields::with_figures(entries.at(&place), &moved));
    }
}

fn move_positions(entries: &mut Node, whole: &WholeBook, moves: Moves) -> Result<(), Problem> {
    let values = whole.values_after(moves)?;
    let is_same_entry = |a: &Held<f64>, b: &Held<f64>| {
        b.position.part.is_some() && a.position.place() == b.position.place()
    };
    for parts in whole.book.held.chunk_by(is_same_entry) {
        let held = &parts[0];
        let place = held.position.place();
        let mut entry = MovedEntry {
            node: entries.at(&place).clone(),
            book: &whole.book,
            held,
            moves,
            first: values[held.slot],
            second: parts.get(1).map_or(0.0, |second| values[second.slot]),
        };
        entry.restate_terms();
        entry.restate_value();
        entries.set(&place, entry.node);
    }
    Ok(())
}

/// One entry as it is rewritten.
struct MovedEntry<'a> {
    node: Node,
    book: &'a Book<'a, f64>,
    /// Its first part, or the whole of it.
    held: &'a Held<'a, f64>,
    moves: Moves,
    /// The new values of its parts.
    first: f64,
    second: f64,
}

impl MovedEntry<'_> {
    fn set(&mut self, field: &Field, figure: f64) {
        // An entry that has not moved keeps every digit that it was given.
        if self.node.get(field.key).number() != Some(figure) {
            self.node
                .set(&Place::of(field.key), text::tidy(figure).into());
        }
    }

    /// Nothing happens if the entry is not given.
    fn change(&mut self, field: &Field, change: impl Fn(f64) -> f64) {
        let changed = fields::with_figures(self.node.get(field.key), &change);
        self.node.set(&Place::of(field.key), changed);
    }

    fn restate_value(&mut self) {
        let position = self.held.position;
        let Self { first, second, .. } = *self;
        match position.part {
            None => self.restate_plain_value(),
            Some(Part::Guaranteed | Part::Bonuses { .. }) => {
                self.set(&VALUE, first);
                self.set(&BONUSES, second);
            }
            Some(Part::HybridDebt { .. } | Part::HybridEquity { .. }) => {
                self.set(&VALUE, first + second);
                if first + second > 0.0 {
                    self.set(&EQUITY_SHARE, second / (first + second));
                }
            }
            Some(Part::TrustAssets { .. } | Part::TrustDebt { .. }) => {
                self.set(&VALUE, first - second);
                if first > second {
                    let most = GEARING.entry.range().map_or(1.0, |range| range.most);
                    self.set(&GEARING, (second / first).min(most));
                }
            }
            Some(Part::UnderlyingLeg(legs) | Part::FundingLeg(legs)) => {
                self.set(&VALUE, first + second);
                let notional = match legs.due {
                    Due::Today => first.abs(),
                    Due::AtMaturity => legs.notional * position.exchange_factor(self.moves),
                };
                self.set(&NOTIONAL, notional);
            }
        }
    }

    fn restate_plain_value(&mut self) {
        let position = self.held.position;
        let before = self.held.whole;
        let after = self.first;
        // A value that is left to be calculated follows the new market, but knows of no spread.
        if position.entered.is_some() || position.spread_move(self.moves) != 0.0 {
            self.set(&VALUE, after);
        }
        self.change(&REPORTED, |reported| (reported + after - before).max(0.0));
        if before > 0.0 {
            self.change(&OVER_LIMIT, |excess| after * (excess / before));
        }
    }

    fn restate_terms(&mut self) {
        let position = self.held.position;
        let moves = self.moves;
        let exchange = position.exchange_factor(moves);
        let rate_move = if position.class == Class::Indexed {
            moves[Driver::RealYield]
        } else {
            moves.nominal()
        };
        let yield_move = rate_move + position.spread_move(moves);
        match &position.terms {
            Terms::Unmoved | Terms::Equity | Terms::Floating { .. } => {}
            Terms::Property { .. } => {
                self.change(&OWN_YIELD, |own| own / moves.factor(Driver::Property));
            }
            Terms::Duration { .. } => self.change(&OWN_YIELD, |own| own + yield_move),
            Terms::Schedule(schedule) => match schedule.payments {
                Payments::Listed(_) => self.change(&CASH_FLOWS, |amount| amount * exchange),
                Payments::Coupons(_) => self.restate_coupon_bond(yield_move, exchange),
            },
            Terms::Derivative(derivative) => self.restate_derivative(derivative),
        }
    }

    /// Its face value ties its new value to its payments, so it is given one if it had none.
    fn restate_coupon_bond(&mut self, yield_move: f64, exchange: f64) {
        if let Pricing::Flows(flows) = &self.held.pricing
            && self.node.get(FACE.key).is_absent()
            && yield_move != 0.0
            && self.held.whole > 0.0
        {
            self.set(&FACE, self.held.whole / flows.today);
        }
        self.change(&FACE, |face| face * exchange);
        self.change(&OWN_YIELD, |own| own + yield_move);
    }

    fn restate_derivative(&mut self, derivative: &Derivative) {
        let position = self.held.position;
        let exchange = position.exchange_factor(self.moves);
        if let Deal::Forward {
            maturity,
            strike: None,
        } = derivative.deal
        {
            self.set(&STRIKE, self.fair_forward_rate(maturity.0));
        }
        let shares = self.moves.factor(Driver::Shares);
        let (underlying_price, size) = match derivative.deal.underlying() {
            Underlying::Equity => (shares, shares * exchange),
            Underlying::Currency => (exchange, exchange),
            Underlying::Rates => (1.0, exchange),
        };
        self.change(&NOTIONAL, |notional| notional * size);
        self.change(&STRIKE, |strike| strike / underlying_price);
    }

    /// The rate that a forward with no strike was struck at, before the move.
    fn fair_forward_rate(&self, years: f64) -> f64 {
        let markets = self.book.markets_of(self.held);
        let home = markets.home.discount_rate(Class::Nominal, years);
        let foreign = markets.own.discount_rate(Class::Nominal, years);
        libm::pow((1.0 + home) / (1.0 + foreign), years)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A company with a position of every kind that the first release had.
    fn company() -> Node {
        let json = include_str!("../../tests/frozen/format-1/fund.json");
        Node::from_json(json)
            .unwrap()
            .with("revaluation", "compound")
    }

    fn after(entries: &Node, moves: Moves) -> Node {
        Fund::of(entries)
            .unwrap()
            .entries_after(entries, moves)
            .unwrap()
    }

    fn surplus(entries: &Node) -> f64 {
        Fund::of(entries).unwrap().surplus()
    }

    #[test]
    fn the_document_that_results_has_the_surplus_that_reverse_stress_finds() {
        let entries = company();
        let fund = Fund::of(&entries).unwrap();
        for &driver in Driver::ALL {
            let size = if driver.is_price() { 0.3 } else { 0.015 };
            for moves in [Moves::of(driver, size), Moves::of(driver, -size)] {
                let books = WholeBook::open_each(&fund);
                let direct: f64 = books
                    .iter()
                    .map(|book| book.surplus_after(moves).unwrap())
                    .sum();
                let written = surplus(&after(&entries, moves));
                assert!(
                    (written - direct).abs() < 1e-8,
                    "{moves:?}: {written} against {direct}"
                );
            }
        }
    }

    /// It would fail if a strike, a yield or a gearing were left at the old prices.
    #[test]
    fn two_moves_in_turn_equal_one_of_their_whole_size() {
        let entries = company();
        for &driver in Driver::ALL {
            let (first, second, whole) = if driver.is_price() {
                (-0.1, 0.05, 0.9 * 1.05 - 1.0)
            } else {
                (0.004, -0.001, 0.003)
            };
            let halfway = after(&entries, Moves::of(driver, first));
            let in_turn = surplus(&after(&halfway, Moves::of(driver, second)));
            let at_once = surplus(&after(&entries, Moves::of(driver, whole)));
            // A floating note is revalued on a straight line, and a bond with no yield of its own
            // keeps no record of a wider spread.
            let tolerance = if driver == Driver::CreditSpread {
                0.02
            } else {
                1e-7
            };
            assert!(
                (in_turn - at_once).abs() < tolerance,
                "{driver:?}: {in_turn} against {at_once}"
            );
        }
    }
}
