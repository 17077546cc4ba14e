use crate::form::{Choice, Field, Node, Problem};
use crate::fund::{Side, Timing, fields};
use crate::ui::browser::id_of;
use crate::ui::components::entry::{EntryField, entry_fields, error_id, message_at};
use crate::ui::components::{Naming, Select};
use crate::ui::hooks::{setting, use_dispatch};
use crate::ui::state::{Action, edit};
use yew::prelude::*;

/// The entries that have a column. The rest are behind each row's "More".
pub(super) const COLUMNS: [(&str, &str); 6] = [
    ("name", "Name"),
    ("kind", "Kind"),
    ("value", "Value"),
    ("duration", "Duration (years)"),
    ("yield", "Yield (%)"),
    ("rating", "Rating"),
];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub side: Side,
    pub row: usize,
    pub position: Node,
    pub problems: Vec<Problem>,
}

#[function_component]
pub(super) fn PositionRow(
    Props {
        side,
        row,
        position,
        problems,
    }: &Props,
) -> Html {
    let dispatch = use_dispatch();
    let shows_more = use_state_eq(|| false);
    let place = side.place().index(*row);
    let title = format!("{} {}", side.label(), row + 1);
    let kind = fields::kind_of(position);
    let used: Vec<&Field> = kind.map_or(
        vec![&fields::NAME, fields::kind(*side), &fields::VALUE],
        |kind| fields::used_by(kind, position),
    );
    let timing = kind.filter(|&kind| !Timing::open_to(kind).is_empty()).map(|kind| {
        let options: Vec<_> = Timing::open_to(kind).iter().map(|timing| (timing.key().to_owned(), timing.label().to_owned())).collect();
        let (place, value) = (place.clone(), Timing::of(kind, position).key());
        let (position, id) = (position.clone(), AttrValue::from(format!("{}-timing", id_of(&place))));
        let onchange = dispatch.on(move |key: String| {
            Action::set(place.clone(), edit::with_timing(&position, Timing::from_key(&key).unwrap_or(Timing::Duration)))
        });
        let naming = Naming { id: Some(id.clone()), ..Naming::default() };
        html! { <div class="field"><label for={id}>{"Given by"}</label><Select {naming} {options} {value} {onchange} /></div> }
    });
    let has_column = |key: &str| COLUMNS.iter().any(|(column, _)| *column == key);
    let in_columns = |problem: &&Problem| {
        COLUMNS
            .iter()
            .any(|(key, _)| problem.place == place.key(*key))
    };
    {
        let shows_more = shows_more.setter();
        use_effect_with(
            problems.iter().any(|problem| !in_columns(&problem)),
            move |&hidden| {
                if hidden {
                    shows_more.set(true)
                }
            },
        );
    }

    let cell = |(key, heading): (&'static str, &'static str)| {
        let Some(field) = used.iter().find(|field| field.key == key) else {
            return html! { <div class={classes!(key, "blank")} /> };
        };
        let place = place.key(key);
        let error = message_at(problems, &place);
        html! {
            <div class={key} data-label={heading}>
                <EntryField {place} field={**field} value={position.get(key).clone()} {error} cell={format!("{title}, {key}")} />
            </div>
        }
    };
    let error = |problem: &Problem| {
        let label = problem
            .subject
            .rsplit_once(", ")
            .map_or("", |(_, label)| label);
        html! { <p class="error" id={error_id(&problem.place)}><span class="capital">{label}</span>{": "}{&problem.message}</p> }
    };
    let more = shows_more.then(|| {
        let unused: Vec<_> = fields::POSITION.iter().filter(|field| !position.get(field.key).is_absent() && used.iter().all(|used| used.key != field.key)).collect();
        let clear = {
            let (place, keys): (_, Vec<_>) = (place.clone(), unused.iter().map(|field| field.key).collect());
            dispatch.on(move |_| {
                let places: Vec<_> = keys.iter().map(|key| place.key(*key)).collect();
                Action::change(move |entries| places.iter().for_each(|place| entries.set(place, Node::Absent)))
            })
        };
        html! {
            <div class="more">
                <div class="fields">{timing}{entry_fields(used.iter().copied().filter(|field| !has_column(field.key)), position, &place, problems)}</div>
                if !unused.is_empty() {
                    <p class="hint">
                        {"Kept, but not used here: "}{unused.iter().map(|field| field.key).collect::<Vec<_>>().join(", ")}{". "}
                        <button class="link" onclick={clear}>{"Clear"}</button>
                    </p>
                }
            </div>
        }
    });
    let is_open = *shows_more;
    let remove = {
        let place = place.clone();
        dispatch.on(move |_| Action::set(place.clone(), Node::Absent))
    };
    html! {
        <div class="position" role="group" aria-label={title.clone()}>
            {for COLUMNS.map(cell)}
            <div class="row-tools">
                <button class="link" aria-label={format!("More about {title}")} aria-expanded={is_open.to_string()} onclick={setting(&shows_more, move |_| !is_open)}>
                    {if is_open { "Less" } else { "More" }}
                </button>
                <button class="icon" aria-label={format!("Remove {title}")} onclick={remove}>{"×"}</button>
            </div>
            // One child, however many it holds, or the fields above would change places under the cursor.
            <>{for problems.iter().filter(in_columns).map(error)}{more.unwrap_or_default()}</>
        </div>
    }
}
