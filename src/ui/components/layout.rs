use crate::ui::hooks::setting;
use web_sys::{HtmlDetailsElement, HtmlDialogElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    /// A word on what is inside, shown while it is shut too.
    #[prop_or_default]
    pub badge: Option<AttrValue>,
    /// Opens it, as when it holds a mistake.
    #[prop_or_default]
    pub needs_attention: bool,
    #[prop_or_default]
    pub starts_open: bool,
    pub children: Html,
}

/// Rare inputs behind a heading. They are not drawn until it is opened.
#[function_component]
pub(crate) fn Disclosure(props: &Props) -> Html {
    let is_open = use_state_eq(|| props.starts_open);
    let open = is_open.setter();
    use_effect_with(props.needs_attention, move |&needed| {
        if needed {
            open.set(true)
        }
    });
    let ontoggle = setting(&is_open, |event: Event| {
        event.target_unchecked_into::<HtmlDetailsElement>().open()
    });
    html! {
        <details class="disclosure" open={*is_open} {ontoggle}>
            <summary>{&props.title}if let Some(badge) = &props.badge { <span class="badge">{badge}</span> }</summary>
            if *is_open { <div class="disclosed">{props.children.clone()}</div> }
        </details>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct DialogProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    /// The button that accepts it, if it has one.
    #[prop_or_default]
    pub action: Option<Html>,
    pub children: Html,
}

#[function_component]
pub(crate) fn Dialog(
    DialogProps {
        title,
        onclose,
        action,
        children,
    }: &DialogProps,
) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        let opener = crate::ui::browser::focused();
        dialog
            .cast::<HtmlDialogElement>()
            .iter()
            .for_each(|dialog| dialog.show_modal().unwrap_or_default());
        // The browser gives the focus back only when a dialog is closed, not when it is removed.
        move || {
            drop(
                gloo_timers::callback::Timeout::new(0, move || {
                    opener.iter().for_each(|opener| _ = opener.focus())
                })
                .forget(),
            )
        }
    });
    html! {
        <dialog ref={dialog} aria-label={title} onclose={onclose.reform(|_| ())}>
            <h2>{title}</h2>
            <div class="dialog-body">{children.clone()}</div>
            <div class="actions"><button onclick={onclose.reform(|_| ())}>{if action.is_some() { "Cancel" } else { "Close" }}</button>{action.clone()}</div>
        </dialog>
    }
}

pub(crate) fn bullets(lines: &[String]) -> Html {
    html! { if !lines.is_empty() { <ul class="notes">{for lines.iter().map(|line| html! { <li>{super::glossed(line)}</li> })}</ul> } }
}
