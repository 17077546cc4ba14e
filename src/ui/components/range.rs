//! A slider's track and thumb.
//!
//! On a touch screen the browser's own slider jumps to any finger that lands on it, even one that
//! is scrolling. So there the style sheet makes it deaf, and the element around it moves it only
//! on a tap or a sideways drag.

use super::controls::input_text;
use crate::form::text;
use crate::ui::state::Track;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

/// A pointer must go so many pixels sideways before it is taken to be dragging.
const LEAST_DRAG: i32 = 8;
/// The thumb's centre stops so far short of each end.
const HALF_THUMB: f64 = 8.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub label: AttrValue,
    pub track: Track,
    /// On the track's scale. With none, the thumb stays where it is.
    pub thumb: Option<String>,
    pub disabled: bool,
    /// Given a figure on the track's scale.
    pub onchange: Callback<String>,
    pub onsettle: Callback<()>,
}

#[derive(Clone, Copy, PartialEq)]
enum Gesture {
    None,
    Pressed { x: i32, y: i32 },
    Dragging,
}

impl Gesture {
    fn after_move(self, event: &PointerEvent) -> Self {
        let Self::Pressed { x, y } = self else {
            return self;
        };
        let across = (event.client_x() - x).abs();
        let down = (event.client_y() - y).abs();
        if across.max(down) < LEAST_DRAG {
            self
        } else if across > down {
            Self::Dragging
        } else {
            Self::None
        }
    }
}

#[function_component]
pub(super) fn Range(props: &Props) -> Html {
    let track = props.track;
    let input = use_node_ref();
    let gesture = use_mut_ref(|| Gesture::None);
    // The thumb is set after the ends and the step, or the browser would round it to its defaults.
    use_effect_with(
        (input.clone(), props.thumb.clone(), track),
        |(input, thumb, _)| {
            if let Some((input, thumb)) = input.cast::<HtmlInputElement>().zip(thumb.as_ref()) {
                input.set_value(thumb);
            }
        },
    );

    let move_to = {
        let input = input.clone();
        let onchange = props.onchange.clone();
        Callback::from(move |x: i32| {
            if let Some(input) = input.cast::<HtmlInputElement>().filter(|it| !it.disabled()) {
                onchange.emit(figure_under(x, &input, track).to_string());
            }
        })
    };
    let onpointerdown = {
        let gesture = gesture.clone();
        move |event: PointerEvent| {
            if let Some(surround) = surround_of(&event) {
                _ = surround.set_pointer_capture(event.pointer_id());
                let x = event.client_x();
                let y = event.client_y();
                gesture.replace(Gesture::Pressed { x, y });
            }
        }
    };
    let onpointermove = {
        let gesture = gesture.clone();
        let move_to = move_to.clone();
        move |event: PointerEvent| {
            gesture.replace_with(|gesture| gesture.after_move(&event));
            if *gesture.borrow() == Gesture::Dragging {
                move_to.emit(event.client_x());
            }
        }
    };
    let onrelease = {
        let onsettle = props.onsettle.clone();
        Callback::from(move |_: PointerEvent| {
            if gesture.replace(Gesture::None) == Gesture::Dragging {
                onsettle.emit(());
            }
        })
    };
    // A browser gives no click for a touch that scrolls, or that stops a scroll.
    let onclick = {
        let onsettle = props.onsettle.clone();
        move |event: MouseEvent| {
            if surround_of(&event).is_some() {
                move_to.emit(event.client_x());
                onsettle.emit(());
            }
        }
    };
    html! {
        <div
            class="range" {onpointerdown} {onpointermove} {onclick}
            onpointerup={&onrelease} onpointercancel={&onrelease}
        >
            <input
                ref={input} type="range" aria-label={&props.label} disabled={props.disabled}
                min={track.least.to_string()} max={track.most.to_string()}
                step={track.step.to_string()}
                oninput={props.onchange.reform(|event: InputEvent| input_text(&event))}
                onchange={props.onsettle.reform(|_| ())}
            />
        </div>
    }
}

/// The element around the slider, if the event fell on that and not on the slider itself.
fn surround_of(event: &Event) -> Option<Element> {
    let target = event.target_dyn_into::<Element>()?;
    (target.tag_name() != "INPUT").then_some(target)
}

/// The step of the track that is nearest to `x` in the window.
fn figure_under(x: i32, input: &Element, track: Track) -> f64 {
    let bounds = input.get_bounding_client_rect();
    let share = (f64::from(x) - bounds.left() - HALF_THUMB) / (bounds.width() - 2.0 * HALF_THUMB);
    let steps = (share.clamp(0.0, 1.0) * (track.most - track.least) / track.step).round();
    let parts = 1e6;
    text::tidy(((track.least + steps * track.step) * parts).round() / parts)
}
