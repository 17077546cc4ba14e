//! The sections that the Reserve and Compare pages share.

use super::bases::BasisSettings;
use super::fund_details::FundDetails;
use super::positions::Positions;
use super::slider::Slider;
use super::{Section, bullets};
use crate::capital::Basis;
use crate::form::Node;
use crate::fund::{Side, Yield};
use crate::ui::hooks::use_store;
use crate::ui::state::Dial;
use yew::prelude::*;

#[function_component]
pub(crate) fn Dials() -> Html {
    let state = use_store();
    let slider = |dial: Dial| {
        let is_curve = matches!(state.entries.at(&dial.place()), Node::List(_));
        html! { <Slider {dial} value={state.dial(dial)} error={state.dial_problem(dial).map(AttrValue::from)} hint={is_curve.then_some("curve, at 10 years")} /> }
    };
    html! {
        <div class="dials">
            <h3>{"The market"}</h3>
            {for [Yield::Dividend, Yield::Real, Yield::Inflation, Yield::Rental].map(Dial::Yield).map(slider)}
            <h3>{"The fund"}</h3>
            {for [Dial::EquityShare, Dial::Term(Side::Asset), Dial::Term(Side::Liability)].map(slider)}
            <p class="hint">{"A term is the average of the durations entered, weighted by value. These three rewrite the positions below."}</p>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The bases on the page, by their positions among the document's. The last is the first to be edited.
    pub bases: Vec<usize>,
}

#[function_component]
fn Notes(Props { bases }: &Props) -> Html {
    let notes = use_store().study().map(|study| {
        let bases: Vec<_> = bases.iter().filter_map(|&at| study.bases.get(at)).collect();
        Basis::notes_on(&bases, &study.fund)
    });
    html! { <><h2>{"Notes on this result"}</h2>{bullets(&notes.filter(|notes| !notes.is_empty()).unwrap_or(vec!["None.".into()]))}</> }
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
