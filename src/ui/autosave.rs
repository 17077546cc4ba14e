//! Saving the user's work in the browser as it changes, and saying so when that fails.

use super::browser;
use super::hooks::Dispatch;
use super::state::{Action, Notice, State, Version};
use crate::files::scenarios::{Outcome, ScenarioStore, Storage};
use crate::form::Node;
use crate::papers;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use std::cell::{Cell, RefCell};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// How long after the last change the work is saved.
const PAUSE_MS: u32 = 300;
/// About the most whole numbers that a random `f64` can tell apart.
const RANDOM_KEYS: f64 = 9e15;

/// The scenarios in the browser's local storage.
type BrowserStore = ScenarioStore<web_sys::Storage>;

impl Storage for web_sys::Storage {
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
        _ = self.remove_item(key);
    }
}

thread_local! {
    static SCENARIOS: RefCell<BrowserStore> = RefCell::new(ScenarioStore::new(local_storage()));
    /// The work that is waiting for a pause.
    static PENDING: RefCell<Option<Version>> = const { RefCell::new(None) };
    static LAST_OUTCOME: Cell<Outcome> = const { Cell::new(Outcome::Saved) };
    /// Whether leaving the page would lose work.
    static IS_AT_RISK: Cell<bool> = const { Cell::new(false) };
    static HAS_ASKED_TO_KEEP: Cell<bool> = const { Cell::new(false) };
}

fn local_storage() -> Option<web_sys::Storage> {
    web_sys::window()?.local_storage().ok()?
}

/// Lends out the scenarios that are saved in this browser.
pub(crate) fn with_scenarios<T>(act: impl FnOnce(&mut BrowserStore) -> T) -> T {
    SCENARIOS.with_borrow_mut(act)
}

/// There is nothing to lose, as when the user has a copy, so leaving the page needs no warning.
pub(crate) fn mark_safe_to_leave() {
    IS_AT_RISK.set(false);
}

pub(crate) fn forget_everything() {
    PENDING.take();
    mark_safe_to_leave();
    with_scenarios(ScenarioStore::forget_everything);
}

/// The scenario last worked on, or else the opening example.
pub(crate) fn opening_state() -> State {
    let scenarios = with_scenarios(|saved| saved.scenarios());
    let latest = scenarios
        .iter()
        .find_map(|scenario| with_scenarios(|saved| saved.open(&scenario.key)));
    let mut state = match latest {
        Some((scenario, entries)) => State::resumed(Version { scenario, entries }),
        None => State::new(papers::opening_example()),
    };
    if scenarios.iter().any(|scenario| scenario.details.is_none()) {
        let advice = "It is damaged, or from a newer Resilience. It has been left as it is, and \
                      “Saved funds…” on the Fund page lets you download it.";
        state.notice = Some(Notice::failed(
            "A saved scenario cannot be read.",
            vec![advice.into()],
        ));
    }
    state
}

/// Saves now, and gives a notice if the user has not yet been told what happened.
pub(crate) fn save(work: &Version) -> Option<Notice> {
    let unique = format!("{:x}", (js_sys::Math::random() * RANDOM_KEYS) as u64);
    let now = js_sys::Date::now();
    let outcome = with_scenarios(|saved| saved.save(&work.scenario, &work.entries, now, &unique));
    IS_AT_RISK.set(!matches!(outcome, Outcome::Saved | Outcome::SavedApart));
    let previous = LAST_OUTCOME.replace(outcome);
    if outcome == previous {
        return None;
    }
    notice_of(outcome)
}

fn notice_of(outcome: Outcome) -> Option<Notice> {
    let unsaved = |title: &str, advice: &str| {
        let line = format!("Your work is still on this page. {advice}");
        Some(Notice::failed(title, vec![line]))
    };
    match outcome {
        Outcome::Saved | Outcome::Off => None,
        Outcome::SavedApart => Some(Notice::done(
            "Another tab changed this scenario too. Both versions are kept among the saved funds.",
        )),
        Outcome::Full => unsaved(
            "The browser’s storage is full, so this was not saved.",
            "Download it with “Save…”, or delete some of the saved funds.",
        ),
        Outcome::Blocked => unsaved(
            "This browser blocks storage, so nothing is being saved.",
            "Download it with “Save…” before you leave.",
        ),
    }
}

fn is_example(entries: &Node) -> bool {
    papers::examples()
        .iter()
        .any(|(_, examples)| examples.contains(entries))
}

/// Saves the work that is waiting, unless it is an example that has never been changed.
fn save_pending(dispatch: &Dispatch) {
    let Some(work) = PENDING.take() else { return };
    let is_new = with_scenarios(|saved| saved.key_of(&work.scenario).is_none());
    if is_new && is_example(&work.entries) {
        mark_safe_to_leave();
        return;
    }
    if let Some(notice) = save(&work) {
        dispatch.send(Action::Notify(notice));
    }
    if !IS_AT_RISK.get() && !HAS_ASKED_TO_KEEP.replace(true) {
        spawn_local(ask_to_keep(dispatch.clone()));
    }
}

/// Safari deletes a site's storage after a week without a visit, unless it grants this.
async fn ask_to_keep(dispatch: Dispatch) {
    if !browser::ask_to_keep_storage().await {
        dispatch.send(Action::NoteTemporaryStorage);
    }
}

/// Saves after each pause in editing, on a change of scenario, and when the page is left.
#[hook]
pub(crate) fn use_autosave(state: &State, dispatch: &Dispatch) {
    use_effect_with(state.version(), {
        let dispatch = dispatch.clone();
        move |work| {
            let is_other = |pending: &Version| pending.scenario != work.scenario;
            if PENDING.with_borrow(|pending| pending.as_ref().is_some_and(is_other)) {
                save_pending(&dispatch);
            }
            PENDING.set(Some(work.clone()));
            let timer = Timeout::new(PAUSE_MS, move || save_pending(&dispatch));
            move || drop(timer)
        }
    });
    use_memo((), |()| listen_for_leaving(dispatch));
}

fn listen_for_leaving(dispatch: &Dispatch) -> Option<[EventListener; 3]> {
    let window = web_sys::window()?;
    let listen = |name: &'static str| {
        let dispatch = dispatch.clone();
        browser::intercept(&window, name, move |event| {
            save_pending(&dispatch);
            // This has the browser ask whether the user means to leave.
            if name == "beforeunload" && IS_AT_RISK.get() {
                event.prevent_default();
            }
        })
    };
    Some(["beforeunload", "pagehide", "visibilitychange"].map(listen))
}
