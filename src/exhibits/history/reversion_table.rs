//! A fit of mean reversion, beside what random walks give and what the Taskforce found.

use super::drawing::Units;
use crate::exhibits::{Cell, Table};
use crate::form::Choice;
use crate::fund::Yield;
use crate::history::YEAR;
use crate::history::random_walks::{RandomWalks, WalkFit};
use crate::history::reversion::{Line, Reversion};
use crate::history::series::{Role, Series};

/// The Taskforce proposed one speed for every yield.
const PROPOSED_SPEED: f64 = 0.25;

/// What the Taskforce found for a yield, and the mean that it went on to propose.
struct Reported {
    speed: f64,
    mean: f64,
    /// The report gives only a bound for some.
    r_squared: Cell,
    proposed_mean: f64,
}

impl Reported {
    /// Taskforce 2005, §4.3 to §4.6.
    fn of(which: Yield) -> Self {
        match which {
            Yield::Real => Self {
                speed: 0.25,
                mean: 0.04,
                r_squared: Cell::percent(0.2, 0).preceded_by("under "),
                proposed_mean: 0.034,
            },
            Yield::Inflation => Self {
                speed: 0.55,
                mean: 0.025,
                r_squared: Cell::percent(0.4, 0).preceded_by("over "),
                proposed_mean: 0.03,
            },
            Yield::Dividend => Self {
                speed: 0.5,
                mean: 0.04,
                r_squared: Cell::percent(0.25, 0),
                proposed_mean: 0.04,
            },
            Yield::Rental => Self {
                speed: 0.8,
                mean: 0.075,
                r_squared: Cell::percent(0.4, 0),
                proposed_mean: 0.08,
            },
        }
    }

    fn fit_cells(self) -> [Cell; 4] {
        [
            Cell::percent(self.speed, 0),
            Cell::percent(self.mean, 1),
            self.r_squared,
            Cell::Missing,
        ]
    }

    fn proposal_cells(self) -> [Cell; 4] {
        [
            Cell::percent(PROPOSED_SPEED, 0),
            Cell::percent(self.proposed_mean, 1),
            Cell::Missing,
            Cell::Missing,
        ]
    }
}

pub(super) fn table_of_fits(
    series: &Series,
    fit: &Reversion,
    walks: &RandomWalks,
    units: Units,
) -> Table {
    let mut table = Table::headed(["Fit", "Speed", "Mean", "R²", "t"]);
    table.add_row("These data", line_cells(&fit.line, units));
    if series.step < YEAR
        && let Some(line) = fit.without_overlap()
    {
        table.add_row("Without overlapping years", line_cells(&line, units));
    }
    table.add_row("A typical random walk", walk_cells(walks.median()));
    table.add_row("One random walk in 20", walk_cells(walks.one_in_20()));
    if let Some(Role::Yield(which)) = series.role {
        add_reported_fit(&mut table, which);
        table.add_row("Report’s proposal", Reported::of(which).proposal_cells());
    } else {
        for which in Yield::EACH {
            add_reported_fit(&mut table, which);
        }
    }
    table
}

fn add_reported_fit(table: &mut Table, which: Yield) {
    let name = format!("Report’s fit, {}", which.label().to_lowercase());
    table.add_row(name, Reported::of(which).fit_cells());
}

pub(super) fn mean_cell(line: &Line, units: Units) -> Cell {
    if !line.mean.is_finite() {
        return "none".into();
    }
    match units {
        Units::PerCent => Cell::percent(line.mean, 2),
        Units::Own => Cell::significant(line.mean, 4),
    }
}

fn line_cells(line: &Line, units: Units) -> [Cell; 4] {
    [
        Cell::percent(line.speed, 0),
        mean_cell(line, units),
        Cell::percent(line.r_squared, 0),
        Cell::fixed(line.t_value, 1),
    ]
}

fn walk_cells(walk: WalkFit) -> [Cell; 4] {
    [
        Cell::percent(walk.speed, 0),
        Cell::Missing,
        Cell::percent(walk.r_squared, 0),
        Cell::fixed(walk.t_value, 1),
    ]
}
