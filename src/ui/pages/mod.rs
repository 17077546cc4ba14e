mod annuity;
mod compare;
mod history;
mod learn;
mod report;
mod reserve;
mod simulate;

use super::state::Page;
use yew::prelude::*;

pub(crate) fn view(page: Page) -> Html {
    match page {
        Page::Reserve => html! { <reserve::ReservePage /> },
        Page::Report => html! { <report::ReportPage /> },
        Page::Simulate => html! { <simulate::SimulatePage /> },
        Page::Annuity => html! { <annuity::AnnuityPage /> },
        Page::History => html! { <history::HistoryPage /> },
        Page::Learn => html! { <learn::LearnPage /> },
        Page::Compare => html! { <compare::ComparePage /> },
    }
}
