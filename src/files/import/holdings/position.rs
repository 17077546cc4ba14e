//! From one row to one position's entries.

use super::blocks::Block;
use super::conventions::{self, Durations};
use super::vocabulary::{self, Role};
use crate::files::import::conventions::{Calendar, HIGHEST_YIELD, Rates, rates};
use crate::files::import::read::Desk;
use crate::files::import::words;
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::typed::shown;
use crate::files::table::{Row, dates};
use crate::form::text::{quoted, tidy};
use crate::form::{Choice, Entry, Field, Node, Problem, Unit};
use crate::fund::{Class, Kind, Market, Scale, Side, Years, Yield, fields};

/// A column that holds one of a position's fields.
struct Column {
    role: Role,
    field: &'static Field,
    rates: Rates,
    /// Brings amounts to the document's unit.
    multiplier: f64,
}

pub(super) struct RowReader<'a> {
    block: &'a Block<'a>,
    /// Those that any row uses.
    columns: Vec<Column>,
    decimal: Decimal,
    durations: Durations,
    /// If terms are given as dates.
    calendar: Option<Calendar>,
}

/// A bond that has a duration needs no coupon or maturity.
fn is_needed(block: &Block, row: &Row, kind: Kind, role: Role) -> bool {
    let is_bond = matches!(kind, Kind::Bond | Kind::IndexedBond);
    let is_simple = kind.is_plain_asset()
        && !(is_bond && numbers::is_blank(block.columns.cell(row, Role::Duration)));
    !(is_simple
        && matches!(
            role,
            Role::Coupon | Role::Maturity | Role::Frequency | Role::Face
        ))
}

impl<'a> RowReader<'a> {
    /// Decides how each column that `rows` use is to be read; nothing if that leaves a question.
    pub fn settle(
        block: &'a Block<'a>,
        rows: &[(&Row, Kind)],
        decimal: Decimal,
        unit: Scale,
        desk: &mut Desk,
    ) -> Option<Self> {
        let cells = |role| {
            let needed = rows
                .iter()
                .filter(move |(row, kind)| is_needed(block, row, *kind, role));
            needed
                .map(move |(row, _)| block.columns.cell(row, role))
                .filter(|cell| !numbers::is_blank(cell))
        };
        let scale = |role| words::scale(block.columns.heading(role));
        let mut columns = Vec::new();
        for &role in Role::ALL
            .iter()
            .filter(|&&role| role != Role::Kind && block.columns.of(role).is_some())
        {
            let Some(field) = role
                .field()
                .filter(|_| role == Role::Name || cells(role).next().is_some())
            else {
                continue;
            };
            let usually = if matches!(role, Role::Yield | Role::Coupon) {
                HIGHEST_YIELD
            } else {
                1.5
            };
            let figures = cells(role).filter_map(|cell| numbers::parse(cell, decimal));
            let is_rate = field.entry.unit() == Unit::Rate;
            let rates = if is_rate {
                rates(
                    block.columns.heading(role),
                    figures,
                    usually,
                    &mut desk.decisions,
                )
            } else {
                Some(Rates::Decimals)
            };
            let multiplier = scale(role)
                .or(scale(Role::Value))
                .map_or(1.0, |(scale, times)| times * scale.size())
                / unit.size();
            columns.push(rates.map(|rates| Column {
                role,
                field,
                rates,
                multiplier,
            }));
        }
        let terms = || cells(Role::Maturity).chain(cells(Role::Expiry));
        let calendar = terms()
            .any(dates::is_date)
            .then(|| Calendar::settle(terms(), desk.source, &mut desk.decisions));
        let durations = conventions::durations(block, &mut desk.decisions)?;
        let calendar = calendar.map_or(Some(None), |settled| settled.map(Some))?;
        Some(Self {
            block,
            columns: columns.into_iter().collect::<Option<_>>()?,
            decimal,
            durations,
            calendar,
        })
    }

