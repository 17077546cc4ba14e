//! Editing a basis's parameters, with each departure from the paper marked.

use super::entry::{EntryField, error_text, message_at};
use crate::capital::Basis;
use crate::form::{Entry, Field, Node, Parameter, Parameters, Problem, text};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{Action, State};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The basis, by its position among the document's.
    pub basis: usize,
}

#[function_component]
pub(crate) fn ParameterEditor(props: &Props) -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let Some(mut basis) = Basis::all_in(&state.entries).into_iter().nth(props.basis) else { return Html::default() };
    let place = basis.published.place();
    let editor = Editor { problems: state.problems_within(&place), state: &state, dispatch: &dispatch };
    let group = |(title, parameters): (&'static str, Vec<&mut Parameter>)| {
        let parameters: Vec<&Parameter> = parameters.into_iter().map(|parameter| &*parameter).collect();
        let mut sources: Vec<_> = parameters.iter().map(|parameter| parameter.source).collect();
        sources.dedup();
        html! {
            <fieldset class="parameters">
                <legend>{title}<small>{sources.join("; ")}</small></legend>
                {if parameters.iter().any(|parameter| parameter.column.is_some()) { editor.table(&parameters) } else { editor.list(&parameters) }}
            </fieldset>
        }
    };
    let is_changed = !state.entries.at(&place).is_absent();
    html! {
        <div key={props.basis}>
            {for basis.method.groups().into_iter().map(group)}
            <button disabled={!is_changed} onclick={dispatch.on(move |_| Action::set(place.clone(), Node::Absent))}>{"Reset all to the paper’s"}</button>
        </div>
    }
}

struct Editor<'a> {
    state: &'a State,
    dispatch: &'a Dispatch,
    problems: Vec<Problem>,
}

impl Editor<'_> {
    fn list(&self, parameters: &[&Parameter]) -> Html {
        html! { <div class="fields">{for parameters.iter().map(|parameter| self.control(parameter))}</div> }
    }

    fn table(&self, parameters: &[&Parameter]) -> Html {
        let rows: Vec<_> = parameters.chunk_by(|a, b| a.label == b.label).collect();
        let heading = |cell: &&Parameter| {
            let unit = if cell.entry.unit() == crate::form::Unit::Rate { " (%)" } else { "" };
            html! { <th scope="col">{cell.column}{unit}</th> }
        };
        let row = |cells: &&[&Parameter]| {
            html! { <tr><th scope="row">{cells[0].label}</th>{for cells.iter().map(|cell| html! { <td>{self.control(cell)}</td> })}</tr> }
        };
        html! {
            <div class="scroller"><table class="grid">
                <thead><tr><td />{for rows[0].iter().map(heading)}</tr></thead>
                <tbody>{for rows.iter().map(row)}</tbody>
            </table></div>
        }
    }

    fn control(&self, parameter: &Parameter) -> Html {
        let place = parameter.place.clone();
        let (value, published) = (self.state.entries.at(&place).clone(), parameter.node(parameter.published));
        let is_changed = !value.is_absent() && value != published;
        let error = message_at(&self.problems, &place);
        let cell = parameter.column.map(|_| AttrValue::from(parameter.full_label()));
        let paper = match parameter.entry {
            Entry::Flag(on) => if on { "on" } else { "off" }.into(),
            Entry::Choice(options) => options[parameter.published as usize].1.into(),
            entry => text::quantity(parameter.published, entry.unit()),
        };
        let reset = {
            let place = place.clone();
            self.dispatch.on(move |_| Action::set(place.clone(), Node::Absent))
        };
        html! {
            <div class={classes!("parameter", is_changed.then_some("changed"))}>
                <EntryField place={place.clone()} field={Field::new("", parameter.label, parameter.entry)} {value} fallback={published} error={error.clone()} cell={cell.clone()} />
                if cell.is_some() { {error_text(&place, error.as_ref())} }
                if is_changed {
                    <button class="link reset" aria-label={format!("Reset {} to {paper}", parameter.full_label())} onclick={reset}>{"Changed. Reset to "}{paper}</button>
                }
            </div>
        }
    }
}
