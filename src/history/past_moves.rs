//! How markets moved in each past year of the user's series, for a what-if to repeat.

use super::markets::Markets;
use super::month::{Month, YEAR};
use super::records::Records;
use super::series::{Measure, Role, Series};
use crate::fund::{Driver, Moves, Yield};
use crate::simulation::austmod::Sector;

/// Moves are rounded to a basis point.
const STEPS_IN_ONE: f64 = 1e4;
const DECEMBER: i32 = 12;

pub(crate) struct PastYear {
    pub end: Month,
    pub moves: Moves,
}

impl PastYear {
    /// "2008", or "the year to June 2008".
    pub fn name(&self) -> String {
        let year = self.end.year();
        if self.end == Month::new(year, DECEMBER) {
            year.to_string()
        } else {
            format!("the year to {} {year}", self.end.name())
        }
    }
}

/// Latest first. Each calendar year gives the last twelve months to end in it that say most.
pub(crate) fn past_moves(records: &Records) -> Vec<PastYear> {
    let markets = Markets::of(records);
    let with_roles = records.0.iter().filter(|series| series.role.is_some());
    let mut ends: Vec<Month> = with_roles.flat_map(Series::months).collect();
    ends.sort_unstable();
    ends.dedup();
    let best_of = |ends: &[Month]| {
        let years = ends.iter().map(|&end| PastYear {
            end,
            moves: moves_to(end, records, &markets),
        });
        let best = years.max_by_key(|year| year.moves.drivers().count())?;
        (!best.moves.is_none()).then_some(best)
    };
    let by_year = ends.chunk_by(|a, b| a.year() == b.year());
    by_year.rev().filter_map(best_of).collect()
}

fn moves_to(end: Month, records: &Records, markets: &Markets) -> Moves {
    let levels = |which| {
        let before = markets.level_or_split(which, end.plus(-YEAR))?;
        Some((before, markets.level_or_split(which, end)?))
    };
    let change = |which| levels(which).map(|(before, after)| after - before);
    // With the income unchanged, a price moves inversely to its yield.
    let price_from = |which| levels(which).map(|(before, after)| before / after - 1.0);
    let return_on = |sector| {
        let series = records.with_role(Role::Sector(sector));
        let series = series.filter(|series| series.measure != Measure::Yield)?;
        series.force(end).map(libm::expm1)
    };
    let shares = return_on(Sector::Shares).or_else(|| price_from(Yield::Dividend));
    let property = return_on(Sector::Property).or_else(|| price_from(Yield::Rental));
    let mut moves = Moves::default();
    for (driver, size) in [
        (Driver::Shares, shares),
        (Driver::Property, property),
        (Driver::RealYield, change(Yield::Real)),
        (Driver::Inflation, change(Yield::Inflation)),
    ] {
        if let Some(size) = size.filter(|size| size.is_finite()) {
            moves[driver] = (size * STEPS_IN_ONE).round() / STEPS_IN_ONE;
        }
    }
    moves
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_past_year_has_the_moves_between_its_ends() {
        let yearly = |role, measure, values: [f64; 3]| Series {
            name: String::new(),
            measure,
            role: Some(role),
            start: Month::new(2007, 6),
            step: YEAR,
            values: values.into(),
        };
        let years = past_moves(&Records(vec![
            yearly(
                Role::Sector(Sector::Shares),
                Measure::Index,
                [100.0, 80.0, 60.0],
            ),
            yearly(
                Role::Yield(Yield::Real),
                Measure::Yield,
                [0.03, 0.025, 0.032],
            ),
            yearly(
                Role::Yield(Yield::Rental),
                Measure::Yield,
                [0.06, 0.06, 0.075],
            ),
        ]));
        let names: Vec<_> = years.iter().map(PastYear::name).collect();
        assert_eq!(names, ["the year to June 2009", "the year to June 2008"]);
        let expected = Moves::of(Driver::Shares, -0.25)
            .with(Driver::Property, -0.2)
            .with(Driver::RealYield, 0.007);
        assert_eq!(years[0].moves, expected);
    }
}
