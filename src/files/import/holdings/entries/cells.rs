//! Reading the cell for one field of a position.

use super::kinds;
use crate::files::import::calendar::{Calendar, Hint, is_any_date};
use crate::files::import::context::Context;
use crate::files::import::conventions::{self, HIGHEST_YIELD, Rates};
use crate::files::import::holdings::amounts::Notation;
use crate::files::import::holdings::lines::Line;
use crate::files::import::holdings::meaning::categories::Holding;
use crate::files::import::holdings::meaning::{Meaning, vocabulary};
use crate::files::import::holdings::structure::Role;
use crate::files::import::lengths;
use crate::files::import::units::{Conversion, StatedUnit};
use crate::files::import::words::{self, mentions};
use crate::files::table::typed::shown;
use crate::files::table::{blanks, currencies, numbers};
use crate::form::text::{quoted, tidy};
use crate::form::{Choice, Entry, Field, Node, Unit};
use crate::fund::{Issuer, Rating};
use std::collections::{BTreeMap, BTreeSet};

/// As a decimal, a share, strike or volatility seldom goes higher.
const HIGHEST_RATIO: f64 = 1.5;
pub(super) const PAYMENT_TERMS: [Role; 4] =
    [Role::Coupon, Role::Maturity, Role::Frequency, Role::Face];

/// How the cells of a list are written.
pub(super) struct CellReader<'l> {
    notation: Notation,
    /// By heading.
    rates: BTreeMap<&'l str, Rates>,
    /// By heading, the periods in a year, where a column counts months, weeks or days.
    periods: BTreeMap<&'l str, f64>,
    /// If terms are given as dates.
    calendar: Option<Calendar>,
    /// A long list has few different words, so each is looked up once.
    words: BTreeMap<(Role, &'l str), Option<Node>>,
}

/// Whether a holding's cell in the column of `role` is read.
pub(super) fn is_read(holding: &Holding, role: Role) -> bool {
    let Some(kind) = holding.kind else {
        return false;
    };
    if holding.line.pooled_name.is_some() {
        // It was modelled on one of the rows that it stands for, which speaks for all only in these.
        return matches!(role, Role::Listed | Role::Fund);
    }
    if role == Role::Maturity && is_perpetual(holding.line.cell(role)) {
        return false;
    }
    let has_duration = || numbers::is_number(holding.line.cell(Role::Duration));
    !PAYMENT_TERMS.contains(&role) || kinds::reads_payment_terms(kind, has_duration)
}

/// Such a bond has no maturity, so its duration is asked.
fn is_perpetual(maturity: &str) -> bool {
    maturity.starts_with(char::is_alphabetic) && mentions(maturity, "perp|perpetual|undated")
}

impl<'l> CellReader<'l> {
    /// Decides how rates and dates are written.
    pub fn decide(holdings: &[Holding<'l, 'l>], notation: Notation, context: &mut Context) -> Self {
        let mut rates = BTreeMap::new();
        let is_rate = |role: &Role| {
            role.field()
                .is_some_and(|field| field.entry.unit() == Unit::Rate)
        };
        for role in Role::ALL.iter().copied().filter(is_rate) {
            let mut by_heading: BTreeMap<&str, Vec<_>> = BTreeMap::new();
            for (line, cell) in cells_read(holdings, role) {
                let figures = by_heading
                    .entry(line.block.columns.heading(role))
                    .or_default();
                figures.extend(numbers::parse(cell, notation.decimal));
            }
            for (heading, figures) in by_heading {
                let usual_limit = if matches!(role, Role::Yield | Role::Coupon) {
                    HIGHEST_YIELD
                } else {
                    HIGHEST_RATIO
                };
                let way = conventions::rates(
                    heading,
                    figures.into_iter(),
                    usual_limit,
                    &mut context.decisions,
                );
                rates.insert(heading, way);
            }
        }
        Self {
            notation,
            rates,
            periods: find_periods(holdings, &mut context.notes),
            calendar: decide_calendar(holdings, context),
            words: BTreeMap::new(),
        }
    }

    /// Nothing if the cell, which is not blank, cannot be read.
    pub fn entry(&mut self, line: &Line<'l, 'l>, role: Role, field: &Field) -> Option<Node> {
        let cell = line.cell(role);
        let heading = line.block.columns.heading(role);
        match (role, field.entry) {
            (Role::Maturity | Role::Expiry, _) => self.term(heading, cell).map(Node::from),
            (Role::Rating, _) if numbers::is_number(cell) && mentions(heading, "step|cqs") => {
                vocabulary::rating_of_step(&shown(cell)).map(Node::from)
            }
            (_, Entry::Number(range)) => {
                self.number(line, heading, range.unit, cell).map(Node::from)
            }
            _ if blanks::is_error(cell) => None,
            _ => self
                .words
                .entry((role, cell))
                .or_insert_with(|| word(role, field, cell))
                .clone(),
        }
    }

