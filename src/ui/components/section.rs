use crate::ui::hooks::{setting, use_is_in_view, use_store};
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

/// A part of a page. While it is out of sight it waits for a pause in typing or dragging, so that each
/// keystroke or movement redraws just what can be seen.
#[function_component]
pub(crate) fn Section(props: &Props) -> Html {
    let (state, element) = (use_store(), use_node_ref());
    let (is_in_view, has_focus) = (use_is_in_view(&element), use_state_eq(|| false));
    let shown = use_mut_ref(|| state.clone());
    if is_in_view || *has_focus || !state.is_mid_edit() {
        shown.replace(state.clone());
    }
    let redraw = use_force_update();
    let behind = shown.clone();
    use_effect_with(state, move |state| {
        let state = state.clone();
        let is_behind = *behind.borrow() != state;
        let timer = is_behind.then(|| {
            Timeout::new(PAUSE_MS, move || {
                behind.replace(state);
                redraw.force_update();
            })
        });
        move || drop(timer)
    });
    let context = shown.borrow().clone();
    html! {
        <section ref={element} id={props.id.clone()} class={props.class.clone()} tabindex={props.id.is_some().then_some("-1")}
            onfocusin={setting(&has_focus, |_| true)} onfocusout={setting(&has_focus, |_| false)}>
            <ContextProvider<Shared<State>> {context}>{props.children.clone()}</ContextProvider<Shared<State>>>
        </section>
    }
}
