//! One side's positions as a grid, with a search.

use super::bulk::bulk_edit;
use super::focus::{use_cell_focus, use_remover};
use super::headings::headings;
use super::keys::{Grid, add_button_id};
use super::paging::{Paging, ROWS_PER_PAGE};
use super::row::PositionRow;
use super::ticks::{Tick, Ticks, tick_all};
use crate::form::{Node, text};
use crate::fund::Side;
use crate::fund::fields::{self, BONUSES, FUND_CURRENCY, VALUE};
use crate::ui::browser::id_of;
use crate::ui::components::bars::UndoButtons;
use crate::ui::components::controls::input_text;
use crate::ui::components::errors::{error_text, message_at, problems_within};
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::grid::View;
use crate::ui::state::{Action, Shared};
use yew::prelude::*;

const DIGITS_IN_TOTAL: i32 = 9;
/// A grid with fewer rows has no search.
const LEAST_TO_SEARCH: usize = 6;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub side: Side,
}

#[function_component]
pub(crate) fn Positions(&Props { side }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let page = use_state_eq(|| 0);
    let view = use_state_eq(View::default);
    let ticks = use_reducer(Ticks::default);
    let list = side.place();
    let rows = state.entries.at(&list).items();

    // Found afresh only when the view or the number of rows changes, so that a row stays put while
    // it is edited. The first row's id tells when another fund has been opened.
    let shown = use_memo(
        ((*view).clone(), rows.len(), rows.first().map(Node::id)),
        |(view, ..)| Shared::new(view.rows(rows)),
    );
    let shown = Shared::clone(&shown);
    let go_to = use_cell_focus(side, shown.clone(), &page, &view);
    let revealed = state.revealed.clone();
    use_effect_with(
        revealed.filter(|revealed| revealed.place.row_of(&list).is_some()),
        {
            let go_to = go_to.clone();
            move |revealed| {
                if let Some(revealed) = revealed {
                    go_to.emit(revealed.place.clone());
                }
            }
        },
    );

    let is_ticked = |row: &usize| ticks.0.contains(&rows[*row].id());
    let grid = Grid {
        side,
        list: state.entries.at(&list).clone(),
        shown: shown.clone(),
        ticked: shown.iter().copied().filter(is_ticked).collect(),
        dispatch: dispatch.clone(),
        go_to,
    };
    let ontick = use_callback((), {
        let ticks = ticks.dispatcher();
        move |id, ()| ticks.dispatch(Tick::Toggle(id))
    });
    let onremove = use_remover(&grid);
    let paging = Paging::new(shown.len(), *page);
    let problems = problems_within(state.entry_problems(), &list);
    let currency = state.entries.get(FUND_CURRENCY.key).text();
    let currency = AttrValue::from(currency.unwrap_or(FUND_CURRENCY.default).to_owned());
    let row_view = |&row: &usize| {
        let place = list.index(row);
        html! {
            <PositionRow
                key={rows[row].id()} {side} {row} position={rows[row].clone()}
                problems={problems_within(&problems, &place)} fund_currency={&currency}
                is_new={state.is_new_row(&place)} is_ticked={is_ticked(&row)}
                ontick={&ontick} onremove={&onremove}
            />
        }
    };
    let on_this_page = shown.iter().skip(paging.rows_before()).take(ROWS_PER_PAGE);
    let onkeydown = {
        let grid = grid.clone();
        move |event: KeyboardEvent| grid.on_key(&event)
    };
    let onpaste = {
        let grid = grid.clone();
        move |event: Event| grid.on_paste(&event)
    };
    // A fund that has just been started has made no mistake yet.
    let error = message_at(&problems, &list).filter(|_| !state.is_empty());
    html! {
        <section class="positions" id={id_of(&list)} tabindex="-1" aria-label={side.list_key()}>
            <div class="heading-row">
                <h3>{text::upper_first(side.list_key())}</h3>
                {summary(rows, &state.entries)}
                if rows.len() >= LEAST_TO_SEARCH || !view.search.is_empty() {
                    {search_field(side, &view)}
                }
            </div>
            {error_text(&list, error.as_ref())}
            if !rows.is_empty() {
                {headings(side, &view, tick_all(&grid, ticks.dispatcher()))}
            }
            <div {onkeydown} {onpaste}>{for on_this_page.map(row_view)}</div>
            if shown.is_empty() && !rows.is_empty() {
                <p class="hint">{"No position matches."}</p>
            }
            <div class="table-tools">
                {add_button(side, &dispatch)}
                <UndoButtons />
                if paging.pages > 1 {
                    {paging.view(&page)}
                }
            </div>
            {bulk_edit(&grid)}
        </section>
    }
}

fn search_field(side: Side, view: &UseStateHandle<View>) -> Html {
    let sort = view.sort;
    let oninput = set_with(view, move |event: InputEvent| View {
        search: input_text(&event),
        sort,
    });
    html! {
        <input
            type="search" aria-label={format!("Find {}", side.list_key())}
            placeholder="Find by name, kind or rating" value={view.search.clone()} {oninput}
        />
    }
}

/// How many positions there are, and the sum of the values entered.
fn summary(rows: &[Node], entries: &Node) -> Html {
    let value = |row: &Node| row.get(VALUE.key).number();
    let total = rows
        .iter()
        .filter_map(value)
        .fold(0.0, |total, value| total + value);
    // A value that is left to be calculated, or bonuses on top of one, are not in the sum.
    let is_whole = rows
        .iter()
        .all(|row| value(row).is_some() && row.get(BONUSES.key).is_absent());
    html! {
        <p class="hint">
            {text::count(rows.len(), "position", "positions")}
            {if is_whole { ", worth " } else { ", with values entered of " }}
            {text::significant(total, DIGITS_IN_TOTAL)}
            {fields::unit_of(entries)}
        </p>
    }
}

fn add_button(side: Side, dispatch: &Dispatch) -> Html {
    let label = match side {
        Side::Asset => "Add an asset",
        Side::Liability => "Add a liability",
    };
    let onclick = dispatch.on(move |_| Action::AddRow(side));
    // If the focus left a new row first, its errors would move the button from under the pointer.
    let onmousedown = |event: MouseEvent| event.prevent_default();
    html! { <button id={add_button_id(side)} {onclick} {onmousedown}>{label}</button> }
}
