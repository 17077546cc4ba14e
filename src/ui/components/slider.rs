use super::controls::Naming;
use super::entry::suffix;
use super::number::NumberInput;
use crate::form::{Entry, Node, Unit, text};
use crate::ui::browser::id_of;
use crate::ui::hooks::use_dispatch;
use crate::ui::state::{Action, Dial};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub dial: Dial,
    /// Nothing if the slider has nothing to act on.
    pub value: Option<Node>,
    pub error: Option<AttrValue>,
    #[prop_or_default]
    pub hint: Option<AttrValue>,
}

/// One of the fund's sliders.
#[function_component]
pub(crate) fn Slider(
    Props {
        dial,
        value,
        error,
        hint,
    }: &Props,
) -> Html {
    let (dispatch, dial, range) = (use_dispatch(), *dial, dial.range());
    html! {
        <RangeField id={id_of(&dial.place())} label={dial.label()} hint={hint.clone()} suffix={suffix(Entry::Number(range))} unit={range.unit} is_signed={range.least < 0.0} travel={dial.travel()}
            value={value.clone()} error={error.clone()} onchange={dispatch.on(move |value| Action::Turn(dial, value))} onsettle={dispatch.on(|()| Action::Settle)} />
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
    /// The least, the most and the step, as shown.
    pub travel: [f64; 3],
    pub value: Option<Node>,
    pub error: Option<AttrValue>,
    pub onchange: Callback<Node>,
    #[prop_or_default]
    pub onsettle: Callback<()>,
}

/// A slider with a field for typing the same figure.
#[function_component]
pub(crate) fn RangeField(props: &RangeProps) -> Html {
    let (unit, value, disabled) = (
        props.unit,
        props.value.clone().unwrap_or_default(),
        props.value.is_none(),
    );
    let [least, most, step] = props.travel.map(|figure| figure.to_string());
    let drag = props.onchange.reform(move |event: InputEvent| {
        text::parse_plain(
            &event.target_unchecked_into::<HtmlInputElement>().value(),
            unit,
        )
        .into()
    });
    // Set after the ends and the step, which the browser would otherwise round it to the defaults of.
    let slider = use_node_ref();
    use_effect_with(
        (
            slider.clone(),
            value.number().map(|number| text::plain(number, unit)),
            props.travel,
        ),
        |(slider, position, _)| {
            slider
                .cast::<HtmlInputElement>()
                .iter()
                .zip(position)
                .for_each(|(slider, position)| slider.set_value(position));
        },
    );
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
            <label for={&props.id}>{&props.label}if let Some(hint) = &props.hint { <small>{hint}</small> }</label>
            <NumberInput {naming} {value} {unit} is_signed={props.is_signed} {disabled} onchange={&props.onchange} onsettle={&props.onsettle} />
            <span class="unit">{&props.suffix}</span>
            <input ref={slider} type="range" aria-label={format!("{} slider", props.label)} min={least} max={most} {step}
                {disabled} oninput={drag} onchange={props.onsettle.reform(|_| ())} />
            if let Some(error) = &props.error { <p class="error" id={error_id}>{error}</p> }
        </div>
    }
}
