mod compare;
mod reserve;

use super::state::Page;
use yew::prelude::*;

pub(crate) fn view(page: Page) -> Html {
    match page {
        Page::Reserve => html! { <reserve::ReservePage /> },
        Page::Compare => html! { <compare::ComparePage /> },
    }
}
