//! What drives the capital, how far markets can move, and the mix that would need least.

use crate::capital::mix::Limits;
use crate::exhibits::Exhibit;
use crate::exhibits::compare::{self, BreakingPoints};
use crate::files::document::Study;
use crate::form::Choice;
use crate::fund::Driver;
use crate::jobs::Task;
use crate::ui::components::{JobView, SettingsEditor, calculated_exhibit};
use crate::ui::hooks::{SlicedWork, use_calculation_after_pause, use_dispatch, use_store};
use crate::ui::state::Shared;
use yew::prelude::*;

#[function_component]
pub(super) fn Drivers() -> Html {
    let state = use_store();
    let is_editing = state.is_mid_edit();
    let drivers =
        use_calculation_after_pause(state.study(), state.basis(), is_editing, find_drivers);
    calculated_exhibit(&drivers)
}

fn find_drivers(study: Shared<Study>, basis: usize) -> SlicedWork<Exhibit> {
    Box::new(move || Some(compare::drivers_on(&study.fund, &study.bases[basis])))
}

#[function_component]
pub(super) fn ReverseStress() -> Html {
    let state = use_store();
    let is_editing = state.is_mid_edit();
    let limits = use_calculation_after_pause(state.study(), (), is_editing, find_breaking_points);
    calculated_exhibit(&limits)
}

/// One market to a slice.
fn find_breaking_points(study: Shared<Study>, (): ()) -> SlicedWork<Exhibit> {
    let mut rows = Vec::new();
    Box::new(move || {
        let Some(&driver) = Driver::ALL.get(rows.len()) else {
            return Some(compare::reverse_stress(&study.fund, &rows));
        };
        rows.push(BreakingPoints::of(&study.fund, driver));
        None
    })
}

#[function_component]
pub(super) fn LeastCapital() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let limits = SettingsEditor::of::<Limits>("Limits and expected returns", &state, &dispatch);
    let entries = state.base_entries().filter(|_| limits.is_valid);
    html! {
        <>
            <p class="hint">
                {"Searches asset mixes and bond durations on the basis above, within your limits. \
                  “Try” makes a mix into a what-if."}
            </p>
            {limits.view}
            <JobView task={Task::Mix(state.basis())} {entries} />
        </>
    }
}
