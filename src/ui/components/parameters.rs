//! Editing parameters, with each departure from its starting value marked.

use super::disclosure::Disclosure;
use super::entry::EntryField;
use super::errors::{error_text, message_at};
use crate::form::{Field, Group, Listed, Node, Problem, Settings, Unit, text};
use crate::ui::hooks::Dispatch;
use crate::ui::state::State;
use yew::prelude::*;

pub(super) fn changes_badge(changes: usize) -> String {
    text::count(changes, "change", "changes")
}

pub(super) fn parameter_groups(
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
    groups
        .into_iter()
        .map(|group| editor.group(group))
        .collect()
}

/// A section of settings behind one heading, with all of its groups at once.
pub(crate) struct SettingsEditor {
    pub view: Html,
    pub is_valid: bool,
}

impl SettingsEditor {
    pub fn of<S: Settings>(title: &'static str, state: &State, dispatch: &Dispatch) -> Self {
        let (mut settings, problems) = S::with_problems(&state.entries);
        let is_valid = problems.is_empty();
        let section = state.entries.get(S::KEY);
        let changes = section.fields().len();
        let badge = (changes > 0).then(|| changes_badge(changes));
        let structural = problems.iter().filter(|problem| problem.structural);
        let groups = parameter_groups(settings.groups(), &state.entries, &problems, dispatch);
        let reset = dispatch.remove_on_click(S::place());
        let view = html! {
            <Disclosure {title} {badge} needs_attention={!is_valid}>
                {for structural.map(structural_error)}
                <div>{groups}</div>
                <button disabled={section.is_absent()} onclick={reset}>{"Reset all"}</button>
            </Disclosure>
        };
        Self { view, is_valid }
    }
}

/// A problem that no control can show.
fn structural_error(problem: &Problem) -> Html {
    html! { <p class="error">{problem.to_string()}{" Mend the file, or reset all."}</p> }
}

struct Editor<'a> {
    entries: &'a Node,
    dispatch: &'a Dispatch,
    problems: &'a [Problem],
}

impl Editor<'_> {
    fn group(&self, group: Group) -> Html {
        let title = group.title;
        let parameters = group.listed();
        let mut sources: Vec<_> = parameters
            .iter()
            .map(|parameter| parameter.source)
            .collect();
        sources.dedup();
        let has_columns = parameters
            .iter()
            .any(|parameter| parameter.column.is_some());
        let controls = if has_columns {
            self.table(&parameters)
        } else {
            self.list(&parameters)
        };
        html! {
            <fieldset class="parameters">
                <legend>{title}<small>{sources.join("; ")}</small></legend>
                {controls}
            </fieldset>
        }
    }

    fn list(&self, parameters: &[Listed]) -> Html {
        let controls = parameters.iter().map(|parameter| self.control(parameter));
        html! { <div class="fields">{for controls}</div> }
    }

    /// The parameters of one row come together, and share its label.
    fn table(&self, parameters: &[Listed]) -> Html {
        let rows: Vec<_> = parameters.chunk_by(|a, b| a.label == b.label).collect();
        let widest = rows
            .iter()
            .copied()
            .max_by_key(|row| row.len())
            .unwrap_or_default();
        html! {
            <div class="scroller">
                <table class="grid">
                    <thead><tr><td />{for widest.iter().map(column_heading)}</tr></thead>
                    <tbody>{for rows.iter().map(|row| self.row(row))}</tbody>
                </table>
            </div>
        }
    }

    fn row(&self, parameters: &[Listed]) -> Html {
        let cell = |parameter: &Listed| html! { <td>{self.control(parameter)}</td> };
        html! {
            <tr>
                <th scope="row">{parameters[0].label}</th>
                {for parameters.iter().map(cell)}
            </tr>
        }
    }

    fn control(&self, parameter: &Listed) -> Html {
        let place = &parameter.place;
        let value = self.entries.at(place).clone();
        let is_changed = !value.is_absent() && value != parameter.published;
        let field = Field::new("", parameter.label, parameter.entry);
        let error = message_at(self.problems, place);
        let cell = parameter
            .column
            .map(|_| AttrValue::from(parameter.full_label()));
        html! {
            <div class={classes!("parameter", is_changed.then_some("changed"))}>
                <EntryField
                    place={place.clone()} {field} {value} fallback={parameter.published.clone()}
                    error={error.clone()} cell={cell.clone()}
                />
                if cell.is_some() {
                    {error_text(place, error.as_ref())}
                }
                if is_changed {
                    {self.reset_button(parameter)}
                }
            </div>
        }
    }

    fn reset_button(&self, parameter: &Listed) -> Html {
        let published = parameter.shown(&parameter.published);
        let label = format!("Reset {} to {published}", parameter.full_label());
        let onclick = self.dispatch.remove_on_click(parameter.place.clone());
        html! {
            <button class="link reset" aria-label={label} {onclick}>
                {"Changed. Reset to "}{published}
            </button>
        }
    }
}

fn column_heading(parameter: &Listed) -> Html {
    let is_rate = parameter.entry.unit() == Unit::Rate;
    let unit = if is_rate { " (%)" } else { "" };
    html! { <th scope="col">{parameter.column}{unit}</th> }
}
