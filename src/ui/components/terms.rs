//! Terms that open their definitions where they stand.

use super::Dialog;
use crate::ui::browser;
use crate::ui::glossary::{TERMS, mentions};
use crate::ui::hooks::setting;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

/// A sentence in which each term of the glossary can be opened.
pub(crate) fn glossed(text: &str) -> Html {
    let (mut parts, mut done) = (Vec::new(), 0);
    for (span, term) in mentions(text) {
        parts.push(html! { <>{&text[done..span.start]}<button class="term" type="button" aria-haspopup="dialog" data-term={term.to_string()}>{&text[span.clone()]}</button></> });
        done = span.end;
    }
    html! { <>{parts}{&text[done..]}</> }
}

/// One listener serves every term on the page.
#[function_component]
pub(crate) fn Definition() -> Html {
    let open = use_state(|| None::<[&str; 2]>);
    let show = open.setter();
    use_memo((), |()| {
        let term = |event: &Event| {
            TERMS.get(
                event
                    .target()?
                    .dyn_into::<Element>()
                    .ok()?
                    .get_attribute("data-term")?
                    .parse::<usize>()
                    .ok()?,
            )
        };
        Some(EventListener::new(
            &browser::document()?.into(),
            "click",
            move |event| {
                term(event)
                    .into_iter()
                    .for_each(|term| show.set(Some(*term)))
            },
        ))
    });
    html! {
        if let Some([name, meaning]) = *open {
            <Dialog title={name} onclose={setting(&open, |()| None)}>
                <p>{meaning}</p>
                <p><a href="#glossary" onclick={setting(&open, |_| None)}>{"The whole glossary"}</a></p>
            </Dialog>
        }
    }
}
