//! What would reduce the capital: the user's own changes, and a search for the best mix.

use super::assess::assess_then;
use crate::capital::mix::Limits;
use crate::exhibits::{Exhibit, compare};
use crate::files::document::Study;
use crate::form::Place;
use crate::jobs::Task;
use crate::ui::components::{
    FundSliders, JobView, SettingsEditor, UndoButtons, calculated_exhibit,
};
use crate::ui::hooks::{Dispatch, SlicedWork, set_with, use_calculation, use_dispatch, use_store};
use crate::ui::state::{Action, Shared, State};
use yew::prelude::*;

#[function_component]
pub(super) fn WhatIf() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let pinned = state.pinned.as_ref().map(|pinned| pinned.study.clone());
    let is_pinned = pinned.is_some();
    let study = state.study().filter(|_| is_pinned);
    let compared = use_calculation(study, pinned, compare_with_pinned);
    html! {
        <>
            <p class="hint">
                {"Pin the fund, then change anything: a slider, a position, a parameter or the \
                  mix."}
            </p>
            <div class="table-tools">
                <button
                    class={(!is_pinned).then_some("primary")}
                    disabled={state.study().is_none()}
                    onclick={dispatch.on(|_| Action::Pin)}
                >
                    {if is_pinned { "Pin it again" } else { "Pin this fund" }}
                </button>
                if is_pinned {
                    <button onclick={dispatch.on(|_| Action::Unpin)}>{"Unpin"}</button>
                }
                {restore_button(&state, &dispatch)}
            </div>
            <div class="columns">
                <FundSliders />
                <div>
                    if is_pinned {
                        {calculated_exhibit(&compared)}
                    }
                </div>
            </div>
        </>
    }
}

fn compare_with_pinned(study: Shared<Study>, pinned: Option<Shared<Study>>) -> SlicedWork<Exhibit> {
    let pinned = pinned.unwrap_or_else(|| study.clone());
    assess_then(study, move |study, now| {
        let before = pinned
            .bases
            .iter()
            .map(|basis| basis.assess(&pinned.fund))
            .collect();
        compare::what_if((&pinned, &before), (study, now))
    })
}

/// Nothing unless the fund has changed since it was pinned.
fn restore_button(state: &State, dispatch: &Dispatch) -> Html {
    let entries = match &state.pinned {
        Some(pinned) if pinned.entries != state.entries => pinned.entries.clone(),
        _ => return Html::default(),
    };
    let onclick = dispatch.on(move |_| Action::set(Place::default(), entries.clone()));
    html! { <button {onclick}>{"Go back to the pinned fund"}</button> }
}

#[function_component]
pub(super) fn LeastCapital() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let is_wanted = use_state(|| false);
    let limits = SettingsEditor::of::<Limits>("Limits and expected returns", &state, &dispatch);
    let entries = state.valid_entries().filter(|_| limits.is_valid);
    html! {
        <>
            <p class="hint">
                {"Searches asset mixes and bond terms on the basis above, within your limits."}
            </p>
            {limits.view}
            if *is_wanted {
                <JobView task={Task::Mix(state.basis())} {entries} />
                <div class="table-tools"><UndoButtons /></div>
            } else {
                <div class="table-tools">
                    <button class="primary" onclick={set_with(&is_wanted, |_| true)}>
                        {"Find the least capital"}
                    </button>
                </div>
            }
        </>
    }
}
