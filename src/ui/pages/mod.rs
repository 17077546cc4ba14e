mod annuity;
mod compare;
mod history;
mod learn;
mod report;
mod reserve;
mod simulate;

use super::components::{Loaded, later};
use super::state::Page;
use crate::form::Choice;
use wasm_split_helpers::wasm_split;
use yew::prelude::*;

pub(crate) fn view(page: Page) -> Html {
    match page {
        Page::Reserve => html! { <reserve::ReservePage /> },
        _ => later(page.key(), "this page", move || any(page)),
    }
}

/// Fetches the code that is not yet here, the opening page's first. A part that fails tries again when it is shown.
pub(crate) async fn fetch_all() {
    _ = reserve::fetch().await;
    _ = fetch_others().await;
}

#[wasm_split(others, fallible, preload(fetch_others))]
fn any(page: Page) -> Loaded {
    Ok(match page {
        Page::Reserve => html! { <reserve::ReservePage /> },
        Page::Report => html! { <report::ReportPage /> },
        Page::Simulate => html! { <simulate::SimulatePage /> },
        Page::Annuity => html! { <annuity::AnnuityPage /> },
        Page::History => html! { <history::HistoryPage /> },
        Page::Learn => html! { <learn::LearnPage /> },
        Page::Compare => html! { <compare::ComparePage /> },
    })
}
