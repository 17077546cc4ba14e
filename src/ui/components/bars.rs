//! Small things that report on the state.

use super::bullets;
use crate::form::Problem;
use crate::ui::hooks::{use_announcement, use_dispatch, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

#[function_component]
pub(crate) fn UndoButtons() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    html! {
        <div class="undo">
            <button disabled={!state.can_undo()} onclick={dispatch.on(|_| Action::Undo)}>{"Undo"}</button>
            <button disabled={!state.can_redo()} onclick={dispatch.on(|_| Action::Redo)}>{"Redo"}</button>
        </div>
    }
}

#[function_component]
pub(crate) fn NoticeBar() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    use_announcement(
        state
            .notice
            .iter()
            .map(|notice| format!("{} {}", notice.title, notice.lines.join(" ")))
            .collect(),
    );
    html! {
        <div class="notices">
            if let Some(notice) = &state.notice {
                <div class={classes!("notice", notice.is_error.then_some("failed"))}>
                    <div><strong>{&notice.title}</strong>{bullets(&notice.lines)}</div>
                    <button class="icon" aria-label="Dismiss" onclick={dispatch.on(|_| Action::Notify(None))}>{"×"}</button>
                </div>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct ProblemProps {
    pub problem: Problem,
}

/// A problem, with a way to get to it.
#[function_component]
pub(crate) fn ProblemLink(ProblemProps { problem }: &ProblemProps) -> Html {
    let place = problem.place.clone();
    let dispatch = use_dispatch();
    let onclick = dispatch.on(move |_| Action::Reveal(place.clone()));
    html! { <><button class="link" {onclick}>{&problem.subject}</button>{": "}{&problem.message}</> }
}
