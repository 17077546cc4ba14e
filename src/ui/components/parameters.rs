//! Editing parameters, with each departure from its starting value marked.

use super::Disclosure;
use super::entry::{EntryField, error_text, message_at};
use crate::form::{Field, Group, Listed, Node, Problem, Settings, text};
use crate::ui::hooks::Dispatch;
use crate::ui::state::{Action, State};
use yew::prelude::*;

pub(crate) fn parameter_groups(
    groups: Vec<Group>,
    entries: &Node,
    problems: &[Problem],
    dispatch: &Dispatch,
) -> Html {
    let editor = Editor {
        entries,
        dispatch,
        problems,
    };
    let group = |group: Group| {
        let title = group.title;
        let listed = group.listed();
        let parameters: Vec<&Listed> = listed.iter().collect();
        let mut sources: Vec<_> = parameters
            .iter()
            .map(|parameter| parameter.source)
            .collect();
        sources.dedup();
        html! {
            <fieldset class="parameters">
                <legend>{title}<small>{sources.join("; ")}</small></legend>
                {if parameters.iter().any(|parameter| parameter.column.is_some()) { editor.table(&parameters) } else { editor.list(&parameters) }}
            </fieldset>
        }
    };
    groups.into_iter().map(group).collect()
}

/// A page's settings behind a heading, and whether they are sound.
pub(crate) fn settings_editor<S: Settings>(
    title: &'static str,
    state: &State,
    dispatch: &Dispatch,
) -> (Html, bool) {
    let (mut settings, problems) = S::with_problems(&state.entries);
    let changes = state.entries.get(S::KEY).fields().len();
    let beyond_reach = problems.iter().filter(|problem| problem.structural);
    let editor = html! {
        <Disclosure {title} badge={(changes > 0).then(|| text::count(changes, "change", "changes"))} needs_attention={!problems.is_empty()}>
            {for beyond_reach.map(|problem| html! { <p class="error">{problem.to_string()}{" Mend the file, or reset all."}</p> })}
            <div>{parameter_groups(settings.groups(), &state.entries, &problems, dispatch)}</div>
            <button disabled={state.entries.get(S::KEY).is_absent()} onclick={dispatch.on(|_| Action::set(S::place(), Node::Absent))}>{"Reset all"}</button>
        </Disclosure>
    };
    (editor, problems.is_empty())
}

struct Editor<'a> {
    entries: &'a Node,
    dispatch: &'a Dispatch,
    problems: &'a [Problem],
}

impl Editor<'_> {
    fn list(&self, parameters: &[&Listed]) -> Html {
        html! { <div class="fields">{for parameters.iter().map(|parameter| self.control(parameter))}</div> }
    }

    fn table(&self, parameters: &[&Listed]) -> Html {
        let rows: Vec<_> = parameters.chunk_by(|a, b| a.label == b.label).collect();
        let widest = rows
            .iter()
            .copied()
            .max_by_key(|row| row.len())
            .unwrap_or_default();
        let heading = |cell: &&Listed| {
            let unit = if cell.entry.unit() == crate::form::Unit::Rate {
                " (%)"
            } else {
                ""
            };
            html! { <th scope="col">{cell.column}{unit}</th> }
        };
        let row = |cells: &&[&Listed]| {
            html! { <tr><th scope="row">{cells[0].label}</th>{for cells.iter().map(|cell| html! { <td>{self.control(cell)}</td> })}</tr> }
        };
        html! {
            <div class="scroller"><table class="grid">
                <thead><tr><td />{for widest.iter().map(heading)}</tr></thead>
                <tbody>{for rows.iter().map(row)}</tbody>
            </table></div>
        }
    }

    fn control(&self, parameter: &Listed) -> Html {
        let place = parameter.place.clone();
        let (value, published) = (self.entries.at(&place).clone(), parameter.published.clone());
        let is_changed = !value.is_absent() && value != published;
        let error = message_at(self.problems, &place);
        let cell = parameter
            .column
            .map(|_| AttrValue::from(parameter.full_label()));
        let paper = parameter.shown(&parameter.published);
        let reset = {
            let place = place.clone();
            self.dispatch
                .on(move |_| Action::set(place.clone(), Node::Absent))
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
