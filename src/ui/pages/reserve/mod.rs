//! The Taskforce's reserve beside the standard it would replace.

mod details;
mod headline;
mod pictures;

use crate::capital::{Level, Published};
use crate::form::{Choice, Place};
use crate::papers::table_6::Portfolio;
use crate::ui::components::{Cautions, Dials, Loaded, Section, Tabs, later};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::Action;
use details::Details;
use headline::Headline;
use pictures::{Sweep, Waterfall};
use wasm_split_helpers::wasm_split;
use yew::prelude::*;

/// The old standard, then the proposal.
fn pair(level: Level) -> [Published; 2] {
    [Published::standard(level), Published::proposal(level)]
}

/// What to reveal in order to show a basis's working.
fn working_of(basis: Published) -> Place {
    Place::of("working").key(basis.key())
}

#[function_component]
pub(crate) fn ReservePage() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let levels: Vec<_> = Level::ALL
        .iter()
        .map(|level| level.label().to_owned())
        .collect();
    html! {
        <>
            <div class="level">
                <h2>{"Resilience reserve"}</h2>
                <Tabs label="Standard" tabs={levels} chosen={state.level as usize} onchoose={dispatch.on(|at: usize| Action::Show(Level::ALL[at]))} />
            </div>
            <Headline />
            <Cautions bases={pair(state.level)} />
            if let Some(explanation) = Portfolio::explain(&state.entries) { <p class="aside">{explanation}</p> }
            <div class="columns">
                <Section><Dials /></Section>
                <div class="pictures">{later("pictures", "the charts", pictures)}</div>
            </div>
            {later("details", "the positions and the working", details)}
        </>
    }
}

#[wasm_split(reserve, fallible, preload(fetch))]
pub(super) fn pictures() -> Loaded {
    Ok(html! {
        <>
            <Section><Waterfall /></Section>
            <Section><Sweep against_interest=false /></Section>
            <Section><Sweep against_interest=true /></Section>
        </>
    })
}

#[wasm_split(reserve, fallible)]
fn details() -> Loaded {
    Ok(html! { <Details /> })
}
