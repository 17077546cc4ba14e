//! The control for one entry of the document, whatever its type, with its error beside it.

use super::controls::{Check, Naming, Select, TextInput};
use super::number::NumberInput;
use crate::form::{Entry, Field, Node, Place, Problem, Unit};
use crate::ui::browser::id_of;
use crate::ui::hooks::use_dispatch;
use crate::ui::state::Action;
use yew::prelude::*;

pub(super) fn suffix(entry: Entry) -> &'static str {
    match entry.unit() {
        Unit::Rate => "%",
        Unit::Years => "years",
        Unit::Amount | Unit::Factor | Unit::Serial => "",
    }
}

pub(super) fn message_at(problems: &[Problem], place: &Place) -> Option<AttrValue> {
    problems
        .iter()
        .find(|problem| problem.place == *place)
        .map(|problem| problem.message.clone().into())
}

pub(super) fn within(problems: &[Problem], place: &Place) -> Vec<Problem> {
    problems
        .iter()
        .filter(|problem| problem.place.is_within(place))
        .cloned()
        .collect()
}

pub(super) fn error_id(place: &Place) -> AttrValue {
    format!("{}-error", id_of(place)).into()
}

pub(super) fn error_text(place: &Place, message: Option<&AttrValue>) -> Html {
    message
        .map(|message| html! { <p class="error" id={error_id(place)}>{message}</p> })
        .unwrap_or_default()
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub place: Place,
    pub field: Field,
    pub value: Node,
    pub error: Option<AttrValue>,
    /// Makes it a cell of a table: this names it to a screen reader, and its error is shown elsewhere.
    #[prop_or_default]
    pub cell: Option<AttrValue>,
    /// What it shows while the document has no entry here. Entering the same removes the entry.
    #[prop_or_default]
    pub fallback: Node,
}

#[function_component]
pub(crate) fn EntryField(props: &Props) -> Html {
    let dispatch = use_dispatch();
    let Props {
        place,
        field,
        error,
        cell,
        ..
    } = props;
    let fallback = match field.entry {
        Entry::Flag(default) => default.into(),
        Entry::Choice(options) if options.iter().any(|(key, _)| *key == field.default) => {
            field.default.into()
        }
        _ => props.fallback.clone(),
    };
    let value = if props.value.is_absent() {
        &fallback
    } else {
        &props.value
    };
    let set = {
        let (place, fallback, is_required) =
            (place.clone(), fallback.clone(), field.default.is_empty());
        move |entered: Node| match entered {
            // An emptied field that needs a value must stay, to be reported, rather than fall back.
            Node::Absent if is_required => Action::Set(place.clone(), "".into()),
            entered => Action::Set(
                place.clone(),
                if entered == fallback {
                    Node::Absent
                } else {
                    entered
                },
            ),
        }
    };
    let (set, onsettle) = (dispatch.on(set), dispatch.on(|()| Action::Settle));
    let choose = {
        let (set, onsettle) = (set.clone(), onsettle.clone());
        Callback::from(move |chosen: Node| (set.emit(chosen), onsettle.emit(())).0)
    };
    let id = AttrValue::from(id_of(place));
    let naming = Naming {
        id: Some(id.clone()),
        label: cell.clone(),
        error: error.as_ref().map(|_| error_id(place)),
    };
    let control = match field.entry {
        Entry::Flag(_) => html! {
            <Check id={id.clone()} label={field.label} checked={value.flag() == Some(true)} onchange={choose.reform(Node::from)} />
        },
        Entry::Choice(options) => {
            const NONE: &str = "-";
            let none = (fallback.is_absent() && !field.default.is_empty())
                .then_some((NONE, field.default));
            let options: Vec<_> = none
                .iter()
                .chain(options)
                .map(|&(key, label)| (key.to_owned(), label.to_owned()))
                .collect();
            let onchange = choose.reform(|key: String| {
                if key == NONE {
                    Node::Absent
                } else {
                    key.into()
                }
            });
            html! { <Select {naming} {options} value={value.text().unwrap_or(NONE).to_owned()} {onchange} /> }
        }
        Entry::Text => {
            html! { <TextInput {naming} value={value.clone()} placeholder={field.default} onchange={set} {onsettle} /> }
        }
        entry => html! {
            <NumberInput {naming} value={value.clone()} unit={entry.unit()} is_signed={entry.admits_negatives()}
                placeholder={field.default} onchange={set} {onsettle} />
        },
    };
    if cell.is_some() {
        return control;
    }
    let unit = Some(suffix(field.entry))
        .filter(|unit| !unit.is_empty())
        .map(|unit| format!(" ({unit})"));
    html! {
        <div class="field">
            if !matches!(field.entry, Entry::Flag(_)) { <label for={id}>{field.label}{unit}</label> }
            {control}
            {error_text(place, error.as_ref())}
        </div>
    }
}

/// Labelled controls for some `fields` of the `record` at `place`.
pub(super) fn entry_fields<'f>(
    fields: impl IntoIterator<Item = &'f Field>,
    record: &Node,
    place: &Place,
    problems: &[Problem],
) -> Html {
    let control = |field: &Field| {
        let (place, value) = (place.key(field.key), record.get(field.key).clone());
        let error = message_at(problems, &place);
        match field.entry {
            Entry::CashFlows => {
                let problems = within(problems, &place);
                html! { <super::cash_flows::CashFlows key={field.key} {place} field={*field} {value} {problems} /> }
            }
            Entry::Curve(_) if matches!(value, Node::List(_)) => {
                let problems = within(problems, &place);
                html! { <super::pairs::Pairs key={field.key} {place} field={*field} {value} {problems} /> }
            }
            _ => html! { <EntryField key={field.key} {place} field={*field} {value} {error} /> },
        }
    };
    fields.into_iter().map(control).collect()
}
