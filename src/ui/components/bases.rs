//! Editing the bases: any one's parameters, and the user's own copies.

use super::controls::numbered_select;
use super::disclosure::Disclosure;
use super::errors::problems_within;
use super::parameters::{changes_badge, parameter_groups};
use super::record::record_fields;
use crate::capital::Basis;
use crate::form::{Choice, Node, Parameters, Place, text};
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::{Action, State};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The basis to start on, by its position among the document's.
    pub basis: usize,
}

#[function_component]
pub(crate) fn BasisSettings(&Props { basis }: &Props) -> Html {
    let state = use_store();
    let chosen = use_state_eq(|| basis);
    let choose = set_with(&chosen, |at| at);
    use_effect_with(basis, {
        let choose = choose.clone();
        move |&basis| choose.emit(basis)
    });
    let wanted = place_to_show(&state);
    let needs_attention = wanted.is_some();
    use_effect_with(wanted, {
        let choose = choose.clone();
        let entries = state.entries.clone();
        move |wanted| {
            if let Some(place) = wanted
                && let Some(basis) = basis_holding(place, &entries)
            {
                choose.emit(basis);
            }
        }
    });
    let overrides = state.entries.get(Basis::OVERRIDES).fields();
    let changes = overrides
        .iter()
        .map(|(_, basis)| basis.fields().len())
        .sum();
    let badge = (changes > 0).then(|| changes_badge(changes));
    html! {
        <Disclosure title="Parameters, and your own bases" {badge} {needs_attention}>
            <BasisEditor chosen={*chosen} {choose} />
        </Disclosure>
    }
}

/// The row of the document's list of copies that `place` is in, if any.
fn row_of_copy(place: &Place) -> Option<Place> {
    let list = Place::of(Basis::COPIES);
    place.row_of(&list).map(|row| list.index(row))
}

/// A place among the bases that the user has asked to see, or else one with a mistake.
fn place_to_show(state: &State) -> Option<Place> {
    let overrides = Place::of(Basis::OVERRIDES);
    let revealed = state.revealed.iter().map(|revealed| &revealed.place);
    let mistaken = state.entry_problems().iter().map(|problem| &problem.place);
    revealed
        .chain(mistaken)
        .find(|place| place.is_within(&overrides) || row_of_copy(place).is_some())
        .cloned()
}

fn basis_holding(place: &Place, entries: &Node) -> Option<usize> {
    Basis::all_in(entries).iter().position(|basis| {
        let whole = row_of_copy(&basis.place).unwrap_or(basis.place.clone());
        place.is_within(&whole)
    })
}

#[derive(Properties, PartialEq)]
struct EditorProps {
    chosen: usize,
    choose: Callback<usize>,
}

#[function_component]
fn BasisEditor(EditorProps { chosen, choose }: &EditorProps) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let mut bases = Basis::all_in(&state.entries);
    let names: Vec<_> = bases.iter().map(|basis| basis.name().to_owned()).collect();
    let chosen = (*chosen).min(bases.len() - 1);
    let mut basis = bases.swap_remove(chosen);

    let copy = {
        let row = copy_of(&basis, &names, &state.entries);
        let position_of_copy = names.len();
        let dispatch = dispatch.clone();
        let choose = choose.clone();
        move |_| {
            dispatch.send(Action::append(Place::of(Basis::COPIES), row.clone()));
            choose.emit(position_of_copy);
        }
    };
    let is_changed = !state.entries.at(&basis.place).is_absent();
    let reset = dispatch.remove_on_click(basis.place.clone());
    let copy_controls = copy_controls(&basis, &state, &dispatch);
    let problems = problems_within(state.entry_problems(), &basis.place);
    let parameters = parameter_groups(basis.method.groups(), &state.entries, &problems, &dispatch);
    html! {
        <>
            <div class="table-tools">
                {numbered_select("Parameters of", names, chosen, choose)}
                <button onclick={copy}>{"Copy as my own"}</button>
            </div>
            {copy_controls}
            <div key={chosen}>{parameters}</div>
            <button disabled={!is_changed} onclick={reset}>{"Reset all to the paper’s"}</button>
        </>
    }
}

/// A row for the list of copies, with a name that is not `taken`.
fn copy_of(basis: &Basis, taken: &[String], entries: &Node) -> Node {
    let stem = format!("My {}", basis.published.family());
    let name = text::unused_name(&stem, |name| taken.iter().any(|taken| taken == name));
    Node::record([
        ("name", name.into()),
        ("copy_of", basis.published.key().into()),
    ])
    .with(Basis::OVERRIDES, entries.at(&basis.place).clone())
}

/// A copy can be renamed and removed. A published basis cannot.
fn copy_controls(basis: &Basis, state: &State, dispatch: &Dispatch) -> Html {
    let Some(row) = row_of_copy(&basis.place) else {
        return Html::default();
    };
    let record = state.entries.at(&row);
    let name = record_fields([&Basis::NAME], record, &row, state.entry_problems());
    html! {
        <div class="fields">
            {name}
            <button onclick={dispatch.remove_on_click(row)}>{"Remove this basis"}</button>
        </div>
    }
}
