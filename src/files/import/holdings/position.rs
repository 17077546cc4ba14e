//! From one row to one position's entries.

use super::blocks::Block;
use super::categories::Holding;
use super::durations::{self, Durations};
use super::role::Role;
use super::{kinds, vocabulary};
use crate::files::import::calendar::Calendar;
use crate::files::import::context::Context;
use crate::files::import::conventions::{self, HIGHEST_YIELD, Rates};
use crate::files::import::words::{self, StatedUnit};
use crate::files::refusal;
use crate::files::table::dates;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::form::text::{quoted, tidy};
use crate::form::{Choice, Entry, Field, Node, Problem, Unit};
use crate::fund::{Direction, Kind, Market, Scale, Side, fields};

/// As a decimal, a share, strike or volatility seldom goes higher.
const HIGHEST_RATIO: f64 = 1.5;
const PAYMENT_TERMS: [Role; 4] = [Role::Coupon, Role::Maturity, Role::Frequency, Role::Face];

/// A column that holds one of a position's fields.
struct Column {
    role: Role,
    field: &'static Field,
    rates: Rates,
    /// Brings amounts to the document's unit.
    multiplier: f64,
}

/// How each cell of one table is to be read.
pub(super) struct RowReader<'a> {
    block: &'a Block<'a>,
    /// Those that any row uses.
    columns: Vec<Column>,
    decimal: Decimal,
    durations: Durations,
    /// If terms are given as dates.
    calendar: Option<Calendar>,
}

pub(super) struct Position {
    pub side: Side,
    pub entries: Node,
    /// Whether it moved to the liabilities for having a negative value.
    pub was_negative_asset: bool,
}

