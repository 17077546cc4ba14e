//! The page.
//!
//! - `state` is all that the user has entered, and the actions that change it. It is plain data,
//!   and is tested natively.
//! - `app` is the root component. It holds the state and draws one of the `pages`, which are built
//!   from `components` and `hooks`. `charts` paints on a canvas.
//! - `workers` do what is too slow or too large for the page's own thread.
//! - `address`, `autosave` and `browser` deal with the address bar, storage and the rest of the
//!   browser.

mod glossary;
mod state;
mod workers;

#[cfg(feature = "web")]
mod address;
#[cfg(feature = "web")]
mod app;
#[cfg(feature = "web")]
mod autosave;
#[cfg(feature = "web")]
mod browser;
#[cfg(feature = "web")]
mod charts;
#[cfg(feature = "web")]
mod components;
#[cfg(feature = "web")]
mod hooks;
#[cfg(feature = "web")]
mod pages;

/// Draws the calculator in the element with the id `app`.
#[cfg(feature = "web")]
pub fn start() {
    if let Some(root) = browser::element("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

/// Fetches the parts of the page's program that the first result does not need.
#[cfg(feature = "web")]
pub async fn fetch_rest() {
    pages::fetch_all().await;
}

/// The fund document as it last stood, for when the page has failed.
#[cfg(feature = "web")]
pub fn rescue() -> String {
    app::LATEST_ENTRIES.take().to_json()
}

/// Answers one request to the worker that reads and writes tables.
#[cfg(feature = "sheets-worker")]
pub fn serve_sheets(
    request: wasm_bindgen::JsValue,
) -> Result<wasm_bindgen::JsValue, wasm_bindgen::JsValue> {
    workers::serve::<workers::sheets::Sheets>(request, workers::sheets::answer)
}

/// Answers one request to the worker that simulates and searches.
#[cfg(feature = "worker")]
pub fn serve_compute(
    request: wasm_bindgen::JsValue,
) -> Result<wasm_bindgen::JsValue, wasm_bindgen::JsValue> {
    use workers::compute::Compute;
    thread_local!(static WORKER: std::cell::RefCell<Compute> = Default::default());
    workers::serve::<Compute>(request, |request| {
        WORKER.with_borrow_mut(|worker| worker.answer(request))
    })
}
