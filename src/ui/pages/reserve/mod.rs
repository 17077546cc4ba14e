//! The Taskforce's reserve beside the standard it would replace.
//!
//! The first screen is the Taskforce's talk: the `headline`, a `crash` or boom, and the three
//! `proposals`. Below it are the `bridge`, the `other_starts` and the `details`, whose code comes
//! later.

mod arrows;
mod bases;
mod bridge;
mod crash;
mod details;
mod explanation;
mod formula;
mod headline;
mod other_starts;
mod proposals;
mod sweep;

use crate::capital::taskforce::Reform;
use crate::capital::{Level, Published};
use crate::form::Choice;
use crate::papers::table_6::Portfolio;
use crate::ui::components::{Cautions, Loaded, Section, Tabs, labels_of, lazy, with_terms};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::{Action, Shared, State};
use bases::standard_and_proposal;
use bridge::Waterfall;
use crash::{Crash, GrowthFundOffer};
use details::Details;
use explanation::Explanation;
pub(super) use headline::Headline;
use other_starts::OtherStarts;
use proposals::Proposals;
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
    let context = format!(
        "In 2005 a Taskforce proposed a new resilience reserve for life insurers, in place of the \
         old rule, {}.",
        Published::standard(state.level).family()
    );
    html! {
        <>
            <div class="talk">
                <h2 class="unseen">{"Resilience reserve"}</h2>
                <p class="context">{with_terms(&context)}</p>
                <Headline />
                <Section class="crash"><Crash /></Section>
                <Section class="proposals"><Proposals /></Section>
                <div class="small-print">
                    {lazy("cautions", "the cautions", cautions)}
                    if let Some(explanation) = Portfolio::explain(&state.entries) {
                        <p class="aside">{explanation}</p>
                    }
                </div>
                <div class="level">
                    <Tabs
                        label="Standard" tabs={labels_of(Level::ALL)}
                        chosen={state.level.position()} onchoose={choose_level}
                    />
                    <GrowthFundOffer />
                </div>
            </div>
            {lazy("details", "the rest of this page", details)}
        </>
    }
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
fn explanation(reform: Reform) -> Loaded {
    Ok(html! { <Explanation {reform} /> })
}

#[cfg_attr(feature = "split", wasm_split(reserve, fallible, preload(fetch)))]
pub(super) fn details() -> Loaded {
    Ok(html! {
        <>
            <Section class="bridge"><Waterfall /></Section>
            <Section><OtherStarts /></Section>
            <Details />
        </>
    })
}
