//! Sentences whose terms open their definitions where they stand.

use super::dialog::Dialog;
use crate::ui::browser;
use crate::ui::glossary::{Mention, TERMS, Term, mentions};
use crate::ui::hooks::set_with;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

/// A sentence in which each term of the glossary is a button.
pub(crate) fn with_terms(text: &str) -> Html {
    let mut parts = Vec::new();
    let mut done = 0;
    for Mention { span, term } in mentions(text) {
        let term = term.to_string();
        parts.push(html! {
            <>
                {&text[done..span.start]}
                <button class="term" type="button" aria-haspopup="dialog" data-term={term}>
                    {&text[span.clone()]}
                </button>
            </>
        });
        done = span.end;
    }
    html! { <>{parts}{&text[done..]}</> }
}

/// A list of such sentences; nothing if there are none.
pub(crate) fn bullets(lines: &[String]) -> Html {
    let bullet = |line: &String| html! { <li>{with_terms(line)}</li> };
    html! {
        if !lines.is_empty() {
            <ul class="notes">{for lines.iter().map(bullet)}</ul>
        }
    }
}

/// Shows the definition of whichever term is clicked. One listener serves every term on the page.
#[function_component]
pub(crate) fn DefinitionDialog() -> Html {
    let open = use_state(|| None::<Term>);
    let show = open.setter();
    use_memo((), |()| {
        let document = browser::document()?;
        Some(EventListener::new(&document, "click", move |event| {
            if let Some(term) = clicked_term(event) {
                show.set(Some(term));
            }
        }))
    });
    html! {
        if let Some(term) = *open {
            <Dialog title={term.name} onclose={set_with(&open, |()| None)}>
                <p>{term.meaning}</p>
                <p>
                    <a href="#glossary" onclick={set_with(&open, |_| None)}>
                        {"The whole glossary"}
                    </a>
                </p>
            </Dialog>
        }
    }
}

fn clicked_term(event: &Event) -> Option<Term> {
    let clicked: Element = event.target()?.dyn_into().ok()?;
    let position: usize = clicked.get_attribute("data-term")?.parse().ok()?;
    TERMS.get(position).copied()
}
