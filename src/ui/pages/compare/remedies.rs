use super::assessing;
use crate::capital::mix::Limits;
use crate::exhibits::compare;
use crate::form::Place;
use crate::jobs::Task;
use crate::ui::components::{Dials, JobView, UndoButtons, exhibit, settings_editor};
use crate::ui::hooks::{setting, use_dispatch, use_gradual, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

#[function_component]
pub(super) fn WhatIf() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let pinned = state.pinned.clone().map(|(_, study)| study);
    let compared = use_gradual(
        state.study().filter(|_| pinned.is_some()),
        pinned.clone(),
        |study, pinned| {
            let pinned = pinned.unwrap_or_else(|| study.clone());
            assessing(study, move |study, now| {
                let before = pinned
                    .bases
                    .iter()
                    .map(|basis| basis.assess(&pinned.fund))
                    .collect();
                compare::what_if((&pinned, &before), (study, now))
            })
        },
    );
    let restore = state.pinned.clone().filter(|(entries, _)| *entries != state.entries).map(|(entries, _)| {
        html! { <button onclick={dispatch.on(move |_| Action::set(Place::default(), entries.clone()))}>{"Go back to the pinned fund"}</button> }
    });
    html! {
        <>
            <p class="hint">{"Pin the fund, then change anything: a slider, a position, a parameter or the mix."}</p>
            <div class="table-tools">
                <button class={pinned.is_none().then_some("primary")} disabled={state.study().is_none()} onclick={dispatch.on(|_| Action::Pin(true))}>
                    {if pinned.is_some() { "Pin it again" } else { "Pin this fund" }}
                </button>
                if pinned.is_some() { <button onclick={dispatch.on(|_| Action::Pin(false))}>{"Unpin"}</button> }
                {restore.unwrap_or_default()}
            </div>
            <div class="columns"><Dials /><div>if pinned.is_some() { {exhibit(&compared)} }</div></div>
        </>
    }
}

#[function_component]
pub(super) fn LeastCapital() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let is_wanted = use_state(|| false);
    let (editor, is_sound) =
        settings_editor::<Limits>("Limits and expected returns", &state, &dispatch);
    html! {
        <>
            <p class="hint">{"Searches asset mixes and bond terms on the basis above, within your limits."}</p>
            {editor}
            if *is_wanted {
                <JobView task={Task::Mix(state.basis())} entries={(is_sound && state.study().is_some()).then(|| state.entries.clone())} />
                <div class="table-tools"><UndoButtons /></div>
            } else {
                <div class="table-tools"><button class="primary" onclick={setting(&is_wanted, |_| true)}>{"Find the least capital"}</button></div>
            }
        </>
    }
}
