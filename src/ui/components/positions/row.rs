//! One position: its main entries in columns, and the rest behind "More".

use super::bulk::kind_options;
use super::ticks::tick;
use crate::form::{About, Choice, Entry, Field, Node, Place, Problem, text};
use crate::fund::{Kind, Side, Timing, fields};
use crate::ui::browser::{self, id_of};
use crate::ui::components::controls::{Naming, Select, SelectOption};
use crate::ui::components::entry::EntryField;
use crate::ui::components::errors::{error_id, message_at};
use crate::ui::components::record::record_fields;
use crate::ui::hooks::{Dispatch, set_with, use_dispatch};
use crate::ui::state::grid::{Column, KindChoice};
use crate::ui::state::{Action, edit};
use wasm_bindgen::JsCast;
use web_sys::{Element, EventTarget};
use yew::prelude::*;

const DIGITS_IN_NOTIONAL: i32 = 9;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub side: Side,
    pub row: usize,
    pub position: Node,
    pub problems: Vec<Problem>,
    pub fund_currency: AttrValue,
    /// It is being filled in for the first time.
    pub is_new: bool,
    pub is_ticked: bool,
    /// Given the position's id.
    pub ontick: Callback<usize>,
    /// Given its row.
    pub onremove: Callback<usize>,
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
    let id = props.position.id();
    let at = props.row;
    let onfocusout = props.is_new.then(|| leave_on_focusout(&dispatch));
    html! {
        <div class="position" role="group" aria-label={title.clone()} {onfocusout}>
            {tick(format!("Tick {title}"), props.is_ticked, props.ontick.reform(move |_| id))}
            {for Column::ALL.iter().map(|&column| row.cell(column))}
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
                    onclick={props.onremove.reform(move |_| at)}
                >
                    {"×"}
                </button>
            </div>
            // One child, or the fields above would change places under the cursor.
            <>{for in_columns.map(column_error)}{more}</>
        </div>
    }
}

/// A move to another part of the same row does not leave it, and nor does one to another window.
fn leave_on_focusout(dispatch: &Dispatch) -> Callback<FocusEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |event: FocusEvent| {
        let row_of = |target: Option<EventTarget>| {
            target?
                .dyn_into::<Element>()
                .ok()?
                .closest(".position")
                .ok()?
        };
        let is_still_active = browser::focused().map(EventTarget::from) == event.target();
        if !is_still_active && row_of(event.related_target()) != row_of(event.target()) {
            dispatch.send(Action::LeaveRow);
        }
    })
}

/// What the parts of a row are drawn from.
struct Row<'a> {
    side: Side,
    fund_currency: &'a str,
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
            side,
            fund_currency: &props.fund_currency,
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
        Column::cell_at(&problem.place, self.side).is_some()
    }

    fn cell(&self, column: Column) -> Html {
        let key = column.key();
        let Some(&field) = self.used_field(key) else {
            return html! { <div class={classes!(key, "blank")} /> };
        };
        let field = if column == Column::Rating && self.is_commonwealth() {
            field.or("AAA")
        } else {
            field
        };
        let place = self.place.key(key);
        let value = self.position.get(key).clone();
        let error = message_at(self.problems, &place);
        let cell = format!("{}, {key}", self.title);
        html! {
            <div class={key} data-label={column.label()}>
                if column == Column::Kind {
                    {self.kind_select(&place, cell, error.is_some())}
                } else {
                    <EntryField {place} {field} {value} {error} {cell} />
                }
            </div>
        }
    }

    /// The Australian government's bonds count as AAA unless they are given another rating.
    fn is_commonwealth(&self) -> bool {
        let currency = self.position.get(fields::CURRENCY.key).text();
        KindChoice::of(self.position).is_some_and(KindChoice::is_government)
            && currency
                .unwrap_or(self.fund_currency)
                .trim()
                .eq_ignore_ascii_case("AUD")
    }

    fn kind_select(&self, place: &Place, label: String, is_wrong: bool) -> Html {
        let naming = Naming {
            id: Some(id_of(place).into()),
            label: Some(label.into()),
            error: is_wrong.then(|| error_id(place)),
        };
        let side = self.side;
        let row = self.place.clone();
        let onchange = self.dispatch.on(move |key: String| {
            let row = row.clone();
            Action::change(move |entries| {
                if let Some(choice) = KindChoice::named(&key, side) {
                    entries.set(&row, choice.given_to(entries.at(&row)));
                }
            })
        });
        let value = KindChoice::of(self.position).map_or("", KindChoice::key);
        html! { <Select {naming} options={kind_options(side)} {value} {onchange} /> }
    }

    /// The entries that have no column.
    fn more(&self) -> Html {
        let has_column = |field: &Field| Column::from_key(field.key).is_some();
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
            move |key: String| {
                let timing = Timing::from_key(&key).unwrap_or(Timing::Duration);
                let place = place.clone();
                Action::change(move |entries| edit::set_timing(entries, &place, timing))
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
