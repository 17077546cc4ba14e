//! Every basis side by side, and the choice of one to look into.

use super::assess::assess_then;
use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::exhibits::{Block, Exhibit, Ink, compare};
use crate::files::document::Study;
use crate::form::Problem;
use crate::fund::{Fund, Money};
use crate::ui::components::{ProblemLink, calculated_exhibit, numbered_select};
use crate::ui::hooks::{SlicedWork, use_calculation_after_pause, use_dispatch, use_store};
use crate::ui::state::{Action, Shared};
use yew::prelude::*;

#[function_component]
pub(super) fn SideBySide() -> Html {
    let state = use_store();
    let compared = use_calculation_after_pause(state.study(), (), state.is_mid_edit(), compare_all);
    calculated_exhibit(&compared)
}

/// Finds the cautions, one basis to a slice, and then the results.
fn compare_all(study: Shared<Study>, (): ()) -> SlicedWork<Exhibit> {
    let mut cautions = Vec::new();
    let mut probed = 0;
    let mut assessing = None;
    Box::new(move || {
        if let Some(basis) = study.bases.get(probed) {
            cautions.extend(Digest::gather(basis, &study.fund));
            probed += 1;
            return None;
        }
        let assess_next = assessing.get_or_insert_with(|| {
            let cautions = Block::cautions(Digest::of(&cautions, &Money::of(&study.fund)));
            assess_then(study.clone(), move |study, results| {
                compare::side_by_side(study, results, cautions.clone())
            })
        });
        assess_next()
    })
}

/// The basis that the rest of the page is about, with its result. It stays in view.
#[function_component]
pub(super) fn BasisBar() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let study = state.study();
    let chosen = state.basis();
    // The bases can still be listed while an entry is wrong.
    let bases = match &study {
        Some(study) => &study.bases,
        None => &Basis::all_in(&state.entries),
    };
    let result = match &study {
        Some(study) => reserve_view(&bases[chosen], &study.fund),
        None => no_result(state.problems().into_iter().next()),
    };
    let names = bases.iter().map(|basis| basis.name().to_owned()).collect();
    let colour = bases
        .get(chosen)
        .map(|basis| Ink::of(basis.published).name());
    html! {
        <div class={classes!("basis-bar", colour)}>
            {numbered_select("Basis", names, chosen, &dispatch.on(Action::ChooseBasis))}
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
