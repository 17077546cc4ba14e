//! A part of a page that lags behind the state while it is out of sight.

use crate::ui::hooks::{set_with, use_is_in_view, use_store};
use crate::ui::state::{Shared, State};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

const PAUSE_MS: u32 = 150;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    #[prop_or_default]
    pub id: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

/// While it is out of sight, its children are given an older state until typing or dragging pauses.
/// So each keystroke or movement redraws just what can be seen.
#[function_component]
pub(crate) fn Section(props: &Props) -> Html {
    let state = use_store();
    let element = use_node_ref();
    let is_in_view = use_is_in_view(&element);
    let has_focus = use_state_eq(|| false);
    let shown = use_mut_ref(|| state.clone());
    if is_in_view || *has_focus || !state.is_mid_edit() {
        shown.replace(state.clone());
    }
    let redraw = use_force_update();
    use_effect_with(state, {
        let shown = shown.clone();
        move |state| {
            let state = state.clone();
            let is_behind = *shown.borrow() != state;
            let catch_up = move || {
                shown.replace(state);
                redraw.force_update();
            };
            let timer = is_behind.then(|| Timeout::new(PAUSE_MS, catch_up));
            move || drop(timer)
        }
    });
    let context = shown.borrow().clone();
    html! {
        <section
            ref={element}
            id={props.id.clone()}
            class={props.class.clone()}
            tabindex={props.id.is_some().then_some("-1")}
            onfocusin={set_with(&has_focus, |_| true)}
            onfocusout={set_with(&has_focus, |_| false)}
        >
            <ContextProvider<Shared<State>> {context}>
                {props.children.clone()}
            </ContextProvider<Shared<State>>>
        </section>
    }
}
