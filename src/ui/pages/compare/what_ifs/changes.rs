//! The rarer parts of a what-if: a new mix, changed or added positions, and other parameters.

use super::parameters::ParameterChanges;
use crate::capital::Basis;
use crate::capital::mix::CLASSES;
use crate::capital::what_if::mix::{self, NewMix};
use crate::capital::what_if::positions::{self, CHANGEABLE, POSITION, PositionChanges};
use crate::form::{Choice, Field, Node, Place, Problem};
use crate::fund::{Side, fields};
use crate::ui::browser::{self, id_of};
use crate::ui::components::{Disclosure, Naming, Select, SelectOption, message_at, record_fields};
use crate::ui::hooks::Dispatch;
use crate::ui::state::{Action, grid};
use yew::prelude::*;

/// In a larger fund a position is named by typing, and not chosen from a list.
const MOST_TO_LIST: usize = 200;

/// What one what-if's controls are drawn from.
pub(super) struct Entries<'a> {
    pub document: &'a Node,
    pub place: &'a Place,
    pub problems: &'a [Problem],
    pub revealed: Option<&'a Place>,
    pub dispatch: &'a Dispatch,
}

impl Entries<'_> {
    /// Controls for some `fields` of the record at `place`.
    pub fn fields<'f>(&self, place: &Place, fields: impl IntoIterator<Item = &'f Field>) -> Html {
        record_fields(fields, self.document.at(place), place, self.problems)
    }

    /// The part of the what-if that is under these `keys`. It starts open if it is in use.
    fn part(&self, title: &'static str, keys: &[&'static str], contents: Html) -> Html {
        let places: Vec<_> = keys.iter().map(|&key| self.place.key(key)).collect();
        let is_used = |place: &Place| {
            let entry = self.document.at(place);
            !entry.items().is_empty() || !entry.fields().is_empty()
        };
        let mut wanted = self
            .problems
            .iter()
            .map(|problem| &problem.place)
            .chain(self.revealed);
        let needs_attention =
            wanted.any(|wanted| places.iter().any(|place| wanted.is_within(place)));
        let starts_open = places.iter().any(is_used);
        html! { <Disclosure {title} {starts_open} {needs_attention}>{contents}</Disclosure> }
    }

    fn rows(&self, key: &'static str) -> impl Iterator<Item = (Place, &Node)> {
        let list = self.place.key(key);
        let rows = self.document.at(&list).items().iter().enumerate();
        rows.map(move |(row, entry)| (list.index(row), entry))
    }

    fn card(&self, place: &Place, controls: Html) -> Html {
        let next_focus = self.add_button_id(PositionChanges::KEY);
        let remove = self.dispatch.remove_on_click(place.clone());
        let onclick = move |event| {
            browser::focus_now(&next_focus);
            remove.emit(event);
        };
        html! {
            <div key={self.document.at(place).id()} class="card">
                <div class="fields">{controls}</div>
                <button class="link" {onclick}>
                    {"Remove"}
                </button>
            </div>
        }
    }

    fn add_button_id(&self, key: &'static str) -> String {
        format!("{}-add", id_of(&self.place.key(key)))
    }

    fn add_button(
        &self,
        label: &'static str,
        key: &'static str,
        new_row: impl Fn() -> Node + 'static,
    ) -> Html {
        let list = self.place.key(key);
        let first_field = if key == PositionChanges::KEY {
            POSITION
        } else {
            fields::NAME
        };
        let added = list.index(self.document.at(&list).items().len());
        let dispatch = self.dispatch.clone();
        let onclick = move |_| {
            dispatch.send(Action::append(list.clone(), new_row()));
            dispatch.send(Action::Reveal(added.key(first_field.key)));
        };
        html! { <button id={self.add_button_id(key)} {onclick}>{label}</button> }
    }
}

