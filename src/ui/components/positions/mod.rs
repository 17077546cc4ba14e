//! The editable tables of assets and liabilities.

mod bulk;
mod row;

use super::UndoButtons;
use super::entry::{error_text, message_at, within};
use crate::form::{Choice, Node, text};
use crate::fund::{Side, fields};
use crate::ui::browser::id_of;
use crate::ui::hooks::{setting, use_dispatch, use_store};
use crate::ui::state::{Action, Shared, edit};
use bulk::BulkEdit;
use row::{COLUMNS, PositionRow};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Only a page of rows is ever drawn, so a table of thousands edits as quickly as one of ten.
const PAGE: usize = 20;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub side: Side,
}

#[function_component]
pub(crate) fn Positions(&Props { side }: &Props) -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let page = use_state_eq(|| 0);
    let search = use_state_eq(String::new);
    let list = side.place();
    let rows = state.entries.at(&list).items();
    let revealed = state
        .revealed
        .as_ref()
        .and_then(|(place, count)| Some((place.row_of(&list)?, *count)));
    {
        let (page, search) = (page.setter(), search.setter());
        use_effect_with(revealed, move |revealed| {
            if let Some((row, _)) = revealed {
                search.set(String::new());
                page.set(row / PAGE);
            }
        });
    }
    // Found afresh only when the search or the number of rows changes, so that a row stays while it is edited.
    let found = use_memo(
        ((*search).clone(), rows.len(), rows.first().map(Node::id)),
        |(search, ..)| Shared::new(matching(rows, search)),
    );
    let pages = found.len().div_ceil(PAGE).max(1);
    let current = (*page).min(pages - 1);
    let problems = state.problems_within(&list);
    let row = |&row: &usize| {
        let place = list.index(row);
        let problems = within(&problems, &place);
        html! { <PositionRow key={rows[row].id()} {side} {row} position={rows[row].clone()} {problems} /> }
    };
    let add = {
        let (list, last) = (list.clone(), rows.len());
        move |_| {
            dispatch.send(Action::append(list.clone(), edit::new_position(side)));
            dispatch.send(Action::Reveal(list.index(last).key("name")));
        }
    };
    let noun = side.label().to_lowercase();
    let values = || rows.iter().filter_map(|row| row.get("value").number());
    let is_whole =
        values().count() == rows.len() && rows.iter().all(|row| row.get("bonuses").is_absent());
    let total = values().fold(0.0, |total, value| total + value);
    let turn = |to: usize, label: &'static str| html! { <button disabled={to >= pages} onclick={setting(&page, move |_| to)}>{label}</button> };
    html! {
        <section class="positions" id={id_of(&list)} tabindex="-1" aria-label={side.list_key()}>
            <div class="heading-row">
                <h3>{if side == Side::Asset { "Assets" } else { "Liabilities" }}</h3>
                <p class="hint">{text::count(rows.len(), "position", "positions")}{if is_whole { ", worth " } else { ", with values entered of " }}{text::significant(total, 9)}{fields::unit_of(&state.entries)}</p>
                if rows.len() > PAGE || !search.is_empty() {
                    <input type="search" aria-label={format!("Find {}", side.list_key())} placeholder="Find by name, kind or rating" value={(*search).clone()}
                        oninput={setting(&search, |event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value())} />
                }
            </div>
            {error_text(&list, message_at(&problems, &list).as_ref())}
            if !rows.is_empty() {
                <div class="position heading" aria-hidden="true">{for COLUMNS.map(|(key, heading)| html! { <span class={key}>{(side == Side::Asset || key != "rating").then_some(heading)}</span> })}</div>
            }
            <div>{for found.iter().skip(current * PAGE).take(PAGE).map(row)}</div>
            if found.is_empty() && !rows.is_empty() { <p class="hint">{"No position matches."}</p> }
            <div class="table-tools">
                <button onclick={add}>{"Add "}{if side == Side::Asset { "an " } else { "a " }}{noun}</button>
                <UndoButtons />
                if pages > 1 {
                    <div class="pager">
                        {turn(current.wrapping_sub(1), "Previous")}
                        <span>{format!("{}–{} of {}", current * PAGE + 1, found.len().min((current + 1) * PAGE), text::fixed(found.len() as f64, 0))}</span>
                        {turn(current + 1, "Next")}
                    </div>
                }
            </div>
            if side == Side::Asset && rows.len() > 1 { <BulkEdit rows={(*found).clone()} is_all={found.len() == rows.len()} /> }
        </section>
    }
}

/// The rows with `search` in their name, or as their kind, rating or currency.
fn matching(rows: &[Node], search: &str) -> Vec<usize> {
    let search = search.trim().to_lowercase();
    let matches = |row: &Node| {
        let entry = |key| row.get(key).text().unwrap_or_default();
        let is_unrated = search == "unrated" && row.get("rating").is_absent();
        is_unrated
            || entry("name").to_lowercase().contains(&search)
            || ["kind", "rating", "currency"]
                .iter()
                .any(|key| entry(key).eq_ignore_ascii_case(&search))
    };
    (0..rows.len())
        .filter(|&row| search.is_empty() || matches(&rows[row]))
        .collect()
}
