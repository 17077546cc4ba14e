//! Which risks and positions drive the capital, and how far each yield can move.

use super::assess::assess_then;
use crate::exhibits::{Block, Exhibit, compare};
use crate::files::document::Study;
use crate::fund::Yield;
use crate::ui::components::calculated_exhibit;
use crate::ui::hooks::{SlicedWork, use_calculation, use_store};
use crate::ui::state::Shared;
use yew::prelude::*;

#[function_component]
pub(super) fn Drivers() -> Html {
    let state = use_store();
    let drivers = use_calculation(state.study(), state.basis(), find_drivers);
    calculated_exhibit(&drivers)
}

fn find_drivers(study: Shared<Study>, basis: usize) -> SlicedWork<Exhibit> {
    assess_then(study, move |study, results| {
        let by_risk = compare::by_risk(study, results, basis);
        let by_position = compare::by_position(&study.fund, &study.bases[basis]);
        // The two charts sit side by side, above the tables.
        let (charts, tables): (Vec<_>, Vec<_>) = by_risk
            .into_iter()
            .chain(by_position)
            .partition(|block| matches!(block, Block::Figure { .. }));
        [charts, tables].concat()
    })
}

#[function_component]
pub(super) fn ReverseStress() -> Html {
    let state = use_store();
    let limits = use_calculation(state.study(), (), find_breaking_points);
    calculated_exhibit(&limits)
}

/// One yield to a slice.
fn find_breaking_points(study: Shared<Study>, (): ()) -> SlicedWork<Exhibit> {
    let mut rows = Vec::new();
    Box::new(move || {
        let Some(&which) = Yield::EACH.get(rows.len()) else {
            return Some(compare::reverse_stress(&study.fund, rows.clone()));
        };
        rows.push(compare::breaking_points(&study.fund, which));
        None
    })
}
