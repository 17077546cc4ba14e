use super::browser;
use super::components::{FundBar, NoticeBar, UndoButtons};
use super::hooks::{Dispatch, Store};
use super::pages;
use super::state::{Action, Page, Shared, State};
use crate::form::Choice;
use crate::papers;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

#[function_component]
pub(crate) fn App() -> Html {
    let store = use_reducer(|| {
        let mut state = State::new(papers::opening_example());
        state.page = addressed_page().unwrap_or(state.page);
        Store(Shared::new(state))
    });
    let dispatch = Dispatch(store.dispatcher());
    use_memo((), |()| listen_for_undo(dispatch.clone()));
    use_memo((), |()| listen_for_address(dispatch.clone()));
    let page = store.0.page;
    use_effect_with(page, |page| browser::show_page(page.key(), page.label()));
    let link = |&to: &Page| html! { <a href={format!("#{}", to.key())} aria-current={(to == page).then_some("page")}>{to.label()}</a> };
    use_effect_with(store.0.revealed.clone(), |revealed| {
        revealed.iter().for_each(|(place, _)| browser::focus_soon(place))
    });
    html! {
        <ContextProvider<Dispatch> context={dispatch}>
        <ContextProvider<Shared<State>> context={store.0.clone()}>
            <header class="masthead">
                <h1>{"Resilience"}</h1>
                <p class="strapline">{"The capital an insurer holds against market shocks"}</p>
                <UndoButtons />
            </header>
            <nav aria-label="Pages">{for Page::ALL.iter().map(link)}</nav>
            <main>
                <FundBar />
                <NoticeBar />
                {pages::view(page)}
            </main>
            <footer>
                <p>{"These are historical standards and proposals, for illustration. They are not APRA’s standards in force."}</p>
                <p>{concat!("Resilience ", env!("CARGO_PKG_VERSION"), ". Everything runs in this browser, and no data leaves it.")}</p>
            </footer>
        </ContextProvider<Shared<State>>>
        </ContextProvider<Dispatch>>
    }
}

fn addressed_page() -> Option<Page> {
    Page::from_key(&browser::fragment())
}

fn listen_for_address(dispatch: Dispatch) -> Option<EventListener> {
    let go = move |_: &Event| dispatch.send(Action::Go(addressed_page().unwrap_or(Page::Reserve)));
    Some(EventListener::new(&web_sys::window()?.into(), "hashchange", go))
}

fn listen_for_undo(dispatch: Dispatch) -> Option<EventListener> {
    let document = browser::document()?;
    let page = document.clone();
    Some(EventListener::new_with_options(
        &document,
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let Some(keys) = event.dyn_ref::<KeyboardEvent>().filter(|keys| keys.ctrl_key() || keys.meta_key()) else {
                return;
            };
            // Text that is not the fund's keeps the browser's own undo.
            if page.query_selector("dialog[open], input[type=search]:focus").is_ok_and(|found| found.is_some()) {
                return;
            }
            dispatch.send(match (keys.key().to_lowercase().as_str(), keys.shift_key()) {
                ("z", false) => Action::Undo,
                ("z", true) | ("y", false) => Action::Redo,
                _ => return,
            });
            event.prevent_default();
        },
    ))
}
