//! The worker that runs simulations and searches.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn answer(request: JsValue) -> Result<JsValue, JsValue> {
    resilience::programs::compute(request)
}

fn main() {}
