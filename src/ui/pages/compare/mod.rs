//! One fund under every basis, what drives its capital, and what would reduce it.

mod drivers;
mod remedies;

use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::exhibits::Ink;
use crate::exhibits::compare::{self, Results};
use crate::exhibits::{Block, Exhibit};
use crate::files::document::Study;
use crate::form::Problem;
use crate::fund::Money;
use crate::ui::components::{
    FundEditor, ProblemLink, Section, WorkingView, exhibit, numbered_select,
};
use crate::ui::hooks::{Slices, use_after_pause, use_dispatch, use_store};
use crate::ui::state::{Action, Shared};
use drivers::{Drivers, ReverseStress};
use remedies::{LeastCapital, WhatIf};
use yew::prelude::*;

/// Assesses `study` one basis at a time, then shows the results.
fn assessing(
    study: Shared<Study>,
    show: impl Fn(&Study, &Results) -> Exhibit + 'static,
) -> Slices<Exhibit> {
    let mut results = Results::new();
    Box::new(move || {
        let Some(basis) = study.bases.get(results.len()) else {
            return Some(show(&study, &results));
        };
        results.push(basis.assess(&study.fund));
        None
    })
}

#[function_component]
pub(crate) fn ComparePage() -> Html {
    let state = use_store();
    let (count, chosen) = (state.basis_count(), state.basis());
    html! {
        <>
            <Section class="first"><h2>{"Every basis, side by side"}</h2><SideBySide /></Section>
            <BasisBar />
            <Section class="first"><h2>{"What drives it"}</h2><Drivers /></Section>
            <Section><h2>{"What if"}</h2><WhatIf /></Section>
            <Section><h2>{"The least-capital mix"}</h2><LeastCapital /></Section>
            <Section><h2>{"Reverse stress"}</h2><ReverseStress /></Section>
            <FundEditor bases={(0..count).chain([chosen]).collect::<Vec<_>>()} />
            <Section id="at-working"><h2>{"The working"}</h2><WorkingView basis={chosen} /></Section>
        </>
    }
}

/// Finds the cautions one basis at a time, and then the results.
fn comparing(study: Shared<Study>, (): ()) -> Slices<Exhibit> {
    let mut cautions = Vec::new();
    let mut probed = 0;
    let mut rest = None;
    Box::new(move || {
        if let Some(basis) = study.bases.get(probed) {
            cautions.extend(Digest::gather(basis, &study.fund));
            probed += 1;
            return None;
        }
        let assess = rest.get_or_insert_with(|| {
            let cautions = Block::cautions(Digest::of(&cautions, &Money::of(&study.fund)));
            assessing(study.clone(), move |study, results| {
                compare::side_by_side(study, results, cautions.clone())
            })
        });
        assess()
    })
}

#[function_component]
fn SideBySide() -> Html {
    let state = use_store();
    let compared = use_after_pause(state.study(), (), state.is_mid_edit(), comparing);
    exhibit(&compared)
}

/// The basis that the rest of the page is about, with its result. It stays in view.
#[function_component]
fn BasisBar() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (study, chosen) = (state.study(), state.basis());
    let unchecked = study.is_none().then(|| Basis::all_in(&state.entries));
    let bases = study
        .as_ref()
        .map(|study| &study.bases)
        .or(unchecked.as_ref())
        .map_or(&[][..], Vec::as_slice);
    let result: Result<Html, Option<Problem>> = match &study {
        None => Err(state.problems().into_iter().next()),
        Some(study) => bases[chosen].reserve(&study.fund).map_err(Some).map(|reserve| {
            let money = Money::of(&study.fund);
            html! { <span class="amount"><strong>{money.figure(reserve)}</strong>{" "}<small>{money.short_unit()}</small></span> }
        }),
    };
    let names = bases.iter().map(|basis| basis.name().to_owned()).collect();
    html! {
        <div class={classes!("basis-bar", bases.get(chosen).map(|basis| Ink::of(basis.published).name()))}>
            {numbered_select("Basis", names, chosen, &dispatch.on(Action::Choose))}
            {result.unwrap_or_else(|problem| html! { <p class="error">{for problem.map(|problem| html! { <ProblemLink {problem} /> })}</p> })}
        </div>
    }
}
