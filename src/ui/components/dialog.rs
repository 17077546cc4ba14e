//! A modal dialog, which is open for as long as it is drawn.

use crate::ui::browser;
use gloo_timers::callback::Timeout;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    /// The button that accepts it, if it has one.
    #[prop_or_default]
    pub action: Option<Html>,
    pub children: Html,
}

#[function_component]
pub(crate) fn Dialog(props: &Props) -> Html {
    let Props { title, onclose, .. } = props;
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        let opener = browser::focused();
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            _ = dialog.show_modal();
        }
        move || return_focus(opener)
    });
    let close_label = if props.action.is_some() {
        "Cancel"
    } else {
        "Close"
    };
    html! {
        <dialog ref={dialog} aria-label={title} onclose={onclose.reform(|_| ())}>
            <h2>{title}</h2>
            <div class="dialog-body">{props.children.clone()}</div>
            <div class="actions">
                <button onclick={onclose.reform(|_| ())}>{close_label}</button>
                {props.action.clone()}
            </div>
        </dialog>
    }
}

/// The browser gives the focus back only when a dialog is closed, not when it is removed.
fn return_focus(opener: Option<HtmlElement>) {
    if let Some(opener) = opener {
        Timeout::new(0, move || _ = opener.focus()).forget();
    }
}
