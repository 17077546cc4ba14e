//! The papers' assumptions, fitted again to the user's data.

use crate::exhibits::history::Part;
use crate::form::Choice;
use crate::history::{Fitting, Records};
use crate::jobs::Task;
use crate::ui::components::{JobView, SeriesEditor, SettingsPanel, page_tabs};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::HistoryTab;
use yew::prelude::*;

#[function_component]
pub(crate) fn HistoryPage() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let tab: HistoryTab = state.tab();
    let title = match tab {
        HistoryTab::Reversion => "Do yields return to a mean?",
        HistoryTab::Backtest => "Would the shocks have held?",
        HistoryTab::Assumptions => "Assumptions, by Grenfell’s method",
    };
    let task = Task::History(match tab {
        HistoryTab::Reversion => Part::Reversion,
        HistoryTab::Backtest => Part::Backtest,
        HistoryTab::Assumptions => Part::Assumptions,
    });
    let series = html! {
        <SeriesEditor>
            {"Any table with dates down its first column, daily to annual. Download the Reserve \
              Bank’s statistical tables F2 (bond yields) and G1 (prices) from rba.gov.au, and the \
              Bureau of Statistics’ time series workbooks from abs.gov.au, and load them as they \
              are. This page fetches nothing."}
        </SeriesEditor>
    };
    let panel = SettingsPanel::of::<Fitting>(&state, &dispatch)
        .titled("Data and settings")
        .with_first_tab("My series", Records::KEY, series);
    let entries = panel.is_valid().then(|| state.entries.clone());
    html! {
        <>
            {page_tabs(tab, &dispatch)}
            <section class="first">
                <h2>{title}</h2>
                <div><JobView key={tab.position()} {task} {entries} /></div>
                {panel.view()}
            </section>
        </>
    }
}