    fn term(&self, heading: &str, cell: &str) -> Option<f64> {
        let from_date = self.calendar.and_then(|calendar| calendar.term(cell));
        from_date.or_else(|| self.years(heading, cell))
    }

    fn years(&self, heading: &str, cell: &str) -> Option<f64> {
        let Some(figure) = numbers::parse(cell, self.notation.decimal) else {
            return lengths::alone_with_unit(&shown(cell));
        };
        let years = match self.periods.get(heading) {
            Some(per_year) => tidy(figure.number / per_year),
            None => figure.number,
        };
        (!figure.is_per_cent).then_some(years)
    }

    fn number(&self, line: &Line, heading: &str, unit: Unit, cell: &str) -> Option<f64> {
        let figure = numbers::parse(cell, self.notation.decimal);
        let not_in_per_cent = figure.filter(|figure| !figure.is_per_cent);
        match unit {
            Unit::Years => self.years(heading, cell),
            Unit::Rate => Some(self.rates.get(heading)?.read(figure?)),
            // It is in the unit that its heading gives, or else in that of the values.
            Unit::Amount => {
                let stated = StatedUnit::in_heading(heading).or(line.stated_unit);
                let conversion = Conversion {
                    stated,
                    document: self.notation.unit,
                };
                Some(conversion.amount(not_in_per_cent?))
            }
            Unit::Factor | Unit::Serial => Some(not_in_per_cent?.number),
        }
    }
}

/// The cells in the column of `role` that are read, less the blank ones.
fn cells_read<'a, 'l>(
    holdings: &'a [Holding<'l, 'l>],
    role: Role,
) -> impl Iterator<Item = (&'l Line<'l, 'l>, &'l str)> + 'a {
    let with_column = holdings
        .iter()
        .filter(move |holding| holding.line.block.columns.has(role));
    let read = with_column.filter(move |holding| is_read(holding, role));
    read.map(move |holding| (holding.line, holding.line.cell(role)))
        .filter(|(_, cell)| !blanks::is_blank(cell))
}

fn find_periods<'l>(
    holdings: &[Holding<'l, 'l>],
    notes: &mut Vec<String>,
) -> BTreeMap<&'l str, f64> {
    let mut headings = BTreeSet::new();
    for role in [Role::Duration, Role::Maturity, Role::Expiry, Role::Tenor] {
        let lines = cells_read(holdings, role).map(|(line, _)| line);
        headings.extend(lines.map(|line| line.block.columns.heading(role)));
    }
    let mut periods = BTreeMap::new();
    for heading in headings {
        if let Some(per_year) = lengths::shorter_unit_in(heading) {
            notes.push(format!("{} is converted to years.", quoted(heading)));
            periods.insert(heading, per_year);
        }
    }
    periods
}

fn decide_calendar(holdings: &[Holding], context: &mut Context) -> Option<Calendar> {
    let terms = cells_read(holdings, Role::Maturity).chain(cells_read(holdings, Role::Expiry));
    let dates: Vec<&str> = terms
        .map(|(_, cell)| cell)
        .filter(|cell| is_any_date(cell))
        .collect();
    if dates.is_empty() {
        return None;
    }
    let stated = cells_read(holdings, Role::AsAt)
        .map(|(_, cell)| cell)
        .find(|cell| is_any_date(cell));
    Calendar::decide(dates, stated.map_or(Hint::None, Hint::Stated), context)
}

fn word(role: Role, field: &Field, cell: &str) -> Option<Node> {
    match (role, field.entry) {
        (Role::Currency, _) if currencies::is_code(cell) => {
            let code = currencies::of_hundredths(cell).unwrap_or(cell);
            Some(code.to_uppercase().into())
        }
        (Role::Currency, _) => currencies::named(cell).map(Node::from),
        (Role::Issuer, _) => issuer(cell).map(|issuer| issuer.key().into()),
        (Role::Sector, _) => vocabulary::sector(cell).map(|sector| sector.key().into()),
        (Role::Direction, _) => vocabulary::direction(cell).map(|way| way.key().into()),
        (Role::Listed, _) => vocabulary::flag(cell)
            .or(vocabulary::listing(cell))
            .map(Node::from),
        (Role::Rating, _) => Rating::parse(cell, false).is_ok().then(|| cell.into()),
        (_, Entry::Choice(_)) => Some(words::plain(cell).replace(' ', "_").into()),
        (_, Entry::Flag(_)) => vocabulary::flag(cell).map(Node::from),
        _ => Some(shown(cell).as_ref().into()),
    }
}

fn issuer(cell: &str) -> Option<Issuer> {
    let meaning = Meaning::of(cell);
    let if_securitised = meaning.is_securitised.then_some(Issuer::Other);
    vocabulary::issuer(cell)
        .or(meaning.issuer)
        .or(if_securitised)
}