pub(super) fn mix_fields(entries: &Entries) -> Html {
    let place = entries.place.key(NewMix::KEY);
    let mut fields = CLASSES.map(mix::share_field).to_vec();
    fields.push(mix::DURATION);
    let contents = html! {
        <>
            <div class="fields moves">{entries.fields(&place, &fields)}</div>
            <p class="error">{message_at(entries.problems, &place)}</p>
            <p class="hint">
                {"Shares of the plain assets that back no liability. Their total stays the same, \
                  and classes left empty take the rest in their present proportions. Every \
                  statutory fund takes the same mix."}
            </p>
        </>
    };
    entries.part("Change the mix", &[NewMix::KEY], contents)
}

pub(super) fn position_changes(entries: &Entries) -> Html {
    let changed = entries.rows(PositionChanges::KEY);
    let changed =
        changed.map(|(place, change)| entries.card(&place, change_fields(entries, &place, change)));
    let added = Side::ALL.iter().flat_map(|&side| {
        entries.rows(side.list_key()).map(move |(place, position)| {
            let used = match fields::kind_of(position) {
                Some(kind) => fields::used_by(kind, position),
                None => vec![fields::kind(side)],
            };
            entries.card(&place, entries.fields(&place, used))
        })
    });
    let blank_change = || Node::record([(POSITION.key, "".into())]);
    let new_asset = || grid::new_position(Side::Asset);
    let new_liability = || grid::new_position(Side::Liability);
    let contents = html! {
        <>
            <p class="hint">
                {"Nothing is sold to pay for a change, so more or less value goes straight to the \
                  surplus. To switch, change two positions."}
            </p>
            <div>{for changed.chain(added)}</div>
            <div class="table-tools">
                {entries.add_button("Change a position", PositionChanges::KEY, blank_change)}
                {entries.add_button("Add an asset", Side::Asset.list_key(), new_asset)}
                {entries.add_button("Add a liability", Side::Liability.list_key(), new_liability)}
            </div>
        </>
    };
    let keys = [
        PositionChanges::KEY,
        Side::Asset.list_key(),
        Side::Liability.list_key(),
    ];
    entries.part("Change or add positions", &keys, contents)
}

/// The position, and those of its entries that can be changed or have been.
fn change_fields(entries: &Entries, place: &Place, change: &Node) -> Html {
    let name = change.get(POSITION.key).text().unwrap_or_default();
    let position = positions::find(entries.document, name).ok();
    let position = position.map(|place| entries.document.at(&place));
    let is_offered = |field: &&Field| {
        !change.get(field.key).is_absent()
            || position.is_some_and(|position| fields::applies(position, field.key))
    };
    html! {
        <>
            {position_picker(entries, place, name)}
            <>{entries.fields(place, CHANGEABLE.iter().filter(is_offered))}</>
        </>
    }
}

fn position_picker(entries: &Entries, change: &Place, chosen: &str) -> Html {
    let positions = Side::ALL
        .iter()
        .flat_map(|side| entries.document.get(side.list_key()).items());
    if positions.clone().count() > MOST_TO_LIST {
        return entries.fields(change, &[POSITION]);
    }
    let names = positions.filter_map(|position| position.get(fields::NAME.key).text());
    let options: Vec<_> = names.map(|name| SelectOption::new(name, name)).collect();
    let place = change.key(POSITION.key);
    let id = AttrValue::from(id_of(&place));
    let error = message_at(entries.problems, &place).filter(|_| !chosen.is_empty());
    let onchange = entries
        .dispatch
        .on(move |name: String| Action::set(place.clone(), name.into()));
    html! {
        <div class="field">
            <label for={id.clone()}>{POSITION.label}</label>
            <Select naming={Naming::with_id(id)} {options} value={chosen.to_owned()} {onchange} />
            if let Some(error) = error {
                <p class="error">{error}</p>
            }
        </div>
    }
}

pub(super) fn parameter_changes(entries: &Entries) -> Html {
    let place = entries.place.clone();
    let problems = entries.problems.to_vec();
    let contents = html! { <ParameterChanges {place} {problems} /> };
    entries.part("Change parameters", &[Basis::OVERRIDES], contents)
}
