//! What components share: the state, their own size, and work too long for one frame.

use super::browser;
use super::state::{Action, Shared, State};
use crate::files::document::Study;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use gloo_timers::future::TimeoutFuture;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};
use yew::prelude::*;

/// The state as the page's reducer holds it.
#[derive(Clone, PartialEq)]
pub(crate) struct Store(pub Shared<State>);

impl Reducible for Store {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = State::clone(&self.0);
        state.apply(action);
        Rc::new(Self(Shared::new(state)))
    }
}

/// Sends actions to the state. It never changes, so holding it causes no redraw.
#[derive(Clone, PartialEq)]
pub(crate) struct Dispatch(pub UseReducerDispatcher<Store>);

impl Dispatch {
    pub fn send(&self, action: Action) {
        self.0.dispatch(action);
    }

    pub fn on<E>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let dispatch = self.clone();
        Callback::from(move |event| dispatch.send(action(event)))
    }
}

#[hook]
pub(crate) fn use_dispatch() -> Dispatch {
    use_context().expect("App provides the dispatcher")
}

#[hook]
pub(crate) fn use_store() -> Shared<State> {
    use_context().expect("App provides the state")
}

/// A callback that sets `state` to whatever `value` makes of an event.
pub(crate) fn setting<T: 'static, E>(
    state: &UseStateHandle<T>,
    value: impl Fn(E) -> T + 'static,
) -> Callback<E> {
    let setter = state.setter();
    Callback::from(move |event| setter.set(value(event)))
}

/// Announces `words` whenever they change and then settle. A live region around the result itself would not do, as
/// screen readers leave out the terms in it that are buttons.
#[hook]
pub(crate) fn use_announcement(words: String) {
    const PAUSE_MS: u32 = 400;
    use_effect_with(words, |words| {
        let words = words.clone();
        let timer = (!words.is_empty())
            .then(|| Timeout::new(PAUSE_MS, move || _ = browser::announce(&words)));
        move || drop(timer)
    });
}

