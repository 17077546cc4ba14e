//! An annuity's economic capital and the return on it, for every asset mix.

use crate::annuity::Terms;
use crate::annuity::mortality::{OWN_TABLE, Sex};
use crate::files::import::Content;
use crate::form::{Choice, Node, Place, Settings};
use crate::fund::fields::SCALE;
use crate::jobs::Task;
use crate::ui::components::{JobView, Loader, Panel, page_tabs};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

#[function_component]
pub(crate) fn AnnuityPage() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (tabs, tab) = page_tabs(&["Capital and return", "The economy"], &state, &dispatch);
    let panel = Panel::of::<Terms>(&state, &dispatch);
    let entries = panel
        .is_sound()
        .then(|| state.sections(&[Terms::KEY, OWN_TABLE, SCALE.key]));
    let held = |sex: &Sex| {
        let rows = state.entries.get(OWN_TABLE).get(sex.key()).items();
        let [first, last] = [rows.first()?, rows.last()?].map(|row| {
            row.items()
                .first()
                .and_then(Node::number)
                .unwrap_or_default()
        });
        let place = Place::of(OWN_TABLE).key(sex.key());
        let remove = dispatch.on(move |_| Action::set(place.clone(), Node::Absent));
        Some(
            html! { <p>{format!("{} rates, from age {first} to {last}. ", sex.label())}<button class="link" onclick={remove}>{"Remove"}</button></p> },
        )
    };
    let own = html! {
        <>
            <Loader label="Load a life table…" content={Content::LifeTable}>
                {"A column of ages with the chance of death at each, for one sex or both, as CSV or a workbook; or an XTbML file from the Society of Actuaries. Give its year under Our mortality."}
            </Loader>
            <>{for Sex::ALL.iter().filter_map(held)}</>
        </>
    };
    let (title, task) = [
        ("What an annuity firm should invest in", Task::Annuity),
        ("The paper’s 21 variables", Task::Economy),
    ][tab];
    html! {
        <>
            {tabs}
            <section class="first">
                <h2>{title}</h2>
                {panel.with("My own life table", OWN_TABLE, own).view()}
                <div><JobView key={tab} {task} {entries} /></div>
            </section>
        </>
    }
}
