//! Facts about the screen, each kept up to date: a change redraws the component that asked.

use crate::ui::browser::Size;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};
use yew::prelude::*;

#[hook]
pub(crate) fn use_size(element: &NodeRef) -> Size {
    let size = use_state_eq(Size::default);
    let setter = size.setter();
    use_effect_with(element.clone(), move |element| {
        let element = element.cast::<Element>();
        let measure = Closure::<dyn Fn()>::new({
            let element = element.clone();
            move || setter.set(element.as_ref().map(size_of).unwrap_or_default())
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok();
        if let Some(observer) = &observer
            && let Some(element) = &element
        {
            observer.observe(element);
        }
        move || {
            if let Some(observer) = observer {
                observer.disconnect();
            }
            drop(measure);
        }
    });
    *size
}

fn size_of(element: &Element) -> Size {
    let bounds = element.get_bounding_client_rect();
    Size {
        width: bounds.width(),
        height: bounds.height(),
    }
}

/// Whether any of an element is in view.
#[hook]
pub(crate) fn use_is_in_view(element: &NodeRef) -> bool {
    let is_in_view = use_state_eq(|| true);
    let setter = is_in_view.setter();
    use_effect_with(element.clone(), move |element| {
        let onchange = Closure::<dyn Fn(js_sys::Array)>::new(move |changes: js_sys::Array| {
            let latest: IntersectionObserverEntry = changes.at(-1).unchecked_into();
            setter.set(latest.is_intersecting());
        });
        let observer = IntersectionObserver::new(onchange.as_ref().unchecked_ref()).ok();
        if let Some(observer) = &observer
            && let Some(element) = element.cast::<Element>()
        {
            observer.observe(&element);
        }
        move || {
            if let Some(observer) = observer {
                observer.disconnect();
            }
            drop(onchange);
        }
    });
    *is_in_view
}

/// Whether the page is in its dark colours.
#[hook]
pub(crate) fn use_is_dark() -> bool {
    let query = use_memo((), |()| {
        web_sys::window()?
            .match_media("screen and (prefers-color-scheme: dark)")
            .ok()?
    });
    let query = (*query).as_ref();
    let redraw = use_force_update();
    use_memo((), |()| {
        query.map(|query| EventListener::new(query, "change", move |_| redraw.force_update()))
    });
    query.is_some_and(|query| query.matches())
}
