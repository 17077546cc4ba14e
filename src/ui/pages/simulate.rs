//! Austmod's projections, the test of each reserve, and the experiments on tails.

use crate::form::{Choice, Settings};
use crate::history::Records;
use crate::jobs::Task;
use crate::simulation::adequacy::Adequacy;
use crate::simulation::austmod::Assumptions;
use crate::simulation::tails::Tails;
use crate::ui::components::{Disclosure, JobView, Notes, SeriesEditor, SettingsPanel, page_tabs};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{SimulateTab, State};
use yew::prelude::*;

#[function_component]
pub(crate) fn SimulatePage() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let tab: SimulateTab = state.tab();
    let content = match tab {
        SimulateTab::Projection => projection(&state, &dispatch),
        SimulateTab::Adequacy => adequacy(&state, &dispatch),
        SimulateTab::Tails => tails(&state, &dispatch),
    };
    html! {
        <>
            {page_tabs(tab, &dispatch)}
            // The key starts each tab afresh. It works only where every sibling has one.
            <><key={tab.position()}>{content}</></>
        </>
    }
}

fn projection(state: &State, dispatch: &Dispatch) -> Html {
    let series = html! {
        <SeriesEditor>
            {"A table with a column of dates or years, and one for each sector, headed by its \
              letter. Then tick “Past returns, from a random start” under The model."}
        </SeriesEditor>
    };
    let panel = SettingsPanel::of::<Assumptions>(state, dispatch).with_tab(
        "Past returns",
        Records::KEY,
        series,
    );
    let entries = panel
        .is_valid()
        .then(|| state.sections(&[Assumptions::KEY, Records::KEY]));
    html! {
        <section class="first">
            <h2>{"A plan’s next years, on Austmod"}</h2>
            <JobView task={Task::Projection} entries={entries.clone()} />
            <Disclosure title="Simulated moments and correlations beside their targets">
                <JobView task={Task::Moments} {entries} />
            </Disclosure>
            {panel.view()}
        </section>
    }
}

fn adequacy(state: &State, dispatch: &Dispatch) -> Html {
    let panel = SettingsPanel::of::<Adequacy>(state, dispatch);
    let entries = state.base_entries().filter(|_| panel.is_valid());
    let bases: Vec<_> = (0..state.basis_count()).collect();
    html! {
        <>
            <section class="first">
                <h2>{"The chance that each reserve suffices"}</h2>
                <JobView task={Task::Adequacy} {entries} />
                {panel.view()}
            </section>
            <section><h2>{"Notes on these reserves"}</h2><Notes {bases} /></section>
        </>
    }
}

fn tails(state: &State, dispatch: &Dispatch) -> Html {
    let panel = SettingsPanel::of::<Tails>(state, dispatch);
    let entries = panel.is_valid().then(|| state.sections(&[Tails::KEY]));
    html! {
        <section class="first">
            <h2>{"Adding risks in the tail"}</h2>
            <JobView task={Task::Tails} {entries} />
            {panel.view()}
        </section>
    }
}
