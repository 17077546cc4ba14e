//! Choosing the bases that matter, and the one to look into.

use crate::capital::Basis;
use crate::files::document::HIDDEN_BASES;
use crate::form::{Node, Place};
use crate::ui::components::{Checkbox, numbered_select};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{Action, State};
use yew::prelude::*;

struct Named {
    name: String,
    id: String,
}

/// The bases can still be listed while an entry is wrong.
fn names_and_ids(state: &State) -> Vec<Named> {
    let named = |basis: &Basis| Named {
        name: basis.name().into(),
        id: basis.id().into(),
    };
    match state.study() {
        Some(study) => study.bases.iter().map(named).collect(),
        None => Basis::all_in(&state.entries).iter().map(named).collect(),
    }
}

/// Among the document's bases. All count as chosen while an entry is wrong.
pub(super) fn chosen_positions(state: &State) -> Vec<usize> {
    let Some(study) = state.study() else {
        return (0..names_and_ids(state).len()).collect();
    };
    let positions = 0..study.bases.len();
    positions
        .filter(|&at| study.is_chosen(&study.bases[at]))
        .collect()
}

#[function_component]
pub(crate) fn BasisChooser() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let bases = names_and_ids(&state);
    let chosen = chosen_positions(&state);
    let checkbox = |(at, Named { name, .. }): (usize, &Named)| {
        let checked = chosen.contains(&at);
        let is_hidden_after = |other: &usize| chosen.contains(other) == (*other == at);
        let hidden = (0..bases.len()).filter(is_hidden_after);
        let hidden: Vec<Node> = hidden
            .map(|other| bases[other].id.as_str().into())
            .collect();
        let hidden = Node::from((!hidden.is_empty()).then(|| Node::list(hidden)));
        let onchange = dispatch.on(move |_| Action::set(Place::of(HIDDEN_BASES), hidden.clone()));
        // There is always one.
        let disabled = (checked && chosen.len() == 1) || state.study().is_none();
        html! { <Checkbox label={name.clone()} {checked} {disabled} {onchange} /> }
    };
    html! {
        <div class="choices" role="group" aria-label="Bases">
            {for bases.iter().enumerate().map(checkbox)}
        </div>
    }
}

/// The chosen bases, of which one is looked into.
pub(crate) fn basis_select(state: &State, dispatch: &Dispatch) -> Html {
    let bases = names_and_ids(state);
    let chosen = chosen_positions(state);
    let names = chosen.iter().map(|&at| bases[at].name.clone()).collect();
    let open = chosen
        .iter()
        .position(|&at| at == state.basis())
        .unwrap_or(0);
    let onchoose = dispatch.on(move |at: usize| Action::ChooseBasis(chosen[at]));
    numbered_select("Basis", names, open, &onchoose)
}
