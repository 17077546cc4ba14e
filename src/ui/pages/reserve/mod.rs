//! The Taskforce's reserve beside the standard it would replace.

mod bases;
mod details;
mod headline;
mod pictures;

use crate::capital::Level;
use crate::form::Choice;
use crate::papers::table_6::Portfolio;
use crate::ui::components::{Cautions, FundSliders, Loaded, Section, Tabs, labels_of, lazy};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::{Action, Shared, State};
use bases::standard_and_proposal;
use details::Details;
pub(super) use headline::Headline;
use pictures::{Against, Sweep, Waterfall};
#[cfg(feature = "split")]
use wasm_split_helpers::wasm_split;
use yew::prelude::*;

/// Everything on it is drawn from the fund as the sliders have it.
#[function_component]
pub(crate) fn ReservePage() -> Html {
    let state = use_store();
    let tried = use_memo(state, |state| {
        state.as_tried().map_or(state.clone(), Shared::new)
    });
    html! {
        <ContextProvider<Shared<State>> context={(*tried).clone()}>
            <Contents />
        </ContextProvider<Shared<State>>>
    }
}

#[function_component]
fn Contents() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let choose_level = dispatch.on(|at: usize| Action::ChooseLevel(Level::ALL[at]));
    html! {
        <>
            <div class="level">
                <h2>{"Resilience reserve"}</h2>
                <Tabs
                    label="Standard" tabs={labels_of(Level::ALL)}
                    chosen={state.level.position()} onchoose={choose_level}
                />
            </div>
            <Headline />
            {lazy("cautions", "the cautions", cautions)}
            if let Some(explanation) = Portfolio::explain(&state.entries) {
                <p class="aside">{explanation}</p>
            }
            <div class="columns">
                <Section><FundSliders /></Section>
                <div class="pictures">{lazy("pictures", "the charts", pictures)}</div>
            </div>
            {lazy("details", "the notes and the working", details)}
        </>
    }
}

#[cfg_attr(feature = "split", wasm_split(reserve, fallible, preload(fetch)))]
pub(super) fn pictures() -> Loaded {
    Ok(html! {
        <>
            <Section><Waterfall /></Section>
            <Section><Sweep against={Against::DividendYield} /></Section>
            <Section><Sweep against={Against::InterestRates} /></Section>
        </>
    })
}

#[cfg_attr(feature = "split", wasm_split(reserve, fallible))]
fn cautions() -> Loaded {
    Ok(html! { <HeadlineCautions /> })
}

#[function_component]
pub(super) fn HeadlineCautions() -> Html {
    let level = use_store().level;
    html! { <Cautions bases={standard_and_proposal(level)} /> }
}

#[cfg_attr(feature = "split", wasm_split(reserve, fallible))]
fn details() -> Loaded {
    Ok(html! { <Details /> })
}
