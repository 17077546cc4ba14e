//! Saving the user's work in the browser as it changes, and saying so when that fails.

use super::hooks::Dispatch;
use super::state::{Action, Notice, State};
use crate::files::scenarios::{Keeper, Outcome, Shelf};
use crate::form::Node;
use crate::papers;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use std::cell::{Cell, RefCell};
use web_sys::Storage;
use yew::prelude::*;

const PAUSE_MS: u32 = 300;

impl Shelf for Storage {
    fn keys(&self) -> Vec<String> {
        (0..self.length().unwrap_or(0))
            .filter_map(|at| self.key(at).ok().flatten())
            .collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.get_item(key).ok().flatten()
    }

    fn set(&self, key: &str, text: &str) -> bool {
        self.set_item(key, text).is_ok()
    }

    fn remove(&self, key: &str) {
        self.remove_item(key).unwrap_or_default();
    }
}

thread_local! {
    static KEEPER: RefCell<Keeper<Storage>> = RefCell::new(Keeper::new(web_sys::window().and_then(|window| window.local_storage().ok()?)));
    /// The scenario and document that are waiting for a pause.
    static PENDING: RefCell<Option<(String, Node)>> = const { RefCell::new(None) };
    static LAST_OUTCOME: Cell<Outcome> = const { Cell::new(Outcome::Saved) };
    static IS_AT_RISK: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn keeper<T>(act: impl FnOnce(&mut Keeper<Storage>) -> T) -> T {
    KEEPER.with_borrow_mut(act)
}

/// The user has a copy, so leaving the page needs no warning.
pub(crate) fn mark_downloaded() {
    IS_AT_RISK.set(false);
}

pub(crate) fn forget_everything() {
    PENDING.take();
    mark_downloaded();
    keeper(Keeper::forget_everything);
}

/// The scenario last worked on, or else the opening example.
pub(crate) fn opening_state() -> State {
    let listings = keeper(|keeper| keeper.list());
    let mut state = match listings
        .iter()
        .find_map(|listing| keeper(|keeper| keeper.open(&listing.key)))
    {
        Some((id, document)) => State::resumed(id, document),
        None => State::new(papers::opening_example()),
    };
    if listings.iter().any(|listing| listing.details.is_none()) {
        let advice = "It is damaged, or from a newer Resilience. It has been left as it is, and “Open…” lets you download it.";
        state.notice = Some(Notice::failed(
            "A saved scenario cannot be read.",
            vec![advice.into()],
        ));
    }
    state
}

/// Saves now, and gives a notice if the user has not yet been told what happened.
pub(crate) fn save(id: &str, document: &Node) -> Option<Notice> {
    let unique = format!("{:x}", (js_sys::Math::random() * 9e15) as u64);
    let outcome = keeper(|keeper| keeper.save(id, document, js_sys::Date::now(), &unique));
    IS_AT_RISK.set(!matches!(outcome, Outcome::Saved | Outcome::SavedApart));
    let unsaved = |title: &str, advice: &str| {
        Some(Notice::failed(
            title,
            vec![format!("Your work is still on this page. {advice}")],
        ))
    };
    match outcome {
        _ if LAST_OUTCOME.replace(outcome) == outcome => None,
        Outcome::Saved | Outcome::Off => None,
        Outcome::SavedApart => Some(Notice::done(
            "Another tab changed this scenario too. Both versions are kept, under “Open…”.",
        )),
        Outcome::Full => unsaved(
            "The browser’s storage is full, so this was not saved.",
            "Download it with “Save…”, or delete scenarios under “Open…”.",
        ),
        Outcome::Blocked => unsaved(
            "This browser blocks storage, so nothing is being saved.",
            "Download it with “Save…” before you leave.",
        ),
    }
}

fn flush(dispatch: &Dispatch) {
    let Some((id, document)) = PENDING.take() else {
        return;
    };
    let is_example = || {
        papers::examples()
            .iter()
            .any(|(_, examples)| examples.contains(&document))
    };
    if keeper(|keeper| keeper.key_of(&id).is_none()) && is_example() {
        return mark_downloaded();
    }
    save(&id, &document)
        .into_iter()
        .for_each(|notice| dispatch.send(Action::Notify(Some(notice))));
}

#[hook]
pub(crate) fn use_autosave(state: &State, dispatch: &Dispatch) {
    let on_change = dispatch.clone();
    use_effect_with(
        (state.scenario.clone(), state.entries.clone()),
        move |work| {
            if PENDING.with_borrow(|pending| pending.as_ref().is_some_and(|(id, _)| *id != work.0))
            {
                flush(&on_change);
            }
            PENDING.set(Some(work.clone()));
            let timer = Timeout::new(PAUSE_MS, move || flush(&on_change));
            move || drop(timer)
        },
    );
    use_memo((), |()| {
        let window = web_sys::window()?;
        Some(
            ["beforeunload", "pagehide", "visibilitychange"].map(|name| {
                let dispatch = dispatch.clone();
                EventListener::new_with_options(
                    &window,
                    name,
                    EventListenerOptions::enable_prevent_default(),
                    move |event| {
                        flush(&dispatch);
                        if name == "beforeunload" && IS_AT_RISK.get() {
                            event.prevent_default();
                        }
                    },
                )
            }),
        )
    });
}
