//! Sliders, each with a field for typing the same figure.

use super::controls::{Naming, input_text};
use super::entry::unit_suffix;
use super::number::NumberInput;
use crate::form::{Node, Unit, text};
use crate::ui::browser::id_of;
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::{Action, Slider, Track};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[function_component]
pub(crate) fn FundSliders() -> Html {
    let state = use_store();
    let is_of_market = |slider: &Slider| matches!(slider, Slider::Yield(_));
    let (of_market, of_fund): (Vec<_>, Vec<_>) = Slider::ALL.into_iter().partition(is_of_market);
    let field = |slider: Slider| {
        let value = state.slider_value(slider);
        let error = state.error_at(&slider.place()).map(AttrValue::from);
        let hint = slider
            .is_curve(&state.entries)
            .then_some("curve, at 10 years");
        html! { <SliderField {slider} {value} {error} {hint} /> }
    };
    html! {
        <div class="dials">
            <h3>{"The market"}</h3>
            {for of_market.into_iter().map(field)}
            <h3>{"The fund"}</h3>
            {for of_fund.into_iter().map(field)}
            <p class="hint">
                {"Sliders try other figures and never change your fund. A yield’s slider keeps \
                  every value as it is. To see a market move revalue the fund, add a "}
                <a href="#compare">{"what-if"}</a>{"."}
            </p>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    slider: Slider,
    /// Nothing if the slider has nothing to act on.
    value: Option<Node>,
    error: Option<AttrValue>,
    hint: Option<AttrValue>,
}

/// One of the fund's sliders.
#[function_component]
fn SliderField(props: &SliderProps) -> Html {
    let dispatch = use_dispatch();
    let slider = props.slider;
    let range = slider.range();
    html! {
        <RangeField
            id={id_of(&slider.place())}
            label={slider.label()}
            hint={props.hint.clone()}
            suffix={unit_suffix(range.unit)}
            unit={range.unit}
            is_signed={range.least < 0.0}
            track={slider.track()}
            value={props.value.clone()}
            error={props.error.clone()}
            onchange={dispatch.on(move |value| Action::MoveSlider { slider, value })}
            onsettle={dispatch.on(|()| Action::EndEdit)}
        />
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct RangeProps {
    pub id: AttrValue,
    pub label: AttrValue,
    #[prop_or_default]
    pub hint: Option<AttrValue>,
    pub suffix: AttrValue,
    pub unit: Unit,
    pub is_signed: bool,
    pub track: Track,
    /// Nothing disables it.
    pub value: Option<Node>,
    pub error: Option<AttrValue>,
    pub onchange: Callback<Node>,
    #[prop_or_default]
    pub onsettle: Callback<()>,
}

/// A slider and a field, for any figure.
#[function_component]
pub(crate) fn RangeField(props: &RangeProps) -> Html {
    let RangeProps { unit, track, .. } = *props;
    let value = props.value.clone().unwrap_or_default();
    let disabled = props.value.is_none();

    // The thumb is set after the ends and the step, or the browser would round it to its defaults.
    let slider = use_node_ref();
    let thumb = value.number().map(|number| text::plain(number, unit));
    use_effect_with((slider.clone(), thumb, track), |(slider, thumb, _)| {
        if let Some(slider) = slider.cast::<HtmlInputElement>()
            && let Some(thumb) = thumb
        {
            slider.set_value(thumb);
        }
    });

    let drag = props
        .onchange
        .reform(move |event: InputEvent| text::parse_plain(&input_text(&event), unit).into());
    let error_id = props
        .error
        .as_ref()
        .map(|_| AttrValue::from(format!("{}-error", props.id)));
    let naming = Naming {
        id: Some(props.id.clone()),
        label: None,
        error: error_id.clone(),
    };
    html! {
        <div class="slider">
            <label for={&props.id}>
                {&props.label}
                if let Some(hint) = &props.hint {
                    <small>{hint}</small>
                }
            </label>
            <NumberInput
                {naming} {value} {unit} is_signed={props.is_signed} {disabled}
                onchange={&props.onchange} onsettle={&props.onsettle}
            />
            <span class="unit">{&props.suffix}</span>
            <input
                ref={slider} type="range" aria-label={format!("{} slider", props.label)}
                min={track.least.to_string()} max={track.most.to_string()}
                step={track.step.to_string()} {disabled}
                oninput={drag} onchange={props.onsettle.reform(|_| ())}
            />
            if let Some(error) = &props.error {
                <p class="error" id={error_id}>{error}</p>
            }
        </div>
    }
}
