//! The document's series: loading them, and saying what each is.

use super::Loader;
use super::entry::entry_fields;
use crate::files::import::Content;
use crate::form::{Node, Place, text};
use crate::history::Records;
use crate::history::series::{MEASURE, NAME, ROLE};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// What may be loaded.
    pub children: Html,
}

#[function_component]
pub(crate) fn SeriesEditor(props: &Props) -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (all, list) = (state.entries.get(Records::KEY), Place::of(Records::KEY));
    let problems = use_memo(state.sections(&[Records::KEY]), |entries| {
        Records::read(entries).err().unwrap_or_default()
    });
    let remove = |place: Place| dispatch.on(move |_| Action::set(place.clone(), Node::Absent));
    let row = |(at, series): (usize, &Node)| {
        let (place, name) = (
            list.index(at),
            series.get(NAME.key).text().unwrap_or(NAME.default),
        );
        html! {
            <div key={series.id()} class="fields series" role="group" aria-label={name.to_owned()}>
                {entry_fields([&NAME, &MEASURE, &ROLE], series, &place, &problems)}
                <button aria-label={format!("Remove {name}")} onclick={remove(place)}>{"Remove"}</button>
            </div>
        }
    };
    html! {
        <>
            <Loader label="Load series…" content={Content::Series}>{props.children.clone()}</Loader>
            <div class="all-series">{for all.items().iter().enumerate().map(row)}</div>
            if all.items().len() > 1 {
                <div class="table-tools"><button onclick={remove(list.clone())}>{"Remove all "}{text::count(all.items().len(), "series", "series")}</button></div>
            }
        </>
    }
}
