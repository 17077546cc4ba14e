//! A what-if's own values for parameters.

use crate::capital::Basis;
use crate::form::{Entry, Field, Listed, Node, Parameters, Place, Problem, text};
use crate::ui::components::{EntryField, Naming, Select, SelectOption, message_at};
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    /// The what-if's.
    pub place: Place,
    pub problems: Vec<Problem>,
}

/// The parameters that the what-if gives, and a list to choose another from.
#[function_component]
pub(super) fn ParameterChanges(Props { place, problems }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let chosen = use_state(String::new);
    let mut given = Vec::new();
    let mut options = Vec::new();
    let mut addition = None;
    for mut basis in Basis::all_in(&state.entries)
        .into_iter()
        .filter(|basis| !basis.is_copy())
    {
        options.push(SelectOption::heading(basis.name()));
        for parameter in basis.method.listed() {
            let own = place.join(&parameter.place);
            let key = parameter.place.to_string();
            if !state.entries.at(&own).is_absent() {
                given.push(parameter_field(
                    &basis,
                    &parameter,
                    own,
                    &state.entries,
                    problems,
                    &dispatch,
                ));
                continue;
            }
            options.push(SelectOption::new(&key, &parameter.full_label()));
            if key == *chosen {
                // A switch can only be changed by throwing it.
                let thrown = parameter.value.flag().map(|is_on| Node::from(!is_on));
                addition = Some((own, thrown.unwrap_or(parameter.value)));
            }
        }
    }
    let disabled = addition.is_none();
    let add = move |_| {
        if let Some((own, value)) = addition.clone() {
            dispatch.send(Action::set(own.clone(), value));
            dispatch.send(Action::Reveal(own));
        }
    };
    html! {
        <>
            <div class="fields">{for given}</div>
            <div class="table-tools add-what-if">
                <Select
                    naming={Naming::from("A parameter")} {options} value={(*chosen).clone()}
                    prompt="Choose a parameter…" onchange={set_with(&chosen, |key| key)}
                />
                <button {disabled} onclick={add}>{"Change it"}</button>
            </div>
        </>
    }
}

fn parameter_field(
    basis: &Basis,
    parameter: &Listed,
    place: Place,
    document: &Node,
    problems: &[Problem],
    dispatch: &Dispatch,
) -> Html {
    // A control drops an entry that equals its default, so a switch's default is the fund's setting.
    let entry = parameter.value.flag().map_or(parameter.entry, Entry::Flag);
    let field = Field::new("", parameter.label, entry);
    let value = document.at(&place).clone();
    let error = message_at(problems, &place);
    let heading = text::series([basis.name()].into_iter().chain(parameter.column), "–");
    let remove = dispatch.remove_on_click(place.clone());
    html! {
        <div key={place.to_string()} class="parameter">
            <small>{heading}</small>
            <EntryField place={place.clone()} {field} {value} {error} />
            <button class="link reset" onclick={remove}>
                {"Back to the fund’s "}{parameter.shown(&parameter.value)}
            </button>
        </div>
    }
}
