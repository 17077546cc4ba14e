//! The notes, positions and settings of the fund, for any page that works on it.

use super::bases::BasisSettings;
use super::fund_details::FundDetails;
use super::positions::Positions;
use super::section::Section;
use super::terms::bullets;
use crate::capital::Basis;
use crate::fund::Side;
use crate::ui::hooks::use_store;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The bases on the page, by their positions among the document's. The last is the first to be
    /// edited.
    pub bases: Vec<usize>,
}

#[function_component]
pub(crate) fn FundEditor(Props { bases }: &Props) -> Html {
    let mut in_order = bases.clone();
    in_order.sort_unstable();
    in_order.dedup();
    html! {
        <>
            <Section><Notes bases={in_order} /></Section>
            <Section>
                <h2>{"Positions"}</h2>
                <Positions side={Side::Asset} />
                <Positions side={Side::Liability} />
            </Section>
            <Section>
                <h2>{"Settings"}</h2>
                <FundDetails />
                <BasisSettings basis={bases.last().copied().unwrap_or(0)} />
            </Section>
        </>
    }
}

#[function_component]
fn Notes(Props { bases }: &Props) -> Html {
    let state = use_store();
    let mut notes = Vec::new();
    if let Some(study) = state.study() {
        let bases: Vec<_> = bases.iter().filter_map(|&at| study.bases.get(at)).collect();
        notes = Basis::notes_on(&bases, &study.fund);
    }
    if notes.is_empty() {
        notes.push("None.".into());
    }
    html! {
        <>
            <h2>{"Notes on this result"}</h2>
            {bullets(&notes)}
        </>
    }
}
