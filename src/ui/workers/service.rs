//! What the page and a worker agree on: which program it is, and the messages between them.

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
    let request = serde_wasm_bindgen::from_value(message)?;
    Ok(serde_wasm_bindgen::to_value(&answer(request))?)
}
