//! The papers' assumptions, fitted again to the user's data.

use crate::exhibits::history::Part;
use crate::history::{Fitting, Records};
use crate::jobs::Task;
use crate::ui::components::{JobView, Panel, SeriesEditor, page_tabs};
use crate::ui::hooks::{use_dispatch, use_store};
use yew::prelude::*;

const PARTS: [(Part, &str); 3] = [
    (Part::Reversion, "Do yields return to a mean?"),
    (Part::Backtest, "Would the shocks have held?"),
    (Part::Assumptions, "Assumptions, by Grenfell’s method"),
];

#[function_component]
pub(crate) fn HistoryPage() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (tabs, tab) = page_tabs(
        &["Mean reversion", "Back-test", "Assumptions"],
        &state,
        &dispatch,
    );
    let panel = Panel::of::<Fitting>(&state, &dispatch);
    let entries = panel.is_sound().then(|| state.entries.clone());
    let series = html! {
        <SeriesEditor>
            {"Any table with dates down its first column, daily to annual. Download the Reserve Bank’s statistical tables F2 (bond yields) and G1 (prices) from rba.gov.au, and the Bureau of Statistics’ time series workbooks from abs.gov.au, and load them as they are. This page fetches nothing."}
        </SeriesEditor>
    };
    html! {
        <>
            {tabs}
            <section class="first">
                <h2>{PARTS[tab].1}</h2>
                {panel.with("My series", Records::KEY, series).turned("Data and settings").view()}
                <div><JobView key={tab} task={Task::History(PARTS[tab].0)} {entries} /></div>
            </section>
        </>
    }
}
