//! Sliders that start the same fund somewhere else, beside the chart of the one last touched.

use super::sweep::SweepFigure;
use crate::fund::Yield;
use crate::ui::components::SliderField;
use crate::ui::hooks::{set_with, use_dispatch, use_store};
use crate::ui::state::{Action, Slider};
use yew::prelude::*;

#[function_component]
pub(super) fn OtherStarts() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let charted = use_state_eq(|| Slider::Yield(Yield::Dividend));
    let in_use = Slider::ALL.into_iter().find(|slider| {
        let is_held = state.is_mid_edit() && !state.is_editing_other_than(&slider.place());
        is_held && *slider != Slider::SharePrices
    });
    use_effect_with(in_use, {
        let charted = charted.setter();
        move |in_use| in_use.map_or((), |slider| charted.set(slider))
    });
    let field = |slider: Slider| {
        let is_curve = slider.is_curve(&state.entries);
        let hint = is_curve.then_some("curve, at 10 years");
        html! {
            <div onfocusin={set_with(&charted, move |_| slider)}><SliderField {slider} {hint} /></div>
        }
    };
    let those =
        |is_wanted: fn(&Slider) -> bool| Slider::ALL.into_iter().filter(is_wanted).map(field);
    html! {
        <>
            <h2>{"Start somewhere else"}</h2>
            <p class="hint">
                {"These sliders start the fund in another market, or with another shape. Values are \
                  held, so nothing is gained or lost. They never change your fund. "}
                <button
                    class="link" disabled={!state.is_trying()}
                    onclick={dispatch.on(|_| Action::EndTrial)}
                >
                    {"Put every slider back"}
                </button>
            </p>
            <div class="other-starts">
                <SweepFigure slider={in_use.unwrap_or(*charted)} title="The reserves" />
                <div class="dials">
                    <h3>{"The market"}</h3>
                    {for those(|slider| matches!(slider, Slider::Yield(_)))}
                    <h3>{"The fund"}</h3>
                    {for those(|slider| matches!(slider, Slider::EquityShare | Slider::Term(_)))}
                </div>
            </div>
        </>
    }
}
