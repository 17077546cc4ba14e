//! The pages. Only the top of the Reserve page is in the first part of the program. The others are
//! fetched later.

mod annuity;
mod compare;
mod fund;
mod history;
mod learn;
mod report;
mod reserve;
mod simulate;

use super::components::{Loaded, lazy};
use super::state::Page;
use crate::form::Choice;
#[cfg(feature = "split")]
use wasm_split_helpers::wasm_split;
use yew::prelude::*;

pub(crate) fn view(page: Page) -> Html {
    if page == Page::Reserve {
        html! { <reserve::ReservePage /> }
    } else {
        lazy(page.key(), "this page", move || any_page(page))
    }
}

/// Fetches the code that is not yet here, the opening page's first. A part that fails tries again
/// when it is shown.
pub(crate) async fn fetch_all() {
    #[cfg(feature = "split")]
    {
        _ = reserve::fetch().await;
        _ = fetch_others().await;
    }
}

#[cfg_attr(feature = "split", wasm_split(others, fallible, preload(fetch_others)))]
fn any_page(page: Page) -> Loaded {
    Ok(match page {
        Page::Reserve => html! { <reserve::ReservePage /> },
        Page::Fund => html! { <fund::FundPage /> },
        Page::Compare => html! { <compare::ComparePage /> },
        Page::Simulate => html! { <simulate::SimulatePage /> },
        Page::Annuity => html! { <annuity::AnnuityPage /> },
        Page::History => html! { <history::HistoryPage /> },
        Page::Learn => html! { <learn::LearnPage /> },
        Page::Report => html! { <report::ReportPage /> },
    })
}
