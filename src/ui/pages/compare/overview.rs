//! The chosen bases side by side, and the choice of one to look into.

use super::chooser::basis_select;
use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::exhibits::compare::{self, Results};
use crate::exhibits::{Block, Exhibit, Ink};
use crate::files::document::Study;
use crate::form::Problem;
use crate::fund::{Fund, Money};
use crate::ui::components::{ProblemLink, calculated_exhibit};
use crate::ui::hooks::{SlicedWork, use_calculation_after_pause, use_dispatch, use_store};
use crate::ui::state::Shared;
use yew::prelude::*;

#[function_component]
pub(super) fn SideBySide() -> Html {
    let state = use_store();
    let compared = use_calculation_after_pause(state.study(), (), state.is_mid_edit(), compare_all);
    calculated_exhibit(&compared)
}

/// Finds the cautions and the result, one basis to a slice.
fn compare_all(study: Shared<Study>, (): ()) -> SlicedWork<Exhibit> {
    let selection = study.selection();
    let mut cautions = Vec::new();
    let mut results = Results::new();
    Box::new(move || {
        let fund = &selection.fund;
        let Some(basis) = selection.bases.get(results.len()) else {
            let cautions = Block::cautions(Digest::of(&cautions, &Money::of(fund)));
            return Some(compare::side_by_side(&selection, &results, cautions));
        };
        cautions.extend(Digest::gather(basis, fund));
        results.push(basis.assess(fund));
        None
    })
}

/// The basis that the rest of the page is about, with its result. It stays in view.
#[function_component]
pub(super) fn BasisBar() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let study = state.study();
    let basis = study.as_ref().map(|study| &study.bases[state.basis()]);
    let result = match basis.zip(study.as_ref()) {
        Some((basis, study)) => reserve_view(basis, &study.fund),
        None => no_result(state.problems().into_iter().next()),
    };
    let colour = basis.map_or(Ink::Muted, |basis| Ink::of(basis.published));
    html! {
        <div class={classes!("basis-bar", colour.name())}>
            {basis_select(&state, &dispatch)}
            {result}
        </div>
    }
}

fn reserve_view(basis: &Basis, fund: &Fund) -> Html {
    let reserve = match basis.reserve(fund) {
        Ok(reserve) => reserve,
        Err(problem) => return no_result(Some(problem)),
    };
    let money = Money::of(fund);
    html! {
        <span class="amount">
            <strong>{money.figure(reserve)}</strong>{" "}<small>{money.short_unit()}</small>
        </span>
    }
}

fn no_result(problem: Option<Problem>) -> Html {
    let link = problem.map(|problem| html! { <ProblemLink {problem} /> });
    html! { <p class="error">{for link}</p> }
}
