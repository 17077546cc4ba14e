//! A button for each of the three proposals, with what it adds to the reserve.

use super::bridge::use_bridge;
use crate::capital::taskforce::Reform;
use crate::exhibits::Cell;
use crate::form::Choice;
use crate::fund::Money;
use crate::ui::components::lazy;
use crate::ui::hooks::{set_with, use_store};
use yew::prelude::*;

#[function_component]
pub(super) fn Proposals() -> Html {
    let state = use_store();
    let bridged = use_bridge();
    let open = use_state_eq(|| None::<Reform>);
    let effect = |reform: Reform| {
        let bridge = bridged.result.as_deref()?.as_ref()?;
        let money = Money::of(&state.study()?.fund);
        Some(match bridge.change_from(reform) {
            Some(change) => Cell::change(change, &money).to_string(),
            None => "off".into(),
        })
    };
    let button = |&reform: &Reform| {
        let is_open = *open == Some(reform);
        let onclick = set_with(&open, move |_| (!is_open).then_some(reform));
        html! {
            <button aria-expanded={is_open.to_string()} {onclick}>
                {reform.label()}{" "}<strong>{effect(reform).unwrap_or("—".into())}</strong>
            </button>
        }
    };
    let explanation = |reform: Reform| {
        lazy(reform.key(), "its picture", move || {
            super::explanation(reform)
        })
    };
    html! {
        <>
            <h3>{"Three proposals. Open one to see why it moves the reserve."}</h3>
            <div class={classes!("proposal-buttons", bridged.is_stale.then_some("stale"))}>
                {for Reform::ALL.iter().map(button)}
            </div>
            <div>{for open.map(explanation)}</div>
        </>
    }
}
