//! The fields for text and for a date.

use super::controls::{Naming, input_text};
use crate::form::Node;
use crate::form::date::Date;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct TextProps {
    pub naming: Naming,
    pub value: Node,
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// Given `Absent` when emptied.
    pub onchange: Callback<Node>,
    pub onsettle: Callback<()>,
}

fn text_entry(typed: &str) -> Node {
    if typed.trim().is_empty() {
        Node::Absent
    } else {
        typed.into()
    }
}

/// Keeps spaces that have been typed, though they stand for no entry.
fn shown_text(draft: Option<&String>, value: &Node) -> String {
    match (draft, value) {
        (Some(draft), value) if text_entry(draft) == *value => draft.clone(),
        (_, Node::Text(text)) => text.to_string(),
        (_, Node::Absent) => String::new(),
        (_, other) => other.to_compact_json(),
    }
}

#[function_component]
pub(crate) fn TextInput(props: &TextProps) -> Html {
    let draft = use_state(|| None::<String>);
    let shown = shown_text(draft.as_ref(), &props.value);
    let oninput = {
        let draft = draft.setter();
        props.onchange.reform(move |event: InputEvent| {
            let typed = input_text(&event);
            let entry = text_entry(&typed);
            draft.set(Some(typed));
            entry
        })
    };
    let onblur = props.onsettle.reform(move |_| draft.set(None));
    let Naming { id, label, error } = props.naming.clone();
    html! {
        <input
            type="text" {id} aria-label={label}
            aria-invalid={error.is_some().then_some("true")} aria-describedby={error}
            autocomplete="off" spellcheck="false" placeholder={&props.placeholder}
            value={shown} {oninput} {onblur}
        />
    }
}

#[function_component]
pub(crate) fn TextArea(props: &TextProps) -> Html {
    let draft = use_state(|| None::<String>);
    let shown = shown_text(draft.as_ref(), &props.value);
    let oninput = props.onchange.reform(move |event: InputEvent| {
        let typed = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        let entry = text_entry(&typed);
        draft.set(Some(typed));
        entry
    });
    let onblur = props.onsettle.reform(|_| ());
    html! { <textarea id={props.naming.id.clone()} rows="5" value={shown} {oninput} {onblur} /> }
}

/// A year that is half typed, such as 0020, counts as no date yet.
#[function_component]
pub(crate) fn DateInput(props: &TextProps) -> Html {
    let field = use_node_ref();
    let whole_date = |typed: &str| Date::parse(typed).map(|date| date.to_string());
    // The field is left alone while it means the same, or the day and month typed would be lost.
    use_effect_with(
        (field.clone(), props.value.clone()),
        move |(field, value)| {
            let wanted = value.text().and_then(whole_date);
            if let Some(field) = field.cast::<HtmlInputElement>()
                && whole_date(&field.value()) != wanted
            {
                field.set_value(&wanted.unwrap_or_default());
            }
        },
    );
    let oninput = props
        .onchange
        .reform(move |event: InputEvent| whole_date(&input_text(&event)).into());
    let Naming { id, error, .. } = props.naming.clone();
    html! {
        <input
            ref={field} type="date" max="9999-12-31" {id}
            aria-invalid={error.is_some().then_some("true")} aria-describedby={error}
            {oninput} onblur={props.onsettle.reform(|_| ())}
        />
    }
}
