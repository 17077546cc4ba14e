//! The fund and its market. No other page edits them.

use super::reserve::{Headline, HeadlineCautions};
use crate::capital::Published;
use crate::exhibits::{Exhibit, shape};
use crate::files::document::{PROVENANCE, Study};
use crate::form::{Choice, Node, Place};
use crate::fund::Side;
use crate::fund::fields::{FUND_CURRENCY, FUND_NAME, SCALE, VALUATION_DATE};
use crate::ui::components::{
    BasisSettings, Disclosure, FundDetails, MarketFields, Positions, Section, StorageWarning,
    bullets, calculated_exhibit, record_fields,
};
use crate::ui::hooks::{
    SlicedWork, use_calculation_after_pause, use_dispatch, use_focus_on_arrival, use_store,
};
use crate::ui::state::Shared;
use yew::prelude::*;

const KEYS: &str = "Arrows and Enter move between cells, and Enter in the last row adds another. \
                    Paste a block or a column from a spreadsheet into any cell. Ctrl+D copies the \
                    cell above, or copies this one into every ticked row.";

#[function_component]
pub(super) fn FundPage() -> Html {
    let level = use_store().level;
    use_focus_on_arrival();
    html! {
        <>
            <Headline />
            <HeadlineCautions />
            <Section class="first"><h2>{"The fund and its market"}</h2><Basics /></Section>
            <Section>
                <h2>{"Positions"}</h2>
                <p class="hint keys">{KEYS}</p>
                <Positions side={Side::Asset} />
                <Positions side={Side::Liability} />
                <StorageWarning />
            </Section>
            <Section>
                <h2>{"Its shape"}</h2>
                <Shape />
            </Section>
            <Section>
                <h2>{"Settings"}</h2>
                <FundDetails />
                <BasisSettings basis={Published::proposal(level).position()} />
                <Provenance />
            </Section>
        </>
    }
}

#[function_component]
fn Basics() -> Html {
    let state = use_store();
    let fields = [&FUND_NAME, &VALUATION_DATE, &FUND_CURRENCY, &SCALE];
    html! {
        <>
            <div class="fields basics">
                {record_fields(fields, &state.entries, &Place::default(), state.entry_problems())}
            </div>
            <MarketFields />
        </>
    }
}

#[function_component]
fn Shape() -> Html {
    fn add_up(study: Shared<Study>, (): ()) -> SlicedWork<Exhibit> {
        Box::new(move || Some(shape::shape(&study.fund)))
    }
    let state = use_store();
    let shape = use_calculation_after_pause(state.study(), (), state.is_mid_edit(), add_up);
    if state.is_empty() {
        return html! { <p class="hint">{"It will show here once the fund has assets."}</p> };
    }
    calculated_exhibit(&shape)
}

/// What was recorded as files were imported. The report prints it.
#[function_component]
fn Provenance() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let lines = state.entries.get(PROVENANCE).items().iter();
    let lines: Vec<String> = lines.filter_map(Node::text).map(str::to_owned).collect();
    html! {
        if !lines.is_empty() {
            <Disclosure title="Where the figures came from">
                {bullets(&lines)}
                <button onclick={dispatch.remove_on_click(Place::of(PROVENANCE))}>
                    {"Clear this record"}
                </button>
            </Disclosure>
        }
    }
}
