//! One position: its main entries in columns, and the rest behind "More".

use crate::form::{About, Choice, Entry, Field, Node, Place, Problem, text};
use crate::fund::{Kind, Side, Timing, fields};
use crate::ui::browser::id_of;
use crate::ui::components::controls::{Naming, Select, SelectOption};
use crate::ui::components::entry::EntryField;
use crate::ui::components::errors::{error_id, message_at};
use crate::ui::components::record::record_fields;
use crate::ui::hooks::{Dispatch, set_with, use_dispatch};
use crate::ui::state::{Action, edit};
use yew::prelude::*;

const DIGITS_IN_NOTIONAL: i32 = 9;

#[derive(Clone, Copy)]
pub(super) struct Column {
    /// The key of its entry, which is its CSS class too.
    pub key: &'static str,
    pub heading: &'static str,
}

const fn column(key: &'static str, heading: &'static str) -> Column {
    Column { key, heading }
}

pub(super) const COLUMNS: [Column; 6] = [
    column("name", "Name"),
    column("kind", "Kind"),
    column("value", "Value"),
    column("duration", "Duration (years)"),
    column("yield", "Yield (%)"),
    column("rating", "Rating"),
];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub side: Side,
    pub row: usize,
    pub position: Node,
    pub problems: Vec<Problem>,
}

#[function_component]
pub(super) fn PositionRow(props: &Props) -> Html {
    let dispatch = use_dispatch();
    let shows_more = use_state_eq(|| false);
    let row = Row::new(props, &dispatch);
    let has_hidden_problem = props
        .problems
        .iter()
        .any(|problem| !row.is_in_a_column(problem));
    use_effect_with(has_hidden_problem, {
        let shows_more = shows_more.setter();
        move |&has_hidden_problem| {
            if has_hidden_problem {
                shows_more.set(true);
            }
        }
    });

    let is_open = *shows_more;
    let title = &row.title;
    let in_columns = props
        .problems
        .iter()
        .filter(|problem| row.is_in_a_column(problem));
    let more = if is_open {
        row.more()
    } else {
        row.contract_summary()
    };
    html! {
        <div class="position" role="group" aria-label={title.clone()}>
            {for COLUMNS.map(|column| row.cell(column))}
            <div class="row-tools">
                <button
                    class="link" aria-label={format!("More about {title}")}
                    aria-expanded={is_open.to_string()}
                    onclick={set_with(&shows_more, move |_| !is_open)}
                >
                    {if is_open { "Less" } else { "More" }}
                </button>
                <button
                    class="icon" aria-label={format!("Remove {title}")}
                    onclick={dispatch.remove_on_click(row.place.clone())}
                >
                    {"×"}
                </button>
            </div>
            // One child, or the fields above would change places under the cursor.
            <>{for in_columns.map(column_error)}{more}</>
        </div>
    }
}

/// What the parts of a row are drawn from.
struct Row<'a> {
    position: &'a Node,
    problems: &'a [Problem],
    dispatch: &'a Dispatch,
    place: Place,
    /// "Asset 3", say.
    title: String,
    /// Nothing while its entry is missing or wrong.
    kind: Option<Kind>,
    /// The fields that a position of its kind has.
    used: Vec<&'a Field>,
}

impl<'a> Row<'a> {
    fn new(props: &'a Props, dispatch: &'a Dispatch) -> Self {
        let Props { side, row, .. } = *props;
        let kind = fields::kind_of(&props.position);
        let used = match kind {
            Some(kind) => fields::used_by(kind, &props.position),
            None => vec![&fields::NAME, fields::kind(side), &fields::VALUE],
        };
        Self {
            position: &props.position,
            problems: &props.problems,
            dispatch,
            place: side.place().index(row),
            title: format!("{} {}", side.label(), row + 1),
            kind,
            used,
        }
    }

