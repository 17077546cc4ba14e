//! Small things that report on the state.

use super::terms::bullets;
use crate::ui::hooks::{use_announcement, use_dispatch, use_store};
use crate::ui::state::{Action, Notice};
use yew::prelude::*;

#[function_component]
pub(crate) fn UndoButtons() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let undo = dispatch.on(|_| Action::Undo);
    let redo = dispatch.on(|_| Action::Redo);
    html! {
        <div class="undo">
            <button disabled={!state.can_undo()} onclick={undo}>{"Undo"}</button>
            <button disabled={!state.can_redo()} onclick={redo}>{"Redo"}</button>
        </div>
    }
}

#[function_component]
pub(crate) fn NoticeBar() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let spoken = |notice: &Notice| format!("{} {}", notice.title, notice.lines.join(" "));
    use_announcement(state.notice.as_ref().map(spoken).unwrap_or_default());
    let dismiss = dispatch.on(|_| Action::DismissNotice);
    html! {
        <div class="notices">
            if let Some(notice) = &state.notice {
                <div class={classes!("notice", notice.is_error.then_some("failed"))}>
                    <div><strong>{&notice.title}</strong>{bullets(&notice.lines)}</div>
                    <button class="icon" aria-label="Dismiss" onclick={dismiss}>{"×"}</button>
                </div>
            }
        </div>
    }
}
