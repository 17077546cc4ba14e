//! The slider from crash to boom, under the chart that it moves.

use super::sweep::SweepFigure;
use crate::fund::adjust;
use crate::papers;
use crate::ui::browser;
use crate::ui::components::SliderField;
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Slider};
use yew::prelude::*;

/// With less in shares than this, the reserves hardly follow the cycle.
const FEW_SHARES: f64 = 0.25;

#[function_component]
pub(super) fn Crash() -> Html {
    let slider = Slider::SharePrices;
    html! {
        <>
            <SweepFigure {slider} title="Crash to boom" />
            <SliderField {slider} hint="A what-if: it revalues the shares" />
        </>
    }
}

#[function_component]
pub(super) fn GrowthFundOffer() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let share = state
        .own_study()
        .and_then(|own| adjust::equity_share(&own.fund));
    let onclick = move |_| {
        dispatch.send(Action::Open(papers::growth_fund()));
        let done = "Opened an example with more shares. Undo goes back to your fund.";
        dispatch.send(Action::Notify(Notice::done(done)));
        browser::focus_at_top("app");
    };
    html! {
        <p class="hint">
            {"The Taskforce argued that a reserve should build in a boom, when it can be afforded, \
              and ease after a crash. Hedges, or having few shares, can hide that. "}
            if share.is_none_or(|share| share < FEW_SHARES) {
                <button class="link" {onclick}>{"See it on a fund with more shares"}</button>
            }
        </p>
    }
}