/// A row's entries by key, in the order of their roles.
struct Entries(Vec<(&'static str, Node)>);

impl<'a> RowReader<'a> {
    /// Decides how each column that `holdings` use is read; nothing if that leaves a question.
    pub fn decide(
        block: &'a Block<'a>,
        holdings: &[Holding],
        decimal: Decimal,
        unit: Scale,
        context: &mut Context,
    ) -> Option<Self> {
        // Every decision is met before any is unwrapped, so that all questions are asked at once.
        let columns = decide_columns(block, holdings, decimal, unit, context);
        let terms = || {
            let maturities = cells_read(block, holdings, Role::Maturity);
            maturities.chain(cells_read(block, holdings, Role::Expiry))
        };
        let has_dates = terms().any(dates::is_date);
        let calendar = if has_dates {
            Calendar::decide(terms(), context.source, &mut context.decisions)
        } else {
            None
        };
        let heading = block.columns.heading(Role::Duration);
        let durations = Durations::decide(heading, &mut context.decisions);
        if has_dates && calendar.is_none() {
            return None;
        }
        Some(Self {
            block,
            columns: columns?,
            decimal,
            durations: durations?,
            calendar,
        })
    }

    /// The headings of the less common columns that are known, but that no row needs.
    pub fn idle_headings(&self) -> impl Iterator<Item = &'a str> {
        Role::ALL
            .iter()
            .filter(|role| !Role::COMMON.contains(role))
            .filter(|&&role| self.columns.iter().all(|column| column.role != role))
            .map(|&role| self.block.columns.heading(role))
            .filter(|heading| !heading.is_empty())
    }

    pub fn position(&self, holding: Holding, market: Option<&Market>) -> Result<Position, Problem> {
        let stated_side = self.stated_side(holding)?;
        let mut entries = self.entries(holding);
        let mut side = stated_side;
        // A list that mixes the two sides often shows what is owed as negative.
        if let Some(value) = entries.number("value")
            && value < 0.0
            && kinds::on_side(holding.kind, Side::Liability).is_some()
        {
            side = Side::Liability;
            entries.replace("value", value.abs());
        }
        // A sale is often shown twice, by its direction and by its sign.
        let direction = self.block.columns.cell(holding.row, Role::Direction);
        if let Some(notional) = entries.number("notional")
            && vocabulary::direction(direction) == Some(Direction::Sold)
        {
            entries.replace("notional", notional.abs());
        }
        let kind = kinds::on_side(holding.kind, side).unwrap_or(holding.kind);
        if self.durations == Durations::Modified
            && let Some(modified) = entries.number("duration")
        {
            let its_yield = entries
                .number("yield")
                .or_else(|| Some(durations::market_yield(market?, kind, modified)))
                .unwrap_or(0.0);
            entries.replace("duration", durations::macaulay(modified, its_yield));
        }
        Ok(Position {
            side,
            entries: entries.into_record(kind),
            was_negative_asset: side != stated_side,
        })
    }

    /// By the row's own cell, or else its sheet's name, or else its kind.
    fn stated_side(&self, Holding { row, kind }: Holding) -> Result<Side, Problem> {
        let cell = self.block.columns.cell(row, Role::Side);
        if cell.is_empty() {
            return Ok(self.block.side.unwrap_or(kind.side()));
        }
        vocabulary::side(cell).ok_or_else(|| {
            refusal(format!(
                "{:#}: {} is not a side. Write asset or liability.",
                row.spot,
                quoted(&shown(cell))
            ))
        })
    }

    fn entries(&self, holding: Holding) -> Entries {
        let mut entries = Vec::new();
        for column in &self.columns {
            if is_read(self.block, holding, column.role) {
                let cell = self.block.columns.cell(holding.row, column.role);
                entries.push((column.field.key, self.entry(column, cell)));
            }
        }
        Entries(entries)
    }

    /// A cell that cannot be read stays as its text, for the user to mend.
    fn entry(&self, column: &Column, cell: &str) -> Node {
        // "None" or "NA" could be a company's name.
        if cell.is_empty() || (numbers::is_blank(cell) && column.role != Role::Name) {
            return Node::Absent;
        }
        let read: Option<Node> = match (column.role, column.field.entry) {
            (Role::Currency, _) => Some(cell.to_uppercase().into()),
            (Role::Issuer, _) => vocabulary::issuer(cell).map(|issuer| issuer.key().into()),
            (Role::Sector, _) => vocabulary::sector(cell).map(|sector| sector.key().into()),
            (Role::Direction, _) => vocabulary::direction(cell).map(|way| way.key().into()),
            (Role::Maturity | Role::Expiry, _) => self.term(cell).map(Node::from),
            (_, Entry::Choice(_)) => Some(words::plain(cell).replace(' ', "_").into()),
            (_, Entry::Flag(_)) => vocabulary::flag(cell).map(Node::from),
            (_, Entry::Number(range)) => self.number(column, range.unit, cell).map(Node::from),
            (_, Entry::Text | Entry::Curve(_) | Entry::CashFlows) => None,
        };
        read.unwrap_or_else(|| shown(cell).as_ref().into())
    }

    fn term(&self, cell: &str) -> Option<f64> {
        let from_date = self.calendar.and_then(|calendar| calendar.term(cell));
        from_date.or_else(|| self.plain_number(cell))
    }

    fn number(&self, column: &Column, unit: Unit, cell: &str) -> Option<f64> {
        match unit {
            Unit::Rate => Some(column.rates.read(numbers::parse(cell, self.decimal)?)),
            Unit::Amount if column.multiplier != 1.0 => {
                Some(tidy(self.plain_number(cell)? * column.multiplier))
            }
            Unit::Amount | Unit::Years | Unit::Factor | Unit::Serial => self.plain_number(cell),
        }
    }

    /// A number without a per cent sign.
    fn plain_number(&self, cell: &str) -> Option<f64> {
        let figure = numbers::parse(cell, self.decimal)?;
        (!figure.is_per_cent).then_some(figure.number)
    }
}

impl Entries {
    fn number(&self, wanted: &str) -> Option<f64> {
        let (_, entry) = self.0.iter().find(|(key, _)| *key == wanted)?;
        entry.number()
    }

    fn replace(&mut self, wanted: &str, number: f64) {
        if let Some((_, entry)) = self.0.iter_mut().find(|(key, _)| *key == wanted) {
            *entry = number.into();
        }
    }

    /// With the kind after the name, and without the fields that this kind does not have.
    fn into_record(self, kind: Kind) -> Node {
        let Self(mut entries) = self;
        let has_name = entries.first().is_some_and(|(key, _)| *key == "name");
        entries.insert(usize::from(has_name), ("kind", kind.key().into()));
        let given = Node::record(entries.clone());
        let used = fields::used_by(kind, &given);
        entries.retain(|(key, _)| used.iter().any(|field| field.key == *key));
        Node::record(entries)
    }
}

/// Whether this row's cell in the column of `role` is read.
fn is_read(block: &Block, holding: Holding, role: Role) -> bool {
    let has_duration = || !numbers::is_blank(block.columns.cell(holding.row, Role::Duration));
    !PAYMENT_TERMS.contains(&role) || kinds::reads_payment_terms(holding.kind, has_duration)
}

/// The cells in the column of `role` that are read, less the blank ones.
fn cells_read<'a>(
    block: &'a Block,
    holdings: &'a [Holding],
    role: Role,
) -> impl Iterator<Item = &'a str> {
    holdings
        .iter()
        .filter(move |holding| is_read(block, **holding, role))
        .map(move |holding| block.columns.cell(holding.row, role))
        .filter(|cell| !numbers::is_blank(cell))
}

/// The columns that fill a field of any position; nothing if one leaves a question.
fn decide_columns(
    block: &Block,
    holdings: &[Holding],
    decimal: Decimal,
    unit: Scale,
    context: &mut Context,
) -> Option<Vec<Column>> {
    let mut columns = Vec::new();
    for &role in Role::ALL {
        if role == Role::Kind || !block.columns.has(role) {
            continue;
        }
        let Some(field) = role.field() else { continue };
        let mut cells = cells_read(block, holdings, role).peekable();
        if role != Role::Name && cells.peek().is_none() {
            continue;
        }
        let rates = if field.entry.unit() == Unit::Rate {
            let heading = block.columns.heading(role);
            let figures = cells.filter_map(|cell| numbers::parse(cell, decimal));
            conventions::rates(heading, figures, usual_limit(role), &mut context.decisions)
        } else {
            Some(Rates::Decimals)
        };
        columns.push(rates.map(|rates| Column {
            role,
            field,
            rates,
            multiplier: unit_size(block, role) / unit.size(),
        }));
    }
    columns.into_iter().collect()
}

fn usual_limit(role: Role) -> f64 {
    if role == Role::Yield || role == Role::Coupon {
        HIGHEST_YIELD
    } else {
        HIGHEST_RATIO
    }
}

/// A column of amounts is in the unit that its heading gives, or else in that of the values.
fn unit_size(block: &Block, role: Role) -> f64 {
    let stated = |role| StatedUnit::in_heading(block.columns.heading(role));
    stated(role)
        .or(stated(Role::Value))
        .map_or(1.0, StatedUnit::size)
}
