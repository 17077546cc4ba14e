//! The root component: it holds the state, and draws the frame around the open page.

use super::autosave::{self, use_autosave};
use super::components::{DefinitionDialog, Masthead, NoticeBar};
use super::hooks::{Dispatch, Store};
use super::state::{Action, Page, Shared, State};
use super::{address, browser, pages};
use crate::files::DISCLAIMER;
use crate::form::Node;
use gloo_events::EventListener;
use std::cell::Cell;
use wasm_bindgen::JsCast;
use yew::prelude::*;

const ABOUT: &str = concat!(
    "Resilience ",
    env!("CARGO_PKG_VERSION"),
    ". Everything runs in this browser, and no data leaves it."
);

thread_local! {
    /// Kept outside the components, which a panic leaves unusable.
    pub(super) static LATEST_ENTRIES: Cell<Node> = Cell::default();
}

#[function_component]
pub(crate) fn App() -> Html {
    let store = use_reducer(opening_store);
    let state = &store.0;
    let dispatch = Dispatch(store.dispatcher());
    use_memo((), |()| listen_for_undo(dispatch.clone()));
    use_memo((), |()| listen_for_address(dispatch.clone()));
    use_autosave(state, &dispatch);
    LATEST_ENTRIES.set(state.entries.clone());

    let page = state.page;
    // A memo, not an effect, so that it runs before the page's charts read their colours.
    use_memo(page, |page| {
        browser::show_as_on_paper(*page == Page::Report)
    });
    let route = state.route_to(page);
    use_effect_with(route.address(), move |_| browser::show_view(route));
    use_effect_with(state.revealed.clone(), |revealed| {
        if let Some(revealed) = revealed {
            browser::focus_soon(&revealed.place);
        }
    });

    html! {
        <ContextProvider<Dispatch> context={dispatch}>
        <ContextProvider<Shared<State>> context={state.clone()}>
            <Masthead />
            <main>
                <NoticeBar />
                {pages::view(page)}
                <DefinitionDialog />
            </main>
            <footer>
                <p>{DISCLAIMER}</p>
                <p>{ABOUT}</p>
                <p>
                    <a href="#check">{"Check against the papers"}</a>
                    {" · "}
                    <a href="#glossary">{"Glossary"}</a>
                </p>
            </footer>
        </ContextProvider<Shared<State>>>
        </ContextProvider<Dispatch>>
    }
}

fn opening_store() -> Store {
    let mut state = autosave::opening_state();
    for action in address::follow() {
        state.apply(action);
    }
    Store(Shared::new(state))
}

fn listen_for_address(dispatch: Dispatch) -> Option<EventListener> {
    let window = web_sys::window()?;
    let follow = move |_: &Event| dispatch.send_all(address::follow());
    Some(EventListener::new(&window, "hashchange", follow))
}

fn listen_for_undo(dispatch: Dispatch) -> Option<EventListener> {
    let document = browser::document()?;
    Some(browser::intercept(&document, "keydown", move |event| {
        let Some(action) = event.dyn_ref().and_then(undo_shortcut) else {
            return;
        };
        if !is_editing_other_text() {
            dispatch.send(action);
            event.prevent_default();
        }
    }))
}

fn undo_shortcut(keys: &KeyboardEvent) -> Option<Action> {
    if !keys.ctrl_key() && !keys.meta_key() {
        return None;
    }
    match (keys.key().to_lowercase().as_str(), keys.shift_key()) {
        ("z", false) => Some(Action::Undo),
        ("z", true) | ("y", false) => Some(Action::Redo),
        _ => None,
    }
}

/// Text that is not the fund's keeps the browser's own undo.
fn is_editing_other_text() -> bool {
    browser::document().is_some_and(|document| {
        let found = document.query_selector("dialog[open], input[type=search]:focus");
        found.is_ok_and(|found| found.is_some())
    })
}
