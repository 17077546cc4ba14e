//! The reverse stress test: how far each market can move before the surplus is gone.

use crate::capital::what_if::WhatIf;
use crate::exhibits::{Block, Cell, Exhibit, Offer, OfferAction, Table};
use crate::form::{Choice, text};
use crate::fund::reverse::{FURTHEST_PRICE_FALL, FURTHEST_PRICE_RISE, FURTHEST_YIELD_MOVE, Way};
use crate::fund::{Driver, Fund, Moves};

/// One row of the table. Each takes a search, so the page asks for them one at a time.
#[derive(Clone, Copy)]
pub(crate) struct BreakingPoints {
    driver: Driver,
    down: Option<f64>,
    up: Option<f64>,
}

impl BreakingPoints {
    pub fn of(fund: &Fund, driver: Driver) -> Self {
        Self {
            driver,
            down: fund.breaking_point(driver, Way::Down),
            up: fund.breaking_point(driver, Way::Up),
        }
    }

    fn cell(self, size: Option<f64>) -> Cell {
        match size {
            None => "survives".into(),
            Some(size) if self.driver.is_price() => Cell::signed(100.0 * size, 1).followed_by("%"),
            Some(size) => Cell::signed(100.0 * size, 2).followed_by(" points"),
        }
    }

    /// The smaller of its two moves, as a what-if.
    fn offer(self) -> Option<Offer> {
        let sizes = self.down.into_iter().chain(self.up);
        let size = sizes.min_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        let name = text::upper_first(&self.driver.in_words(size));
        let entries = WhatIf::entries_of(&name, Moves::of(self.driver, size));
        Some(Offer {
            label: "Try".into(),
            action: OfferAction::WhatIf(entries),
        })
    }
}

pub(crate) fn reverse_stress(fund: &Fund, rows: &[BreakingPoints]) -> Exhibit {
    if fund
        .statutory_funds()
        .any(|(_, surplus)| surplus < -fund.rounding())
    {
        let hint = "There is already a deficit, so there is no surplus to lose.";
        return vec![Block::Hint(hint.into())];
    }
    let mut table = Table::headed(["Market", "Down", "Up"]);
    for &row in rows {
        table.add_row(row.driver.label(), [row.cell(row.down), row.cell(row.up)]);
        table.offers.push(row.offer());
    }
    let title = "How far markets can move before the surplus is gone";
    vec![Block::table(title, caption(fund), table)]
}

fn caption(fund: &Fund) -> String {
    let mut caption = format!(
        "Each moves alone, and revalues the fund as a what-if does. “Survives” means a fall in \
         price of {}, a rise of {}, or {} points of yield. A reserve stops being covered sooner \
         than this.",
        text::percent(FURTHEST_PRICE_FALL, 0),
        text::percent(FURTHEST_PRICE_RISE, 0),
        100.0 * FURTHEST_YIELD_MOVE,
    );
    if fund.is_company() {
        caption += " The first statutory fund to fail sets the limit.";
    }
    caption
}
