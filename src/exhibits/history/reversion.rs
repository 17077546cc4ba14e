//! A fit of mean reversion, and whether chance would explain it (Taskforce 2005, §4.3).

use super::data::Data;
use super::drawing::{Units, summary_cells, summary_table};
use super::reversion_charts as charts;
use super::reversion_table::{mean_cell, table_of_fits};
use super::switches::Switches;
use crate::exhibits::{Block, Card, Cell, Exhibit, Ink, Table};
use crate::form::text;
use crate::history::Obstacle;
use crate::history::random_walks::{Evidence, RandomWalks, WALKS};
use crate::history::reversion::Reversion;
use crate::history::series::Series;

pub(super) fn exhibit(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let series = switches.first_series(&data.series());
    let fit = Reversion::of(series)?;
    Ok(of_fit(series, &fit, Units::PerCent, data.seed()))
}

pub(super) fn of_fit(series: &Series, fit: &Reversion, units: Units, seed: u64) -> Exhibit {
    let walks = RandomWalks::like(fit, seed);
    vec![
        Block::Cards(cards(fit, units)),
        Block::Verdict(verdict(walks.evidence_of(&fit.line))),
        Block::figure(&series.name, "", charts::levels(series, fit, units)),
        Block::figure(
            "A year’s change against its start",
            "Reversion is a line that slopes down (Taskforce 2005, equation 5).",
            charts::changes_against_levels(fit, units),
        ),
        Block::table(
            "The fit, and two cautions",
            format!(
                "Overlapping years inflate t, and random walks also seem to revert (§4.3). The \
                 walks have seed {seed}."
            ),
            table_of_fits(series, fit, &walks, units),
        ),
        Block::figure(
            "Residuals",
            "Each year’s change less what the fit expected, dated by its start.",
            charts::residuals(series, fit, units),
        ),
        Block::table(
            "The report’s Table 3, for these data",
            "Reversion helps if the residuals are smaller and more even than the changes. The \
             report’s own data are not published.",
            table_3(fit, units),
        ),
    ]
}

fn cards(fit: &Reversion, units: Units) -> Vec<Card> {
    let speed = Card::new(
        "Speed of reversion",
        Cell::percent(fit.line.speed, 0),
        "a year",
        format!("R² of {}", Cell::percent(fit.line.r_squared, 0)),
        Ink::Taskforce,
    );
    let mean = Card::new(
        "Mean",
        mean_cell(&fit.line, units),
        "",
        format!("{} to {}", fit.starts[0], fit.end()),
        Ink::Standard,
    );
    vec![speed, mean]
}

fn verdict(evidence: Evidence) -> String {
    match evidence {
        Evidence::None => {
            "It does not revert: high values have tended to stay high, or go higher.".into()
        }
        Evidence::Clear { rivals } => format!(
            "It reverts more clearly than chance would explain: {rivals} of {} random walks of \
             this length fit as well.",
            text::fixed(WALKS as f64, 0)
        ),
        Evidence::CouldBeChance { share_of_rivals } => format!(
            "It seems to revert, but so do random walks: {} of those of this length fit as well.",
            text::percent(share_of_rivals, 0)
        ),
    }
}

fn table_3(fit: &Reversion, units: Units) -> Table {
    let found = fit.table_3();
    let mut table = summary_table(&units.heading("A year’s move"));
    for (name, summary) in [
        ("Change, from above average", found.changes_from_above),
        ("Change, from below", found.changes_from_below),
        ("Residual, from above average", found.residuals_from_above),
        ("Residual, from below", found.residuals_from_below),
    ] {
        table.add_row(name, summary_cells(summary, units));
    }
    table
}
