//! What a column measures, and what it stands for, going by its heading and units.

use crate::files::import::dated::Column;
use crate::files::import::words::{lists, mentions, plain};
use crate::form::Choice;
use crate::fund::Yield;
use crate::history::series::{Measure, Role};
use crate::simulation::austmod::Sector;

/// How a heading says that each figure is the change since a year before.
const OVER_A_YEAR: &str = "year ended|previous year|year earlier|year ago|year on year|\
    year over year|through the year|yoy|y y|annual change|annual growth|annual inflation|\
    cpi annual rate|annual percentage change";

impl Column {
    /// What it measures, if its heading or units say.
    pub fn likely_measure(&self) -> Option<Measure> {
        likely_measure(self)
    }
}

pub(super) fn likely_measure(column: &Column) -> Option<Measure> {
    // "YIELD10" is a yield.
    let name = plain(&column.name.replace(|c: char| c.is_ascii_digit(), " "));
    let units = plain(&column.units);
    let says = |words| mentions(&name, words);
    if units.starts_with("index") {
        Some(Measure::Index)
    } else if says("force|forces") {
        Some(Measure::Force)
    } else if says(OVER_A_YEAR) || plain(&column.name).contains("12 month change") {
        Some(Measure::YearReturn)
    } else if says("return|returns|change|quarterly|monthly") && !says("index|yield") {
        Some(Measure::Return)
    } else if units.contains("per annum") || says("yield|yields") {
        Some(Measure::Yield)
    } else if says("index") && !units.contains("cent") {
        Some(Measure::Index)
    } else {
        None
    }
}

pub(super) fn likely_role(column: &Column, measure: Measure) -> Option<Role> {
    if let Some(sector) = named_sector(column) {
        let fits = sector != Sector::BondRate || measure == Measure::Yield;
        return fits.then_some(Role::Sector(sector));
    }
    let name = plain(&column.name);
    if measure == Measure::Yield {
        role_of_yield(&name)
    } else if measure == Measure::Index && is_consumer_prices(&name) {
        Some(Role::Sector(Sector::Prices))
    } else {
        None
    }
}

/// The sector whose letter, name or both head the column.
fn named_sector(column: &Column) -> Option<Sector> {
    let heading = plain(&column.name);
    let is_named = |sector: &Sector| {
        let letter_and_name = sector.label();
        let name = letter_and_name
            .strip_prefix(sector.key())
            .unwrap_or(letter_and_name);
        column.name == sector.key() || heading == plain(name) || heading == plain(letter_and_name)
    };
    Sector::ALL.iter().copied().find(is_named)
}

fn role_of_yield(name: &str) -> Option<Role> {
    let says = |words| mentions(name, words);
    if says("dividend") {
        Some(Role::Yield(Yield::Dividend))
    } else if says("rental|property") {
        Some(Role::Yield(Yield::Rental))
    } else if says("indexed|real") {
        Some(Role::Yield(Yield::Real))
    } else if says("inflation|breakeven") {
        Some(Role::Yield(Yield::Inflation))
    } else if name.contains("10 year") || name.contains("ten year") || says("nominal") {
        Some(Role::NOMINAL)
    } else {
        None
    }
}

fn is_consumer_prices(name: &str) -> bool {
    name.starts_with("consumer price")
        || name == "cpi"
        || name.ends_with("all groups cpi australia")
}

pub(super) fn has_units_of_per_cent(column: &Column) -> bool {
    let units = plain(&column.units);
    units.starts_with("per cent")
        || column.units.starts_with('%')
        || lists("percent|percentage", &units)
}

/// Whether its heading is missing, or would suit any series at all.
pub(super) fn is_unnamed(column: &Column) -> bool {
    lists("value|close|price|rate", &plain(&column.name)) || column.name.starts_with("(column")
}