    /// The headings of columns that are known, but that no row needs.
    pub fn idle_headings(&self) -> impl Iterator<Item = &'a str> {
        let is_idle = |role: &&Role| {
            **role >= Role::Coupon && self.columns.iter().all(|column| column.role != **role)
        };
        Role::ALL
            .iter()
            .filter(is_idle)
            .map(|&role| self.block.columns.heading(role))
            .filter(|heading| !heading.is_empty())
    }

    /// The position's side, its entries, and whether it moved sides for being negative.
    pub fn position(
        &self,
        row: &Row,
        kind: Kind,
        market: Option<&Market>,
    ) -> Result<(Side, Node, bool), Problem> {
        let stated = match self.block.columns.cell(row, Role::Side) {
            "" => self.block.side.unwrap_or(kind.side()),
            side => vocabulary::side(side).ok_or_else(|| {
                refusal(format!(
                    "{:#}: {} is not a side. Write asset or liability.",
                    row.spot,
                    quoted(&shown(side))
                ))
            })?,
        };
        let needed = self
            .columns
            .iter()
            .filter(|column| is_needed(self.block, row, kind, column.role));
        let mut entries: Vec<_> = needed
            .map(|column| {
                (
                    column.field.key,
                    self.entry(column, self.block.columns.cell(row, column.role)),
                )
            })
            .collect();
        let number = |entries: &[(&str, Node)], wanted| {
            entries
                .iter()
                .find(|(key, _)| *key == wanted)
                .and_then(|(_, node)| node.number())
        };

        // A list that mixes the two sides often shows what is owed as negative.
        let owed = on_side(kind, Side::Liability)
            .filter(|_| number(&entries, "value").is_some_and(|value| value < 0.0));
        let side = if owed.is_some() {
            Side::Liability
        } else {
            stated
        };
        let kind = owed.or(on_side(kind, side)).unwrap_or(kind);
        let own_yield = number(&entries, "yield");
        for (key, entry) in &mut entries {
            match (*key, entry.number()) {
                ("value", Some(value)) if owed.is_some() => *entry = value.abs().into(),
                ("duration", Some(duration)) => {
                    *entry = self.macaulay(duration, own_yield, kind, market).into()
                }
                _ => {}
            }
        }
        entries.insert(
            usize::from(entries.first().is_some_and(|(key, _)| *key == "name")),
            ("kind", kind.key().into()),
        );
        let given = Node::record(entries.clone());
        let used = fields::used_by(kind, &given);
        entries.retain(|(key, _)| used.iter().any(|field| field.key == *key));
        Ok((
            side,
            Node::record(entries),
            owed.is_some() && stated == Side::Asset,
        ))
    }

    /// A cell that cannot be read stays as its text, for the user to mend.
    fn entry(&self, column: &Column, cell: &str) -> Node {
        if cell.is_empty() || (numbers::is_blank(cell) && column.role != Role::Name) {
            return Node::Absent;
        }
        let figure = || numbers::parse(cell, self.decimal);
        let plain_number = || {
            figure()
                .filter(|figure| !figure.is_per_cent)
                .map(|figure| figure.number)
        };
        let read: Option<Node> = match (column.role, column.field.entry) {
            (Role::Currency, _) => Some(cell.to_uppercase().into()),
            (Role::Issuer, _) => vocabulary::issuer(cell).map(|issuer| issuer.key().into()),
            (Role::Sector, _) => vocabulary::sector(cell).map(|sector| sector.key().into()),
            (Role::Maturity | Role::Expiry, _) => self
                .calendar
                .and_then(|calendar| calendar.term(cell))
                .or_else(plain_number)
                .map(Node::from),
            (_, Entry::Choice(_)) => Some(words::plain(cell).replace(' ', "_").into()),
            (_, Entry::Flag(_)) => vocabulary::flag(cell).map(Node::from),
            (_, Entry::Number(range)) => match range.unit {
                Unit::Rate => figure().map(|figure| column.rates.read(figure).into()),
                Unit::Amount if column.multiplier != 1.0 => {
                    plain_number().map(|amount| tidy(amount * column.multiplier).into())
                }
                _ => plain_number().map(Node::from),
            },
            _ => None,
        };
        read.unwrap_or_else(|| shown(cell).as_ref().into())
    }

    /// Modified duration × (1 + yield) keeps the sensitivity that the file states.
    fn macaulay(
        &self,
        duration: f64,
        own_yield: Option<f64>,
        kind: Kind,
        market: Option<&Market>,
    ) -> f64 {
        if self.durations == Durations::Macaulay {
            return duration;
        }
        let market_yield = market.map_or(0.0, |market| {
            let at_term = |which| market.curve(which).at(Years(duration)).0;
            at_term(Yield::Real)
                + if kind.class() == Class::Indexed {
                    0.0
                } else {
                    at_term(Yield::Inflation)
                }
        });
        tidy(duration * (1.0 + own_yield.unwrap_or(market_yield)))
    }
}

/// The kind on `side` that moves as `kind` does, if there is one.
fn on_side(kind: Kind, side: Side) -> Option<Kind> {
    const MIRRORS: [[Kind; 2]; 3] = [
        [Kind::Bond, Kind::Fixed],
        [Kind::IndexedBond, Kind::Indexed],
        [Kind::Cash, Kind::Immediate],
    ];
    let mirror = MIRRORS
        .into_iter()
        .find(|pair| pair.contains(&kind))
        .map(|pair| pair[side as usize]);
    mirror.or((kind.side() == side).then_some(kind))
}
