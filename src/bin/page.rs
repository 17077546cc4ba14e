//! The page.

use wasm_bindgen::prelude::*;

/// The fund document as it last stood, for when the page has failed.
#[wasm_bindgen]
pub fn rescue() -> String {
    resilience::programs::rescue()
}

#[wasm_bindgen(js_name = fetchRest)]
pub async fn fetch_rest() {
    resilience::programs::fetch_rest().await;
}

fn main() {
    resilience::programs::page();
}
