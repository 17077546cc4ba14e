//! The row above a grid: a tick for every row found, and headings that sort.

use crate::form::Choice;
use crate::fund::Side;
use crate::ui::hooks::set_with;
use crate::ui::state::grid::{Column, View};
use yew::prelude::*;

pub(super) fn headings(side: Side, view: &UseStateHandle<View>, tick_all: Html) -> Html {
    let heading = |&column: &Column| {
        if !Column::on(side).contains(&column) {
            return html! { <span class={classes!(column.key(), "blank")} /> };
        }
        let sort = view.sort.filter(|sort| sort.column == column);
        let (arrow, order) = match sort.map(|sort| sort.is_descending) {
            None => ("", ""),
            Some(false) => (" ▲", ", now upwards"),
            Some(true) => (" ▼", ", now downwards"),
        };
        let label = format!("Sort {} by {}{order}", side.list_key(), column.label());
        let sorted = view.sorted_by(column);
        html! {
            <button
                class={classes!("sort", column.key())} aria-label={label}
                onclick={set_with(view, move |_| sorted.clone())}
            >
                {column.label()}{arrow}
            </button>
        }
    };
    html! { <div class="position heading">{tick_all}{for Column::ALL.iter().map(heading)}</div> }
}
