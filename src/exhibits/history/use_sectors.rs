//! Offers to give the simulation the sectors' fitted assumptions, or their past years.

use super::data::{Data, Origin};
use super::offers::{offer, rounded, section};
use crate::exhibits::{Edit, Exhibit, Offer};
use crate::form::{Choice, Node, Settings, text};
use crate::history::fitted_sectors::{FittedSector, rank_correlation};
use crate::history::series::Role;
use crate::history::{Records, past_years};
use crate::simulation::austmod::{Assumptions, Correlations, SECTORS, Sector};
use crate::simulation::matrix::Matrix;

pub(super) fn offers(data: &Data) -> Exhibit {
    section(
        [as_assumptions(data), as_past_returns(data)],
        "To use your series in the simulation, say under Data and settings which of Austmod’s \
         sectors each stands for.",
    )
}

fn as_assumptions(data: &Data) -> Option<Offer> {
    // Reading an empty document gives each parameter its place.
    let (assumptions, _) = Assumptions::with_problems(&Node::Absent);
    let mut edits = Vec::new();
    let mut fitted_sectors = Vec::new();
    let mut lognormal_sectors = Vec::new();
    for &sector in Sector::ALL {
        let row = assumptions.entered_moments(sector);
        let Some(fitted) = FittedSector::of(sector, row, &data.records, &data.settings) else {
            continue;
        };
        for (cell, &figure) in row.iter().zip(fitted.moments.iter()) {
            edits.push(Edit {
                place: cell.place.clone(),
                value: rounded(figure),
            });
        }
        fitted_sectors.push(sector.key());
        if fitted.is_left_lognormal {
            lognormal_sectors.push(sector.key());
        }
    }
    if fitted_sectors.is_empty() {
        return None;
    }

    let sectors = text::series(fitted_sectors, "and");
    let mut done = format!("Simulate now uses the fitted moments for {sectors}.");
    let correlations = correlation_edits(&assumptions, &data.records);
    if !correlations.is_empty() {
        edits.extend(correlations);
        let choice = assumptions.correlations.place.clone();
        edits.push(Edit {
            place: choice,
            value: Correlations::Own.key().into(),
        });
        done += " It uses their rank correlations too, and offers a repair if those clash with \
                 the others.";
    }
    if !lognormal_sectors.is_empty() {
        done += &format!(
            " No distribution of Austmod’s has the shape found for {}, which is left lognormal.",
            text::series(lognormal_sectors, "and")
        );
    }
    let label = "Make these the simulation’s assumptions";
    Some(offer(label, edits, done))
}

/// Fills each cell of the user's own matrix for which there are two series.
fn correlation_edits(assumptions: &Assumptions, records: &Records) -> Vec<Edit> {
    let mut edits = Vec::new();
    for ((row, column), cell) in Matrix::pairs(SECTORS).zip(&assumptions.own_matrix) {
        if let Some(found) = rank_correlation(records, Sector::ALL[row], Sector::ALL[column]) {
            edits.push(Edit {
                place: cell.place.clone(),
                value: rounded(found),
            });
        }
    }
    edits
}

/// The portfolio is cut down to the sectors that have a series. An example's series join the
/// document, since the simulation reads them from there.
fn as_past_returns(data: &Data) -> Option<Offer> {
    let years = past_years(&data.records).ok()?.len();
    let has_series = |sector| data.records.with_role(Role::Sector(sector)).is_some();
    let (assumptions, _) = Assumptions::with_problems(data.entries);
    let mut edits: Vec<Edit> = assumptions
        .limited_to(&has_series)?
        .into_iter()
        .map(|(place, value)| Edit { place, value })
        .collect();

    let mut done = format!("Simulate now replays {years} past years from a random start.");
    // The first edit only turns the replay on.
    if edits.len() > 1 {
        done += " Its portfolio and plan are changed to use only the sectors that have a series.";
    }
    if data.origin != Origin::Own {
        edits.push(data.edit_to_add(&data.records.0));
    }
    Some(offer("Replay these years in the simulation", edits, done))
}
