//! Austmod's projections, the test of each reserve, and the experiments on tails.

use crate::form::Settings;
use crate::history::Records;
use crate::jobs::Task;
use crate::simulation::adequacy::Adequacy;
use crate::simulation::austmod::Assumptions;
use crate::simulation::tails::Tails;
use crate::ui::components::{Disclosure, FundEditor, JobView, Panel, SeriesEditor, page_tabs};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::State;
use yew::prelude::*;

#[function_component]
pub(crate) fn SimulatePage() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (tabs, tab) = page_tabs(
        &["Projection", "Does the reserve hold?", "Tails"],
        &state,
        &dispatch,
    );
    html! { <>{tabs}<><key={tab}>{[projection, adequacy, tails][tab](&state, &dispatch)}</></></> }
}

fn projection(state: &State, dispatch: &Dispatch) -> Html {
    let panel = Panel::of::<Assumptions>(state, dispatch);
    let entries = panel
        .is_sound()
        .then(|| state.sections(&[Assumptions::KEY, Records::KEY]));
    let past = html! {
        <SeriesEditor>
            {"A table with a column of dates or years, and one for each sector, headed by its letter. Then tick “Past returns, from a random start” under The model."}
        </SeriesEditor>
    };
    html! {
        <section class="first">
            <h2>{"A plan’s next years, on Austmod"}</h2>
            {panel.with("Past returns", Records::KEY, past).view()}
            <JobView task={Task::Projection} entries={entries.clone()} />
            <Disclosure title="Simulated moments and correlations beside their targets"><JobView task={Task::Moments} {entries} /></Disclosure>
        </section>
    }
}

fn adequacy(state: &State, dispatch: &Dispatch) -> Html {
    let panel = Panel::of::<Adequacy>(state, dispatch);
    let entries = (panel.is_sound() && state.study().is_some()).then(|| state.entries.clone());
    html! {
        <>
            <section class="first">
                <h2>{"The chance that each reserve suffices"}</h2>
                {panel.view()}
                <JobView task={Task::Adequacy} {entries} />
            </section>
            <FundEditor bases={(0..state.basis_count()).collect::<Vec<_>>()} />
        </>
    }
}

fn tails(state: &State, dispatch: &Dispatch) -> Html {
    let panel = Panel::of::<Tails>(state, dispatch);
    let entries = panel.is_sound().then(|| state.sections(&[Tails::KEY]));
    html! {
        <section class="first">
            <h2>{"Adding risks in the tail"}</h2>
            {panel.view()}
            <JobView task={Task::Tails} {entries} />
        </section>
    }
}
