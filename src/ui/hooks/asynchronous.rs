//! Waiting for a worker or a download from within a component.

use crate::ui::state::Shared;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// What [`use_async`] has so far.
pub(crate) struct Awaited<T> {
    /// The outcome for the latest key that has one.
    pub latest: Option<Shared<T>>,
    /// The present key has no outcome yet.
    pub is_pending: bool,
}

/// A result, with the inputs that it came from.
pub(super) struct Finished<I, T> {
    pub inputs: I,
    pub result: Shared<T>,
}

/// Starts `work` whenever `key` changes. An outcome is dropped if the key has changed again.
#[hook]
pub(crate) fn use_async<K, T, F>(key: K, work: impl FnOnce(K) -> F + 'static) -> Awaited<T>
where
    K: Clone + PartialEq + 'static,
    T: 'static,
    F: Future<Output = T> + 'static,
{
    let finished = use_state(|| None::<Finished<K, T>>);
    let deliver = finished.setter();
    use_effect_with(key.clone(), move |key| {
        let is_wanted = Rc::new(Cell::new(true));
        let inputs = key.clone();
        spawn_local({
            let is_wanted = is_wanted.clone();
            async move {
                let result = Shared::new(work(inputs.clone()).await);
                if is_wanted.get() {
                    deliver.set(Some(Finished { inputs, result }));
                }
            }
        });
        move || is_wanted.set(false)
    });
    Awaited {
        latest: finished.as_ref().map(|finished| finished.result.clone()),
        is_pending: finished
            .as_ref()
            .is_none_or(|finished| finished.inputs != key),
    }
}
