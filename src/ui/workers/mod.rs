//! Work that is done off the page's thread, in programs that load when first needed.
//!
//! A [`Service`] is a plain function from request to reply, so it is tested without a browser.

pub(crate) mod compute;
#[cfg(feature = "sheets")]
pub(crate) mod sheets;

#[cfg(feature = "web")]
mod crew;
#[cfg(feature = "web")]
mod link;
#[cfg(feature = "web")]
pub(crate) use crew::{Crew, Progress, Status};
#[cfg(feature = "web")]
pub(crate) use link::{Link, ask_once};

use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) trait Service: 'static {
    /// The name of the program in `src/bin` that runs it.
    const PROGRAM: &'static str;
    type Request: Serialize + DeserializeOwned;
    type Reply: Serialize + DeserializeOwned;
}

/// Answers one message from the page.
#[cfg(feature = "worker")]
pub(crate) fn serve<S: Service>(
    message: wasm_bindgen::JsValue,
    answer: impl FnOnce(S::Request) -> S::Reply,
) -> Result<wasm_bindgen::JsValue, wasm_bindgen::JsValue> {
    Ok(serde_wasm_bindgen::to_value(&answer(
        serde_wasm_bindgen::from_value(message)?,
    ))?)
}
