use crate::capital::mix::Blend;
use crate::exhibits::Table;
use crate::exhibits::{Cell, Deed, Edit, Offer};
use crate::form::text;
use crate::ui::browser;
use crate::ui::hooks::{Dispatch, setting, use_dispatch};
use crate::ui::state::{Action, Notice, Page};
use yew::prelude::*;

const ROWS_AT_FIRST: usize = 60;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    pub table: Table,
}

#[function_component]
pub(crate) fn DataTable(Props { title, table }: &Props) -> Html {
    let (dispatch, shown) = (use_dispatch(), use_state(|| ROWS_AT_FIRST));
    let row = |(at, cells): (usize, &Vec<Cell>)| {
        let Some((name, figures)) = cells.split_first() else {
            return Html::default();
        };
        let name = name.to_string();
        let offer = table
            .offers
            .get(at)
            .and_then(Option::as_ref)
            .map(|offer| offer_button(offer, &name, &dispatch));
        html! { <tr><th scope="row">{name}{offer}</th>{for figures.iter().map(|figure| html! { <td>{figure.to_string()}</td> })}</tr> }
    };
    let download = {
        let (table, name) = (table.clone(), browser::file_name(title, "csv"));
        move |_| browser::save(&name, table.to_csv().as_bytes()).unwrap_or_default()
    };
    let more = *shown * 5;
    html! {
        <>
            <div class="scroller" role="region" aria-label={format!("{title}, as a table")} tabindex="0">
                <table class={classes!("data", table.has_words.then_some("words"))}>
                    <thead><tr>{for table.headings.iter().map(|heading| html! { <th scope="col">{heading}</th> })}</tr></thead>
                    <tbody>{for table.rows.iter().take(*shown).enumerate().map(row)}</tbody>
                </table>
            </div>
            <div class="tools">
                if table.rows.len() > *shown {
                    <button class="link" onclick={setting(&shown, move |_| more)}>{"Show more of the "}{text::count(table.rows.len(), "row", "rows")}</button>
                }
                <button class="link" aria-label={format!("Download CSV of {title}")} onclick={download}>{"Download CSV"}</button>
            </div>
        </>
    }
}

/// `subject` names the row that the offer is for, if it is in a table.
pub(super) fn offer_button(offer: &Offer, subject: &str, dispatch: &Dispatch) -> Html {
    let (deed, dispatch) = (offer.deed.clone(), dispatch.clone());
    let onclick = move |_| match deed.clone() {
        Deed::Mix(mix) => dispatch.send(Action::change(move |entries| {
            if let Ok(blend) = Blend::of(entries) {
                *entries = blend.entries_with(&mix);
            }
        })),
        Deed::Reveal(place) => dispatch.send(Action::Reveal(place)),
        Deed::Open(document, page) => {
            dispatch.send(Action::Open(document));
            Page::route(&page)
                .1
                .into_iter()
                .for_each(|action| dispatch.send(action));
            dispatch.send(Action::Notify(Some(Notice::done(
                "Opened as a fund of its own. Undo goes back to yours.",
            ))));
        }
        Deed::Edit(edits, done) => {
            dispatch.send(Action::change(|entries| {
                edits
                    .into_iter()
                    .for_each(|Edit(place, node)| entries.set(&place, node))
            }));
            dispatch.send(Action::Notify(Some(Notice::done(done))));
        }
    };
    let label = (!subject.is_empty()).then(|| format!("{} {subject}", offer.label));
    html! { <button class={classes!("offer", (!subject.is_empty()).then_some("link"))} aria-label={label} {onclick}>{&offer.label}</button> }
}
