//! A chart of bars in which each change starts where the one before it ends.

use super::{Cell, Chart, Ink, Span};
use crate::fund::Money;

pub(super) struct Waterfall<'m> {
    pub chart: Chart,
    money: &'m Money,
    /// The amount at the end of the last bar.
    reached: f64,
}

impl<'m> Waterfall<'m> {
    /// With headings for what its bars are, and for what they measure.
    pub fn new(names: &str, measure: &str, money: &'m Money) -> Self {
        Self {
            chart: Chart::of_bars(names, &format!("{measure} ({})", money.unit())),
            money,
            reached: 0.0,
        }
    }

    pub fn add_total(&mut self, name: &str, amount: f64, ink: Ink) {
        let span = Span::new(0.0, self.money.in_unit(amount));
        let figure = Cell::money(amount, self.money);
        self.chart.add_bar(name, span, ink, vec![figure]);
        self.reached = amount;
    }

    pub fn add_change(&mut self, name: &str, change: f64) {
        let next = self.reached + change;
        let span = Span::new(self.money.in_unit(self.reached), self.money.in_unit(next));
        let ink = if change > 0.0 { Ink::Rise } else { Ink::Fall };
        let figure = Cell::change(change, self.money);
        self.chart.add_bar(name, span, ink, vec![figure]);
        self.reached = next;
    }
}