/// An element's width and height, kept up to date.
#[hook]
pub(crate) fn use_size(element: &NodeRef) -> (f64, f64) {
    let size = use_state_eq(|| (0.0, 0.0));
    let setter = size.setter();
    use_effect_with(element.clone(), move |element| {
        let watched = element.cast::<Element>();
        let measured = watched.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            let bounds = measured.as_ref().map(Element::get_bounding_client_rect);
            setter.set(bounds.map_or((0.0, 0.0), |bounds| (bounds.width(), bounds.height())));
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok();
        observer
            .iter()
            .zip(&watched)
            .for_each(|(observer, element)| observer.observe(element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(measure);
        }
    });
    *size
}

/// Whether any of an element is in view, kept up to date.
#[hook]
pub(crate) fn use_is_in_view(element: &NodeRef) -> bool {
    let is_in_view = use_state_eq(|| true);
    let setter = is_in_view.setter();
    use_effect_with(element.clone(), move |element| {
        let notice = Closure::<dyn Fn(js_sys::Array)>::new(move |changes: js_sys::Array| {
            setter.set(
                changes
                    .at(-1)
                    .unchecked_into::<IntersectionObserverEntry>()
                    .is_intersecting(),
            );
        });
        let observer = IntersectionObserver::new(notice.as_ref().unchecked_ref()).ok();
        observer
            .iter()
            .zip(element.cast::<Element>())
            .for_each(|(observer, element)| observer.observe(&element));
        move || {
            observer.iter().for_each(IntersectionObserver::disconnect);
            drop(notice);
        }
    });
    *is_in_view
}

/// Whether the page is dark, kept up to date.
#[hook]
pub(crate) fn use_colour_scheme() -> bool {
    let query = use_memo((), |()| {
        web_sys::window()?
            .match_media("screen and (prefers-color-scheme: dark)")
            .ok()?
    });
    let redraw = use_force_update();
    use_memo((), |()| {
        (*query)
            .as_ref()
            .map(|query| EventListener::new(query, "change", move |_| redraw.force_update()))
    });
    (*query).as_ref().is_some_and(|query| query.matches())
}

/// What [`use_gradual`] has so far.
pub(crate) struct Gradual<T> {
    /// Nothing while the entries have a mistake, or before the first result.
    pub result: Option<Shared<T>>,
    /// The result is of earlier entries.
    pub is_stale: bool,
}

impl<T> Gradual<T> {
    /// The result, or the words to show in its place.
    pub fn or_excuse(&self) -> Result<Shared<T>, AttrValue> {
        self.result.clone().ok_or(
            if self.is_stale {
                "Working…"
            } else {
                "Mend the marked entries to see this."
            }
            .into(),
        )
    }
}

/// Work that calls for a pause now and then, by giving `None`, before it gives its result.
pub(crate) type Slices<T> = Box<dyn FnMut() -> Option<T>>;

/// Works from the study at once for a small fund. For a large one it waits until the user pauses, then works
/// a slice at a time, so that the headline never waits for a chart.
#[hook]
pub(crate) fn use_gradual<T, K>(
    study: Option<Shared<Study>>,
    key: K,
    start: fn(Shared<Study>, K) -> Slices<T>,
) -> Gradual<T>
where
    T: 'static,
    K: Clone + PartialEq + 'static,
{
    use_after_pause(study, key, false, start)
}

/// As [`use_gradual`], but while the user `is_editing` even a small fund waits for a pause.
#[hook]
pub(crate) fn use_after_pause<T, K>(
    study: Option<Shared<Study>>,
    key: K,
    is_editing: bool,
    start: fn(Shared<Study>, K) -> Slices<T>,
) -> Gradual<T>
where
    T: 'static,
    K: Clone + PartialEq + 'static,
{
    const SMALL_FUND: usize = 150;
    const PAUSE_MS: u32 = 120;
    let inputs = study.map(|study| (study, key));
    let is_quick = !is_editing
        && inputs
            .as_ref()
            .is_some_and(|(study, _)| study.fund.workload() <= SMALL_FUND);
    let at_once = use_memo(inputs.clone().filter(|_| is_quick), |inputs| {
        let mut work = inputs.clone().map(|(study, key)| start(study, key))?;
        std::iter::repeat_with(&mut work)
            .flatten()
            .next()
            .map(Shared::new)
    });
    let later = use_state(|| None::<((Shared<Study>, K), Shared<T>)>);
    let deliver = later.setter();
    use_effect_with(inputs.clone().filter(|_| !is_quick), move |inputs| {
        let is_wanted = Rc::new(Cell::new(true));
        if let Some(inputs) = inputs.clone() {
            let is_wanted = is_wanted.clone();
            wasm_bindgen_futures::spawn_local(async move {
                TimeoutFuture::new(PAUSE_MS).await;
                let mut work = start(inputs.0.clone(), inputs.1.clone());
                while is_wanted.get() {
                    match work() {
                        Some(result) => return deliver.set(Some((inputs, Shared::new(result)))),
                        None => TimeoutFuture::new(0).await,
                    }
                }
            });
        }
        move || is_wanted.set(false)
    });
    let last_shown = use_mut_ref(|| None::<Shared<T>>);
    let fresh = match &inputs {
        Some(inputs) if !is_quick => later
            .as_ref()
            .filter(|(of, _)| of == inputs)
            .map(|(_, result)| result.clone()),
        _ => (*at_once).clone(),
    };
    let is_stale = inputs.is_some() && fresh.is_none();
    if fresh.is_some() {
        last_shown.replace(fresh.clone());
    }
    Gradual {
        result: if is_stale {
            last_shown.borrow().clone()
        } else {
            fresh
        },
        is_stale,
    }
}

/// The outcome of `work` on the latest `key` that it has finished, and whether it is still at work on a newer one.
#[hook]
pub(crate) fn use_awaited<K, T, F>(
    key: K,
    work: impl FnOnce(K) -> F + 'static,
) -> (Option<Shared<T>>, bool)
where
    K: Clone + PartialEq + 'static,
    T: 'static,
    F: Future<Output = T> + 'static,
{
    let outcome = use_state(|| None::<(K, Shared<T>)>);
    let deliver = outcome.setter();
    use_effect_with(key.clone(), move |key| {
        let is_wanted = Rc::new(Cell::new(true));
        let (key, wanted) = (key.clone(), is_wanted.clone());
        wasm_bindgen_futures::spawn_local(async move {
            let result = work(key.clone()).await;
            if wanted.get() {
                deliver.set(Some((key, Shared::new(result))));
            }
        });
        move || is_wanted.set(false)
    });
    (
        outcome.as_ref().map(|(_, result)| result.clone()),
        outcome.as_ref().is_none_or(|(of, _)| *of != key),
    )
}
