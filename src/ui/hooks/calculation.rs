//! Calculations on the page's own thread that may be too long for one frame.

use super::asynchronous::Finished;
use crate::files::document::Study;
use crate::ui::state::Shared;
use gloo_timers::future::TimeoutFuture;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// Shown in place of a result that is on its way.
pub(crate) const WORKING: &str = "Working…";
/// Shown in place of a result while an entry has a mistake.
pub(crate) const MEND_ENTRIES: &str = "Mend the marked entries to see this.";

/// The largest workload that is calculated at once.
const SMALL_FUND: usize = 150;
const PAUSE_MS: u32 = 120;

/// Work that is called again and again. Each call does a slice, and the last gives the result.
pub(crate) type SlicedWork<T> = Box<dyn FnMut() -> Option<T>>;

/// What [`use_calculation`] has so far.
pub(crate) struct Calculation<T> {
    /// Nothing while the entries have a mistake, or before the first result.
    pub result: Option<Shared<T>>,
    /// The result is of earlier entries.
    pub is_stale: bool,
}

impl<T> Calculation<T> {
    /// The result, or the words to show in its place.
    pub fn or_placeholder(&self) -> Result<Shared<T>, AttrValue> {
        let placeholder = if self.is_stale { WORKING } else { MEND_ENTRIES };
        self.result.clone().ok_or(placeholder.into())
    }
}

#[derive(Clone, PartialEq)]
struct Inputs<K> {
    study: Shared<Study>,
    key: K,
}

/// Calculates afresh whenever the study or the `key` changes.
///
/// A small fund is calculated at once. A large one waits until the user pauses, and then goes a
/// slice at a time, so that the headline never waits for a chart.
#[hook]
pub(crate) fn use_calculation<T, K>(
    study: Option<Shared<Study>>,
    key: K,
    start: fn(Shared<Study>, K) -> SlicedWork<T>,
) -> Calculation<T>
where
    T: 'static,
    K: Clone + PartialEq + 'static,
{
    use_calculation_after_pause(study, key, false, start)
}

/// As [`use_calculation`], but while the user `is_editing` even a small fund waits for a pause.
#[hook]
pub(crate) fn use_calculation_after_pause<T, K>(
    study: Option<Shared<Study>>,
    key: K,
    is_editing: bool,
    start: fn(Shared<Study>, K) -> SlicedWork<T>,
) -> Calculation<T>
where
    T: 'static,
    K: Clone + PartialEq + 'static,
{
    let is_small = |study: &Shared<Study>| study.fund.workload() <= SMALL_FUND;
    let is_quick = !is_editing && study.as_ref().is_some_and(is_small);
    let inputs = study.map(|study| Inputs { study, key });

    let at_once = use_memo(inputs.clone().filter(|_| is_quick), |inputs| {
        let Inputs { study, key } = inputs.clone()?;
        Some(finish_at_once(start(study, key)))
    });

    let deferred = use_state(|| None::<Finished<Inputs<K>, T>>);
    let deliver = deferred.setter();
    use_effect_with(inputs.clone().filter(|_| !is_quick), move |inputs| {
        let is_wanted = Rc::new(Cell::new(true));
        if let Some(inputs) = inputs.clone() {
            let is_wanted = is_wanted.clone();
            spawn_local(async move {
                TimeoutFuture::new(PAUSE_MS).await;
                let mut work = start(inputs.study.clone(), inputs.key.clone());
                while is_wanted.get() {
                    if let Some(result) = work().map(Shared::new) {
                        deliver.set(Some(Finished { inputs, result }));
                        return;
                    }
                    // Lets the browser draw, and hear the user.
                    TimeoutFuture::new(0).await;
                }
            });
        }
        move || is_wanted.set(false)
    });

    let last_shown = use_mut_ref(|| None::<Shared<T>>);
    let fresh = match &inputs {
        Some(inputs) if !is_quick => deferred
            .as_ref()
            .filter(|finished| finished.inputs == *inputs)
            .map(|finished| finished.result.clone()),
        _ => (*at_once).clone(),
    };
    if fresh.is_some() {
        last_shown.replace(fresh.clone());
    }
    let is_stale = inputs.is_some() && fresh.is_none();
    let result = if is_stale {
        last_shown.borrow().clone()
    } else {
        fresh
    };
    Calculation { result, is_stale }
}

fn finish_at_once<T>(mut work: SlicedWork<T>) -> Shared<T> {
    loop {
        if let Some(result) = work() {
            return Shared::new(result);
        }
    }
}
