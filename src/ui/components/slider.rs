use super::controls::{Naming, TextInput};
use super::entry::{error_id, error_text, suffix};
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

/// A slider with a field for typing the same figure.
#[function_component]
pub(crate) fn Slider(props: &Props) -> Html {
    let dispatch = use_dispatch();
    let (dial, place, range) = (props.dial, props.dial.place(), props.dial.range());
    let value = props.value.clone().unwrap_or_default();
    let [least, most, step] = dial.travel().map(|figure| figure.to_string());
    let position = value.number().map(|number| text::editable(number, range.unit));
    let turn = dispatch.on(move |value| Action::Turn(dial, value));
    let drag = turn.reform(move |event: InputEvent| {
        text::parse_typed(&event.target_unchecked_into::<HtmlInputElement>().value(), range.unit).into()
    });
    // Set after the ends and the step, which the browser would otherwise round it to the defaults of.
    let slider = use_node_ref();
    use_effect_with((slider.clone(), position), |(slider, position)| {
        slider
            .cast::<HtmlInputElement>()
            .iter()
            .zip(position)
            .for_each(|(slider, position)| slider.set_value(position));
    });
    let id = AttrValue::from(id_of(&place));
    let naming = Naming { id: Some(id.clone()), label: None, error: props.error.as_ref().map(|_| error_id(&place)) };
    let unit: Option<Unit> = Some(range.unit);
    html! {
        <div class="slider">
            <label for={id}>{dial.label()}if let Some(hint) = &props.hint { <small>{hint}</small> }</label>
            <TextInput {naming} {value} {unit} disabled={props.value.is_none()} onchange={turn} onsettle={dispatch.on(|()| Action::Settle)} />
            <span class="unit">{suffix(Entry::Number(range))}</span>
            <input ref={slider} type="range" aria-label={format!("{} slider", dial.label())} min={least} max={most} {step}
                disabled={props.value.is_none()} oninput={drag} onchange={dispatch.on(|_| Action::Settle)} />
            {error_text(&place, props.error.as_ref())}
        </div>
    }
}
