use super::browser;
use super::components::{FundBar, NoticeBar, UndoButtons};
use super::hooks::{Dispatch, Store};
use super::pages::ReservePage;
use super::state::{Action, Shared, State};
use crate::papers;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

#[function_component]
pub(crate) fn App() -> Html {
    let store = use_reducer(|| Store(Shared::new(State::new(papers::opening_example()))));
    let dispatch = Dispatch(store.dispatcher());
    use_memo((), |()| listen_for_undo(dispatch.clone()));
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
            <main>
                <FundBar />
                <NoticeBar />
                <ReservePage />
            </main>
            <footer>
                <p>{"These are historical standards and proposals, for illustration. They are not APRA’s standards in force."}</p>
                <p>{concat!("Resilience ", env!("CARGO_PKG_VERSION"), ". Everything runs in this browser, and no data leaves it.")}</p>
            </footer>
        </ContextProvider<Shared<State>>>
        </ContextProvider<Dispatch>>
    }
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
