//! Editing the bases: any one's parameters, and the user's own copies.

use super::entry::entry_fields;
use super::parameters::parameter_groups;
use super::{Disclosure, numbered_select};
use crate::capital::Basis;
use crate::form::{Choice, Node, Parameters, Place, text};
use crate::ui::hooks::{setting, use_dispatch, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The basis to start on, by its position among the document's.
    pub basis: usize,
}

/// The row of the document's list of copies, for one that is there.
fn row_of(place: &Place) -> Option<Place> {
    let list = Place::of(Basis::COPIES);
    place.row_of(&list).map(|row| list.index(row))
}

#[function_component]
pub(crate) fn BasisSettings(&Props { basis }: &Props) -> Html {
    let state = use_store();
    let chosen = use_state_eq(|| basis);
    let choose = setting(&chosen, |at| at);
    let follow = choose.clone();
    use_effect_with(basis, move |&basis| follow.emit(basis));
    let is_theirs =
        |place: &Place| place.is_within(&Place::of(Basis::OVERRIDES)) || row_of(place).is_some();
    let wanted = state
        .revealed
        .iter()
        .map(|(place, _)| place)
        .chain(state.entry_problems().iter().map(|problem| &problem.place));
    let wanted = wanted.into_iter().find(|place| is_theirs(place)).cloned();
    {
        let (choose, entries) = (choose.clone(), state.entries.clone());
        use_effect_with(wanted.clone(), move |wanted| {
            let holds = |basis: &Basis, place: &Place| {
                place.is_within(&row_of(&basis.place).unwrap_or(basis.place.clone()))
            };
            let found = wanted.as_ref().and_then(|place| {
                Basis::all_in(&entries)
                    .iter()
                    .position(|basis| holds(basis, place))
            });
            found.iter().for_each(|&at| choose.emit(at));
        });
    }
    let overrides = state
        .entries
        .get(Basis::OVERRIDES)
        .fields()
        .iter()
        .map(|(_, basis)| basis.fields().len())
        .sum();
    html! {
        <Disclosure title="Parameters, and your own bases" badge={(overrides > 0).then(|| text::count(overrides, "change", "changes"))} needs_attention={wanted.is_some()}>
            <BasisEditor chosen={*chosen} {choose} />
        </Disclosure>
    }
}

#[derive(Properties, PartialEq)]
struct EditorProps {
    chosen: usize,
    choose: Callback<usize>,
}

#[function_component]
fn BasisEditor(EditorProps { chosen, choose }: &EditorProps) -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let mut bases = Basis::all_in(&state.entries);
    let names: Vec<_> = bases.iter().map(|basis| basis.name().to_owned()).collect();
    let chosen = (*chosen).min(bases.len() - 1);
    let mut basis = bases.swap_remove(chosen);
    let copy = {
        let stem = format!("My {}", basis.published.family());
        let mut candidates = (1..).map(|count| {
            if count == 1 {
                stem.clone()
            } else {
                format!("{stem} ({count})")
            }
        });
        let name = candidates.find(|name| !names.contains(name));
        let row = Node::record([
            ("name", name.into()),
            ("copy_of", basis.published.key().into()),
        ]);
        let (row, last) = (
            row.with(Basis::OVERRIDES, state.entries.at(&basis.place).clone()),
            names.len(),
        );
        let (dispatch, choose) = (dispatch.clone(), choose.clone());
        move |_| {
            dispatch.send(Action::append(Place::of(Basis::COPIES), row.clone()));
            choose.emit(last);
        }
    };
    let own = row_of(&basis.place).map(|row| {
        let name = entry_fields([&Basis::NAME], state.entries.at(&row), &row, state.entry_problems());
        html! {
            <div class="fields">
                {name}
                <button onclick={dispatch.on(move |_| Action::set(row.clone(), Node::Absent))}>{"Remove this basis"}</button>
            </div>
        }
    });
    let (place, problems) = (basis.place.clone(), state.problems_within(&basis.place));
    let is_changed = !state.entries.at(&place).is_absent();
    html! {
        <>
            <div class="table-tools">
                {numbered_select("Parameters of", names, chosen, choose)}
                <button onclick={copy}>{"Copy as my own"}</button>
            </div>
            {own.unwrap_or_default()}
            <div key={chosen}>{parameter_groups(basis.method.groups(), &state.entries, &problems, &dispatch)}</div>
            <button disabled={!is_changed} onclick={dispatch.on(move |_| Action::set(place.clone(), Node::Absent))}>{"Reset all to the paper’s"}</button>
        </>
    }
}
