//! A table of results, which can be downloaded.

use super::offer::offer_button;
use crate::exhibits::{Cell, Offer, Table};
use crate::form::text;
use crate::ui::browser;
use crate::ui::hooks::{Dispatch, set_with, use_dispatch};
use yew::prelude::*;

const ROWS_AT_FIRST: usize = 60;
/// "Show more" multiplies the rows by this.
const GROWTH: usize = 5;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    pub table: Table,
}

#[function_component]
pub(crate) fn DataTable(Props { title, table }: &Props) -> Html {
    let dispatch = use_dispatch();
    let shown = use_state(|| ROWS_AT_FIRST);
    let heading = |heading: &String| html! { <th scope="col">{heading}</th> };
    let rows = table
        .rows
        .iter()
        .take(*shown)
        .enumerate()
        .map(|(at, cells)| {
            let offer = table.offers.get(at).and_then(Option::as_ref);
            row(cells, offer, &dispatch)
        });
    let more = *shown * GROWTH;
    let download = {
        let table = table.clone();
        let name = browser::file_name(title, "csv");
        move |_| _ = browser::download(&name, table.to_csv().as_bytes())
    };
    html! {
        <>
            <div
                class="scroller" role="region" aria-label={format!("{title}, as a table")}
                tabindex="0"
            >
                <table class={classes!("data", table.has_words.then_some("words"))}>
                    <thead><tr>{for table.headings.iter().map(heading)}</tr></thead>
                    <tbody>{for rows}</tbody>
                </table>
            </div>
            <div class="tools">
                if table.rows.len() > *shown {
                    <button class="link" onclick={set_with(&shown, move |_| more)}>
                        {"Show more of the "}{text::count(table.rows.len(), "row", "rows")}
                    </button>
                }
                <button
                    class="link" aria-label={format!("Download CSV of {title}")} onclick={download}
                >
                    {"Download CSV"}
                </button>
            </div>
        </>
    }
}

fn row(cells: &[Cell], offer: Option<&Offer>, dispatch: &Dispatch) -> Html {
    let Some((name, figures)) = cells.split_first() else {
        return Html::default();
    };
    let name = name.to_string();
    let offer = offer.map(|offer| offer_button(offer, &name, dispatch));
    let figure = |figure: &Cell| html! { <td>{figure.to_string()}</td> };
    html! {
        <tr>
            <th scope="row">{name}{offer}</th>
            {for figures.iter().map(figure)}
        </tr>
    }
}
