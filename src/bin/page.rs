//! The page.

use wasm_bindgen::prelude::*;

/// The fund document as it last stood, for when the page has failed.
#[wasm_bindgen]
pub fn rescue() -> String {
    resilience::programs::rescue()
}

fn main() {
    resilience::programs::page();
}