    fn used_field(&self, key: &str) -> Option<&'a Field> {
        self.used.iter().copied().find(|field| field.key == key)
    }

    fn is_in_a_column(&self, problem: &Problem) -> bool {
        COLUMNS
            .iter()
            .any(|column| problem.place == self.place.key(column.key))
    }

    fn cell(&self, Column { key, heading }: Column) -> Html {
        let Some(&field) = self.used_field(key) else {
            return html! { <div class={classes!(key, "blank")} /> };
        };
        let place = self.place.key(key);
        let value = self.position.get(key).clone();
        let error = message_at(self.problems, &place);
        let cell = format!("{}, {key}", self.title);
        html! {
            <div class={key} data-label={heading}>
                <EntryField {place} {field} {value} {error} {cell} />
            </div>
        }
    }

    /// The entries that have no column.
    fn more(&self) -> Html {
        let has_column = |field: &Field| COLUMNS.iter().any(|column| column.key == field.key);
        let others = self.used.iter().copied().filter(|field| !has_column(field));
        let unused = self.unused_keys();
        html! {
            <div class="more">
                <div class="fields">
                    {self.timing_select()}
                    {record_fields(others, self.position, &self.place, self.problems)}
                </div>
                if !unused.is_empty() {
                    {self.unused_note(&unused)}
                }
            </div>
        }
    }

    /// "Sold, notional 300". A derivative's columns say next to nothing of it.
    fn contract_summary(&self) -> Html {
        let direction = self.used_field(fields::DIRECTION.key).and_then(|field| {
            let Entry::Choice(options) = field.entry else {
                return None;
            };
            let chosen = self.position.get(field.key).text()?;
            let (_, label) = options.iter().find(|(key, _)| *key == chosen)?;
            Some(*label)
        });
        let notional = self.position.get(fields::NOTIONAL.key).number();
        let Some((direction, notional)) = direction.zip(notional) else {
            return Html::default();
        };
        let notional = text::significant(notional, DIGITS_IN_NOTIONAL);
        html! { <p class="hint">{format!("{direction}, notional {notional}")}</p> }
    }

    /// The choice of how its payments are given, if its kind has that choice.
    fn timing_select(&self) -> Option<Html> {
        let kind = self.kind?;
        let options: Vec<_> = Timing::open_to(kind)
            .iter()
            .map(|timing| SelectOption::new(timing.key(), timing.label()))
            .collect();
        if options.is_empty() {
            return None;
        }
        let value = Timing::of(kind, self.position).key();
        let onchange = self.dispatch.on({
            let place = self.place.clone();
            let position = self.position.clone();
            move |key: String| {
                let timing = Timing::from_key(&key).unwrap_or(Timing::Duration);
                Action::set(place.clone(), edit::with_timing(&position, timing))
            }
        });
        let id = AttrValue::from(format!("{}-timing", id_of(&self.place)));
        let naming = Naming::with_id(id.clone());
        Some(html! {
            <div class="field">
                <label for={id}>{"Given by"}</label>
                <Select {naming} {options} {value} {onchange} />
            </div>
        })
    }

    /// Entries that its kind has no use for, as after a change of kind.
    fn unused_keys(&self) -> Vec<&'static str> {
        fields::POSITION
            .iter()
            .map(|field| field.key)
            .filter(|key| !self.position.get(key).is_absent() && self.used_field(key).is_none())
            .collect()
    }

    fn unused_note(&self, keys: &[&'static str]) -> Html {
        let places: Vec<_> = keys.iter().map(|&key| self.place.key(key)).collect();
        let clear = self.dispatch.on(move |_| {
            let places = places.clone();
            Action::change(move |entries| {
                for place in &places {
                    entries.set(place, Node::Absent);
                }
            })
        });
        html! {
            <p class="hint">
                {"Kept, but not used here: "}{keys.join(", ")}{". "}
                <button class="link" onclick={clear}>{"Clear"}</button>
            </p>
        }
    }
}

/// A column is too narrow for its error, so that goes under the row.
fn column_error(problem: &Problem) -> Html {
    // The row names the position, so only the field needs naming.
    let field = match &problem.about {
        About::Field { label, .. } => label,
        About::WholeFile | About::Other => &problem.subject,
    };
    html! {
        <p class="error" id={error_id(&problem.place)}>
            <span class="capital">{field}</span>{": "}{&problem.message}
        </p>
    }
}
