//! The worker that reads and writes tables.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn answer(request: JsValue) -> Result<JsValue, JsValue> {
    resilience::programs::sheets(request)
}

fn main() {}
