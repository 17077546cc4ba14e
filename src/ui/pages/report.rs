//! The client report, laid out for A4.

use crate::fund::fields::FUND_NAME;
use crate::jobs::Task;
use crate::ui::browser;
use crate::ui::components::JobView;
use crate::ui::hooks::use_store;
use yew::prelude::*;

#[function_component]
pub(super) fn ReportPage() -> Html {
    let state = use_store();
    let name = state.entries.get(FUND_NAME.key).text();
    let print = |_| {
        if let Some(window) = web_sys::window() {
            _ = window.print();
        }
    };
    html! {
        <article class="report">
            <div class="table-tools screen-only">
                <button class="primary" onclick={print}>{"Print, or save as PDF"}</button>
                <span class="hint">
                    {"The analysis is on the basis chosen on the Compare page."}
                </span>
            </div>
            <p class="kicker">{"Capital against market shocks"}</p>
            <h2>{name.unwrap_or(FUND_NAME.default)}</h2>
            <p class="hint">
                {browser::date(js_sys::Date::now())}
                {concat!(" · Resilience ", env!("CARGO_PKG_VERSION"))}
            </p>
            <JobView task={Task::Report(state.basis())} entries={state.valid_entries()} />
        </article>
    }
}
