//! Changing many rows at once: those that are ticked, or else all that are shown.

use super::keys::{Grid, add_button_id, change_rows};
use crate::form::{Node, text};
use crate::fund::fields::{self, ISSUER, RATING};
use crate::fund::{Issuer, Side};
use crate::ui::browser;
use crate::ui::components::controls::{Naming, Select, SelectOption, options_of};
use crate::ui::state::grid::KindChoice;
use yew::prelude::*;

/// The key of the option that removes the rating.
const UNRATED: &str = "Unrated";
const RATINGS: [&str; 8] = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", UNRATED];

pub(super) fn kind_options(side: Side) -> Vec<SelectOption> {
    let option = |choice: KindChoice| SelectOption::new(choice.key(), choice.label());
    KindChoice::on(side).map(option).collect()
}

pub(super) fn bulk_edit(grid: &Grid) -> Html {
    let side = grid.side;
    let has_ticks = !grid.ticked.is_empty();
    if !has_ticks && (side == Side::Liability || grid.shown.len() < 2) {
        return Html::default();
    }
    let scope = if has_ticks {
        format!(
            "For the {} ticked",
            text::count(grid.ticked.len(), "row", "rows")
        )
    } else if grid.shown.len() == grid.list.items().len() {
        "For all bonds and cash".into()
    } else {
        format!(
            "For bonds and cash in the {} found",
            text::count(grid.shown.len(), "row", "rows")
        )
    };
    let ratings = RATINGS
        .map(|rating| SelectOption::new(rating, rating))
        .to_vec();
    let remove = {
        let rows = grid.ticked.clone();
        grid.dispatch.on(move |_| {
            browser::focus_now(&add_button_id(side));
            change_rows(side, rows.clone(), |_| Node::Absent)
        })
    };
    html! {
        <div class="bulk">
            <span>{scope}</span>
            <>if side == Side::Asset {
                {select(grid, RATING.key, ratings)}
                {select(grid, ISSUER.key, options_of::<Issuer>())}
            }</>
            <>if has_ticks {
                {select(grid, fields::kind(side).key, kind_options(side))}
                <button onclick={remove}>{"Remove them"}</button>
            }</>
        </div>
    }
}

fn select(grid: &Grid, key: &'static str, options: Vec<SelectOption>) -> Html {
    let Grid {
        side,
        shown,
        ticked,
        ..
    } = grid.clone();
    let onchange = grid.dispatch.on(move |chosen: String| {
        let rows = if ticked.is_empty() { &*shown } else { &ticked };
        change_rows(side, rows.clone(), move |position| {
            with_choice(position, side, key, &chosen)
        })
    });
    let naming = Naming::from(format!("Set the {key} of many {}", side.list_key()).as_str());
    html! { <Select {naming} {options} value="" prompt={format!("Set the {key}…")} {onchange} /> }
}

/// A position whose kind has no use for `key` stays as it is.
fn with_choice(position: &Node, side: Side, key: &'static str, chosen: &str) -> Node {
    if key == fields::kind(side).key
        && let Some(choice) = KindChoice::named(chosen, side)
    {
        return choice.given_to(position);
    }
    if !fields::applies(position, key) {
        return position.clone();
    }
    position
        .clone()
        .with(key, (chosen != UNRATED).then_some(chosen))
}
