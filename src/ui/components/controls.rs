//! Plain controls that know nothing of the fund.

use crate::form::{Choice, Node};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

pub(crate) type Options = Vec<(String, String)>;

pub(crate) fn options_of<C: Choice>() -> Options {
    C::OPTIONS
        .iter()
        .map(|&(key, label)| (key.into(), label.into()))
        .collect()
}

/// What every field needs in order to be found and announced.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Naming {
    pub id: Option<AttrValue>,
    pub label: Option<AttrValue>,
    /// The id of the message that says what is wrong with it.
    pub error: Option<AttrValue>,
}

impl From<&str> for Naming {
    fn from(label: &str) -> Self {
        Self {
            label: Some(label.to_owned().into()),
            ..Self::default()
        }
    }
}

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

/// Keeps spaces that have been typed, though they stand for no entry.
#[function_component]
pub(crate) fn TextInput(props: &TextProps) -> Html {
    let draft = use_state(|| None::<String>);
    let meaning = |typed: &str| {
        if typed.trim().is_empty() {
            Node::Absent
        } else {
            typed.into()
        }
    };
    let shown = match (&*draft, &props.value) {
        (Some(draft), value) if meaning(draft) == *value => draft.clone(),
        (_, Node::Text(text)) => text.to_string(),
        (_, Node::Absent) => String::new(),
        (_, other) => other.to_compact_json(),
    };
    let oninput = {
        let draft = draft.setter();
        props.onchange.reform(move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlInputElement>().value();
            let entry = meaning(&typed);
            draft.set(Some(typed));
            entry
        })
    };
    let onblur = props.onsettle.reform(move |_| draft.set(None));
    let Naming { id, label, error } = props.naming.clone();
    html! {
        <input type="text" {id} aria-label={label} aria-invalid={error.is_some().then_some("true")} aria-describedby={error}
            autocomplete="off" spellcheck="false" placeholder={&props.placeholder} value={shown} {oninput} {onblur} />
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct SelectProps {
    pub naming: Naming,
    /// An option with no key heads those after it.
    pub options: Options,
    pub value: AttrValue,
    /// What to show while `value` is none of the options.
    #[prop_or(AttrValue::Static("Choose…"))]
    pub prompt: AttrValue,
    pub onchange: Callback<String>,
}

#[function_component]
pub(crate) fn Select(props: &SelectProps) -> Html {
    let element = use_node_ref();
    let is_chosen = props
        .options
        .iter()
        .any(|(key, _)| !key.is_empty() && *key == *props.value);
    // Once the user has chosen, the `selected` attribute no longer moves the choice.
    let (select, value) = (
        element.clone(),
        if is_chosen {
            props.value.clone()
        } else {
            "".into()
        },
    );
    use_effect(move || {
        select
            .cast::<HtmlSelectElement>()
            .iter()
            .for_each(|select| select.set_value(&value))
    });

    let option =
        |(key, label): &(String, String)| html! { <option value={key.clone()}>{label}</option> };
    let groups = props.options.chunk_by(|_, (key, _)| !key.is_empty()).map(|group| match group {
        [(key, heading), options @ ..] if key.is_empty() => {
            html! { <optgroup label={heading.clone()}>{for options.iter().map(option)}</optgroup> }
        }
        options => options.iter().map(option).collect(),
    });
    let onchange = props
        .onchange
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    let Naming { id, label, error } = props.naming.clone();
    html! {
        <select ref={element} {id} aria-label={label} aria-invalid={error.is_some().then_some("true")} aria-describedby={error} {onchange}>
            if !is_chosen { <option value="" disabled=true>{&props.prompt}</option> }
            {for groups}
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct CheckProps {
    #[prop_or_default]
    pub id: Option<AttrValue>,
    pub label: AttrValue,
    pub checked: bool,
    pub onchange: Callback<bool>,
}

#[function_component]
pub(crate) fn Check(props: &CheckProps) -> Html {
    let onchange = props
        .onchange
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! {
        <label class="check"><input type="checkbox" id={props.id.clone()} checked={props.checked} {onchange} />{&props.label}</label>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct TabsProps {
    pub label: AttrValue,
    pub tabs: Vec<String>,
    pub chosen: usize,
    pub onchoose: Callback<usize>,
}

/// A few choices side by side, of which one holds.
#[function_component]
pub(crate) fn Tabs(props: &TabsProps) -> Html {
    let tab = |(at, label): (usize, &String)| {
        html! { <button aria-pressed={(at == props.chosen).to_string()} onclick={props.onchoose.reform(move |_| at)}>{label}</button> }
    };
    html! { <div class="tabs" role="group" aria-label={&props.label}>{for props.tabs.iter().enumerate().map(tab)}</div> }
}
