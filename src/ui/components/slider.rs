//! Sliders, each with a field for typing the same figure.

use super::controls::Naming;
use super::entry::unit_suffix;
use super::number::NumberInput;
use super::range::Range;
use crate::form::{Node, Unit, text};
use crate::ui::browser::id_of;
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::{Action, Slider, Track};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct SliderProps {
    pub slider: Slider,
    #[prop_or_default]
    pub hint: Option<AttrValue>,
}

/// One of the sliders that try other figures on the fund.
#[function_component]
pub(crate) fn SliderField(props: &SliderProps) -> Html {
    let state = use_store();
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
            value={state.slider_value(slider)}
            error={state.error_at(&slider.place()).map(AttrValue::from)}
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

    let thumb = value.number().map(|number| text::plain(number, unit));
    let drag = props
        .onchange
        .reform(move |figure: String| text::parse_plain(&figure, unit).into());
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
            <Range
                label={format!("{} slider", props.label)} {track} {thumb} {disabled}
                onchange={drag} onsettle={&props.onsettle}
            />
            if let Some(error) = &props.error {
                <p class="error" id={error_id}>{error}</p>
            }
        </div>
    }
}
