//! One side's positions, a page at a time, with a search.

use super::bulk::BulkEdit;
use super::row::{COLUMNS, Column, PositionRow};
use crate::form::{Choice, Node, text};
use crate::fund::Side;
use crate::fund::fields::{self, BONUSES, CURRENCY, NAME, RATING, VALUE};
use crate::ui::browser::id_of;
use crate::ui::components::bars::UndoButtons;
use crate::ui::components::controls::input_text;
use crate::ui::components::errors::{error_text, message_at, problems_within};
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::{Action, Shared, edit};
use yew::prelude::*;

/// Only a page of rows is ever drawn, so a table of thousands edits as quickly as one of ten.
const ROWS_PER_PAGE: usize = 20;
const DIGITS_IN_TOTAL: i32 = 9;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub side: Side,
}

#[function_component]
pub(crate) fn Positions(&Props { side }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let page = use_state_eq(|| 0);
    let search = use_state_eq(String::new);
    let list = side.place();
    let rows = state.entries.at(&list).items();

    // Turns to the row that the user has asked to see.
    let revealed = state
        .revealed
        .as_ref()
        .and_then(|revealed| Some((revealed.place.row_of(&list)?, revealed.request)));
    use_effect_with(revealed, {
        let page = page.setter();
        let search = search.setter();
        move |revealed| {
            if let Some((row, _request)) = revealed {
                search.set(String::new());
                page.set(row / ROWS_PER_PAGE);
            }
        }
    });

    // Found afresh only when the search or the number of rows changes, so that a row stays while it
    // is edited. The first row's id tells when another fund has been opened.
    let found = use_memo(
        ((*search).clone(), rows.len(), rows.first().map(Node::id)),
        |(search, ..)| Shared::new(matching_rows(rows, search)),
    );
    let paging = Paging::new(found.len(), *page);
    let problems = problems_within(state.entry_problems(), &list);
    let row_view = |&row: &usize| {
        let position = rows[row].clone();
        let problems = problems_within(&problems, &list.index(row));
        html! { <PositionRow key={rows[row].id()} {side} {row} {position} {problems} /> }
    };
    let on_this_page = found.iter().skip(paging.rows_before()).take(ROWS_PER_PAGE);
    let title = match side {
        Side::Asset => "Assets",
        Side::Liability => "Liabilities",
    };
    html! {
        <section class="positions" id={id_of(&list)} tabindex="-1" aria-label={side.list_key()}>
            <div class="heading-row">
                <h3>{title}</h3>
                {summary(rows, &state.entries)}
                if rows.len() > ROWS_PER_PAGE || !search.is_empty() {
                    <input
                        type="search" aria-label={format!("Find {}", side.list_key())}
                        placeholder="Find by name, kind or rating" value={(*search).clone()}
                        oninput={set_with(&search, |event: InputEvent| input_text(&event))}
                    />
                }
            </div>
            {error_text(&list, message_at(&problems, &list).as_ref())}
            if !rows.is_empty() {
                {column_headings(side)}
            }
            <div>{for on_this_page.map(row_view)}</div>
            if found.is_empty() && !rows.is_empty() {
                <p class="hint">{"No position matches."}</p>
            }
            <div class="table-tools">
                {add_button(side, rows.len(), dispatch)}
                <UndoButtons />
                if paging.pages > 1 {
                    {paging.view(&page)}
                }
            </div>
            if side == Side::Asset && rows.len() > 1 {
                <BulkEdit rows={(*found).clone()} is_all={found.len() == rows.len()} />
            }
        </section>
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

fn column_headings(side: Side) -> Html {
    let heading = |column: Column| {
        let applies = side == Side::Asset || column.key != RATING.key;
        html! { <span class={column.key}>{applies.then_some(column.heading)}</span> }
    };
    html! { <div class="position heading" aria-hidden="true">{for COLUMNS.map(heading)}</div> }
}

fn add_button(side: Side, new_row: usize, dispatch: Dispatch) -> Html {
    let onclick = move |_| {
        dispatch.send(Action::append(side.place(), edit::new_position(side)));
        dispatch.send(Action::Reveal(side.place().index(new_row).key(NAME.key)));
    };
    let article = match side {
        Side::Asset => "an ",
        Side::Liability => "a ",
    };
    html! { <button {onclick}>{"Add "}{article}{side.label().to_lowercase()}</button> }
}

struct Paging {
    rows: usize,
    pages: usize,
    /// Counted from 0.
    current: usize,
}

impl Paging {
    fn new(rows: usize, wanted_page: usize) -> Self {
        let pages = rows.div_ceil(ROWS_PER_PAGE).max(1);
        Self {
            rows,
            pages,
            current: wanted_page.min(pages - 1),
        }
    }

    fn rows_before(&self) -> usize {
        self.current * ROWS_PER_PAGE
    }

    fn view(&self, page: &UseStateHandle<usize>) -> Html {
        let button = |label: &'static str, to: usize| {
            let onclick = set_with(page, move |_| to);
            html! { <button disabled={to >= self.pages} {onclick}>{label}</button> }
        };
        // Before the first page, this wraps round to beyond the last, which disables its button.
        let previous = self.current.wrapping_sub(1);
        let first = self.rows_before() + 1;
        let last = self.rows.min(self.rows_before() + ROWS_PER_PAGE);
        let all = text::fixed(self.rows as f64, 0);
        html! {
            <div class="pager">
                {button("Previous", previous)}
                <span>{format!("{first}–{last} of {all}")}</span>
                {button("Next", self.current + 1)}
            </div>
        }
    }
}

fn matching_rows(rows: &[Node], search: &str) -> Vec<usize> {
    let search = search.trim().to_lowercase();
    (0..rows.len())
        .filter(|&row| search.is_empty() || is_match(&rows[row], &search))
        .collect()
}

/// Whether `search`, in lower case, is in a position's name, or is its kind, rating or currency.
fn is_match(position: &Node, search: &str) -> bool {
    let entry = |key| position.get(key).text().unwrap_or_default();
    let is_unrated = search == "unrated" && position.get(RATING.key).is_absent();
    is_unrated
        || entry(NAME.key).to_lowercase().contains(search)
        || ["kind", RATING.key, CURRENCY.key]
            .iter()
            .any(|key| entry(key).eq_ignore_ascii_case(search))
}
