//! A long grid, a page at a time.

use crate::form::text;
use crate::ui::hooks::set_with;
use yew::prelude::*;

/// Only a page of rows is ever drawn, so a table of thousands edits as quickly as one of ten.
pub(super) const ROWS_PER_PAGE: usize = 20;

pub(super) struct Paging {
    rows: usize,
    pub pages: usize,
    /// Counted from 0.
    current: usize,
}

impl Paging {
    pub fn new(rows: usize, wanted_page: usize) -> Self {
        let pages = rows.div_ceil(ROWS_PER_PAGE).max(1);
        Self {
            rows,
            pages,
            current: wanted_page.min(pages - 1),
        }
    }

    pub fn rows_before(&self) -> usize {
        self.current * ROWS_PER_PAGE
    }

    pub fn view(&self, page: &UseStateHandle<usize>) -> Html {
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
