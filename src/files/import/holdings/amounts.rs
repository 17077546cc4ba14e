//! A row's amount: its value in the document's unit, or its units times its price.

use super::meaning::{Meaning, vocabulary};
use super::structure::{Block, Role, Table};
use crate::files::import::units::{Conversion, StatedUnit};
use crate::files::import::words::mentions;
use crate::files::table::numbers::{self, Decimal, Figure};
use crate::files::table::{Row, blanks, currencies};
use crate::form::text::tidy;
use crate::fund::{Direction, Kind, Scale};

/// How one table's figures are written.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    pub decimal: Decimal,
    /// The unit that the document will be in.
    pub unit: Scale,
    /// How many units of a bond its price is for.
    pub bond_lot: f64,
}

/// The unit that a block's heading states for its values, or else a title or caption of its table.
pub(super) fn stated_unit(block: &Block, table: &Table) -> Option<StatedUnit> {
    let in_titles = || {
        let above = table.preamble.iter().filter(|row| !numbers::are_among(row));
        above
            .flat_map(|row| row.filled())
            .find_map(StatedUnit::in_title)
            .or_else(|| table.captions().find_map(StatedUnit::in_title))
    };
    let heading = block
        .columns
        .of(Role::Value)
        .map(|_| block.columns.heading(Role::Value))?;
    StatedUnit::in_heading(heading).or_else(in_titles)
}

/// How one block's rows give their amounts.
pub(super) struct Amounts<'b, 's> {
    block: &'b Block<'s>,
    conversion: Conversion,
    notation: Notation,
    /// Whether the values are all weights, which the user has chosen to read as amounts.
    are_shares: bool,
    /// Whether the heading of the prices says that they are in cents or pence.
    are_prices_in_cents: bool,
}

impl<'b, 's> Amounts<'b, 's> {
    pub(super) fn of(block: &'b Block<'s>, stated: Option<StatedUnit>, notation: Notation) -> Self {
        let columns = &block.columns;
        let mut values = block
            .plain_rows()
            .filter_map(|row| numbers::parse(columns.cell(row, Role::Value), notation.decimal));
        let price_heading = columns.heading(Role::Price);
        Self {
            block,
            conversion: Conversion {
                stated,
                document: notation.unit,
            },
            notation,
            are_shares: values.all(|figure| figure.is_per_cent),
            are_prices_in_cents: mentions(price_heading, "cents|pence|p|c|gbx")
                || price_heading.contains("GBp"),
        }
    }

    fn figure(&self, row: &Row, role: Role) -> Option<Figure> {
        numbers::parse(
            self.block.columns.amount_cell(row, role),
            self.notation.decimal,
        )
    }

    /// A holding that is marked as short, and has no derivative's terms, counts as negative.
    pub(super) fn on(&self, row: &Row, meaning: Meaning) -> Option<f64> {
        let columns = &self.block.columns;
        let amount = self.as_written(row, meaning.kind)?;
        let direction = columns.cell(row, Role::Direction);
        let is_plain =
            !meaning.is_derivative && blanks::is_blank(columns.cell(row, Role::Notional));
        let is_short = is_plain
            && !direction.is_empty()
            && vocabulary::direction(direction) == Some(Direction::Sold);
        Some(if is_short { -amount.abs() } else { amount })
    }

    fn as_written(&self, row: &Row, kind: Option<Kind>) -> Option<f64> {
        if self.block.columns.has(Role::Value) {
            let value = self
                .figure(row, Role::Value)
                .filter(|value| self.are_shares || !value.is_per_cent)?;
            return Some(self.conversion.amount(value));
        }
        let is_bond = matches!(
            kind,
            Some(Kind::Bond | Kind::IndexedBond | Kind::FloatingNote)
        );
        let lot = if is_bond { self.notation.bond_lot } else { 1.0 };
        let product = self.figure(row, Role::Units)?.number * self.figure(row, Role::Price)?.number;
        let currency = self.block.columns.cell(row, Role::Currency);
        let is_in_cents = self.are_prices_in_cents || currencies::of_hundredths(currency).is_some();
        let price_divisor = if is_in_cents { 100.0 } else { 1.0 };
        Some(tidy(
            product / lot / price_divisor / self.notation.unit.size(),
        ))
    }
}
