//! The way from the base fund to a what-if on one basis, a part at a time.

use crate::capital::what_if::WhatIf;
use crate::exhibits::waterfall::Waterfall;
use crate::exhibits::{Block, Cell, Exhibit, Ink, Table};
use crate::files::document::Study;
use crate::form::{Node, Problem, text};
use crate::fund::Money;

const BASE: &str = "The fund";
const END: &str = "The what-if";

#[derive(Clone, Copy)]
struct Figures {
    surplus: f64,
    capital: f64,
}

impl Figures {
    fn of(study: &Study, basis: usize) -> Result<Self, Problem> {
        Ok(Self {
            surplus: study.fund.surplus(),
            capital: study.bases[basis].reserve(&study.fund)?,
        })
    }

    fn spare(self) -> f64 {
        self.surplus - self.capital
    }

    fn less(self, earlier: Self) -> Self {
        Self {
            surplus: self.surplus - earlier.surplus,
            capital: self.capital - earlier.capital,
        }
    }

    fn cells(self, cell: fn(f64, &Money) -> Cell, money: &Money) -> [Cell; 3] {
        [self.surplus, self.capital, self.spare()].map(|amount| cell(amount, money))
    }
}

/// `entries` read as `base`, and `basis` is a place among its bases.
pub(crate) fn bridge(
    entries: &Node,
    base: &Study,
    what_if: &WhatIf,
    basis: usize,
) -> Result<Exhibit, Vec<Problem>> {
    let money = Money::of(&base.fund);
    let mut reached = Figures::of(base, basis)?;
    let mut waterfall = Waterfall::new("Step", "Surplus less capital", &money);
    let mut table = Table::headed([money.unit().as_str(), "Surplus", "Capital", "Left over"]);
    waterfall.add_total(BASE, reached.spare(), Ink::Muted);
    table.add_row(BASE, reached.cells(Cell::money, &money));
    for stage in what_if.stages() {
        let next = Figures::of(&Study::under(&stage.so_far, entries)?, basis)?;
        let change = next.less(reached);
        waterfall.add_change(stage.label, change.spare());
        table.add_row(stage.label, change.cells(Cell::change, &money));
        reached = next;
    }
    let basis = &base.bases[basis];
    waterfall.add_total(END, reached.spare(), Ink::of(basis.published));
    table.add_row(END, reached.cells(Cell::money, &money));

    let name = text::quoted(&what_if.name);
    let mut caption = format!("On {}. Each step is added to those above it.", basis.name());
    if base.fund.is_company() {
        caption += " These are the company’s totals, though each fund must meet its own reserve.";
    }
    Ok(vec![
        Block::figure(
            format!("From the fund to what-if {name}"),
            caption,
            waterfall.chart,
        ),
        Block::table(format!("The steps to what-if {name}"), "", table),
    ])
}
