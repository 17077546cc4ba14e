//! Plain controls that know nothing of the fund.

use crate::form::Choice;
use crate::ui::hooks::Dispatch;
use crate::ui::state::Action;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// What every field needs in order to be found and announced.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Naming {
    pub id: Option<AttrValue>,
    pub label: Option<AttrValue>,
    /// The id of the message that says what is wrong with it.
    pub error: Option<AttrValue>,
}

impl Naming {
    /// For a field that a `<label>` points to.
    pub fn with_id(id: AttrValue) -> Self {
        Self {
            id: Some(id),
            ..Self::default()
        }
    }
}

impl From<&str> for Naming {
    fn from(label: &str) -> Self {
        Self {
            label: Some(label.to_owned().into()),
            ..Self::default()
        }
    }
}

/// The text in the `<input>` that an event came from.
pub(super) fn input_text(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// One line of a [`Select`].
#[derive(Clone, PartialEq)]
pub(crate) struct SelectOption {
    key: String,
    label: String,
}

impl SelectOption {
    pub fn new(key: &str, label: &str) -> Self {
        Self {
            key: key.into(),
            label: label.into(),
        }
    }

    /// Heads the options after it, and cannot be chosen.
    pub fn heading(label: &str) -> Self {
        Self::new("", label)
    }

    fn is_heading(&self) -> bool {
        self.key.is_empty()
    }
}

pub(crate) fn options_of<C: Choice>() -> Vec<SelectOption> {
    options_from(C::OPTIONS)
}

pub(super) fn options_from(keys_and_labels: &[(&str, &str)]) -> Vec<SelectOption> {
    keys_and_labels
        .iter()
        .map(|(key, label)| SelectOption::new(key, label))
        .collect()
}

pub(crate) fn labels_of<C: Choice>(choices: &[C]) -> Vec<String> {
    choices
        .iter()
        .map(|choice| choice.label().to_owned())
        .collect()
}

#[derive(Properties, PartialEq)]
pub(crate) struct SelectProps {
    pub naming: Naming,
    pub options: Vec<SelectOption>,
    /// The key of the option that is chosen.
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
        .any(|option| !option.is_heading() && option.key == *props.value);
    // Once the user has chosen, the `selected` attribute no longer moves the choice.
    use_effect({
        let element = element.clone();
        let value = if is_chosen {
            props.value.clone()
        } else {
            AttrValue::default()
        };
        move || {
            if let Some(select) = element.cast::<HtmlSelectElement>() {
                select.set_value(&value);
            }
        }
    });

    let groups = props.options.chunk_by(|_, next| !next.is_heading());
    let onchange = props
        .onchange
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    let Naming { id, label, error } = props.naming.clone();
    html! {
        <select
            ref={element} {id} aria-label={label}
            aria-invalid={error.is_some().then_some("true")} aria-describedby={error}
            {onchange}
        >
            if !is_chosen {
                <option value="" disabled=true>{&props.prompt}</option>
            }
            {for groups.map(option_group)}
        </select>
    }
}

fn option_group(group: &[SelectOption]) -> Html {
    let option = |option: &SelectOption| {
        html! { <option value={option.key.clone()}>{&option.label}</option> }
    };
    match group {
        [first, options @ ..] if first.is_heading() => html! {
            <optgroup label={first.label.clone()}>{for options.iter().map(option)}</optgroup>
        },
        options => options.iter().map(option).collect(),
    }
}

/// A list to choose from by position.
pub(crate) fn numbered_select(
    label: &str,
    labels: Vec<String>,
    chosen: usize,
    onchoose: &Callback<usize>,
) -> Html {
    let option = |(at, label): (usize, String)| SelectOption {
        key: at.to_string(),
        label,
    };
    let options: Vec<_> = labels.into_iter().enumerate().map(option).collect();
    let onchange = onchoose.reform(|at: String| at.parse().unwrap_or(0));
    let naming = Naming::from(label);
    html! { <Select {naming} {options} value={chosen.to_string()} {onchange} /> }
}

#[derive(Properties, PartialEq)]
pub(crate) struct CheckboxProps {
    #[prop_or_default]
    pub id: Option<AttrValue>,
    pub label: AttrValue,
    pub checked: bool,
    #[prop_or_default]
    pub disabled: bool,
    pub onchange: Callback<bool>,
}

#[function_component]
pub(crate) fn Checkbox(props: &CheckboxProps) -> Html {
    let onchange = props
        .onchange
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! {
        <label class="check">
            <input
                type="checkbox" id={props.id.clone()} checked={props.checked}
                disabled={props.disabled} {onchange}
            />
            {&props.label}
        </label>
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
        let is_chosen = at == props.chosen;
        let onclick = props.onchoose.reform(move |_| at);
        html! { <button aria-pressed={is_chosen.to_string()} {onclick}>{label}</button> }
    };
    html! {
        <div class="tabs" role="group" aria-label={&props.label}>
            {for props.tabs.iter().enumerate().map(tab)}
        </div>
    }
}

/// The tabs at the top of a page, with the one that is `open`.
pub(crate) fn page_tabs<T: Choice>(open: T, dispatch: &Dispatch) -> Html {
    // Apart from `T`, so that the program holds one copy of it.
    fn view(tabs: Vec<String>, chosen: usize, dispatch: &Dispatch) -> Html {
        let onchoose = dispatch.on(Action::OpenTab);
        html! {
            <div class="parts"><Tabs label="Parts of this page" {tabs} {chosen} {onchoose} /></div>
        }
    }
    view(labels_of(T::ALL), open.position(), dispatch)
}
