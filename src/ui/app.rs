use super::components::{Definition, FundBar, NoticeBar, ShareButton, UndoButtons};
use super::hooks::{Dispatch, Store};
use super::keeping::use_autosave;
use super::state::{Action, Page, Shared, State};
use super::{address, browser, keeping, pages};
use crate::files::DISCLAIMER;
use crate::form::{Choice, Node};
use gloo_events::{EventListener, EventListenerOptions};
use std::cell::Cell;
use wasm_bindgen::JsCast;
use yew::prelude::*;

thread_local! {
    /// Kept outside the components, which a panic leaves unusable.
    pub(super) static LATEST: Cell<Node> = Cell::default();
}

#[function_component]
pub(crate) fn App() -> Html {
    let store = use_reducer(|| {
        let mut state = keeping::opening_state();
        address::follow()
            .into_iter()
            .for_each(|action| state.apply(action));
        Store(Shared::new(state))
    });
    let dispatch = Dispatch(store.dispatcher());
    use_memo((), |()| listen_for_undo(dispatch.clone()));
    use_memo((), |()| listen_for_address(dispatch.clone()));
    use_autosave(&store.0, &dispatch);
    LATEST.set(store.0.entries.clone());
    let page = store.0.page;
    // Before the page's charts read their colours.
    use_memo(page, |page| {
        browser::show_as_on_paper(*page == Page::Report)
    });
    use_effect_with(page, |page| browser::show_page(page.key(), page.label()));
    let link = |&to: &Page| html! { <a href={format!("#{}", to.key())} aria-current={(to == page).then_some("page")}>{to.label()}</a> };
    use_effect_with(store.0.revealed.clone(), |revealed| {
        revealed
            .iter()
            .for_each(|(place, _)| browser::focus_soon(place))
    });
    html! {
        <ContextProvider<Dispatch> context={dispatch}>
        <ContextProvider<Shared<State>> context={store.0.clone()}>
            <header class="masthead">
                <h1>{"Resilience"}</h1>
                <p class="strapline">{"The capital an insurer holds against market shocks"}</p>
                <UndoButtons />
                <ShareButton />
            </header>
            <nav aria-label="Pages">{for Page::ALL.iter().filter(|page| **page != Page::Report).map(link)}</nav>
            <main>
                <FundBar />
                <NoticeBar />
                {pages::view(page)}
                <Definition />
            </main>
            <footer>
                <p>{DISCLAIMER}</p>
                <p>{concat!("Resilience ", env!("CARGO_PKG_VERSION"), ". Everything runs in this browser, and no data leaves it.")}</p>
                <p><a href="#check">{"Check against the papers"}</a>{" · "}<a href="#glossary">{"Glossary"}</a></p>
            </footer>
        </ContextProvider<Shared<State>>>
        </ContextProvider<Dispatch>>
    }
}

fn listen_for_address(dispatch: Dispatch) -> Option<EventListener> {
    let go = move |_: &Event| {
        address::follow()
            .into_iter()
            .for_each(|action| dispatch.send(action))
    };
    Some(EventListener::new(
        &web_sys::window()?.into(),
        "hashchange",
        go,
    ))
}

fn listen_for_undo(dispatch: Dispatch) -> Option<EventListener> {
    let document = browser::document()?;
    let page = document.clone();
    Some(EventListener::new_with_options(
        &document,
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let Some(keys) = event
                .dyn_ref::<KeyboardEvent>()
                .filter(|keys| keys.ctrl_key() || keys.meta_key())
            else {
                return;
            };
            // Text that is not the fund's keeps the browser's own undo.
            if page
                .query_selector("dialog[open], input[type=search]:focus")
                .is_ok_and(|found| found.is_some())
            {
                return;
            }
            dispatch.send(
                match (keys.key().to_lowercase().as_str(), keys.shift_key()) {
                    ("z", false) => Action::Undo,
                    ("z", true) | ("y", false) => Action::Redo,
                    _ => return,
                },
            );
            event.prevent_default();
        },
    ))
}
