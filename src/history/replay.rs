//! Past years' returns, for Austmod to replay from a random start.

use super::month::{Month, YEAR};
use super::obstacle::Obstacle;
use super::records::Records;
use super::series::Role;
use crate::form::{Choice, Node, text};
use crate::simulation::austmod::{Generator, Refusal, SECTORS, Sector};

const FEWEST_YEARS: usize = 5;

/// Austmod, with the document's series for its historical random start.
pub(crate) fn generator(entries: &Node) -> Result<Generator, Refusal> {
    Generator::with_past(entries, &|| {
        let records = Records::read(entries).map_err(|problems| problems[0].to_string())?;
        past_years(&records)
    })
}

/// The latest unbroken run of years for which every sector's series has a rate, oldest first.
/// A sector that has no series is not a number.
pub(crate) fn past_years(records: &Records) -> Result<Vec<[f64; SECTORS]>, Obstacle> {
    let first_series = Sector::ALL
        .iter()
        .find_map(|&sector| records.with_role(Role::Sector(sector)))
        .ok_or(
            "No series stands for a sector. Load a table of past returns, with a column for each \
             sector.",
        )?;
    let last_end = first_series
        .months()
        .rfind(|&month| rates_for_year(records, month).is_some());

    let mut years = Vec::new();
    if let Some(mut end) = last_end {
        while let Some(rates) = rates_for_year(records, end) {
            years.push(rates);
            end = end.plus(-YEAR);
        }
    }
    years.reverse();
    if years.len() < FEWEST_YEARS {
        return Err(format!(
            "The sectors’ series share {} without a gap, and {FEWEST_YEARS} are needed. Load \
             longer ones.",
            text::count(years.len(), "year", "years")
        ));
    }
    Ok(years)
}

/// Nothing if any sector's series lacks the year to `end`.
fn rates_for_year(records: &Records, end: Month) -> Option<[f64; SECTORS]> {
    let mut rates = [f64::NAN; SECTORS];
    for (rate, &sector) in rates.iter_mut().zip(Sector::ALL) {
        if let Some(series) = records.with_role(Role::Sector(sector)) {
            *rate = libm::expm1(series.force(end)?);
        }
    }
    Some(rates)
}
