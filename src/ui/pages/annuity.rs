//! An annuity's economic capital and the return on it, for every asset mix.

use crate::annuity::Terms;
use crate::annuity::mortality::{OWN_TABLE, Sex};
use crate::files::import::Content;
use crate::form::{Choice, Node, Place, Settings};
use crate::fund::fields::SCALE;
use crate::jobs::Task;
use crate::ui::components::{JobView, SettingsPanel, TableLoader, page_tabs};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{AnnuityTab, State};
use yew::prelude::*;

#[function_component]
pub(crate) fn AnnuityPage() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let tab: AnnuityTab = state.tab();
    let title = match tab {
        AnnuityTab::Capital => "What an annuity firm should invest in",
        AnnuityTab::Economy => "Porteous and Tapadar’s 21 variables",
    };
    let task = match tab {
        AnnuityTab::Capital => Task::Annuity,
        AnnuityTab::Economy => Task::Economy,
    };
    let life_table = life_table_editor(&state, &dispatch);
    let panel = SettingsPanel::of::<Terms>(&state, &dispatch).with_tab(
        "My own life table",
        OWN_TABLE,
        life_table,
    );
    let entries = panel
        .is_valid()
        .then(|| state.sections(&[Terms::KEY, OWN_TABLE, SCALE.key]));
    html! {
        <>
            {page_tabs(tab, &dispatch)}
            <section class="first">
                <h2>{title}</h2>
                <div><JobView key={tab.position()} {task} {entries} /></div>
                {panel.view()}
            </section>
        </>
    }
}

fn life_table_editor(state: &State, dispatch: &Dispatch) -> Html {
    html! {
        <>
            <TableLoader label="Load a life table…" content={Content::LifeTable}>
                {"A column of ages with the chance of death at each, for one sex or both, as CSV \
                  or a workbook; or an XTbML file from the Society of Actuaries. Give its year \
                  under Our mortality."}
            </TableLoader>
            <>{for Sex::ALL.iter().filter_map(|&sex| loaded_rates(sex, state, dispatch))}</>
        </>
    }
}

/// The ages that have been loaded for one sex, if any have.
fn loaded_rates(sex: Sex, state: &State, dispatch: &Dispatch) -> Option<Html> {
    let place = Place::of(OWN_TABLE).key(sex.key());
    let rows = state.entries.at(&place).items();
    let age = |row: &Node| {
        row.items()
            .first()
            .and_then(Node::number)
            .unwrap_or_default()
    };
    let first = age(rows.first()?);
    let last = age(rows.last()?);
    Some(html! {
        <p>
            {format!("{} rates, from age {first} to {last}. ", sex.label())}
            <button class="link" onclick={dispatch.remove_on_click(place)}>{"Remove"}</button>
        </p>
    })
}
