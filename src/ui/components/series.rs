//! The document's series: loading them, and saying what each is.

use super::files::TableLoader;
use super::record::record_fields;
use crate::files::import::Content;
use crate::form::{Node, Place, text};
use crate::history::Records;
use crate::history::series::{MEASURE, NAME, ROLE};
use crate::ui::hooks::{use_dispatch, use_store};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// What may be loaded.
    pub children: Html,
}

#[function_component]
pub(crate) fn SeriesEditor(props: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let problems = use_memo(state.sections(&[Records::KEY]), |entries| {
        Records::read(entries).err().unwrap_or_default()
    });
    let list = Place::of(Records::KEY);
    let all = state.entries.get(Records::KEY).items();
    let row = |(at, series): (usize, &Node)| {
        let place = list.index(at);
        let name = series.get(NAME.key).text().unwrap_or(NAME.default);
        let remove = dispatch.remove_on_click(place.clone());
        html! {
            <div key={series.id()} class="fields series" role="group" aria-label={name.to_owned()}>
                {record_fields([&NAME, &MEASURE, &ROLE], series, &place, &problems)}
                <button aria-label={format!("Remove {name}")} onclick={remove}>{"Remove"}</button>
            </div>
        }
    };
    html! {
        <>
            <TableLoader label="Load series…" content={Content::Series}>
                {props.children.clone()}
            </TableLoader>
            <div class="all-series">{for all.iter().enumerate().map(row)}</div>
            if all.len() > 1 {
                <div class="table-tools">
                    <button onclick={dispatch.remove_on_click(list.clone())}>
                        {"Remove all "}{text::count(all.len(), "series", "series")}
                    </button>
                </div>
            }
        </>
    }
}
