//! The control for one entry of the document, with its label and its error.

use super::controls::{Checkbox, Naming, Select, SelectOption, options_from};
use super::errors::{error_id, error_text};
use super::number::NumberInput;
use super::text_inputs::{DateInput, TextArea, TextInput};
use crate::form::{Entry, Field, Node, Place, Problem, Unit};
use crate::ui::browser::id_of;
use crate::ui::hooks::use_dispatch;
use crate::ui::state::Action;
use yew::prelude::*;

/// The key of the option that stands for no entry.
const NO_CHOICE: &str = "-";

pub(super) fn unit_suffix(unit: Unit) -> &'static str {
    match unit {
        Unit::Rate => "%",
        Unit::Years => "years",
        Unit::Amount | Unit::Factor | Unit::Serial => "",
    }
}

/// For the controls of entries that are lists, and so may have many problems.
#[derive(Properties, PartialEq)]
pub(crate) struct ListProps {
    pub place: Place,
    pub field: Field,
    pub value: Node,
    pub problems: Vec<Problem>,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub place: Place,
    pub field: Field,
    pub value: Node,
    pub error: Option<AttrValue>,
    /// Makes it a cell of a table: this names it to a screen reader, and its error is shown
    /// elsewhere.
    #[prop_or_default]
    pub cell: Option<AttrValue>,
    /// What it shows while the document has no entry here. Entering the same removes the entry.
    #[prop_or_default]
    pub fallback: Node,
    /// Its text may run to several lines.
    #[prop_or_default]
    pub is_long: bool,
}

#[function_component]
pub(crate) fn EntryField(props: &Props) -> Html {
    let dispatch = use_dispatch();
    let Props { place, field, .. } = props;
    let fallback = own_default(field).unwrap_or_else(|| props.fallback.clone());
    let onchange = dispatch.on({
        let place = place.clone();
        let fallback = fallback.clone();
        let is_required = field.default.is_empty();
        move |entered| Action::Type {
            place: place.clone(),
            value: to_store(entered, &fallback, is_required),
        }
    });
    let onsettle = dispatch.on(|()| Action::EndEdit);
    let control = control(props, &fallback, onchange, onsettle);
    if props.cell.is_some() {
        return control;
    }
    let suffix = unit_suffix(field.entry.unit());
    let unit = (!suffix.is_empty()).then(|| format!(" ({suffix})"));
    let has_own_label = matches!(field.entry, Entry::Flag(_));
    html! {
        <div class="field">
            if !has_own_label {
                <label for={id_of(place)}>{field.label}{unit}</label>
            }
            {control}
            {error_text(place, props.error.as_ref())}
        </div>
    }
}

/// The field's default, if its control can show that as a value and not just as a placeholder.
fn own_default(field: &Field) -> Option<Node> {
    match field.entry {
        Entry::Flag(default) => Some(default.into()),
        Entry::Choice(options) if options.iter().any(|(key, _)| *key == field.default) => {
            Some(field.default.into())
        }
        _ => None,
    }
}

/// What goes into the document for what was `entered`.
fn to_store(entered: Node, fallback: &Node, is_required: bool) -> Node {
    if entered.is_absent() && is_required {
        // An emptied field that needs a value must stay, to be reported, rather than fall back.
        "".into()
    } else if entered == *fallback {
        Node::Absent
    } else {
        entered
    }
}

fn control(
    props: &Props,
    fallback: &Node,
    onchange: Callback<Node>,
    onsettle: Callback<()>,
) -> Html {
    let Props { place, field, .. } = props;
    let value = if props.value.is_absent() {
        fallback
    } else {
        &props.value
    };
    let id = AttrValue::from(id_of(place));
    let naming = Naming {
        id: Some(id.clone()),
        label: props.cell.clone(),
        error: props.error.as_ref().map(|_| error_id(place)),
    };
    match field.entry {
        Entry::Flag(_) => {
            let checked = value.flag() == Some(true);
            let onchange = in_one_step(onchange, onsettle).reform(Node::from);
            html! { <Checkbox {id} label={field.label} {checked} {onchange} /> }
        }
        Entry::Choice(choices) => {
            let mut options = options_from(choices);
            if fallback.is_absent() && !field.default.is_empty() {
                options.insert(0, SelectOption::new(NO_CHOICE, field.default));
            }
            let value = value.text().unwrap_or(NO_CHOICE).to_owned();
            let onchange = in_one_step(onchange, onsettle).reform(chosen_entry);
            html! { <Select {naming} {options} {value} {onchange} /> }
        }
        Entry::Text if props.is_long => html! {
            <TextArea {naming} value={value.clone()} {onchange} {onsettle} />
        },
        Entry::Date => html! { <DateInput {naming} value={value.clone()} {onchange} {onsettle} /> },
        Entry::Text => html! {
            <TextInput
                {naming} value={value.clone()} placeholder={field.default} {onchange} {onsettle}
            />
        },
        Entry::Number(_) | Entry::Curve(_) | Entry::CashFlows => html! {
            <NumberInput
                {naming} value={value.clone()} placeholder={field.default}
                unit={field.entry.unit()} is_signed={field.entry.admits_negatives()}
                {onchange} {onsettle}
            />
        },
    }
}

/// A tick or a choice is a whole edit, unlike a keystroke.
fn in_one_step(onchange: Callback<Node>, onsettle: Callback<()>) -> Callback<Node> {
    Callback::from(move |chosen| {
        onchange.emit(chosen);
        onsettle.emit(());
    })
}

fn chosen_entry(key: String) -> Node {
    if key == NO_CHOICE {
        Node::Absent
    } else {
        key.into()
    }
}
